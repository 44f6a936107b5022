package io.surd.topology.internal.core.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class WindowHistogramTest {

  @Test
  void fewDistinctValuesStayExact() {
    WindowHistogram histogram = of(0.1, -3, 0.0, 0.1, -0.0, 1e300);

    assertThat(histogram.uppers()).containsExactly(-3, 0, 0.1, 1e300);
    assertThat(histogram.counts()).containsExactly(1, 2, 2, 1);
    assertThat(histogram.lower(2)).isEqualTo(0.1);
  }

  @Test
  void strayValuesDoNotCoarsenANarrowPeak() {
    SplittableRandom random = new SplittableRandom(1);
    DoubleStream peak = DoubleStream.generate(() -> random.nextGaussian(180, 2)).limit(50_000);
    WindowHistogram histogram =
        of(DoubleStream.concat(peak, DoubleStream.of(0, -5, 1e-300, 1e300)).toArray());

    int middle = histogram.size() / 2;
    assertThat(histogram.uppers()[middle] - histogram.lower(middle)).isLessThan(0.05);
  }

  @Property(tries = 20, seed = "1")
  void eachBucketCountsItsValuesWhateverTheOrderAndTheParts(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double spread = Math.exp(random.nextDouble(-12, 7));
    double[] values = new double[random.nextInt(1, 20_000)];
    Arrays.setAll(
        values,
        i ->
            Math.min(Double.MAX_VALUE, Math.exp(spread * random.nextGaussian()))
                * Integer.signum(random.nextInt(-2, 9)));
    int cut = random.nextInt(values.length);

    WindowHistogram merged =
        of(Arrays.copyOfRange(values, cut, values.length)).plus(of(Arrays.copyOf(values, cut)));
    WindowHistogram added = of(values);

    Arrays.sort(values);
    assertThat(merged).usingRecursiveComparison().isEqualTo(added);
    assertThat(added.size()).isLessThanOrEqualTo(WindowHistogram.MOST_BUCKETS);
    long[] counts = new long[added.size()];
    int bucket = 0;
    for (double value : values) {
      while (value > added.uppers()[bucket]) {
        bucket++;
      }
      boolean tiny = Math.abs(value) < Double.MIN_NORMAL;
      counts[bucket] +=
          value > added.lower(bucket) || value == added.uppers()[bucket] || tiny ? 1 : 0;
    }
    assertThat(added.counts()).isEqualTo(counts);
  }

  private static WindowHistogram of(double... values) {
    return WindowHistogram.EMPTY.plus(values, values.length);
  }
}
