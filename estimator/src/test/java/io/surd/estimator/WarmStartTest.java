package io.surd.estimator;

import static io.surd.estimator.Samples.DEFAULT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.surd.estimator.parameters.Component;
import io.surd.estimator.parameters.Parameters;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WarmStartTest {
  private static final int SIZE = 4096;

  @ParameterizedTest
  @CsvSource({"0, 1", "1000, 1", "0, 30"})
  void aRefitTakesFewerStepsAndAgreesEvenWhenTheValuesHaveMoved(double shift, double factor) {
    Density previous = DEFAULT.fit(Samples.sorted(SIZE, 1, Samples::twoNormals)).density();
    double[] next = Samples.sorted(SIZE, 2, r -> shift + factor * Samples.twoNormals(r));

    Fit warm = DEFAULT.refit(next, previous);
    Fit cold = DEFAULT.fit(next);

    assertThat(warm.warmStarted()).isTrue();
    assertThat(cold.warmStarted()).isFalse();
    assertThat(warm.steps()).isLessThan(cold.steps() / 2);
    double apart =
        Samples.distance(
            warm.density(), cold.density()::cdf, shift - 6 * factor, shift + 16 * factor);
    assertThat(apart).isLessThan(0.012);
  }

  @Test
  void aSeriesStartsFromItsEarlierMultipliers() {
    Estimator oneScale = Estimator.of(FitOptions.defaults().withScaling(FitOptions.Scaling.ASINH));
    Density previous = oneScale.fit(Samples.sorted(SIZE, 3, Samples::twoNormals)).density();
    double[] next = Samples.sorted(SIZE, 4, Samples::twoNormals);

    Fit warm = oneScale.refit(next, previous);
    Fit cold = oneScale.fit(next);

    assertThat(warm.steps()).isLessThan(cold.steps() * 2 / 3);
    assertThat(Samples.distance(warm.density(), cold.density()::cdf, -6, 16)).isLessThan(0.01);
  }

  @Test
  void aStoredDensityStartsARefitJustAsWell() {
    Density previous = DEFAULT.fit(Samples.sorted(500, 5, Samples::laplace)).density();
    double[] next = Samples.sorted(500, 6, Samples::laplace);

    assertThat(DEFAULT.refit(next, Density.fromBytes(previous.toBytes())).density())
        .isEqualTo(DEFAULT.refit(next, previous).density());
  }

  @Test
  void aModelFollowsASplitAndIsSimpleAgainAfterTheMerge() {
    Density density = DEFAULT.fit(Samples.normal(1024, 0)).density();
    double warmError = 0;
    double coldError = 0;
    for (int window = 1; window <= 120; window++) {
      double apart = Math.max(0, 6 - Math.abs(window - 50) * 0.15);
      double[] values =
          Samples.sorted(1024, window, r -> r.nextGaussian() + (r.nextBoolean() ? apart : 0));
      density = DEFAULT.refit(values, density).density();
      warmError += error(density, apart);
      coldError += error(DEFAULT.fit(values).density(), apart);
    }

    assertThat(warmError).isLessThan(1.2 * coldError);
    assertThat(density.parameters().components().get(0).degree()).isLessThanOrEqualTo(8);
  }

  @Test
  void aWhollyDifferentShapeIsFoundAtOnce() {
    Density previous = DEFAULT.fit(Samples.normal(SIZE, 7)).density();
    double[] next = DoubleStream.of(Samples.normal(SIZE, 8)).map(z -> Math.exp(2 * z)).toArray();

    Density density = DEFAULT.refit(next, previous).density();

    assertThat(Samples.distance(density, x -> Samples.normalCdf(Math.log(x) / 2), 0, 20))
        .isLessThan(0.02);
  }

  /** Like the lengths of prompts: a wide spread, and sharp peaks that come and go. */
  @Test
  void onSpikyWindowsWarmAndColdMediansAreWithinSamplingErrorOfTheSamplesAndOfEachOther() {
    int size = 250;
    double error = 0.5 / Math.sqrt(size);
    Density previous = DEFAULT.fit(Samples.normal(size, 0)).density();
    for (int window = 0; window < 60; window++) {
      double[] peaks = Samples.sorted(8, window / 3, r -> 1500 * Math.exp(r.nextGaussian()));
      double[] values =
          Samples.sorted(
              size,
              1000 + window,
              r ->
                  r.nextDouble() < 0.4
                      ? Math.rint(peaks[r.nextInt(peaks.length)] * r.nextGaussian(1, 0.02))
                      : Math.ceil(1200 * Math.exp(1.2 * r.nextGaussian())));
      previous = DEFAULT.refit(values, previous).density();
      double warm = shareBelow(values, previous.quantile(0.5));
      double cold = shareBelow(values, DEFAULT.fit(values).quantile(0.5));
      assertThat(new double[] {warm - 0.5, cold - 0.5, warm - cold})
          .as("window %d", window)
          .containsExactly(new double[3], within(2 * error));
    }
  }

  private static double shareBelow(double[] values, double x) {
    return (double) DoubleStream.of(values).filter(value -> value < x).count() / values.length;
  }

  @Test
  void hintsFromAnotherReleaseMeanAColdFit() {
    double[] values = Samples.normal(300, 9);
    Component known = DEFAULT.fit(values).density().parameters().components().get(0);
    Component strange =
        new Component(
            1, known.scale(), known.lower(), known.upper(), known.multipliers(), new double[] {9});
    Density previous = Density.of(new Parameters(List.of(), List.of(strange), List.of(), 0, 1, 0));

    Fit fit = DEFAULT.refit(values, previous);

    assertThat(fit.warmStarted()).isFalse();
    assertThat(fit.density()).isEqualTo(DEFAULT.fit(values).density());
  }

  private static double error(Density density, double apart) {
    return Samples.distance(
        density, x -> (Samples.normalCdf(x) + Samples.normalCdf(x - apart)) / 2, -5, 11);
  }
}
