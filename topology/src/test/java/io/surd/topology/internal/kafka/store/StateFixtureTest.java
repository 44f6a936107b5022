package io.surd.topology.internal.kafka.store;

import static io.surd.topology.internal.core.event.Point.START;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.surd.avro.Alert;
import io.surd.avro.Model;
import io.surd.avro.Resolution;
import io.surd.topology.internal.core.event.Events;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.event.Point;
import io.surd.topology.internal.format.KeyPart;
import io.surd.topology.internal.format.Manifest;
import io.surd.topology.internal.format.MapStore;
import io.surd.topology.internal.format.Partitions;
import io.surd.topology.internal.format.RefusedStateException;
import io.surd.topology.internal.format.Section;
import java.io.IOException;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds this release to the state of every release so far. */
class StateFixtureTest {
  private static final Duration AMPLE = Duration.ofHours(1);

  static IntStream formats() {
    return IntStream.rangeClosed(1, Manifest.FORMAT);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void storedStateGoesOnWarmWithItsWindowsBaselinesAndAlert(int format) throws IOException {
    StateFixture fixture = StateFixture.read(format);
    assertThat(fixture.store.kinds())
        .contains(Section.JOURNAL, Section.INBOX, Section.INBOX_PROGRESS)
        .containsAnyOf(KeyPart.SAMPLES, Section.FORMAT_1_SAMPLES);

    fixture.open(AMPLE).receive(StateFixture.batch(StateFixture.CUT, Long.MAX_VALUE), START);

    Events events = fixture.events();
    assertThat(events.rejects()).isEmpty();
    assertThat(events.models()).allSatisfy(StateFixtureTest::isOfItsPoints);
    assertThat(events.models().stream().filter(model -> model.getKey().equals("busy")))
        .hasSizeGreaterThanOrEqualTo(6)
        .allMatch(model -> model.getDrift() != null)
        .anyMatch(Model::getWarmStarted);
    assertThat(events.models()).extracting(Model::getKey).contains("thin", "whole");
    Alert fired = StateFixture.ofThisRelease().events().of(Output.ALERTS, Alert.class).get(0);
    assertThat(events.of(Output.ALERTS, Alert.class))
        .singleElement()
        .returns(fired.getId(), Alert::getId)
        .returns(Resolution.RECOVERED, Alert::getResolution);
  }

  @Test
  void formatOneMigratesWithoutInputAndThroughRestartsAtEveryStep() throws IOException {
    StateFixture atOnce = StateFixture.read(1);
    atOnce.open(AMPLE).receive(StateFixture.batch(StateFixture.CUT, Long.MAX_VALUE), START);
    StateFixture stepwise = StateFixture.read(1);

    for (int step = 0; step < 20; step++) {
      stepwise.open(Duration.ZERO).tick();
    }

    assertThat(stepwise.store.kinds())
        .doesNotContain(
            Section.FORMAT_1_SNAPSHOT, Section.FORMAT_1_MONITOR, Section.FORMAT_1_SAMPLES);
    // The first release reads this as an Avro int, and refuses what is above 1.
    assertThat(stepwise.store.get(Section.MANIFEST.key())[0] / 2).isEqualTo(Manifest.FORMAT);
    stepwise.open(AMPLE).receive(StateFixture.batch(StateFixture.CUT, Long.MAX_VALUE), START);
    assertThat(stepwise.events().results()).isNotEmpty().isEqualTo(atOnce.events().results());
  }

  @Test
  void aBatchFromANewerReleaseIsRefused() {
    byte[] batch = MapStore.ofNextFormat();
    StateFixture fixture = new StateFixture();

    assertThatThrownBy(() -> fixture.open(AMPLE).receive(batch, START))
        .isInstanceOf(RefusedStateException.class)
        .hasMessageContaining("from a newer Surd");
    assertThat(fixture.store.kinds()).isEmpty();
  }

  /** Expected values: the same formula in Python, with Java's documented string hash. */
  @Test
  void keysStayOnTheirPartitions() {
    assertThat(
            Stream.of("busy", "whole", "thin", "checkout", "é").map(key -> Partitions.of(key, 6)))
        .containsExactly(1, 0, 0, 2, 0);
  }

  static DoubleSummaryStatistics pointsOf(Model model) {
    return StateFixture.POINTS.stream()
        .filter(point -> point.key().equals(model.getKey()))
        .filter(point -> point.time() >= requireNonNull(model.getWindowStart()).toEpochMilli())
        .filter(point -> point.time() < requireNonNull(model.getWindowEnd()).toEpochMilli())
        .mapToDouble(Point::value)
        .summaryStatistics();
  }

  private static void isOfItsPoints(Model model) {
    DoubleSummaryStatistics points = pointsOf(model);
    assertThat(model.getCount()).isEqualTo(points.getCount());
    assertThat(model.getMin()).isEqualTo(points.getMin());
    assertThat(model.getMax()).isEqualTo(points.getMax());
    assertThat(model.getQuantiles().get("0.5")).isBetween(points.getMin(), points.getMax());
  }
}
