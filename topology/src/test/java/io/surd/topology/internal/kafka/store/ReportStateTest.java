package io.surd.topology.internal.kafka.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.surd.avro.Model;
import io.surd.avro.Severity;
import io.surd.topology.internal.Replay;
import io.surd.topology.internal.core.event.Aggregate;
import io.surd.topology.internal.core.event.Binning;
import io.surd.topology.internal.core.event.Buckets;
import io.surd.topology.internal.core.event.Events;
import io.surd.topology.internal.core.event.Fleet;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.core.event.Point;
import io.surd.topology.internal.format.KeyPart;
import io.surd.topology.internal.format.Section;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Histograms, from their reports to models and alerts, through the store. */
class ReportStateTest {
  private static final long STEP = 15_000;

  @TempDir private Path folder;

  private final Random random = new Random(1);

  @Test
  void aCrashAfterAnyBatchChangesNothing() throws IOException {
    String rules =
        Fleet.setting(
            folder, "rules: [{match: ms, rollup-without: pod, compare: pod, warmup-windows: 3}]");
    List<Input.Report> reports = fleet();
    Task task = new Task(1_000, rules);
    Events replayed = new Events();
    Replay replay = new Replay(Events.settings(rules), replayed);

    for (int from = 0; from < reports.size(); from += 17) {
      task.takeInputs(reports.subList(from, Math.min(reports.size(), from + 17)));
      task.reopen(rules);
    }
    task.fallSilent(Task.IDLE_CLOSE);
    reports.forEach(replay);
    replay.finish();

    assertThat(task.events.results()).isEqualTo(replayed.results());
    assertThat(task.events.modelsOf(Fleet.SERVICE))
        .extracting(Model::getCount)
        .hasSize(10)
        .containsOnly(600L);
    assertThat(task.events.firedOn(Fleet.pod(1)))
        .filteredOn(alert -> alert.getSeverity() != Severity.INFO)
        .extracting(alert -> alert.getComparedWith() == null)
        .contains(true, false);
    assertThat(task.events.firedOn(Fleet.pod(0))).isEmpty();
    assertThat(task.events.firedOn(Fleet.SERVICE).get(0).getMembers())
        .containsExactly(Fleet.pod(1));
  }

  @Test
  void aModelHasTheQuantilesOfTheValuesBehindItsCounts() {
    double[] values = Binning.logNormal(random, 20_000, 100, 0.5);
    Task task = new Task(1_000);

    task.takeInputs(List.of(delta(0, Binning.of(values, Binning.PROMETHEUS))));
    task.fallSilent(Task.IDLE_CLOSE);

    Model model = task.events.models().get(0);
    assertThat(model.getCount()).isEqualTo(values.length);
    assertThat(model.getObserved()).isNull();
    assertThat(model.getMean())
        .isCloseTo(Arrays.stream(values).average().orElseThrow(), within(1e-9));
    // Interpolating between 250 and 500 would be a third too high.
    assertThat(model.getQuantiles().get("0.99"))
        .isCloseTo(100 * Math.exp(0.5 * 2.3263), withinPercentage(5));
  }

  @Test
  void theModelOfOneHugeBucketFollowsTheSum() {
    for (double bound : new double[] {5, 500, 5e6}) {
      Task task = new Task(1_000);
      double[] seconds = Binning.logNormal(random, 200, 0.02, 0.5);

      task.takeInputs(List.of(delta(0, Binning.of(seconds, 0, bound))));
      task.fallSilent(Task.IDLE_CLOSE);

      assertThat(task.events.models().get(0).getQuantiles().get("0.5"))
          .isCloseTo(0.02, withinPercentage(30));
    }
  }

  @Test
  void valuesAndThinHistogramsOfOneKeyGoIntoOneModel() {
    Task task = new Task(1_000);

    task.take(Point.steady("k", 0, 1_000, 12));
    task.takeInputs(
        List.of(
            delta(1, Binning.of(new double[] {8, 30}, 10, 20)),
            delta(5, Binning.of(Binning.logNormal(random, 16, 20, 0.3), 15, 25))));
    task.fallSilent(Task.IDLE_CLOSE);

    assertThat(task.events.counts()).containsExactly(30L);
  }

  @Test
  void aHistogramThatGainsNothingShowsNoKeyAndLeavesNothingBehind() {
    Task task = new Task(1_000);
    Aggregate idle = new Aggregate.Cumulative(1, Binning.of(new double[] {1}, 2));

    task.takeInputs(
        List.of(
            new Input.Report("k", Point.START, 1, idle),
            new Input.Report("k", Point.START + STEP, 1, idle)));
    assertThat(task.store.kinds()).contains(KeyPart.SENDERS);
    task.fallSilent(Task.EXPIRE_AFTER);

    assertThat(task.events.statuses()).isEmpty();
    assertThat(task.store.kinds()).doesNotContain(KeyPart.SENDERS, Section.SNAPSHOT);
  }

  @Test
  void aReportLargerThanTheWindowThatItClosesGivesNoStatus() {
    Task task = new Task(1_000);

    for (int minute = 0; minute < 5; minute++) {
      double[] values = Binning.logNormal(random, 100 + minute, 100, 0.5);
      task.takeInputs(List.of(delta(4 * minute + 2, Binning.of(values, Binning.PROMETHEUS))));
    }

    assertThat(task.events.counts()).containsExactly(100L, 101L, 102L, 103L);
    assertThat(task.events.statuses()).hasSize(1);
  }

  @Test
  void countsThatWouldOverflowAWindowAreRejected() {
    Task task = new Task(1_000);
    Buckets.Bucket half = new Buckets.Bucket(1, 2, Buckets.MOST_VALUES / 2);
    Buckets huge = Buckets.of(List.of(half), Double.NaN, Double.NaN, Double.NaN);

    task.takeInputs(Collections.nCopies(20_000, delta(0, huge)));
    task.takeInputs(List.of(delta(3, huge), delta(5, huge)));
    task.fallSilent(Task.IDLE_CLOSE);

    assertThat(task.events.counts()).containsExactly(2 * half.count(), half.count());
    assertThat(task.rejected).isEqualTo(19_999);
  }

  @Test
  void aRareSlowValueDoesNotSetASiblingApartWhoseOthersShareABucket() throws IOException {
    Task task = new Task(1_000, Fleet.setting(folder, "rules: [{match: ms, compare: pod}]"));

    for (int minute = 0; minute < 8; minute++) {
      for (int pod = 0; pod < 4; pod++) {
        double[] values = Binning.logNormal(random, 200, 1, 0.5);
        values[0] = pod == 0 ? 990 : values[0];
        Aggregate sent = new Aggregate.Delta(Binning.of(values, Binning.PROMETHEUS));
        long time = Point.START + minute * Point.MINUTE + STEP;
        task.takeInputs(List.of(new Input.Report(Fleet.pod(pod), time, pod, sent)));
      }
    }
    task.fallSilent(Task.IDLE_CLOSE);

    assertThat(task.events.models()).hasSize(32);
    assertThat(task.events.alerts()).isEmpty();
  }

  @Property(tries = 40, seed = "1")
  void oddHistogramsGetTheirModels(@ForAll long seed) {
    Random odd = new Random(seed);
    Task task = new Task(1_000, "warmup-windows=3");
    double unit = Math.pow(10, odd.nextInt(-12, 12));
    for (int minute = 0; minute < 6; minute++) {
      int from = odd.nextInt(-12, 12);
      double[] values =
          odd.ints(40, from, from + 1 + odd.nextInt(12))
              .mapToDouble(value -> value * unit)
              .toArray();
      double[] bounds =
          odd.ints(1 + odd.nextInt(5), -9, 9)
              .distinct()
              .sorted()
              .mapToDouble(bound -> bound * unit)
              .toArray();
      Buckets right = Binning.of(values, bounds);
      double[] told = {
        Double.NaN,
        right.sum(),
        values[0],
        Arrays.stream(values).max().orElseThrow(),
        Arrays.stream(values).min().orElseThrow()
      };
      task.takeInputs(
          List.of(
              delta(
                  4 * minute,
                  new Buckets(
                      right.filled(),
                      told[odd.nextInt(3)],
                      told[odd.nextInt(5)],
                      told[odd.nextInt(5)]))));
    }
    task.fallSilent(Task.IDLE_CLOSE);

    assertThat(task.events.statuses())
        .allMatch(status -> status.getTrouble() != io.surd.avro.KeyTrouble.DAMAGED);
    assertThat(task.events.counts()).hasSize(6).containsOnly(40L);
  }

  private static Input.Report delta(int step, Buckets buckets) {
    return new Input.Report("k", Point.START + step * STEP, 1, new Aggregate.Delta(buckets));
  }

  /**
   * Ten minutes of three pods, scraped or cumulative. The second is 5 times slower in the last 3.
   */
  private List<Input.Report> fleet() {
    List<Input.Report> reports = new ArrayList<>();
    double[][] sofar = new double[3][0];
    for (int step = -1; step < 40; step++) {
      for (int pod = 0; pod < sofar.length; pod++) {
        double median = pod == 1 && step >= 28 ? 500 : 100;
        sofar[pod] = ArrayUtils.addAll(sofar[pod], Binning.logNormal(random, 50, median, 0.5));
        List<? extends Aggregate> sent =
            pod < 2
                ? Binning.parts(sofar[pod], Binning.PROMETHEUS)
                : List.of(new Aggregate.Cumulative(1, Binning.of(sofar[pod], Binning.PROMETHEUS)));
        for (Aggregate aggregate : sent) {
          reports.add(new Input.Report(Fleet.pod(pod), Point.START + step * STEP, pod, aggregate));
        }
      }
    }
    return reports;
  }
}
