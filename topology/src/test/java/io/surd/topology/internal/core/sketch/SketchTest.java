package io.surd.topology.internal.core.sketch;

import static io.surd.topology.internal.core.sketch.Traffic.LATENCY;
import static io.surd.topology.internal.core.sketch.Traffic.constant;
import static io.surd.topology.internal.core.sketch.Traffic.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.surd.estimator.Density;
import io.surd.estimator.Estimator;
import io.surd.estimator.FitOptions;
import io.surd.topology.internal.core.sketch.Traffic.Source;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SketchTest {
  @Property(tries = 100, seed = "1")
  void knotsAreFewAndAreExactPointsOfTheDistributionFunction(
      @ForAll @IntRange(min = 1, max = 5000) int size,
      @ForAll @IntRange(min = 1, max = 300) int distinct,
      @ForAll @IntRange(max = 1000) int serial) {
    Source source = random -> Math.floor(distinct * Math.pow(random.nextDouble(), 3));
    double[] values = source.draw(new SplittableRandom(serial), size);
    Sketch sketch = Traffic.sketch(serial, values);
    assertThat(sketch.size()).isEqualTo(size);
    assertThat(sketch.values()).hasSizeLessThan(64).isSorted().doesNotHaveDuplicates();
    assertThat(sketch.quantile(0)).isEqualTo(Arrays.stream(values).min().orElseThrow());
    for (int knot = 0; knot < sketch.values().length; knot++) {
      double at = sketch.values()[knot];
      if (sketch.through()[knot] - sketch.below()[knot] > 1) {
        assertThat(Arrays.stream(values).filter(value -> value < at).count())
            .isEqualTo(sketch.below()[knot]);
        assertThat(Arrays.stream(values).filter(value -> value <= at).count())
            .isEqualTo(sketch.through()[knot]);
      }
    }
  }

  /** The lognormal's quantiles are 10 exp(z / 2). */
  @Test
  void aPoolKeepsTheBulkAndTheFarTail() {
    Pool pool = pool(LATENCY);
    assertThat(pool.quantile(0.5)).isCloseTo(10, withinPercentage(1));
    assertThat(pool.quantile(0.99)).isCloseTo(10 * Math.exp(2.3263 / 2), withinPercentage(3));
    assertThat(pool.quantile(0.999)).isCloseTo(10 * Math.exp(3.0902 / 2), withinPercentage(6));
  }

  @Test
  void aPooledSampleKeepsGapsPointMassesAndRoundingAndInventsNoTies() {
    double[] apart = PooledSample.of(pool(normal(10, 1).mixed(0.1, normal(200, 5))));
    assertThat(Arrays.stream(apart).filter(value -> value > 20 && value < 170)).isEmpty();
    assertThat(Arrays.stream(apart).distinct().count()).isGreaterThan(apart.length - 10);

    double[] zeros = PooledSample.of(pool(LATENCY.mixed(0.8, constant(0))));
    assertThat(Arrays.stream(zeros).filter(value -> value == 0).count() / (double) zeros.length)
        .isCloseTo(0.8, within(0.005));

    double[] whole = PooledSample.of(pool(LATENCY.times(30).rounded()));
    assertThat(Arrays.stream(whole)).allMatch(value -> value == Math.rint(value));
  }

  @ParameterizedTest
  @CsvSource({"0.5, 30, 30", "1, 30, 30", "1, 30, 60", "1, 3, 200", "2, 10, 120", "100, 30, 200"})
  void theBaselineOfRoundedValuesHasOnlyTruePointMasses(double median, int windows, int size) {
    Source cents = random -> Math.rint(100 * median * Math.exp(random.nextGaussian() / 2)) / 100;
    assertThat(baseline(cents, windows, size).pointMasses()).isEmpty();
    assertThat(baseline(cents.mixed(0.15, constant(median)), windows, size).pointMasses())
        .singleElement()
        .satisfies(point -> assertThat(point.value()).isEqualTo(median))
        .satisfies(point -> assertThat(point.mass()).isCloseTo(0.15, within(0.05)));
  }

  private static Density baseline(Source source, int windows, int size) {
    Pool pool = Pool.of(Traffic.history(source, new SplittableRandom(2), windows, size));
    return Estimator.of(FitOptions.defaults()).fit(PooledSample.of(pool)).density();
  }

  private static Pool pool(Source source) {
    return Pool.of(Traffic.history(source, new SplittableRandom(1), 30, 2000));
  }
}
