package io.surd.topology.internal.kafka.store;

import static io.surd.topology.internal.core.event.Events.replay;
import static io.surd.topology.internal.core.event.Events.settings;
import static io.surd.topology.internal.core.event.Point.MINUTE;
import static io.surd.topology.internal.core.event.Point.START;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.surd.avro.Alert;
import io.surd.avro.ChangeKind;
import io.surd.avro.Model;
import io.surd.avro.Severity;
import io.surd.topology.internal.core.event.Buckets;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.event.Point;
import io.surd.topology.internal.core.window.ClosedWindow;
import io.surd.topology.internal.core.window.KeyWindows;
import io.surd.topology.internal.core.window.OpenWindow;
import io.surd.topology.internal.core.window.Reservoir;
import io.surd.topology.internal.core.window.WindowRules;
import io.surd.topology.internal.format.HeapStore;
import io.surd.topology.internal.format.KeyPart;
import io.surd.topology.internal.format.StoredKey;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Windows that overflow their reservoir, through the store and the detector. */
class OverflowTest {
  private final SplittableRandom random = new SplittableRandom(1);

  /** A short journal makes a snapshot of each batch, and a long one is redone whole. */
  @ParameterizedTest
  @ValueSource(longs = {1, 5_000, 1_000_000})
  void crashesAndSpillsLoseNoValueOfTheMeanOrTheQuantiles(long journalled) {
    String[] given = {"reservoir=64"};
    List<Point> points = minute(0, 40_000, i -> random.nextGaussian(10, 4));
    Task task = new Task(journalled, given);

    for (int from = 0, to; from < points.size(); from = to) {
      to = Math.min(points.size(), from + (random.nextBoolean() ? 20 : 3000));
      task.take(points.subList(from, to));
      task.reopen(given);
    }
    task.fallSilent(Task.IDLE_CLOSE);

    assertThat(task.events.models()).singleElement().satisfies(model -> isOf(points, model));
    assertThat(task.events.models()).isEqualTo(replay(settings(given), points).models());
    assertThat(task.store.kinds()).doesNotContain(KeyPart.SAMPLES);
  }

  @Test
  void aThinWindowThatIsCarriedIntoALargeOneIsCounted() {
    List<Point> points = new ArrayList<>(minute(0, 20, i -> 1000 + i));
    points.addAll(minute(1, 1000, i -> random.nextDouble()));

    List<Model> models = replay(settings("reservoir=40"), points).models();

    assertThat(models).singleElement().satisfies(model -> isOf(points, model));
  }

  @Test
  void aWindowThatOverflowedAndIsThinUnderNewSettingsIsCounted() {
    List<Point> points = new ArrayList<>(minute(0, 400, i -> 50 + random.nextDouble()));
    Task task = new Task(1, "reservoir=30");
    task.take(points);
    task.reopen("reservoir=500", "min-samples=500");
    points.addAll(minute(1, 600, i -> random.nextDouble()));

    task.takeInBatches(points.subList(400, 1000), 100);
    task.fallSilent(Task.IDLE_CLOSE);

    assertThat(task.events.models()).singleElement().satisfies(model -> isOf(points, model));
  }

  @Test
  void aDamagedHistogramCostsOnlyTheExactFiguresOfItsWindow() {
    Task task = new Task(1, "reservoir=30");
    task.take(minute(0, 1000, i -> i));
    task.store.put(KeyPart.SAMPLES.address(1, 0), new byte[] {4, 1, 2, 3, 4, 5});

    task.take(minute(0, 1000, i -> i));
    task.take(minute(1, 1000, i -> i));
    task.fallSilent(Task.IDLE_CLOSE);

    assertThat(task.events.models()).extracting(Model::getCount).containsExactly(2000L, 1000L);
    assertThat(task.events.models()).extracting(Model::getMean).containsExactly(null, 499.5);
  }

  @ParameterizedTest
  @MethodSource("io.surd.topology.internal.kafka.store.StateFixtureTest#formats")
  void aWindowThatOverflowsAfterItWasStoredHasItsExactMean(int format) throws IOException {
    StateFixture fixture = StateFixture.read(format);

    fixture
        .open(Duration.ofHours(1))
        .receive(StateFixture.batch(StateFixture.CUT, Long.MAX_VALUE), START);

    assertThat(fixture.events().models())
        .anyMatch(model -> model.getCount() > model.getSampleSize())
        .allSatisfy(
            model ->
                assertThat(model.getMean())
                    .isCloseTo(
                        StateFixtureTest.pointsOf(model).getAverage(), withinPercentage(1e-9)));
  }

  @Test
  void aWindowThatOverflowedInFormatOneHasOnlyItsSample() {
    Reservoir uncounted = new Reservoir(30, 1);
    IntStream.range(0, 500).forEach(uncounted::add);
    OpenWindow.State stored =
        new OpenWindow.State(0, Long.MIN_VALUE, 0, 0, uncounted.state(), null, Buckets.EMPTY);
    KeyWindows windows =
        new KeyWindows(
            "k",
            new WindowRules(true, 1000, 0, 30, 30, 1),
            new StoredKey(new HeapStore(), "k", 0),
            new KeyWindows.State(1, 0, KeyWindows.State.NEW.clock(), null, List.of(stored)));
    List<ClosedWindow> closed = new ArrayList<>();

    for (int i = 0; i < 1500; i++) {
      windows.add(0, i, i, 0, closing -> closed.add(closing.window()));
    }

    assertThat(closed).extracting(ClosedWindow::count).containsExactly(1000L, 1000L);
    assertThat(closed).extracting(window -> window.all() != null).containsExactly(false, true);
  }

  @Test
  void timeOutsThatMostSamplesMissPageWhenTheyLastButNotInOneBurst() {
    List<Point> points = new ArrayList<>();
    for (int minute = 0; minute < 42; minute++) {
      boolean slow = minute == 15 || minute >= 30;
      points.addAll(
          minute(
              minute,
              30_000,
              i -> slow && i % 2000 == 7 ? 5000 : 20 * Math.exp(0.3 * random.nextGaussian())));
    }

    List<Alert> alerts = replay(settings(), points).of(Output.ALERTS, Alert.class);

    assertThat(alerts).hasSize(1);
    assertThat(alerts.get(0).getKind()).isEqualTo(ChangeKind.UPPER_TAIL);
    assertThat(alerts.get(0).getSeverity()).isEqualTo(Severity.WARNING);
    assertThat(alerts.get(0).getWindowStart().toEpochMilli())
        .isGreaterThanOrEqualTo(START + 30 * MINUTE);
    assertThat(alerts.get(0).getSummary()).contains("up to 5000");
  }

  private static List<Point> minute(int minute, int count, IntToDoubleFunction value) {
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Point(
                    "k", START + minute * MINUTE + i * MINUTE / count, value.applyAsDouble(i)))
        .toList();
  }

  private static void isOf(List<Point> points, Model model) {
    double[] values = points.stream().mapToDouble(Point::value).toArray();
    assertThat(model.getCount()).isEqualTo(values.length);
    assertThat(model.getMean()).isCloseTo(StatUtils.mean(values), withinPercentage(1e-10));
    assertThat(requireNonNull(model.getObserved()).get("0.99"))
        .isCloseTo(StatUtils.percentile(values, 99), withinPercentage(1));
  }
}
