package io.surd.estimator.internal.funnel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.surd.estimator.Surd;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.junit.jupiter.api.Test;

class OrderStatisticsTest {
  @Test
  void aSmallSampleIsScoredWholeByEquationNine() {
    int n = 200;
    double[] ranks = new SplittableRandom(1).doubles(n).sorted().toArray();
    OrderStatistics points = new OrderStatistics(ranks, 384);
    double sum = 0;
    for (int i = 0; i < n; i++) {
      BetaDistribution beta = new BetaDistribution(null, i + 1, n - i);
      // The first and the last have their modes at the ends, with a density of n.
      double highest = i == 0 || i == n - 1 ? Math.log(n) : beta.logDensity(i / (n - 1.0));
      sum += highest - beta.logDensity(ranks[i]);
    }

    assertThat(points.positions()).containsExactly(ranks);
    assertThat(points.shortfall(ranks)).isCloseTo(sum / n, within(1e-9));
  }

  @Property(tries = 20, seed = "1")
  void fewPointsGiveTheScoreOfALargeSample(
      @ForAll @IntRange(min = 1000, max = 100_000) int size,
      @ForAll @DoubleRange(min = 0.9, max = 1.1) double power,
      @ForAll long seed) {
    double[] ranks =
        new SplittableRandom(seed).doubles(size).map(u -> Math.pow(u, power)).sorted().toArray();
    OrderStatistics points = new OrderStatistics(ranks, 384);
    double half = Surd.andersonDarling(ranks) / 2;

    assertThat(points.positions().length).isLessThanOrEqualTo(384);
    assertThat(points.shortfall(points.positions())).isCloseTo(half, within(0.05 + 0.02 * half));
  }

  @Test
  void theDivergenceIsKullbackAndLeiblers() {
    OrderStatistics points = new OrderStatistics(new double[] {-1, 0, 1}, 384);

    assertThat(points.divergence(new double[] {0, 0.1, 1}))
        .isCloseTo(Math.log(5.0 / 3), within(1e-12));
  }

  @Test
  void trialRanksAreTheCdfOfTheSeries() {
    double[] z = IntStream.rangeClosed(-50, 50).mapToDouble(i -> i / 50.0).toArray();
    double[] exact = Arrays.stream(z).map(t -> Math.expm1(3 * (t + 1)) / Math.expm1(6)).toArray();

    assertThat(new TrialRanks(z).under(new double[] {0, 3})).containsExactly(exact, within(1e-6));
  }
}
