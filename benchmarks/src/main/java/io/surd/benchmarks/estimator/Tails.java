package io.surd.benchmarks.estimator;

import io.surd.estimator.Density;
import io.surd.estimator.Estimator;
import io.surd.estimator.FitOptions;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** High quantiles against the sample's own, and tail probabilities beyond the sample. */
final class Tails {
  private static final int SIZE = 4096;

  private Tails() {}

  static void run(int samples) {
    Table.header(
        "Distribution",
        "p99 error",
        "÷ sample's",
        "p99.9 error",
        "÷ sample's",
        "True ÷ stated probability at 1e-5",
        "at 1e-6");
    Estimator estimator = Estimator.of(FitOptions.defaults());
    for (String name : List.of("lognormal", "pareto", "student3", "exponential", "normal")) {
      Truth truth = Truths.named(name);
      List<double[]> drawn =
          IntStream.range(0, samples).mapToObj(i -> truth.sample(SIZE, i)).toList();
      List<Density> fits = drawn.stream().map(values -> estimator.fit(values).density()).toList();
      Table.row(
          name,
          errors(truth, drawn, fits, 0.99),
          errors(truth, drawn, fits, 0.999),
          exceedance(truth, fits, 1e-5),
          exceedance(truth, fits, 1e-6));
    }
  }

  /** Returns two cells: the model's median relative error, and that over the sample quantile's. */
  private static String errors(Truth truth, List<double[]> drawn, List<Density> fits, double p) {
    double exact = truth.quantile(p);
    Percentile plain = new Percentile(100 * p).withEstimationType(Percentile.EstimationType.R_7);
    double model =
        Table.median(fits.stream().mapToDouble(d -> Math.abs(d.quantile(p) / exact - 1)).toArray());
    double sample =
        Table.median(
            drawn.stream().mapToDouble(x -> Math.abs(plain.evaluate(x) / exact - 1)).toArray());
    return Table.percent(model) + " | " + Table.fixed(model / sample, 2);
  }

  /** Returns how often a new value passes the model's threshold, over how often it should. */
  private static String exceedance(Truth truth, List<Density> fits, double stated) {
    double mean =
        fits.stream()
            .mapToDouble(d -> 1 - truth.cdf(d.quantile(1 - stated)))
            .average()
            .orElseThrow();
    return Table.fixed(mean / stated, 2);
  }
}
