package io.surd.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.surd.estimator.FitOptions.Method;
import io.surd.estimator.parameters.Tail;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Bounds, censor windows and symmetry, with both solvers. */
class KnowledgeTest {
  private static FitOptions by(Method method) {
    return FitOptions.defaults().withMethod(method);
  }

  @ParameterizedTest
  @EnumSource
  void aDensityReachesKnownBoundsAndStopsThere(Method method) {
    double[] values = Samples.sorted(500, 1, random -> random.nextDouble(-3, 7));
    Density density = Estimator.of(by(method).withBounds(-3, 7)).fit(values).density();

    assertThat(density.quantile(0)).isEqualTo(-3);
    assertThat(density.quantile(1)).isEqualTo(7);
    assertThat(density.density(-3)).isCloseTo(0.1, withinPercentage(30));
    assertThat(density.density(7)).isCloseTo(0.1, withinPercentage(30));
    assertThat(density.density(7.001)).isZero();
  }

  @Test
  void aValueBeyondABoundCountsAsOnIt() {
    double[] values = Samples.normal(1000, 2);
    int beyond = (int) DoubleStream.of(values).filter(x -> x > 1).count();
    Fit fit = Estimator.of(FitOptions.defaults().withBounds(-100, 1)).fit(values);

    assertThat(fit.outOfBounds()).isEqualTo(beyond);
    assertThat(fit.max()).isEqualTo(values[999]);
    assertThat(1 - fit.density().probabilityBelow(1)).isCloseTo(beyond / 1000.0, within(1e-12));
    assertThat(fit.density().survival(1)).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void censoredMassIsCountedAndTheWindowKeepsItsHeight(Method method) {
    double[] values = Samples.normal(1000, 3);
    Fit fit = Estimator.of(by(method).withCensor(new Censor.Window(-1, 0.5))).fit(values);
    Density density = fit.density();

    assertThat(density.cdf(-1)).isCloseTo(share(values, -9, -1), within(1e-12));
    assertThat(density.survival(0.5)).isCloseTo(share(values, 0.5, 9), within(1e-12));
    assertThat(density.parameters().tails()).filteredOn(Tail::censored).hasSize(2);
    assertThat(density.density(-0.25)).isCloseTo(0.3867, withinPercentage(15));
    assertThat(fit.quantile(0.99)).isBetween(values[989], values[990]);
    assertThat(fit.status()).isEqualTo(Fit.Status.GOOD);
  }

  @Test
  void fencesLieSevenRangesBeyondTheQuartiles() {
    double[] values = Samples.sorted(4001, 4, random -> Math.tan(Math.PI * random.nextDouble()));
    double fence = values[3000] + 7 * (values[3000] - values[1000]);
    Fit fit = Estimator.of(FitOptions.defaults().withCensor(new Censor.Fences(7))).fit(values);

    assertThat(fit.density().parameters().tails())
        .filteredOn(tail -> tail.censored() && tail.isUpper())
        .singleElement()
        .satisfies(
            tail -> {
              assertThat(tail.start()).isEqualTo(fence);
              assertThat(tail.mass()).isEqualTo(share(values, fence, Double.MAX_VALUE));
            });
  }

  @Test
  void aSampleWhollyOutsideTheWindowKeepsItsQuantiles() {
    double[] values = Samples.sorted(101, 5, random -> random.nextDouble(50, 60));
    Fit fit = Estimator.of(FitOptions.defaults().withCensor(new Censor.Window(0, 1))).fit(values);

    assertThat(fit.status()).isEqualTo(Fit.Status.POOR);
    assertThat(fit.quantile(0.5)).isEqualTo(values[50]);
  }

  @ParameterizedTest
  @EnumSource
  void symmetryGivesAnEvenDensityWithItsCusp(Method method) {
    double[] values = Samples.sorted(1000, 6, random -> 3 + Samples.laplace(random));
    Fit fit = Estimator.of(by(method).withSymmetryAbout(3)).fit(values);
    Density density = fit.density();

    for (double offset : new double[] {0.125, 1, 4, 12}) {
      assertThat(density.density(3 - offset)).isCloseTo(density.density(3 + offset), within(1e-12));
      assertThat(density.cdf(3 - offset)).isCloseTo(density.survival(3 + offset), within(1e-9));
    }
    assertThat(density.density(3)).isCloseTo(0.5, withinPercentage(15));
    assertThat(fit.status()).isEqualTo(Fit.Status.GOOD);
  }

  @Test
  void aSymmetricFitStartsWarm() {
    Estimator estimator = Estimator.of(FitOptions.defaults().withSymmetryAbout(0));
    Density previous = estimator.fit(Samples.normal(500, 7)).density();

    assertThat(estimator.refit(Samples.normal(500, 8), previous).warmStarted()).isTrue();
  }

  @Test
  void aWrongClaimOfSymmetryIsPoorAndKeepsTheSamplesQuantiles() {
    double[] values = Samples.sorted(1001, 9, SplittableRandom::nextExponential);
    Fit fit = Estimator.of(FitOptions.defaults().withSymmetryAbout(1)).fit(values);

    assertThat(fit.status()).isEqualTo(Fit.Status.POOR);
    assertThat(fit.coverage()).isLessThan(0.05);
    assertThat(fit.quantile(0.5)).isEqualTo(values[500]);
  }

  @Test
  void optionsThatContradictOneAnotherAreRefused() {
    FitOptions bounded = FitOptions.defaults().withBounds(0, 1);

    assertThatIllegalArgumentException().isThrownBy(() -> bounded.withBounds(1, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> bounded.withSymmetryAbout(2));
    assertThatIllegalArgumentException().isThrownBy(() -> bounded.withEnsemble(0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> bounded.withCensor(new Censor.Window(5, 6)));
  }

  private static double share(double[] values, double above, double below) {
    return DoubleStream.of(values).filter(x -> x > above && x < below).count()
        / (double) values.length;
  }
}
