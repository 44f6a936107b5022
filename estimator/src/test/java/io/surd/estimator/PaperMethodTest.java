package io.surd.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Named.named;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.surd.estimator.parameters.Component;
import io.surd.estimator.parameters.Scale;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Funnel diffusion, ensembles and the figure of merit. */
class PaperMethodTest {
  private static final Estimator ONE_WALK = Estimator.of(FitOptions.paper().withEnsemble(1));

  @Test
  void evenlySpreadValuesNeedOneMultiplierOnThePapersInterval() {
    Fit fit = ONE_WALK.fit(IntStream.range(0, 1000).mapToDouble(i -> i - 500.5).toArray());
    Component only = fit.density().parameters().components().get(0);

    assertThat(only.multipliers()).containsExactly(-Math.log(2));
    assertThat(only.scale().kind()).isEqualTo(Scale.Kind.IDENTITY);
    assertThat(only.lower()).isCloseTo(-504.5, within(1e-9));
    assertThat(only.upper()).isCloseTo(502.5, within(1e-9));
    assertThat(fit.steps()).isZero();
  }

  @Test
  void aWalkReachesTheTargetWithFewMultipliers() {
    Fit fit = ONE_WALK.fit(Samples.normal(10_000, 1));

    assertThat(fit.status()).isEqualTo(Fit.Status.GOOD);
    assertThat(fit.density().parameters().components().get(0).degree()).isBetween(2, 7);
    assertThat(Samples.distance(fit.density(), Samples::normalCdf, -5, 5)).isLessThan(0.02);
  }

  /** The multipliers are the medians of the paper's Tables 4, 5 and 7. */
  static Stream<Arguments> largeSamples() {
    ToDoubleFunction<SplittableRandom> twoGaussians =
        r -> r.nextInt(15) == 0 ? r.nextGaussian(0, 0.5) : r.nextGaussian(5, 3);
    ToDoubleFunction<SplittableRandom> fingers =
        r -> r.nextBoolean() ? r.nextDouble() : r.nextGaussian(0.1 + 0.2 * r.nextInt(5), 0.01);
    ToDoubleFunction<SplittableRandom> cauchy = PaperMethodTest::cauchy;
    return Stream.of(
        arguments(named("two Gaussians", twoGaussians), 1 << 20, 48),
        arguments(named("five fingers", fingers), 1 << 20, 100),
        arguments(named("Cauchy", cauchy), 1 << 16, 35),
        arguments(named("Cauchy", cauchy), 1 << 20, 66));
  }

  @ParameterizedTest
  @MethodSource("largeSamples")
  void aLargeSampleReachesTheTargetWithAtMostTwiceThePapersMultipliers(
      ToDoubleFunction<SplittableRandom> draw, int size, int papersMultipliers) {
    Fit fit = ONE_WALK.fit(Samples.sorted(size, 9, draw));

    assertThat(fit.coverage()).isGreaterThanOrEqualTo(0.4);
    assertThat(fit.density().parameters().components().get(0).multipliers().length)
        .isLessThanOrEqualTo(2 * papersMultipliers);
  }

  @Test
  void aWalkLeavesNoHoleInAHeavyTail() {
    Density density = ONE_WALK.fit(Samples.sorted(1 << 16, 10, PaperMethodTest::cauchy)).density();

    for (int i = -70; i <= 70; i++) {
      double x = i / 10.0;
      double truth = 0.5 / (Math.PI * (x * x + 0.25));
      assertThat(density.density(x) / truth).as("at %s", x).isBetween(0.1, 10.0);
    }
  }

  @Property(tries = 40, seed = "1")
  void aWalkFitsAnySmallNormalSample(
      @ForAll @IntRange(min = 2, max = 120) int size, @ForAll long seed) {
    Fit fit = ONE_WALK.fit(Samples.normal(size, seed));

    assertThat(fit.coverage()).isGreaterThanOrEqualTo(0.4);
  }

  @Test
  void theSeedDecidesTheWalk() {
    double[] values = Samples.normal(200, 2);
    Estimator other = Estimator.of(FitOptions.paper().withEnsemble(1).withSeed(1));

    assertThat(ONE_WALK.fit(values).density())
        .isEqualTo(ONE_WALK.fit(values).density())
        .isNotEqualTo(other.fit(values).density());
  }

  @Test
  void aWalkStartsFromTheEarlierMultipliers() {
    Density previous = ONE_WALK.fit(Samples.normal(500, 3)).density();
    Fit warm = ONE_WALK.refit(Samples.normal(500, 4), previous);

    assertThat(warm.warmStarted()).isTrue();
    assertThat(warm.steps()).isLessThan(ONE_WALK.fit(Samples.normal(500, 4)).steps());
  }

  @Test
  void aWalkThatStallsIsPoorAndKeepsTheSamplesQuantiles() {
    double[] values =
        Samples.sorted(201, 5, r -> r.nextBoolean() ? r.nextDouble(1e-9) + 0.5 : r.nextDouble());
    Fit fit = Estimator.of(FitOptions.paper().withEnsemble(1).withCensor(null)).fit(values);

    assertThat(fit.status()).isEqualTo(Fit.Status.POOR);
    assertThat(fit.quantile(0.1)).isEqualTo(values[20]);
  }

  @Test
  void theCentralMemberIsTheNearestToTheOtherFour() {
    Fit fit = Estimator.of(FitOptions.paper()).fit(Samples.normal(256, 6));
    List<Density> members = fit.ensemble();
    double[] spreads = members.stream().mapToDouble(one -> spread(one, members)).toArray();

    assertThat(members).hasSize(5).doesNotHaveDuplicates().startsWith(fit.density());
    assertThat(spreads[0]).isLessThan(DoubleStream.of(spreads).average().orElseThrow());
    Band band = fit.band().orElseThrow();
    assertThat(fit.density().density(0)).isStrictlyBetween(band.lower(0), band.upper(0));
  }

  @Test
  void newtonsBandUsuallyHoldsTheTruthAndIsNotFarWider() {
    Estimator estimator = Estimator.of(FitOptions.defaults().withEnsemble(12));
    double truth = 1 / Math.sqrt(2 * Math.PI);
    int held = 0;
    double width = 0;
    for (int seed = 0; seed < 40; seed++) {
      Band band = estimator.fit(Samples.normal(400, seed)).band().orElseThrow();
      held += band.lower(0) < truth && truth < band.upper(0) ? 1 : 0;
      width += (band.upper(0) - band.lower(0)) / 40;
    }

    assertThat(held).isGreaterThanOrEqualTo(32);
    // Four standard errors of the height of a fitted normal.
    assertThat(width / (4 * truth / Math.sqrt(2 * 400))).isBetween(0.7, 1.8);
  }

  @Test
  void aSimulatedBandNarrowsWithTheSampleSize() {
    Band few = Band.simulate(Samples.DEFAULT.fit(Samples.normal(100, 7)).density());
    Band many = Band.simulate(Samples.DEFAULT.fit(Samples.normal(10_000, 7)).density());

    assertThat((few.upper(0) - few.lower(0)) / (many.upper(0) - many.lower(0)))
        .isBetween(4.0, 25.0);
    assertThat(Samples.DEFAULT.fit(Samples.normal(100, 7)).band()).isEmpty();
  }

  @Test
  void theFigureOfMeritTellsATypicalSampleFromAShiftedOne() {
    double[] values = Samples.normal(500, 8);
    Density density = Samples.DEFAULT.fit(values).density();

    assertThat(FigureOfMerit.of(density, values, 0)).isBetween(0.5, 1.0);
    assertThat(FigureOfMerit.of(density, DoubleStream.of(values).map(x -> x + 0.4).toArray(), 0))
        .isNegative();
  }

  private static double cauchy(SplittableRandom random) {
    return Math.tan(Math.PI * (random.nextDouble() - 0.5)) / 2;
  }

  private static double spread(Density one, List<Density> all) {
    double sum = 0;
    for (Density other : all) {
      for (double x = -3; x < 3; x += 0.05) {
        sum += Math.pow(one.density(x) - other.density(x), 2);
      }
    }
    return sum;
  }
}
