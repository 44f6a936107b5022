package io.surd.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SurdTest {
  @ParameterizedTest
  @ValueSource(ints = {256, 4096, 1 << 20})
  void coverageAgreesWithThePapersThresholds(int size) {
    assertThat(Surd.coverage(-1.166, size)).isCloseTo(0.05, within(0.002));
    assertThat(Surd.coverage(-0.37, size)).isCloseTo(0.40, within(0.015));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 33, 34, 1000})
  void theScoreIsTheMeanLogDensityOfTheOrderStatistics(int n) {
    double[] ranks = Samples.sorted(n, n, SplittableRandom::nextDouble);
    double logDensities = 0;
    double andersonDarling = -n;
    for (int i = 0; i < n; i++) {
      logDensities += new BetaDistribution(null, i + 1, n - i).logDensity(ranks[i]);
      andersonDarling -= (2.0 * i + 1) / n * Math.log(ranks[i] * (1 - ranks[n - 1 - i]));
    }

    assertThat(Surd.score(ranks)).isCloseTo(logDensities / n - Math.log(n) / 2, within(1e-5));
    assertThat(Surd.andersonDarling(ranks)).isCloseTo(andersonDarling, within(1e-8));
  }

  /** Expected values are Smirnov's integral for the limiting law, by SciPy's quad. */
  @ParameterizedTest
  @CsvSource({
    "0.3, 0.938158",
    "0.9, 0.414229",
    "1.9, 0.104301",
    "2.1, 0.0809771",
    "2.492, 0.0500222",
    "6, 0.000967452",
    "25, 2.69514e-12",
    "100, 3.62838e-45"
  })
  void theTailOfAndersonDarlingHoldsFarOut(double statistic, double expected) {
    assertThat(Surd.andersonDarlingTail(statistic)).isCloseTo(expected, withinPercentage(0.1));
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 30, 200})
  void coverageIsUniformForUniformSamples(int size) {
    SplittableRandom random = new SplittableRandom(size);
    double[] coverages = new double[10_000];
    Arrays.setAll(coverages, i -> Surd.coverage(Surd.score(Draws.sortedRanks(size, random)), size));
    Arrays.sort(coverages);

    assertThat(coverages[500]).isCloseTo(0.05, within(0.008));
    assertThat(coverages[4000]).isCloseTo(0.4, within(0.02));
    assertThat(coverages[7000]).isCloseTo(0.7, within(0.02));
  }

  @Test
  void impossibleValuesGiveAFiniteScore() {
    double score = Surd.score(new double[40]);

    assertThat(score).isFinite();
    assertThat(Surd.coverage(score, 40)).isBetween(0.0, 1e-100);
  }

  @Test
  void residualsAreEquationSix() {
    assertThat(Surd.residuals(new double[] {0.1, 0.9}, 10))
        .containsExactly(new double[] {2 * (0.1 - 1 / 3.0), 2 * (0.9 - 2 / 3.0)}, within(1e-15));
    double[] even = IntStream.rangeClosed(1, 999).mapToDouble(s -> s / 1000.0 + 1e-4).toArray();
    assertThat(Surd.residuals(even, 1)).containsExactly(new double[] {0.00316386}, within(1e-8));
    assertThat(Surd.residualEnvelope(0.5, 0.95)).isCloseTo(1.959964 / 2, within(1e-6));
  }

  @Test
  void jitteredRanksOfRoundedValuesAreUniform() {
    Density density =
        Samples.DEFAULT.fit(Samples.sorted(100_000, 1, SurdTest::roundedWithZeros)).density();
    double[] ranks =
        Samples.sorted(
            2000,
            2,
            random -> {
              double x = roundedWithZeros(random);
              return density.rankBelow(x)
                  + random.nextDouble() * (density.rankThrough(x) - density.rankBelow(x));
            });

    assertThat(Surd.coverage(Surd.score(ranks), ranks.length)).isGreaterThan(0.01);
  }

  private static double roundedWithZeros(SplittableRandom random) {
    return random.nextDouble() < 0.3 ? 0 : Math.rint(6 * Math.exp(0.6 * random.nextGaussian()));
  }
}
