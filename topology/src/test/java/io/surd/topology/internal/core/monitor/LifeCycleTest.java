package io.surd.topology.internal.core.monitor;

import static io.surd.avro.KeyState.FIRING;
import static io.surd.avro.KeyState.OK;
import static io.surd.avro.KeyState.PENDING;
import static io.surd.avro.KeyState.WARMING;
import static io.surd.topology.internal.core.sketch.Traffic.LATENCY;
import static io.surd.topology.internal.core.sketch.Traffic.MINUTE;
import static io.surd.topology.internal.core.sketch.Traffic.constant;
import static io.surd.topology.internal.core.sketch.Traffic.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.surd.avro.Alert;
import io.surd.avro.Anomaly;
import io.surd.avro.Direction;
import io.surd.avro.Model;
import io.surd.avro.Resolution;
import io.surd.avro.Severity;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.sketch.Traffic.Source;
import io.surd.topology.internal.settings.SettingException;
import java.time.Instant;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LifeCycleTest {
  private static final Source SLOW = LATENCY.times(3);

  @Test
  void aKeyWarmsUpFiresAndRecovers() {
    Trial trial = new Trial(1, "warmup-windows=3").feed(4, LATENCY).feed(3, SLOW).feed(3, LATENCY);
    assertThat(trial.models())
        .extracting(Model::getState)
        .containsExactly(WARMING, WARMING, OK, OK, FIRING, FIRING, FIRING, FIRING, FIRING, OK);
    assertThat(trial.models()).extracting(Model::getWarmupWindowsLeft).startsWith(2, 1, 0, 0);
    assertThat(trial.models())
        .extracting(model -> model.getDrift() != null)
        .startsWith(false, false, false, true);

    Alert firing = trial.alerts().get(0);
    assertThat(firing.getStartedAt()).isEqualTo(Instant.ofEpochMilli(4 * MINUTE));
    assertThat(firing.getWindowEnd()).isEqualTo(Instant.ofEpochMilli(5 * MINUTE));
    assertThat(firing.getWindow()).isEqualTo(trial.models().get(4).getDensity());
    assertThat(firing.getBaseline())
        .isIn(trial.baselines().stream().map(Model::getDensity).toList());
    assertThat(trial.models().get(4).getDrift().getCoverage()).isLessThan(1e-9);
    assertThat(trial.alerts().get(1).getResolution()).isEqualTo(Resolution.RECOVERED);
    assertThat(trial.alerts().get(1).getSummary()).startsWith("recovered after 3 windows");
    assertThat(trial.alerts().get(1).getCalmSince()).isEqualTo(Instant.ofEpochMilli(7 * MINUTE));
  }

  @Test
  void modelsCarryTheExactCountAndStartWarm() {
    Trial trial = new Trial(2).sampling(500, 1_000_000).feed(10, LATENCY);
    assertThat(trial.models().get(0).getWarmStarted()).isFalse();
    assertThat(trial.models()).filteredOn(Model::getWarmStarted).hasSizeGreaterThan(6);
    assertThat(trial.lastModel().getCount()).isEqualTo(1_000_000);
    assertThat(trial.baselines()).extracting(Model::getCount).containsExactly(10_000_000L);
    assertThat(trial.baselines()).extracting(Model::getType).containsExactly("baseline");
  }

  @Test
  void aGivenFireAfterHoldsHoweverLargeTheChange() {
    Trial trial = new Trial(1, "fire-after=3").feed(40, LATENCY).feed(3, LATENCY.times(100));
    assertThat(trial.models()).extracting(Model::getState).endsWith(OK, PENDING, PENDING, FIRING);
    assertThat(trial.alerts()).extracting(Alert::getSeverity).containsExactly(Severity.CRITICAL);
  }

  @Test
  void aGivenAcceptAfterHoldsForAnOutageToo() {
    Trial given = new Trial(1, "accept-after=12").alertsOnly().feed(40, LATENCY).feed(11, SLOW);
    assertThat(given.alerts()).hasSize(1);
    assertThat(given.feed(1, SLOW).alerts())
        .extracting(Alert::getResolution)
        .containsExactly(null, Resolution.NEW_NORMAL);
  }

  @Test
  void anOutageIsAcceptedOnlyAfterADay() {
    Trial trial = new Trial(1).alertsOnly().windowsOf(50).feed(40, LATENCY);
    assertThat(trial.feed(24 * 60 - 1, LATENCY.times(5)).alerts()).hasSize(1);
    assertThat(trial.feed(1, LATENCY.times(5)).alerts())
        .extracting(Alert::getResolution)
        .containsExactly(null, Resolution.NEW_NORMAL);
  }

  @Test
  void aChangeThatGetsMuchWorseIsSuperseded() {
    Trial trial = new Trial(1).alertsOnly().feed(60, LATENCY);
    List<Alert> alerts = trial.feed(5, LATENCY.times(1.8)).feed(1, LATENCY.times(20)).alerts();
    assertThat(alerts)
        .extracting(Alert::getResolution, Alert::getSeverity, Alert::getSupersedes)
        .containsExactly(
            tuple(null, Severity.WARNING, null),
            tuple(Resolution.SUPERSEDED, Severity.WARNING, null),
            tuple(null, Severity.CRITICAL, alerts.get(0).getId()));
  }

  @Test
  void aChangeInTheHarmlessDirectionIsInfoAndSoonAccepted() {
    Trial trial = new Trial(1, "direction=up").alertsOnly().feed(60, LATENCY);
    assertThat(trial.feed(5, LATENCY.times(0.2)).alerts())
        .extracting(Alert::getResolution, Alert::getSeverity, Alert::getDirection)
        .containsExactly(
            tuple(null, Severity.INFO, Direction.DOWN),
            tuple(Resolution.NEW_NORMAL, Severity.INFO, Direction.DOWN));
  }

  @Test
  void loneDriftedWindowsStayOutOfTheBaseline() {
    Trial trial = new Trial(3, "fire-after=2").feed(10, LATENCY);
    for (int i = 0; i < 12; i++) {
      trial.feed(1, LATENCY.times(100)).feed(1, LATENCY);
    }
    assertThat(trial.alerts()).isEmpty();
    assertThat(trial.baselines())
        .hasSizeGreaterThan(1)
        .allMatch(baseline -> baseline.getMax() < 100);
  }

  @Test
  void aColdStartDoesNotBlindTheKey() {
    Trial trial =
        new Trial(3).alertsOnly().feed(1, LATENCY.times(5)).feed(1, SLOW).feed(8, LATENCY);
    assertThat(trial.feed(2, LATENCY.times(1.5)).fired()).hasSize(1);
  }

  @Test
  void anAlertExpiresWithItsKeyAndAPendingOneSaysNothing() {
    Trial pending = new Trial(4, "fire-after=2").feed(10, LATENCY).feed(1, SLOW);
    assertThat(pending.expire().alerts()).isEmpty();
    Trial trial = new Trial(4).feed(10, LATENCY).feed(2, SLOW).silence(100).expire().expire();
    assertThat(trial.alerts())
        .extracting(Alert::getResolution)
        .containsExactly(null, Resolution.EXPIRED);
    assertThat(trial.alerts().get(1).getWindowEnd()).isEqualTo(Instant.ofEpochMilli(trial.now()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"baseline=pinned", "accept-after=0"})
  void aChangeThatIsNeverAcceptedFiresUntilItEnds(String setting) {
    Trial trial = new Trial(5, setting).alertsOnly().feed(20, LATENCY).feed(100, SLOW);
    assertThat(trial.alerts()).hasSize(1);
    assertThat(trial.feed(10, LATENCY).alerts())
        .extracting(Alert::getResolution)
        .endsWith(Resolution.RECOVERED);
  }

  @Test
  void aPinnedBaselineIsPublishedOnceAndSeesWhatARollingOneFollows() {
    Trial pinned = new Trial(6, "baseline=pinned");
    Trial rolling = new Trial(6).alertsOnly();
    for (int i = 0; i < 120; i++) {
      pinned.feed(1, normal(100 + 0.005 * i, 1));
      rolling.feed(1, normal(100 + 0.005 * i, 1));
    }
    assertThat(pinned.baselines()).hasSize(1);
    assertThat(pinned.fired()).filteredOn(alert -> alert.getSupersedes() == null).hasSize(1);
    assertThat(rolling.fired()).isEmpty();
  }

  @Test
  void aSlidingSensorIsQuietUntilItJumps() {
    Trial trial = new Trial(7).alertsOnly();
    for (int i = 0; i < 100; i++) {
      trial.feed(1, normal(90 + 0.05 * i, 0.02));
    }
    assertThat(trial.alerts()).isEmpty();
    assertThat(trial.feed(2, normal(94.2, 0.02)).alerts()).hasSize(1);
    assertThat(trial.alerts().get(0).getSummary()).startsWith("shifted down: median 94.9");
  }

  @Test
  void aSlowTailIsFoundUnderALevelThatScatters() {
    Trial trial = new Trial(7).alertsOnly().windowsOf(1000);
    SplittableRandom levels = new SplittableRandom(7);
    for (int i = 0; i < 43; i++) {
      Source source = i < 40 ? LATENCY : LATENCY.mixed(0.05, LATENCY.times(10));
      trial.feed(1, source.times(Math.exp(0.15 * levels.nextGaussian())));
    }
    assertThat(trial.fired())
        .extracting(Alert::getStartedAt)
        .containsExactly(Instant.ofEpochMilli(40 * MINUTE));
  }

  @Test
  void aCreepThatIsMendedRecoversOnTheOldBaseline() {
    Trial trial = new Trial(8).alertsOnly().feed(10, LATENCY);
    for (int i = 0; i < 200 && trial.alerts().isEmpty(); i++) {
      trial.feed(1, LATENCY.times(Math.pow(1.004, i)));
    }
    trial.feed(40, LATENCY);
    assertThat(trial.alerts())
        .extracting(Alert::getResolution)
        .containsExactly(null, Resolution.RECOVERED);
    assertThat(trial.alerts().get(0).getSummary()).startsWith("slow creep, shifted up");
  }

  @Test
  void aSmoothCycleStopsAlertingOnceItsRangeIsKnown() {
    Trial trial = new Trial(9).alertsOnly().windowsOf(50);
    for (int i = 0; i < 4000; i++) {
      trial.feed(1, LATENCY.times(Math.exp(0.5 * Math.sin(2 * Math.PI * i / 1000))));
    }
    assertThat(trial.fired())
        .isNotEmpty()
        .allMatch(alert -> alert.getStartedAt().toEpochMilli() < 1000 * MINUTE);
  }

  @Test
  void windowsOfVeryDifferentCountsAreQuietUntilTheyChange() {
    Trial trial = new Trial(10).alertsOnly();
    for (int i = 0; i < 300; i++) {
      trial.windowsOf(30 << (i * 5 % 8)).feed(1, LATENCY);
    }
    assertThat(trial.alerts()).isEmpty();
    assertThat(trial.windowsOf(30).feed(2, SLOW).alerts()).hasSize(1);
  }

  @Test
  void countWindowsThatShareOneTimestampStillGetDistinctIds() {
    Trial trial =
        new Trial(11).lasting(0).feed(10, LATENCY).feed(2, SLOW).feed(8, LATENCY).feed(2, SLOW);
    assertThat(trial.fired()).extracting(Alert::getId).hasSize(2).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource({"1.7e12, 1", "0, 1e-200", "0, 1e200"})
  void verdictsDoNotDependOnOffsetOrUnit(double offset, double unit) {
    Trial trial = new Trial(12).feed(40, normal(offset, unit));
    assertThat(trial.alerts()).isEmpty();
    assertThat(trial.feed(2, normal(offset + unit, unit)).alerts()).hasSize(1);
    assertThat(trial.alerts().get(0).getSummary()).startsWith("shifted up");
  }

  @Test
  void anomaliesOverTheCapAreCountedInTheModel() {
    Trial trial = new Trial(13, "max-anomalies=4").feed(10, LATENCY).feed(1, constant(1e4));
    assertThat(trial.published(Output.ANOMALIES, Anomaly.class)).hasSize(4);
    assertThat(trial.lastModel().getAnomalies()).isEqualTo(200);
    assertThat(trial.lastModel().getAnomaliesHeldBack()).isEqualTo(196);
    assertThat(trial.feed(1, LATENCY).lastModel().getAnomalies()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "season=24h baseline=pinned, pinned",
    "season-slot=1h, needs a season",
    "season=24h season-slot=1m, 168 slots",
    "season=24h season-zone=Mars/Olympus, time zone",
    "false-alarm-rate=0, false-alarm-rate"
  })
  void settingsAtOddsAreRefused(String settings, String reason) {
    assertThatThrownBy(() -> Trial.config(settings.split(" ")))
        .isInstanceOf(SettingException.class)
        .hasMessageContaining(reason);
  }
}
