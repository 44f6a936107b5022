package io.surd.topology.internal.kafka.store;

import static io.surd.topology.internal.core.event.Events.replay;
import static io.surd.topology.internal.core.event.Events.settings;
import static io.surd.topology.internal.core.event.Point.MINUTE;
import static io.surd.topology.internal.core.event.Point.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.surd.avro.Alert;
import io.surd.avro.Resolution;
import io.surd.topology.internal.core.event.Events;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.event.Point;
import io.surd.topology.internal.core.health.HeardFaults;
import io.surd.topology.internal.core.monitor.Pipeline;
import io.surd.topology.internal.core.rules.RuleBook;
import io.surd.topology.internal.format.KeyPart;
import io.surd.topology.internal.format.MapStore;
import io.surd.topology.internal.format.RefusedStateException;
import io.surd.topology.internal.format.Section;
import io.surd.topology.internal.rulefile.RulesFile;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KeyTableTest {
  private static final long ROOMY = 1_000_000;

  @Property(tries = 12, seed = "1", shrinking = ShrinkingMode.OFF)
  void losingTheHeapBetweenAnyTwoBatchesChangesNothing(@ForAll long seed) {
    Random random = new Random(seed);
    String[] given = {
      random.nextInt(3) == 0 ? "window=150" : "window=1m", "reservoir=" + (30 + random.nextInt(120))
    };
    List<Point> points = Point.incident();
    for (int swap = 0; swap < 60; swap++) {
      int index = random.nextInt(points.size() - 400);
      Collections.swap(points, index, index + random.nextInt(400));
    }
    Task task = new Task(1L << random.nextInt(12), given);

    for (int from = 0, to; from < points.size(); from = to) {
      to = Math.min(points.size(), from + 1 + random.nextInt(80));
      task.take(points.subList(from, to));
      if (random.nextBoolean()) {
        task.reopen(given);
      }
    }
    task.fallSilent(Task.IDLE_CLOSE);

    Events expected = replay(settings(given), points);
    assertThat(task.events.results()).isEqualTo(expected.results());
    assertThat(task.rejected).isEqualTo(expected.rejects().size());
    assertThat(task.events.modelled() + task.table.waiting() + task.rejected)
        .isEqualTo(points.size());
  }

  @ParameterizedTest
  @CsvSource({"1, 64", "1, 65536", "2000, 64", "2000, 65536"})
  void aMeasurementCostsAFewBytesWhateverTheKeysAndTheReservoir(int keys, int reservoir) {
    Task task = new Task(ROOMY, "reservoir=" + reservoir);
    List<Point> points =
        IntStream.range(0, 50_000)
            .mapToObj(i -> new Point("k" + i % keys, START + i, i + Math.PI))
            .toList();
    task.take(points.subList(0, 2_000));
    long writes = task.store.writes;
    long bytes = task.store.bytesWritten;

    task.takeInBatches(points.subList(2_000, 50_000), 500);

    assertThat(task.store.writes - writes).isEqualTo(48_000 / 500);
    assertThat((task.store.bytesWritten - bytes) / 48_000.0).isLessThan(13);
  }

  @Test
  void aFullJournalMovesSamplesOffTheHeapInRecordsThatKafkaTakes() {
    Task task = new Task(200_000, "window=1h", "reservoir=1000000");
    task.takeInBatches(Point.steady("k", 0, 1, 300_000), 1_000);

    assertThat(task.store.count(KeyPart.SAMPLES)).isPositive();
    assertThat(task.store.count(Section.JOURNAL)).isLessThanOrEqualTo(200);
    assertThat(task.store.largestValue).isLessThanOrEqualTo(256_000);
  }

  @Test
  void aHugeBatchIsJournalledInPiecesAndRedoneWhole() {
    List<Point> points = Point.steady("k", 0, 0, 150_000);
    Task task = new Task(ROOMY);
    task.take(points.subList(0, 10));
    task.take(points.subList(10, points.size()));
    assertThat(task.store.count(Section.OVERFLOW)).isGreaterThanOrEqualTo(4);
    task.reopen();
    task.fallSilent(Task.IDLE_CLOSE);

    assertThat(task.store.largestValue).isLessThanOrEqualTo(256_000);
    assertThat(task.store.count(Section.OVERFLOW)).isZero();
    assertThat(task.events.results()).isEqualTo(replay(settings(), points).results());
  }

  @Test
  void eachKeyFollowsTheRulesThatAreLookedUpForIt() {
    Events events = new Events();
    RuleBook rules = RulesFile.load(settings(), "rules: [{match: '{window=\"2m\"}', window: 2m}]");
    TableLimits limits = TableLimits.of(settings());
    KeyTable table =
        new KeyTable(
            new MapStore(),
            new Pipeline(rules, events, nanos -> {}, new HeardFaults()),
            limits,
            true);
    for (String key : List.of("a{window=\"1m\"}", "a{window=\"2m\"}")) {
      Point.steady(key, 0, 1_000, 120).forEach(point -> table.accept(0, point.input()));
    }

    for (List<Long> counts : List.of(List.of(60L, 60L), List.of(60L, 60L, 120L))) {
      table.elapse(80_000);
      while (table.checkOneSilent((key, waiting) -> {})) {
        table.save();
      }
      assertThat(events.counts()).isEqualTo(counts);
    }
  }

  @Test
  void theJournalSurvivesGoingRoundItsRing() {
    List<Point> points = Point.steady("k", 0, 1, 8_192 + 500);
    Task task = new Task(ROOMY, "reservoir=100");
    task.takeInBatches(points, 1);

    task.reopen("reservoir=100");
    task.fallSilent(Task.IDLE_CLOSE);

    assertThat(task.events.results())
        .isEqualTo(replay(settings("reservoir=100"), points).results());
  }

  @Test
  void theStateStopsGrowingOnceTheBaselineIsFull() {
    Task task = new Task(ROOMY);
    task.takeInBatches(Point.steady("k", 0, 1_500, 40 * 150), 25);
    long early = task.store.bytes();

    task.takeInBatches(Point.steady("k", 150 * MINUTE, 1_500, 40 * 350), 25);

    assertThat((double) task.store.bytes()).isLessThan(1.15 * early);
  }

  @Test
  void anExpiredKeyEndsItsAlertAndLeavesNothingBehind() {
    List<Point> points =
        Point.incident().stream().filter(point -> point.time() < START + 17 * MINUTE).toList();
    Task task = new Task(10);
    task.takeInBatches(points, 50);

    task.fallSilent(Task.EXPIRE_AFTER);

    assertThat(task.events.of(Output.ALERTS, Alert.class))
        .extracting(Alert::getResolution)
        .containsExactly(null, Resolution.EXPIRED);
    assertThat(task.expired).isPositive();
    assertThat(task.events.modelled() + task.expired).isEqualTo(points.size());
    assertThat(task.store.kinds()).containsExactly(Section.MANIFEST);
  }

  @Test
  void silenceBeforeARestartCountsTowardsExpiry() {
    Task task = new Task(ROOMY);
    task.take(Point.steady("k", 0, 1, 5));
    task.fallSilent(Task.EXPIRE_AFTER - Task.IDLE_CLOSE - 1);
    task.reopen();

    task.fallSilent(Task.IDLE_CLOSE);
    assertThat(task.table.keys()).isEqualTo(1);
    task.fallSilent(1);
    assertThat(task.table.keys()).isZero();
  }

  @Test
  void manyWindowsThatAreDueAtOnceCloseAFewAtATime() {
    List<Point> points = Point.steady("k", 0, 2_000, 30 * 20);
    points.addAll(Point.steady("k", 300 * MINUTE, 31 * MINUTE, 3));
    Task task = new Task(ROOMY, "grace=1h");
    task.take(points);
    assertThat(task.events.models()).hasSize(4);

    task.table.elapse(Task.IDLE_CLOSE);
    task.table.checkOneSilent((key, waiting) -> {});
    task.table.save();
    assertThat(task.events.models()).hasSize(8);
    task.reopen("grace=1h");
    task.fallSilent(Task.IDLE_CLOSE);

    assertThat(task.events.results()).isEqualTo(replay(settings("grace=1h"), points).results());
  }

  @Test
  void aKeyThatWakesIsClosedForSilenceAgain() {
    Task task = new Task(ROOMY);
    for (int minute = 0; minute < 2; minute++) {
      task.take(Point.steady("k", minute * MINUTE, 1, 40));
      task.fallSilent(Task.IDLE_CLOSE - 1);
      assertThat(task.events.models()).hasSize(minute);
      task.fallSilent(1);
    }

    assertThat(task.events.counts()).containsExactly(40L, 40L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "window=20s",
        "window=5m",
        "window=70",
        "grace=3m",
        "reservoir=32",
        "min-samples=250",
        "baseline-windows=12",
        "season=24h"
      })
  void aChangeOfSettingsOnExistingStateLosesNothing(String changed) {
    List<Point> points = Point.incident();
    Task task = new Task(60);
    task.takeInBatches(points.subList(0, 1_850), 37);

    task.reopen(changed);
    task.takeInBatches(points.subList(1_850, points.size()), 37);
    task.fallSilent(Task.EXPIRE_AFTER);

    assertThat(task.rejected).isZero();
    assertThat(task.events.modelled() + task.expired).isEqualTo(points.size());
    assertThat(task.store.kinds()).containsExactly(Section.MANIFEST);
  }

  @Test
  void stateFromANewerReleaseIsRefusedAndLeftUntouched() {
    Task task = new Task(ROOMY);
    task.take(Point.steady("k", 0, 1, 5));
    task.store.put(Section.MANIFEST.key(), MapStore.ofNextFormat());
    long writes = task.store.writes;

    assertThatThrownBy(task::reopen)
        .isInstanceOf(RefusedStateException.class)
        .hasMessageContaining("from a newer Surd");
    assertThat(task.store.writes).isEqualTo(writes);
  }

  @Test
  void stateWithOtherPartitioningIsRefused() {
    Task task = new Task(ROOMY);
    task.take(Point.steady("k", 0, 1, 5));
    Pipeline pipeline =
        new Pipeline(RuleBook.of(settings()), task.events, nanos -> {}, new HeardFaults());

    assertThatThrownBy(
            () -> new KeyTable(task.store, pipeline, new TableLimits(1, 1, rules -> 1, 1), false))
        .isInstanceOf(RefusedStateException.class)
        .hasMessageContaining("made with input-partitioned=false");
  }
}
