package io.surd.topology.internal.core.drift;

import static org.assertj.core.api.Assertions.assertThat;

import io.surd.topology.internal.core.bucket.Spread;
import io.surd.topology.internal.core.event.Binning;
import io.surd.topology.internal.core.event.Buckets;
import io.surd.topology.internal.core.sketch.Sketch;
import io.surd.topology.internal.core.sketch.Sketcher;
import io.surd.topology.internal.core.window.ClosedWindow;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BucketCutsTest {
  private static final DriftTest TEST = new DriftTest(Score.COMBINED, 0.001, 0.05);

  private final Random random = new Random(1);

  @Test
  void theSharesAtTheCutsAreThoseThatWereCounted() {
    double[] values = Binning.logNormal(random, 1_000, 100, 0.7);

    RankTable table =
        new RankTable(history(Binning.PROMETHEUS), sketch(Binning.of(values, Binning.PROMETHEUS)));

    assertThat(IntStream.range(0, table.cuts()).mapToObj(cut -> table.share(table.tested(), cut)))
        .containsAll(
            Stream.of(25, 50, 100, 250, 500)
                .map(bound -> Binning.atMost(values, bound) / 1000.0)
                .toList());
  }

  @Test
  void whereValuesArePutInsideTheirBucketsIsNoDrift() {
    Buckets counted = Binning.of(Binning.logNormal(random, 1_000, 100, 0.7), 100, 1000);
    Sketch low =
        sketch(new Buckets(counted.filled(), 0.45 * counted.sum(), Double.NaN, Double.NaN));
    List<Sketch> history = history(100, 1000);

    assertThat(TEST.judge(Reference.past(history), low).drifted()).isFalse();
    assertThat(
            TEST.judge(
                    Reference.past(history.stream().map(each -> each.with(List.of())).toList()),
                    low.with(List.of()))
                .drifted())
        .isTrue();
  }

  @Test
  void pValuesOfAnUnchangedKeyAreNoSmallerThanUniformOnes() {
    int tries = 400;
    int small = 0;
    for (int i = 0; i < tries; i++) {
      List<Sketch> history = history(Binning.PROMETHEUS);
      small +=
          TEST.judge(Reference.past(history.subList(1, 10)), history.get(0)).pValue() < 0.05
              ? 1
              : 0;
    }

    // 20 are due at most, with a deviation of 4.4.
    assertThat(small).isBetween(1, 33);
  }

  @Test
  void afterAChangeOfBoundsOnlyTheSharedOnesAreTested() {
    Reference before = Reference.past(history(Binning.PROMETHEUS));
    double[] same = Binning.logNormal(random, 1_000, 100, 0.7);
    double[] slower = Binning.logNormal(random, 1_000, 130, 0.7);

    assertThat(TEST.judge(before, sketch(Binning.of(same, 70, 100, 400))).drifted()).isFalse();
    assertThat(TEST.judge(before, sketch(Binning.of(slower, 70, 100, 400))).drifted()).isTrue();
  }

  private List<Sketch> history(double... bounds) {
    return Stream.generate(
            () -> sketch(Binning.of(Binning.logNormal(random, 1_000, 100, 0.7), bounds)))
        .limit(10)
        .toList();
  }

  private Sketch sketch(Buckets buckets) {
    return Sketcher.of(
        ClosedWindow.of(0, 1, buckets, Spread.of(buckets, (int) buckets.count())),
        random.nextInt(1_000));
  }
}
