package io.surd.estimator;

import static io.surd.estimator.Samples.DEFAULT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.surd.estimator.parameters.PointMass;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Counts, flags and prices. */
class CountsAndPricesTest {
  @Test
  void aCountThatWasNotSeenIsUnlikelyButPossible() {
    Density density = DEFAULT.fit(counts(170, 25, 5)).density();
    assertThat(probability(density, 3)).isBetween(1e-4, 0.005);
    assertThat(probability(density, 1)).isCloseTo(0.125, within(0.001));
    assertThat(density.probabilityBelow(0)).isZero();
  }

  @Property(tries = 50, seed = "1")
  void soIsOneBetweenOrBeyondAnyThatWere(
      @ForAll @IntRange(min = 10, max = 500) int zeros,
      @ForAll @IntRange(min = 2, max = 500) int ones,
      @ForAll @IntRange(min = 2, max = 500) int threes) {
    Fit fit = DEFAULT.fit(counts(zeros, ones, 0, threes));
    for (int unseen : new int[] {2, 4, 5}) {
      assertThat(probability(fit.density(), unseen)).isStrictlyBetween(0.0, 1.0 / fit.sampleSize());
    }
    assertThat(fit.status()).isEqualTo(Fit.Status.GOOD);
  }

  @ParameterizedTest
  @CsvSource({"5, 5, 10, 1000", "90, 9, 1, 300", "50, 49, 1, 1000000"})
  void aWideGapDrawsNeitherTheMeanNorTheMedianIntoIt(int zeros, int ones, int times, double far) {
    double[] values =
        DoubleStream.concat(
                DoubleStream.of(counts(zeros, ones)), DoubleStream.generate(() -> far).limit(times))
            .toArray();
    Density density = DEFAULT.fit(values).density();
    double mean = (ones + times * far) / values.length;
    // The tail beyond the last value may add half a value there.
    assertThat(density.mean()).isCloseTo(mean, within(0.55 * far / values.length));
    assertThat(density.quantile(0.5)).isLessThan(far / 100);
    assertThat(probability(density, (int) far / 2)).isPositive();
  }

  @Test
  void zerosAndOnesStayZerosAndOnes() {
    assertThat(DEFAULT.fit(counts(195, 5)).density().pointMasses())
        .containsExactly(new PointMass(0, 0.975), new PointMass(1, 0.025));
  }

  /** Following the comb of the cents took over a thousand steps, and dozens of components. */
  @ParameterizedTest
  @CsvSource({"12, 0.5", "40, 0.8", "100, 1"})
  void pricesThatCrowdAroundWholeNumbersAreFittedAsRounded(double median, double sigma) {
    double[] endings = {0.99, 0.99, 0.95, 0};
    double[] prices =
        Samples.sorted(
            4096,
            1,
            r -> Math.floor(median * Math.exp(sigma * r.nextGaussian())) + endings[r.nextInt(4)]);
    Fit fit = DEFAULT.fit(prices);
    assertThat(fit.status()).isEqualTo(Fit.Status.GOOD);
    assertThat(fit.density().resolution()).isCloseTo(1, within(0.05));
    assertThat(fit.steps()).isLessThan(400);
    assertThat(fit.quantile(0.5)).isCloseTo(prices[2048], within(Math.max(1, 0.03 * median)));
  }

  @Test
  void pricesThatTakeEveryCentKeepTheirStep() {
    double[] prices = Samples.sorted(4096, 2, r -> Math.rint(r.nextGaussian(900, 100)) / 100);
    assertThat(DEFAULT.fit(prices).density().resolution()).isCloseTo(0.01, within(1e-9));
  }

  /** Returns so many zeros, so many ones, and so on. */
  private static double[] counts(int... times) {
    return IntStream.range(0, times.length)
        .boxed()
        .flatMapToDouble(value -> DoubleStream.generate(() -> value).limit(times[value]))
        .toArray();
  }

  private static double probability(Density density, int count) {
    return density.upperTailProbability(count) - density.upperTailProbability(count + 1);
  }
}
