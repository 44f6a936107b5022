package io.surd.topology.internal.kafka;

import static io.surd.topology.internal.core.event.Point.MINUTE;
import static io.surd.topology.internal.core.event.Point.START;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.surd.avro.Model;
import io.surd.avro.RejectReason;
import io.surd.avro.Status;
import io.surd.avro.ThinWindow;
import io.surd.topology.internal.core.event.Point;
import io.surd.topology.internal.decode.SchemaShelf;
import io.surd.topology.internal.kafka.task.PipelineMetrics.Count;
import io.surd.topology.internal.kafka.task.PipelineMetrics.Load;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Streams that trip up windowing. Unless said: windows of 1m, grace 10s, idle-close 70s. */
class StreamingCasesTest {
  private static final Duration PAST_IDLE_CLOSE = Duration.ofSeconds(80);
  private static final long HOUR = 60 * MINUTE;

  @TempDir Path state;

  @Test
  void aWindowClosesThoughItsKeyFallsSilent() {
    try (Driver surd = new Driver(state)) {
      surd.send(Point.steady("k", 0, 100, 100));
      surd.pass(Duration.ofSeconds(70));
      assertThat(surd.events().models()).isEmpty();

      surd.pass(Duration.ofSeconds(8));

      assertThat(surd.events().counts()).containsExactly(100L);
    }
  }

  @Test
  void oneRecordAnHourGivesAModelAfterThirtyAndSaysWhatItWaitsFor() {
    try (Driver surd = new Driver(state, "idle-close=1s")) {
      for (Point point : Point.steady("k", 0, HOUR, 30)) {
        assertThat(surd.events().models()).isEmpty();
        surd.send(List.of(point));
        surd.pass(Duration.ofSeconds(3));
      }

      assertThat(surd.events().statuses())
          .usingRecursiveFieldByFieldElementComparatorIgnoringFields("thinWindows")
          .contains(new Status("k", Instant.ofEpochMilli(START + 28 * HOUR), 29L, 30L, false));
      assertThat(surd.events().statuses().stream().flatMap(each -> each.getThinWindows().stream()))
          .extracting(ThinWindow::getMedian)
          .isEqualTo(Point.steady("k", 0, HOUR, 29).stream().map(Point::value).toList());
      Model model = surd.events().models().get(0);
      assertThat(model.getCount()).isEqualTo(30);
      assertThat(model.getWindowStart()).isEqualTo(Instant.ofEpochMilli(START));
      assertThat(model.getWindowEnd()).isEqualTo(Instant.ofEpochMilli(START + 29 * HOUR + MINUTE));
    }
  }

  @Test
  void aRecordFromYesterdayAfterTodaysIsRejectedAsLateAndCounted() {
    try (Driver surd = new Driver(state)) {
      surd.send(Point.steady("k", 0, 100, 50));
      surd.send(List.of(new Point("k", START - 24 * HOUR, 1)));

      assertThat(surd.events().reasons()).containsExactly(RejectReason.LATE);
      assertThat(surd.metrics.count(RejectReason.LATE)).isEqualTo(1);
    }
  }

  @Test
  void aStalledProducersBacklogIsNotLateAndAllOfItIsModelled() {
    List<Point> points = Point.steady("k", 0, 1_000, 420);
    try (Driver surd = new Driver(state)) {
      surd.send(points.subList(0, 100));
      surd.pass(Duration.ofMinutes(5));
      assertThat(surd.events().counts()).containsExactly(60L, 40L);

      surd.send(points.subList(100, 420));
      surd.pass(PAST_IDLE_CLOSE);

      assertThat(surd.events().rejects()).isEmpty();
      assertThat(surd.events().counts()).containsExactly(60L, 40L, 80L, 60L, 60L, 60L, 60L);
    }
  }

  /** The test driver has one partition a topic, so six topics stand for six partitions. */
  @Test
  void anHoursBacklogReadOnePartitionAfterAnotherFillsItsOwnWindows() {
    List<Point> points = Point.steady("k", 0, 2_000, 1_800);
    try (Driver surd = new Driver(state, "input-topics=p0,p1,p2,p3,p4,p5")) {
      for (int partition = 0; partition < 6; partition++) {
        for (int i = partition; i < points.size(); i += 6) {
          byte[] json = points.get(i).json().getBytes(UTF_8);
          surd.send("p" + partition, new TestRecord<>(null, json, surd.now()));
        }
      }
      surd.pass(PAST_IDLE_CLOSE);

      assertThat(surd.events().rejects()).isEmpty();
      assertThat(surd.events().counts()).hasSize(60).containsOnly(30L);
    }
  }

  @Test
  void oneRecordHalfAnHourAheadMakesNothingLate() {
    List<Point> points = Point.steady("k", 0, 1_000, 200);
    points.add(50, new Point("k", START + 30 * MINUTE, 20));
    try (Driver surd = new Driver(state)) {
      surd.send(points);

      assertThat(surd.events().rejects()).isEmpty();
      assertThat(surd.events().counts()).containsExactly(60L, 60L, 60L);
    }
  }

  @Test
  void oneRecordTenYearsAheadIsRejectedAndAllKeysGoOn() {
    try (Driver surd = new Driver(state)) {
      surd.send(List.of(new Point("a", START + 3_650 * 24 * HOUR, 20)));
      surd.send(Point.steady("a", 0, 1_000, 75));
      surd.send(Point.steady("b", 0, 1_000, 75));

      assertThat(surd.events().reasons()).containsExactly(RejectReason.FUTURE);
      assertThat(surd.events().models()).extracting(Model::getKey).containsExactly("a", "b");
    }
  }

  @Test
  void requestIdsAsKeysReachAStatedLimitAndKnownKeysGoOn() {
    List<Point> known = Point.steady("known", 0, 1_000, 75);
    try (Driver surd = new Driver(state, "max-keys=20")) {
      surd.send(known.subList(0, 1));
      surd.send(IntStream.range(0, 100).mapToObj(i -> new Point("id-" + i, START, 1)).toList());
      surd.send(known.subList(1, 75));

      assertThat(surd.metrics.loads(Load::keys).sum()).isEqualTo(20);
      assertThat(surd.events().reasons()).hasSize(81).containsOnly(RejectReason.TOO_MANY_KEYS);
      assertThat(surd.events().rejects().get(0).getDetail()).contains("max-keys");
      assertThat(surd.events().counts()).containsExactly(60L);
    }
  }

  /** What a record costs such a key is counted in SeriesTableTest, and timed in the benchmarks. */
  @Test
  void aKeyWithNearlyAllTheTrafficIsCountedExactlyAndFittedOnItsReservoir() {
    try (Driver surd = new Driver(state, "reservoir=64")) {
      surd.send(Point.steady("hot", 0, 50, 1_000));
      surd.send(Point.steady("cold", 0, 50, 30));
      surd.pass(PAST_IDLE_CLOSE);

      assertThat(surd.events().counts()).containsExactly(1_000L, 30L);
      assertThat(surd.events().models()).extracting(Model::getSampleSize).containsExactly(64, 30);
    }
  }

  @Test
  @Timeout(60)
  void whileTheRegistryIsAwayNothingIsRejectedLostOrClosedForSilence() throws IOException {
    String schema =
        "{'type':'record','name':'New','fields':[{'name':'key','type':'string'},"
            + "{'name':'value','type':'double'},{'name':'timestamp','type':'long'}]}";
    List<Point> points = Point.steady("k", 0, 100, 41);
    try (SchemaShelf registry = new SchemaShelf();
        Driver surd = new Driver(state, registry.setting())) {
      byte[] inNewSchema = registry.record(schema, points.get(40).json());
      surd.send(points.subList(0, 40));
      registry.away = true;
      CompletableFuture<Void> comesBack =
          CompletableFuture.runAsync(
              () -> {
                for (int i = 0;
                    i < 5_000 && surd.metrics.count(Count.THREADS_WAITING_FOR_REGISTRY) == 0;
                    i++) {
                  LockSupport.parkNanos(10_000_000);
                }
                registry.away = false;
              });

      surd.freeze(Duration.ofMinutes(2));
      surd.send(Driver.INPUT, new TestRecord<>("k".getBytes(UTF_8), inNewSchema, surd.now()));
      comesBack.join();
      surd.pass(PAST_IDLE_CLOSE);

      assertThat(surd.events().rejects()).isEmpty();
      assertThat(surd.events().counts()).containsExactly(41L);
      assertThat(surd.metrics.count(Count.THREADS_WAITING_FOR_REGISTRY)).isZero();
    }
  }
}
