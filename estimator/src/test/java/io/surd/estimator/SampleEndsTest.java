package io.surd.estimator;

import static io.surd.estimator.Samples.DEFAULT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a fit says at the ends of its sample, and beyond them. */
class SampleEndsTest {
  private static final int SMALL = 30;
  private static final int TRIES = 400;

  @Test
  void aSmallSkewedSampleHasATailThatIsCautiousAndSane() {
    List<Fit> fits = smallFits(SampleEndsTest::lognormal);
    double passed = mean(fits, fit -> 1 - Samples.normalCdf(Math.log(fit.quantile(0.999))));
    assertThat(mean(fits, fit -> fit.quantile(0.999) > 10 * fit.max() ? 1 : 0)).isLessThan(0.02);
    assertThat(passed).isLessThan(0.005);
    assertThat(fits).allMatch(fit -> fit.isExtrapolated(0.999));
  }

  @Test
  void aSmallNormalSampleHasATailThatIsCautiousAndSane() {
    List<Fit> fits = smallFits(random -> random.nextGaussian(100, 10));
    double passed = mean(fits, fit -> 1 - Samples.normalCdf((fit.quantile(0.999) - 100) / 10));
    assertThat(passed).isLessThan(0.005);
    assertThat(fits).allMatch(fit -> fit.quantile(0.999) < 300);
  }

  /** The true deviation is itself about 1.3 times that of the median sample of 30. */
  @Test
  void theMomentsOfASmallSampleStayNearItsOwn() {
    List<Double> means = new ArrayList<>();
    List<Double> deviations = new ArrayList<>();
    for (int seed = 0; seed < TRIES; seed++) {
      double[] values = Samples.sorted(SMALL, seed, SampleEndsTest::lognormal);
      Density density = DEFAULT.fit(values).density();
      means.add(density.mean() / StatUtils.mean(values));
      deviations.add(Math.sqrt(density.variance() / StatUtils.variance(values)));
    }
    assertThat(means).allMatch(ratio -> ratio > 0.7 && ratio < 1.7);
    assertThat(means).filteredOn(ratio -> ratio > 1.25).hasSizeLessThan(TRIES / 20);
    assertThat(deviations).allMatch(ratio -> ratio > 0.5 && ratio < 3);
    assertThat(deviations).filteredOn(ratio -> ratio > 2).hasSizeLessThan(TRIES / 20);
  }

  @ParameterizedTest
  @CsvSource({"150, false", "150, true", "1000, false", "1000, true"})
  void aSmoothDensityHasNoCliffWhereItsSampleEnds(int size, boolean skewed) {
    int cliffs = 0;
    for (int seed = 0; seed < 100; seed++) {
      double[] values =
          Samples.sorted(
              size, seed, r -> skewed ? Math.exp(r.nextGaussian() / 2) : r.nextGaussian());
      Density density = DEFAULT.fit(values).density();
      double reach = 0.025 * (values[3 * size / 4] - values[size / 4]);
      // Towards 0 the lognormal itself falls by more than half within that reach.
      double lower = step(density, values[0], skewed ? reach / 10 : reach);
      cliffs += Math.max(lower, step(density, values[size - 1], reach)) > 2 ? 1 : 0;
    }
    assertThat(cliffs).isLessThan(10);
  }

  @ParameterizedTest
  @CsvSource({"150", "1000"})
  void aTrueEdgeStaysSharp(int size) {
    double[] inside = new double[21];
    double[] outside = new double[inside.length];
    for (int seed = 0; seed < inside.length; seed++) {
      Density density =
          DEFAULT.fit(Samples.sorted(size, seed, r -> 5 + r.nextExponential())).density();
      inside[seed] = density.density(5.05);
      outside[seed] = density.density(4.95);
    }
    assertThat(StatUtils.percentile(inside, 50)).isCloseTo(Math.exp(-0.05), withinPercentage(10));
    assertThat(StatUtils.percentile(outside, 50)).isLessThan(0.05);
  }

  @Test
  void quantilesBeyondTheSampleAreMarkedAndThoseInsideAreNot() {
    Fit percentages = DEFAULT.fit(Samples.sorted(60, 1, r -> 100 - 3 * r.nextExponential()));
    assertThat(List.of(0.001, 0.01, 0.99, 0.999)).allMatch(percentages::isExtrapolated);
    assertThat(List.of(0.1, 0.5, 0.9)).noneMatch(percentages::isExtrapolated);
    assertThat(DEFAULT.fit(Samples.normal(20_000, 1)).isExtrapolated(0.999)).isFalse();
    assertThatIllegalArgumentException().isThrownBy(() -> percentages.isExtrapolated(2));
  }

  @Property(tries = 100, seed = "1")
  void aQuantileThatIsNotMarkedLiesWithinTheSample(
      @ForAll @IntRange(min = 1, max = 300) int size,
      @ForAll @DoubleRange(min = 0, max = 1) double probability) {
    Fit fit = DEFAULT.fit(Samples.sorted(size, size, SampleEndsTest::lognormal));
    boolean inside =
        fit.quantile(probability) >= fit.min() && fit.quantile(probability) <= fit.max();
    assertThat(inside || fit.isExtrapolated(probability)).isTrue();
  }

  private static double lognormal(SplittableRandom random) {
    return Math.exp(random.nextGaussian());
  }

  private static List<Fit> smallFits(ToDoubleFunction<SplittableRandom> draw) {
    return IntStream.range(0, TRIES)
        .mapToObj(seed -> DEFAULT.fit(Samples.sorted(SMALL, seed, draw)))
        .toList();
  }

  private static double mean(List<Fit> fits, ToDoubleFunction<Fit> measure) {
    return fits.stream().mapToDouble(measure).average().orElseThrow();
  }

  private static double step(Density density, double place, double reach) {
    return Math.exp(
        Math.abs(density.logDensity(place - reach) - density.logDensity(place + reach)));
  }
}
