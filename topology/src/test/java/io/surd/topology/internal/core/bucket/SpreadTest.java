package io.surd.topology.internal.core.bucket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.surd.topology.internal.core.event.Binning;
import io.surd.topology.internal.core.event.Buckets;
import io.surd.topology.internal.core.event.Buckets.Bucket;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SpreadTest {
  @Property(tries = 300, seed = "1")
  void everyBucketKeepsItsCountWhateverTheSumSays(@ForAll long seed, @ForAll double sum) {
    Random random = new Random(seed);
    double unit = Math.pow(10, random.nextInt(-300, 300));
    double[] values =
        random.doubles(1 + random.nextInt(50), -12, 12).map(value -> value * unit).toArray();
    double[] bounds =
        random
            .ints(1 + random.nextInt(6), -9, 9)
            .distinct()
            .sorted()
            .mapToDouble(bound -> bound * unit)
            .toArray();
    Buckets right = Binning.of(values, bounds);

    for (double told : new double[] {right.sum(), sum, Double.NaN}) {
      double[] spread =
          Spread.of(new Buckets(right.filled(), told, Double.NaN, Double.NaN), values.length);

      assertThat(spread).isSorted();
      assertThat(Arrays.stream(spread)).allMatch(Double::isFinite);
      assertThat(Binning.of(spread, bounds).filled()).isEqualTo(right.filled());
    }
  }

  @Test
  void aLoneValueIsPlacedExactly() {
    for (double value : new double[] {-3, 0.01, 120, 249.9, 77_000}) {
      assertThat(Spread.of(Binning.of(new double[] {value}, Binning.PROMETHEUS), 1))
          .containsExactly(new double[] {value}, within(1e-6));
    }
  }

  @Test
  void aSmallMeanInOneWideBucketGivesAnExponential() {
    double[] spread =
        Spread.of(
            Buckets.of(List.of(new Bucket(0, 5000, 1001)), 2002, Double.NaN, Double.NaN), 1001);

    assertThat(spread[500]).isCloseTo(2 * Math.log(2), within(1e-6));
  }

  @Test
  void aFarValueIsPutInItsOwnBucketAndMovesNoOther() {
    double[] values = new double[101];
    Arrays.setAll(values, i -> i < 100 ? 50.25 + i / 2.0 : 1e6);

    assertThat(Arrays.copyOf(Spread.of(Binning.of(values, Binning.PROMETHEUS), 101), 100))
        .containsExactly(Arrays.copyOf(values, 100), within(1.0));
  }
}
