package io.surd.estimator;

import static io.surd.estimator.Samples.DEFAULT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AccuracyTest {
  private static final int SIZE = 4096;

  /** The limit is the total variation of the best of four other estimators at this size. */
  record Case(
      String name,
      ToDoubleFunction<SplittableRandom> draw,
      DoubleUnaryOperator cdf,
      double from,
      double to,
      double limit) {
    @Override
    public String toString() {
      return name;
    }
  }

  static List<Case> cases() {
    return List.of(
        new Case("normal", SplittableRandom::nextGaussian, Samples::normalCdf, -5, 5, 0.0104),
        new Case("uniform", SplittableRandom::nextDouble, x -> x, 0, 1, 0.005),
        new Case("two normals", Samples::twoNormals, Samples::twoNormalsCdf, -6, 16, 0.0233),
        new Case(
            "laplace",
            Samples::laplace,
            x -> x < 0 ? Math.exp(x) / 2 : 1 - Math.exp(-x) / 2,
            -9,
            9,
            0.0179),
        new Case(
            "lognormal",
            random -> Math.exp(1.5 * random.nextGaussian()),
            x -> Samples.normalCdf(Math.log(x) / 1.5),
            0,
            30,
            0.0201),
        new Case(
            "cauchy",
            random -> Math.tan(Math.PI * random.nextDouble()),
            x -> 0.5 + Math.atan(x) / Math.PI,
            -40,
            40,
            0.0281),
        new Case(
            "five fingers",
            r -> r.nextBoolean() ? r.nextDouble() : r.nextGaussian(0.1 + 0.2 * r.nextInt(5), 0.01),
            x ->
                x / 2
                    + IntStream.range(0, 5)
                        .mapToDouble(k -> Samples.normalCdf((x - 0.1 - 0.2 * k) / 0.01) / 10)
                        .sum(),
            0,
            1,
            0.0534));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theMedianErrorIsUnderThePeers(Case known) {
    List<Fit> fits =
        IntStream.range(0, 11)
            .mapToObj(seed -> DEFAULT.fit(Samples.sorted(SIZE, seed, known.draw())))
            .toList();
    double[] errors =
        fits.stream()
            .mapToDouble(f -> Samples.distance(f.density(), known.cdf(), known.from(), known.to()))
            .sorted()
            .toArray();

    assertThat(errors[5]).isLessThan(known.limit());
    assertThat(fits).allMatch(fit -> fit.status() == Fit.Status.GOOD);
  }

  @Test
  void aJumpStaysSharp() {
    double[] values =
        Samples.sorted(SIZE, 1, r -> r.nextBoolean() ? r.nextGaussian() : 1 + r.nextExponential());
    Density density = DEFAULT.fit(values).density();

    assertThat(density.density(0.97)).isCloseTo(0.5 * 0.2492, withinPercentage(30));
    assertThat(density.density(1.03)).isCloseTo(0.5 * (0.2347 + 0.9704), withinPercentage(20));
  }

  @Test
  void aParetoTailGoesOnAsAPowerBeyondTheSample() {
    double[] beyond =
        IntStream.range(0, 21)
            .mapToObj(seed -> Samples.sorted(SIZE, seed, r -> Math.exp(r.nextExponential() / 1.5)))
            .mapToDouble(values -> DEFAULT.fit(values).density().survival(1e4))
            .sorted()
            .toArray();

    // The truth is 1e-6, and the largest of the values is usually near 300.
    assertThat(beyond[10]).isBetween(3e-7, 1e-5);
    assertThat(beyond[0]).isPositive();
  }

  @Test
  void smallSamplesAllReachTheFloor() {
    for (int seed = 0; seed < 200; seed++) {
      double[] values = Samples.sorted(10 + seed, seed, Samples::twoNormals);

      assertThat(DEFAULT.fit(values).status()).as("seed %d", seed).isEqualTo(Fit.Status.GOOD);
    }
  }

  @Test
  void theOrderOfTheValuesDoesNotMatterAndIsKept() {
    double[] values = new SplittableRandom(2).doubles(500).toArray();
    double[] copy = values.clone();
    Fit fit = DEFAULT.fit(values);

    assertThat(values).containsExactly(copy);
    assertThat(fit.density())
        .isEqualTo(DEFAULT.fit(Samples.sorted(500, 2, SplittableRandom::nextDouble)).density());
  }
}
