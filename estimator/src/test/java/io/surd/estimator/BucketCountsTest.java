package io.surd.estimator;

import static io.surd.estimator.Samples.DEFAULT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.surd.estimator.parameters.PointMass;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.StatUtils;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class BucketCountsTest {
  private static final double OPEN = Double.POSITIVE_INFINITY;
  private static final double[] PROMETHEUS = {
    -OPEN, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, OPEN
  };

  @Test
  void theExpectedCountsOfALognormalGiveItsQuantiles() {
    long[] counts = new long[PROMETHEUS.length - 1];
    Arrays.setAll(counts, i -> Math.round(1e6 * (lognormalCdf(i + 1) - lognormalCdf(i))));

    Fit fit = DEFAULT.fitCounts(BucketCounts.of(PROMETHEUS, counts));

    assertThat(fit.quantile(0.5)).isCloseTo(0.07, withinPercentage(0.5));
    assertThat(fit.quantile(0.99)).isCloseTo(0.07 * Math.exp(2.326348), withinPercentage(0.5));
    assertThat(fit.status()).isEqualTo(Fit.Status.GOOD);
    assertThat(fit.density().cdf(0)).isZero();
  }

  @Test
  void p99IsFiveTimesNearerThanAStraightLineThroughItsBucket() {
    List<ToDoubleFunction<SplittableRandom>> shapes =
        List.of(
            random -> Math.exp(0.4 * random.nextGaussian()),
            random -> Math.exp(1.3 * random.nextGaussian()),
            SplittableRandom::nextExponential,
            random -> (random.nextExponential() + random.nextExponential()) / 2,
            random -> Math.pow(1 - random.nextDouble(), -0.5),
            random -> random.nextGaussian(1, 0.15),
            random -> Math.exp(0.4 * random.nextGaussian()) * (random.nextInt(5) == 0 ? 12 : 1));
    double[] ours = new double[6 * shapes.size()];
    double[] line = new double[ours.length];
    for (int i = 0; i < ours.length; i++) {
      ToDoubleFunction<SplittableRandom> shape = shapes.get(i % shapes.size());
      double size = 0.03 * Math.pow(1.05, i);
      double[] sorted = Samples.sorted(5000, i, random -> size * shape.applyAsDouble(random));
      long[] counts = count(sorted, PROMETHEUS);
      Fit fit =
          DEFAULT.fitCounts(BucketCounts.of(PROMETHEUS, counts).withSum(StatUtils.sum(sorted)));
      ours[i] = Math.abs(fit.quantile(0.99) / sorted[4949] - 1);
      line[i] = Math.abs(straightLine(counts, 4950) / sorted[4949] - 1);
    }

    assertThat(StatUtils.percentile(ours, 50)).isLessThan(StatUtils.percentile(line, 50) / 5);
  }

  @Test
  void theSumSaysWhereInTheirOneBucketTheValuesLie() {
    BucketCounts counts =
        BucketCounts.of(new double[] {0, 0.1, 0.25, 0.5}, new long[] {0, 1000, 0});

    for (double mean : new double[] {0.11, 0.16, 0.23}) {
      Density density = DEFAULT.fitCounts(counts.withSum(1000 * mean)).density();
      assertThat(density.mean()).isCloseTo(mean, withinPercentage(2));
      assertThat(density.cdf(0.25) - density.cdf(0.1)).isGreaterThan(0.99);
    }
  }

  @Test
  void theSumSaysHowFarTheOpenBucketReachesAndItsQuantilesAreExtrapolated() {
    double[] sorted =
        Samples.sorted(
            5000, 1, random -> random.nextInt(50) == 0 ? 60 : 0.1 * random.nextExponential());
    BucketCounts counts = BucketCounts.of(PROMETHEUS, count(sorted, PROMETHEUS));
    double share = Arrays.stream(sorted).filter(value -> value > 10).count() / 5000.0;

    Fit fit = DEFAULT.fitCounts(counts.withSum(StatUtils.sum(sorted)));

    assertThat(fit.density().survival(10)).isCloseTo(share, withinPercentage(1));
    assertThat(fit.density().mean()).isCloseTo(StatUtils.mean(sorted), withinPercentage(5));
    assertThat(fit.max()).isEqualTo(10);
    assertThat(fit.isExtrapolated(0.99)).isTrue();
    assertThat(fit.isExtrapolated(0.9)).isFalse();
  }

  @Test
  void knownExtremesBoundAllButTheUnseenValues() {
    BucketCounts counts = BucketCounts.of(new double[] {-OPEN, 250, OPEN}, new long[] {999, 0});

    Fit fit = DEFAULT.fitCounts(counts.withMin(170).withMax(190));

    assertThat(fit.min()).isEqualTo(170);
    assertThat(fit.max()).isEqualTo(190);
    assertThat(fit.sampleSize()).isEqualTo(999);
    assertThat(fit.density().survival(190)).isPositive().isLessThan(0.001);
    assertThat(fit.quantile(0.5)).isCloseTo(180, within(0.5));
  }

  @Test
  void aBucketWithoutWidthIsAPointMassAndNegativeValuesAreFitted() {
    double[] bounds = {-OPEN, -2, -1, 0, 0, 1, 2, OPEN};

    Density density =
        DEFAULT
            .fitCounts(
                BucketCounts.of(bounds, new long[] {228, 1359, 3413, 10_000, 3413, 1359, 228}))
            .density();

    assertThat(density.pointMasses()).containsExactly(new PointMass(0, 0.5));
    assertThat(density.cdf(-0.5)).isCloseTo(Samples.normalCdf(-0.5) / 2, within(0.001));
    assertThat(density.survival(2.5)).isCloseTo(Samples.normalCdf(-2.5) / 2, withinPercentage(20));
  }

  @Test
  void declaredBoundsHold() {
    BucketCounts counts =
        BucketCounts.of(new double[] {0, 50, 90, 110, 120}, new long[] {30, 40, 20, 10});

    Fit fit = Estimator.of(FitOptions.defaults().withBounds(0, 100)).fitCounts(counts);

    assertThat(fit.density().survival(100)).isZero();
    assertThat(fit.density().pointMasses()).containsExactly(new PointMass(100, 0.1));
    assertThat(fit.outOfBounds()).isEqualTo(10);
  }

  @Test
  void theManualsExampleHasItsP99InTheBucketThatHoldsIt() {
    double[] bounds = {0, 0.1, 0.25, 0.5, 1, Double.POSITIVE_INFINITY};
    long[] counts = {3120, 1470, 330, 68, 12};
    BucketCounts sample = BucketCounts.of(bounds, counts).withSum(560);

    assertThat(DEFAULT.fitCounts(sample).quantile(0.99)).isBetween(0.5, 0.75);
  }

  @Test
  void badInputIsRefusedWithItsCause() {
    BucketCounts good = BucketCounts.of(new double[] {0, 1, 2, 4}, new long[] {0, 3, 1});

    refuses(() -> BucketCounts.of(new double[] {0, 1}, new long[] {1, 1}), "need 3 bounds");
    refuses(() -> BucketCounts.of(new double[] {2, 1}, new long[] {1}), "1.0 follows 2.0");
    refuses(() -> BucketCounts.of(new double[] {0, Double.NaN}, new long[] {1}), "NaN follows");
    refuses(() -> BucketCounts.of(new double[] {OPEN, OPEN}, new long[] {1}), "must increase");
    refuses(() -> BucketCounts.of(new double[] {0, 1}, new long[] {-1}), "negative count");
    refuses(() -> BucketCounts.of(new double[] {0, 1}, new long[] {0}), "at least 1 value");
    refuses(() -> BucketCounts.of(new double[] {0, 1}, new long[] {Long.MAX_VALUE}), "2^53");
    refuses(() -> BucketCounts.of(new double[70_001], new long[70_000]), "at most 65536");
    refuses(() -> good.withSum(11), "from 5.0 to 10.0");
    refuses(() -> good.withSum(Double.NaN), "the sum is NaN");
    refuses(() -> good.withMin(0.5), "the minimum is 0.5");
    refuses(() -> good.withMax(1.5), "the maximum is 1.5");
    refuses(() -> good.withSum(9.5).withMax(2.5), "the sum is 9.5");
    refuses(
        () -> DEFAULT.fitCounts(BucketCounts.of(new double[] {-OPEN, OPEN}, new long[] {5})),
        "needs a finite bound");
    assertThat(good.allowsSum(4)).isFalse();
    assertThat(good.allowsSum(7)).isTrue();
  }

  @Property(tries = 80, seed = "1")
  void anyCountsGiveADensityWithTheirMasses(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] bounds = wildBounds(random);
    long[] counts = new long[bounds.length - 1];
    double most = random.nextDouble(1, 20);
    Arrays.setAll(
        counts, i -> random.nextInt(4) == 0 ? 0 : (long) Math.exp(random.nextDouble(most)));
    counts[random.nextInt(counts.length)]++;
    BucketCounts sample = BucketCounts.of(bounds, counts);
    double sum = 0;
    for (int i = 0; i < counts.length; i++) {
      sum += counts[i] * (Double.isFinite(bounds[i + 1]) ? bounds[i + 1] : bounds[i]);
    }
    sum *= random.nextDouble(0.5, 1.5);

    Fit fit = DEFAULT.fitCounts(sample.allowsSum(sum) ? sample.withSum(sum) : sample);

    Density density = Density.fromBytes(fit.density().toBytes());
    long through = 0;
    for (int i = 0; i < counts.length; i++) {
      through += counts[i];
      assertThat(density.cdf(bounds[i + 1]))
          .isCloseTo(
              (double) through / sample.count(),
              within(0.02 + 2 / Math.sqrt((double) sample.count())));
    }
    assertThat(DoubleStream.of(0.001, 0.1, 0.5, 0.9, 0.999).map(fit::quantile).boxed().toList())
        .isSorted()
        .allMatch(Double::isFinite);
  }

  private static double[] wildBounds(SplittableRandom random) {
    double unit =
        Math.pow(10, random.nextInt(8) == 0 ? random.nextInt(-250, 250) : random.nextInt(-3, 4));
    double origin =
        random.nextBoolean()
            ? 0
            : unit * Math.pow(10, random.nextDouble(9)) * random.nextGaussian();
    double spread = random.nextDouble(8);
    boolean signed = random.nextInt(3) == 0;
    double[] bounds =
        DoubleStream.generate(
                () ->
                    origin
                        + unit
                            * Math.exp(spread * random.nextGaussian())
                            * (signed && random.nextBoolean() ? -1 : 1))
            .distinct()
            .limit(random.nextInt(3, 20))
            .sorted()
            .toArray();
    bounds[0] = random.nextInt(3) == 0 ? -OPEN : bounds[0];
    bounds[bounds.length - 1] = random.nextBoolean() ? OPEN : bounds[bounds.length - 1];
    return bounds;
  }

  private static void refuses(ThrowingCallable call, String cause) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(cause);
  }

  private static double lognormalCdf(int bound) {
    return Samples.normalCdf(Math.log(Math.max(0, PROMETHEUS[bound]) / 0.07));
  }

  private static long[] count(double[] values, double[] bounds) {
    long[] counts = new long[bounds.length - 1];
    for (double value : values) {
      int found = Arrays.binarySearch(bounds, value);
      counts[found >= 0 ? found - 1 : -found - 2]++;
    }
    return counts;
  }

  /** Prometheus's histogram_quantile, for a rank that is not in the first bucket. */
  private static double straightLine(long[] counts, long rank) {
    int bucket = 0;
    long left = rank;
    while (left > counts[bucket]) {
      left -= counts[bucket++];
    }
    double width = bucket == counts.length - 1 ? 0 : PROMETHEUS[bucket + 1] - PROMETHEUS[bucket];
    return PROMETHEUS[bucket] + width * left / counts[bucket];
  }
}
