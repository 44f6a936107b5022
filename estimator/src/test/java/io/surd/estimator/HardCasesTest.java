package io.surd.estimator;

import static io.surd.estimator.Samples.DEFAULT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.surd.estimator.parameters.PointMass;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs that break other estimators. */
class HardCasesTest {
  private static final double[] PROBABILITIES = {0.01, 0.1, 0.25, 0.5, 0.75, 0.9, 0.99};

  @Test
  void aConstantIsAPointMass() {
    Fit fit = DEFAULT.fit(Samples.sorted(500, 1, random -> 42));

    assertThat(fit.density().pointMasses()).containsExactly(new PointMass(42, 1));
    assertThat(fit.status()).isEqualTo(Fit.Status.GOOD);
    assertThat(fit.quantile(0.001)).isEqualTo(42);
    assertThat(fit.density().variance()).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void aFewValuesGiveAModelThatSaysSo(int size) {
    double[] values = Samples.normal(size, size);
    Fit fit = DEFAULT.fit(values);

    assertThat(fit.status()).isEqualTo(Fit.Status.TOO_FEW);
    assertThat(fit.quantile(0.5)).isBetween(values[0], values[size - 1]);
  }

  @Test
  void noFiniteValueIsRefusedWithTheMinimum() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DEFAULT.fit(new double[] {Double.NaN}))
        .withMessageContaining("at least 1 finite value");
  }

  @Test
  void zerosGetTheirOwnMassAndTheRestADensity() {
    double[] rest = Samples.sorted(1000, 2, random -> Math.exp(random.nextGaussian()));
    Density density = DEFAULT.fit(Arrays.copyOf(rest, 5000)).density();

    assertThat(density.pointMasses()).containsExactly(new PointMass(0, 0.8));
    assertThat(density.probabilityBelow(0)).isZero();
    assertThat(density.density(1)).isCloseTo(0.2 / Math.sqrt(2 * Math.PI), withinPercentage(15));
  }

  @ParameterizedTest
  @CsvSource({"3, 0.5", "20, 0.5", "20, 1.2", "300, 0.3"})
  void wholeMillisecondsReachTheFloor(double median, double sigma) {
    double[] values =
        Samples.sorted(4096, 3, r -> Math.rint(median * Math.exp(sigma * r.nextGaussian())));
    Fit fit = DEFAULT.fit(values);

    assertThat(fit.status()).isEqualTo(Fit.Status.GOOD);
    assertThat(fit.density().resolution()).isEqualTo(1);
    for (double p : new double[] {0.1, 0.25, 0.5, 0.75}) {
      double sampled = values[(int) (p * values.length)];
      assertThat(fit.quantile(p)).isCloseTo(sampled, within(Math.max(1, 0.01 * sampled)));
    }
  }

  @Test
  void countsKeepTheirQuantilesAndMayBeExceeded() {
    double[] values = Samples.sorted(4096, 4, HardCasesTest::poissonOfFour);
    Fit fit = DEFAULT.fit(values);

    assertThat(fit.status()).isEqualTo(Fit.Status.GOOD);
    for (double p : PROBABILITIES) {
      assertThat(fit.quantile(p)).isCloseTo(values[(int) (p * values.length)], within(1.0));
    }
    assertThat(fit.density().upperTailProbability(values[4095] + 1)).isBetween(1e-6, 1e-3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTimeOutIsAPointMassWithNothingAbove(boolean rounded) {
    double[] values =
        DoubleStream.of(Samples.normal(4096, 5))
            .map(z -> Math.min(1000, 1000 * Math.exp(z - 1.75)))
            .map(x -> rounded ? Math.rint(x) : x)
            .toArray();
    double capped = DoubleStream.of(values).filter(x -> x == 1000).count() / 4096.0;
    Fit fit = DEFAULT.fit(values);

    assertThat(capped).isCloseTo(0.04, within(0.01));
    assertThat(fit.density().pointMasses()).containsExactly(new PointMass(1000, capped));
    assertThat(fit.density().survival(1000)).isZero();
    assertThat(fit.quantile(0.999)).isEqualTo(1000);
    assertThat(fit.status()).isEqualTo(Fit.Status.GOOD);
  }

  @Test
  void aFarSecondModeIsKept() {
    double[] values =
        Samples.sorted(
            4096, 6, r -> r.nextDouble() < 0.9 ? r.nextGaussian(10, 1) : r.nextGaussian(200, 5));
    Density density = DEFAULT.fit(values).density();

    assertThat(density.survival(100)).isCloseTo(0.1, within(0.015));
    assertThat(density.density(10)).isCloseTo(0.9 * 0.3989, withinPercentage(6));
    assertThat(density.density(200)).isCloseTo(0.1 * 0.3989 / 5, withinPercentage(20));
  }

  @Test
  void oneHugeValueLeavesTheBulkAndTheWorkAlone() {
    double[] bulk = Samples.sorted(5000, 7, SplittableRandom::nextDouble);
    Fit fit =
        DEFAULT.fit(DoubleStream.concat(Arrays.stream(bulk), DoubleStream.of(1e14)).toArray());

    assertThat(Samples.distance(fit.density(), x -> x, 0, 1)).isLessThan(0.02);
    assertThat(fit.quantile(0.999)).isLessThan(1.01);
    assertThat(fit.density().survival(1e12)).isCloseTo(1 / 5001.0, withinPercentage(50));
    assertThat(fit.steps()).isLessThan(2 * DEFAULT.fit(bulk).steps());
  }

  @Test
  void aCloudOfOutliersLeavesTheBulkAlone() {
    double[] values =
        Samples.sorted(
            4096, 8, r -> r.nextDouble() < 0.99 ? r.nextDouble() : Math.pow(10, r.nextDouble(12)));
    Fit fit = DEFAULT.fit(values);

    assertThat(Samples.distance(fit.density(), x -> 0.99 * x, 0, 1)).isLessThan(0.03);
    assertThat(fit.status()).isEqualTo(Fit.Status.GOOD);
  }

  @Test
  void valuesThatDifferByRoundingErrorArePointMasses() {
    Fit fit = DEFAULT.fit(Samples.sorted(1000, 9, r -> r.nextBoolean() ? 0.3 : 0.1 + 0.2));

    assertThat(fit.density().pointMasses()).hasSizeBetween(1, 2);
    assertThat(fit.density().parameters().components()).isEmpty();
    assertThat(fit.status()).isEqualTo(Fit.Status.GOOD);
  }

  @Test
  void aGridIsSeenThroughRoundingError() {
    double[] values =
        Samples.sorted(
            2000,
            10,
            r -> Math.rint(r.nextGaussian(100, 8)) * 0.1 + (r.nextBoolean() ? 0 : 0x1p-48));

    assertThat(DEFAULT.fit(values).density().resolution()).isCloseTo(0.1, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"1.7e12, 1", "0, 1e-200", "0, 1e200", "0, -1"})
  void aShiftedAndScaledSampleGivesTheSameFit(double shift, double factor) {
    double[] values = Samples.normal(2000, 11);
    Density plain = DEFAULT.fit(values).density();
    Density moved =
        DEFAULT.fit(DoubleStream.of(values).map(x -> shift + factor * x).toArray()).density();

    for (double p : PROBABILITIES) {
      double back = (moved.quantile(factor > 0 ? p : 1 - p) - shift) / factor;
      assertThat(back).isCloseTo(plain.quantile(p), within(0.005));
    }
    assertThat(moved.density(shift) * Math.abs(factor)).isCloseTo(plain.density(0), within(0.002));
  }

  @Test
  void quantilesNeverDecreaseAcrossAHugeGap() {
    Fit fit =
        DEFAULT.fit(IntStream.rangeClosed(1, 25).mapToDouble(i -> i < 25 ? i : 5e6).toArray());

    assertThat(IntStream.range(1, 2000).mapToDouble(i -> fit.quantile(i / 2000.0)).toArray())
        .isSorted();
    assertThat(fit.quantile(0.5)).isCloseTo(13, within(1.0));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 30, 3000})
  void positiveValuesPutNothingBelowZero(int size) {
    Density density =
        DEFAULT.fit(Samples.sorted(size, 12, SplittableRandom::nextExponential)).density();

    assertThat(density.cdf(0)).isZero();
    assertThat(density.quantile(1e-12)).isNotNegative();
  }

  @Test
  void nonFiniteValuesAreLeftOutAndCounted() {
    double[] finite = Samples.normal(200, 13);
    DoubleStream bad = DoubleStream.of(Double.NaN, Double.POSITIVE_INFINITY, -1 / 0.0);
    Fit fit = DEFAULT.fit(DoubleStream.concat(bad, Arrays.stream(finite)).toArray());

    assertThat(fit.nonFinite()).isEqualTo(3);
    assertThat(fit.sampleSize()).isEqualTo(200);
    assertThat(fit.density()).isEqualTo(DEFAULT.fit(finite).density());
  }

  @Test
  void aRoundedSourceMixedWithAFineOneReachesTheFloor() {
    double[] values =
        Samples.sorted(
            3000,
            14,
            r -> r.nextBoolean() ? 10 * Math.rint(r.nextGaussian(8, 2)) : r.nextDouble(9));

    assertThat(DEFAULT.fit(values).status()).isEqualTo(Fit.Status.GOOD);
  }

  @Test
  void aLoneZeroAboveARepeatedValueKeepsItsMass() {
    assertThat(DEFAULT.fit(new double[] {-4, -4, -4, 0}).density().pointMasses())
        .containsExactly(new PointMass(-4, 0.75), new PointMass(0, 0.25));
  }

  private static double poissonOfFour(SplittableRandom random) {
    int count = 0;
    for (double time = random.nextExponential(); time < 4; time += random.nextExponential()) {
      count++;
    }
    return count;
  }
}
