package io.surd.app.internal.dashboard.index;

import static io.surd.app.internal.dashboard.index.Events.minute;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.surd.app.internal.dashboard.index.IncidentList.IncidentPart;
import io.surd.app.internal.dashboard.index.IncidentList.IncidentSummary;
import io.surd.app.internal.dashboard.index.IncidentList.Unseen;
import io.surd.avro.Alert;
import io.surd.avro.Direction;
import io.surd.avro.KeyState;
import io.surd.avro.KeyTrouble;
import io.surd.avro.Resolution;
import io.surd.avro.Severity;
import io.surd.avro.Status;
import io.surd.avro.ThinWindow;
import io.surd.estimator.Density;
import io.surd.estimator.parameters.PointMass;
import io.surd.estimator.parameters.Scale;
import io.surd.topology.internal.core.event.Output;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class IncidentFinderTest {
  private final KeyIndex index = new KeyIndex(100_000, 1_000_000, LatestWindows::new);

  @Test
  void aLabelThatAllKeysHaveDoesNotJoinWhatServicesKeepApart() {
    for (String service : List.of("cart", "pay", "search", "web")) {
      for (int pod = 0; pod < 12; pod++) {
        window(pod(service, pod), 10, KeyState.OK);
      }
    }
    for (int pod = 0; pod < 8; pod++) {
      add(alert(pod("cart", pod), 10, Severity.WARNING, 1.5));
      add(alert(pod("pay", pod % 6), 8, Severity.CRITICAL, 20));
      add(alert(pod("search", pod % 3), 6, Severity.WARNING, 0.1));
    }
    add(alert("db{env=\"prod\"}", 6, Severity.CRITICAL, 60));

    assertThat(incidents())
        .map(incident -> incident.parts().get(0))
        .extracting(part -> part.labels().get("service"), IncidentPart::keys, IncidentPart::outOf)
        .containsExactly(
            tuple(null, 1, null),
            tuple("pay", 6, 12),
            tuple("cart", 8, 12),
            tuple("search", 3, 12));
  }

  @Test
  void onePodsThreeAlertsAreOneThing() {
    for (int pod = 0; pod < 100; pod++) {
      window(pod("pay", pod), 10, KeyState.OK);
    }
    Alert compared = alert(pod("pay", 7), 9, Severity.CRITICAL, 20);
    compared.setComparedWith("ms{service=\"pay\"}");
    Alert rollUp = alert("ms{env=\"prod\",service=\"pay\"}", 9, Severity.CRITICAL, 30);
    rollUp.setMembers(List.of(pod("pay", 7)));
    add(alert(pod("pay", 7), 8, Severity.CRITICAL, 19), compared, rollUp);

    assertThat(incidents())
        .singleElement()
        .satisfies(
            incident -> {
              assertThat(incident.alerts()).isEqualTo(3);
              assertThat(incident.keys()).isOne();
              assertThat(incident.startedAt()).isEqualTo(minute(7).toEpochMilli());
              assertThat(incident.parts())
                  .extracting(IncidentPart::alert)
                  .containsOnly(pod("pay", 7) + "@8");
            });
  }

  @Test
  void alertsFarApartInTimeAreNotOneIncident() {
    add(
        alert(pod("pay", 1), 10, Severity.WARNING, 2),
        alert(pod("pay", 2), 30, Severity.WARNING, 2));

    assertThat(incidents()).hasSize(2);
  }

  @Test
  void keysThatShareNothingAreJoinedOnlyWhenTheyWouldNotFitTheScreen() {
    for (int key = 0; key < IncidentGrouping.SCREENFUL; key++) {
      add(alert("key" + key, 10, Severity.WARNING, 2));
    }
    assertThat(incidents()).hasSize(IncidentGrouping.SCREENFUL);

    for (int key = IncidentGrouping.SCREENFUL; key < 500; key++) {
      add(alert("key" + key, 10, Severity.WARNING, key == 77 ? 2.4 : 2));
    }
    assertThat(incidents())
        .extracting(IncidentSummary::keys, IncidentSummary::names)
        .containsExactly(tuple(500, 500));
    assertThat(incidents().get(0).parts())
        .hasSize(3)
        .first()
        .extracting(IncidentPart::key)
        .isEqualTo("key77");
  }

  @Test
  void anIncidentGoesOnUntilItsLastKeyIsCalmAndIsOverWhenItsLastAlertIs() {
    Alert first = alert(pod("pay", 1), 11, Severity.CRITICAL, 9);
    Alert second = alert(pod("pay", 2), 11, Severity.CRITICAL, 5);
    add(first, second, recovered(first, 12, 14));
    index.accept(
        Output.BASELINES,
        second.getKey(),
        Events.baseline(second.getKey(), 9, Events.uniform(0, 10)),
        0);
    window(second.getKey(), 15, KeyState.FIRING);
    assertThat(incidents())
        .extracting(IncidentSummary::calmSince, IncidentSummary::endedAt)
        .containsExactly(tuple(null, null));

    var calm = Events.model(second.getKey(), 16, KeyState.OK);
    calm.setState(KeyState.FIRING);
    index.accept(Output.MODELS, second.getKey(), calm, 0);
    long end = minute(16).toEpochMilli();
    assertThat(incidents())
        .extracting(IncidentSummary::calmSince, IncidentSummary::endedAt)
        .containsExactly(tuple(end, null));

    add(recovered(second, 16, 18));
    assertThat(incidents())
        .extracting(IncidentSummary::calmSince, IncidentSummary::endedAt, IncidentSummary::keys)
        .containsExactly(tuple(end, minute(19).toEpochMilli(), 2));

    window("other", 80, KeyState.OK);
    assertThat(incidents()).isEmpty();
    TimeSpan then = new TimeSpan(minute(11).toEpochMilli(), minute(12).toEpochMilli());
    assertThat(IncidentFinder.during(index, then, 10).endedCount()).isOne();
  }

  @Test
  void neitherAThinWindowNorTheEndOfTheDataIsTakenForARecovery() {
    add(alert("k", 11, Severity.CRITICAL, 9));
    window("k", 11, KeyState.FIRING);
    Status status = Events.status("k", minute(13), 1);
    status.setThinWindows(
        List.of(new ThinWindow(minute(12), minute(13), 1L, 45.0, 45.0, 45.0, 45.0)));
    index.accept(Output.STATUS, "k", status, 0);
    window("other", 30, KeyState.OK);

    assertThat(incidents())
        .extracting(IncidentSummary::calmSince, IncidentSummary::staleSince)
        .containsExactly(tuple(null, minute(13).toEpochMilli()));
  }

  @Test
  void aKeyIsStaleByItsOwnPace() {
    for (int window = 0; window < 60; window++) {
      window("busy", window, KeyState.OK);
      if (window < 30) {
        window("stopped", window, KeyState.OK);
      }
      if (window % 20 == 0) {
        window("rare", window, KeyState.OK);
      }
    }
    index.accept(Output.STATUS, "stuck", Events.trouble("stuck", KeyTrouble.STALLED), 0);

    assertThat(IncidentFinder.now(index, 10).unseen())
        .extracting(Unseen::trouble, Unseen::key, Unseen::keys, Unseen::since)
        .containsExactly(
            tuple(null, "stopped", 1, minute(30).toEpochMilli()),
            tuple(KeyTrouble.STALLED, "stuck", 1, null));
  }

  @Test
  void aDailyBatchIsNotStaleBeforeItsNextRunHoweverManyWindowsItHas() {
    int day = 24 * 60;
    for (int window = 0; window < day + 120; window++) {
      if (window % day < 120) {
        window("batch", window, KeyState.OK);
      }
    }
    window("busy", 2 * day, KeyState.OK);
    assertThat(unseenKeys()).isZero();

    window("busy", 6 * day, KeyState.OK);
    assertThat(unseenKeys()).isOne();
  }

  @Test
  void aLongWindowThatClosesEarlyLeavesNoKeyBehind() {
    window("busy", 30, KeyState.OK);
    var daily = Events.model("daily", 0, KeyState.OK);
    daily.setWindowEnd(minute(24 * 60));
    index.accept(Output.MODELS, "daily", daily, 0);

    assertThat(unseenKeys()).isZero();
    assertThat(index.totals().newest()).isEqualTo(minute(31).toEpochMilli());
  }

  @Test
  void eachNewPodStandsInForOneThatStoppedInItsOwnService() {
    for (int pod = 0; pod < 4; pod++) {
      windows(pod("cart", pod), 0, 30 + pod);
      windows(pod("cart", 10 + pod), 29 + pod, 60);
      windows(pod("cart", 20 + pod), 61, 120);
      windows(pod("pay", pod), 0, 30);
      windows(pod("web", pod), 0, pod == 0 ? 8 : 120);
    }
    windows(pod("pay", 10), 30, 120);
    windows(pod("web", 10), 90, 120);
    index.accept(
        Output.STATUS, pod("cart", 0), Events.trouble(pod("cart", 0), KeyTrouble.SILENT), 0);

    assertThat(IncidentFinder.now(index, 10).retired()).as("8 of cart, 1 of pay").isEqualTo(9);
    assertThat(unseenKeys()).as("3 of pay, 1 of web").isEqualTo(4);
  }

  @Test
  void aNewPodMayHaveANewAddressToo() {
    windows("ms{instance=\"10.0.0.1\",pod=\"a\"}", 0, 30);
    windows("ms{instance=\"10.0.0.2\",pod=\"b\"}", 30, 60);

    assertThat(unseenKeys()).isZero();
  }

  @Test
  void aGaugeKeepsItsPaceWhenItsWindowsBecomeAModel() {
    for (int window = 0; window < 29; window++) {
      index.accept(Output.STATUS, "gauge", Events.gauge("gauge", window, 5), 0);
    }
    var model = Events.model("gauge", 29, KeyState.OK);
    model.setWindowStart(minute(0));
    index.accept(Output.MODELS, "gauge", model, 0);
    assertThat(index.totals().newest()).isEqualTo(minute(30).toEpochMilli());

    window("busy", 40, KeyState.OK);
    assertThat(unseenKeys()).isOne();
  }

  @Test
  void aKeyThatSentOnceIsNotMissedUnlessItHadBeenWatched() {
    window("hello", 0, KeyState.WARMING);
    window("compacted", 0, KeyState.OK);
    window("busy", 30, KeyState.OK);

    assertThat(IncidentFinder.now(index, 10).unseen())
        .map(Unseen::key)
        .containsExactly("compacted");
    assertThat(unseenKeys()).isOne();
  }

  @Test
  void anOutageIsNotDatedByTheSpeedUpThatItSuperseded() {
    Alert faster = alert("k", 3, Severity.WARNING, 0.2);
    Alert superseded = Events.resolved(faster, 20);
    superseded.setResolution(Resolution.SUPERSEDED);
    add(faster, superseded, alert("k", 20, Severity.CRITICAL, 30));

    assertThat(incidents())
        .map(IncidentSummary::startedAt)
        .containsExactly(minute(19).toEpochMilli(), minute(2).toEpochMilli());
  }

  @Test
  void withoutAPublishedBaselineNowIsStillToldFromWhenItFired() {
    add(alert("k", 11, Severity.CRITICAL, 40));
    index.accept(Output.STATUS, "k", Events.gauge("k", 13, 10), 0);

    IncidentPart part = incidents().get(0).parts().get(0);
    assertThat(part.deviation())
        .extracting(Deviation::normal, Deviation::now)
        .containsExactly(5.0, 10.0);
    assertThat(part.easedFrom()).extracting(Deviation::now).isEqualTo(200.0);
  }

  @Test
  void aSingleFailureCountsInTheRateThoughItGetsNoPointMass() {
    Density once = Events.flat(Scale.Kind.IDENTITY, 0, 1, List.of(new PointMass(0, 0.995)));
    var baseline = Events.baseline("errors", 9, once);
    baseline.setMean(1.0 / 200);
    var model = Events.model("errors", 10, KeyState.OK, once);
    model.setMean(1.0 / 200);
    index.accept(Output.BASELINES, "errors", baseline, 0);
    index.accept(Output.MODELS, "errors", model, 0);

    assertThat(index.key("errors").orElseThrow().summary().deviation())
        .extracting(Deviation::figure, Deviation::now)
        .containsExactly(Deviation.Figure.RATE, (double) 0.005f);
  }

  @Test
  void aRiseIsNeverToldByAFigureThatFell() {
    Alert alert = alert("k", 11, Severity.CRITICAL, 2);
    alert.setQuantilesAfter(Map.of("0.5", 2.0, "0.99", 99.0));
    add(alert);

    assertThat(incidents().get(0).parts().get(0).deviation())
        .extracting(Deviation::figure, Deviation::now)
        .containsExactly(Deviation.Figure.P99, 99.0);
  }

  @Test
  void pastItsLimitItKeepsTheWorstAndCountsTheRest() {
    for (int pod = 0; pod < IncidentFinder.MOST_ALERTS + 9; pod++) {
      add(alert(pod("pay", pod), 10, Severity.WARNING, 2));
    }
    add(alert("db", 10, Severity.CRITICAL, 3));

    IncidentList list = IncidentFinder.now(index, 10);
    assertThat(list.ungrouped()).isEqualTo(10);
    assertThat(list.incidents().get(0).parts().get(0).key()).isEqualTo("db");
  }

  @Property(tries = 50, seed = "16")
  void everyAlertIsInOneGroupAndNoGroupIsAboveAMoreSevereOne(@ForAll long seed) {
    index.clear();
    Random random = new Random(seed);
    List<Severity> severities = List.of(Severity.CRITICAL, Severity.WARNING, Severity.INFO);
    int alerts = 1 + random.nextInt(60);
    for (int pod = 0; pod < alerts; pod++) {
      Severity severity = severities.get(random.nextInt(3));
      add(
          alert(
              pod("s" + random.nextInt(9), pod),
              random.nextInt(200),
              severity,
              random.nextDouble(9)));
    }

    assertThat(incidents().stream().mapToInt(IncidentSummary::alerts).sum()).isEqualTo(alerts);
    assertThat(incidents())
        .map(incident -> severities.indexOf(incident.parts().get(0).severity()))
        .isSorted();
  }

  private List<IncidentSummary> incidents() {
    return IncidentFinder.now(index, 100).incidents();
  }

  private int unseenKeys() {
    return IncidentFinder.now(index, 10).unseen().stream().mapToInt(Unseen::keys).sum();
  }

  private void windows(String key, int from, int to) {
    for (int window = from; window < to; window++) {
      window(key, window, KeyState.OK);
    }
  }

  private static String pod(String service, int number) {
    return "ms{env=\"prod\",service=\"%s\",pod=\"%s-%d\"}".formatted(service, service, number);
  }

  private static Alert alert(String key, int window, Severity severity, double factor) {
    Alert alert = Events.firing(key, window);
    alert.setSeverity(severity);
    alert.setDirection(factor > 1 ? Direction.UP : Direction.DOWN);
    alert.setQuantilesAfter(Map.of("0.5", 5 * factor, "0.99", 9.9 * factor));
    return alert;
  }

  private static Alert recovered(Alert firing, int calmSince, int window) {
    Alert resolved = Events.resolved(firing, window);
    resolved.setCalmSince(minute(calmSince));
    return resolved;
  }

  private void window(String key, int window, KeyState state) {
    index.accept(Output.MODELS, key, Events.model(key, window, state), 0);
  }

  private void add(Alert... alerts) {
    for (Alert alert : alerts) {
      index.accept(Output.ALERTS, alert.getKey(), alert, 0);
    }
  }
}
