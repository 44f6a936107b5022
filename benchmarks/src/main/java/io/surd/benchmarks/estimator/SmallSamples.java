package io.surd.benchmarks.estimator;

import io.surd.estimator.Band;
import io.surd.estimator.Estimator;
import io.surd.estimator.Fit;
import io.surd.estimator.FitOptions;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Far quantiles and moments from 30 values, and how often the band holds the true density. */
final class SmallSamples {
  private static final int SIZE = 30;
  private static final int SAMPLES = 1000;
  private static final int BAND_SAMPLES = 40;
  private static final int BAND_POINTS = 19;
  private static final double FAR = 0.999;

  /** The true density is the slope of the cdf over this distance on each side. */
  private static final double SLOPE_REACH = 1e-5;

  private static final Estimator ESTIMATOR = Estimator.of(FitOptions.defaults());

  private SmallSamples() {}

  static void run() {
    Table.header(
        "Distribution",
        "p99.9 over 10 times the maximum",
        "New values above p99.9",
        "Mean ÷ sample's",
        "Deviation ÷ sample's");
    List.of(
            Truths.normal(100, 10),
            Truths.named("exponential"),
            Truths.lognormal(1, 1),
            Truths.PARETO)
        .forEach(SmallSamples::tails);
    Table.header("Distribution", "Band holds, N = 100", "N = 1,000");
    for (String name :
        List.of(
            "normal", "lognormal", "gumbel", "gamma3", "beta25", "student3", "cache", "bimodal")) {
      Table.row(name, held(Truths.named(name), 100), held(Truths.named(name), 1000));
    }
  }

  private static void tails(Truth truth) {
    double absurd = 0;
    double passed = 0;
    double[] means = new double[SAMPLES];
    double[] deviations = new double[SAMPLES];
    for (int number = 0; number < SAMPLES; number++) {
      double[] values = truth.sample(SIZE, number);
      Fit fit = ESTIMATOR.fit(values);
      absurd += fit.quantile(FAR) > 10 * fit.max() ? 1 : 0;
      passed += 1 - truth.cdf(fit.quantile(FAR));
      means[number] = fit.density().mean() / StatUtils.mean(values);
      deviations[number] = Math.sqrt(fit.density().variance() / StatUtils.variance(values));
    }
    Table.row(
        truth.name(),
        Table.percent(absurd / SAMPLES),
        Table.fixed(100 * passed / SAMPLES, 2) + "%",
        medianAndLargest(means),
        medianAndLargest(deviations));
  }

  private static String medianAndLargest(double[] ratios) {
    return Table.fixed(Table.median(ratios), 2)
        + " ("
        + Table.fixed(StatUtils.max(ratios), 2)
        + ")";
  }

  private static String held(Truth truth, int size) {
    double[] places =
        IntStream.rangeClosed(1, BAND_POINTS)
            .mapToDouble(i -> truth.quantile(i / (BAND_POINTS + 1.0)))
            .toArray();
    double held = 0;
    for (int number = 0; number < BAND_SAMPLES; number++) {
      Band band = Band.simulate(ESTIMATOR.fit(truth.sample(size, number)).density());
      for (double x : places) {
        double density =
            (truth.cdf(x + SLOPE_REACH) - truth.cdf(x - SLOPE_REACH)) / (2 * SLOPE_REACH);
        held += band.lower(x) <= density && density <= band.upper(x) ? 1 : 0;
      }
    }
    return Table.percent(held / BAND_SAMPLES / BAND_POINTS);
  }
}
