package io.surd.benchmarks.estimator;

import io.surd.benchmarks.estimator.Published.Row;
import io.surd.estimator.Density;
import io.surd.estimator.Estimator;
import io.surd.estimator.FigureOfMerit;
import io.surd.estimator.Fit;
import io.surd.estimator.FitOptions;
import io.surd.estimator.Surd;
import io.surd.estimator.parameters.Component;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;

/** Fits with the paper's defaults, beside the paper's own tables. */
final class PaperTables {
  private static final List<Integer> SAMPLES = List.of(4, 4, 2, 1);

  /** Larger samples get one walk rather than the central one of five, to keep the run short. */
  private static final int LARGEST_WITH_ENSEMBLE = 4096;

  private PaperTables() {}

  static void run(int largestSize) {
    System.out.println("Each cell is ours, then the paper's in brackets.");
    Table.header(
        "Distribution", "N", "Multipliers", "Coverage", "KS p-value", "KL", "Figure of merit");
    for (int table = 0; table < Published.TABLES.size(); table++) {
      Truth truth = Truths.TEN.get(table);
      for (int i = 0; i < Published.SIZES.size() && Published.SIZES.get(i) <= largestSize; i++) {
        int size = Published.SIZES.get(i);
        List<Row> ours =
            IntStream.range(0, SAMPLES.get(i))
                .mapToObj(number -> measure(truth, size, number))
                .toList();
        Row paper = Published.TABLES.get(table).get(i);
        Table.row(
            truth.name(),
            Table.fixed(size, 0),
            cell(ours, paper, Row::multipliers, "%.0f"),
            cell(ours, paper, Row::coverage, "%.2f"),
            cell(ours, paper, Row::pValue, "%.2f"),
            cell(ours, paper, Row::divergence, "%.1e"),
            cell(ours, paper, Row::merit, "%.2f"));
      }
    }
  }

  private static Row measure(Truth truth, int size, int number) {
    FitOptions options = FitOptions.paper().withSeed(number);
    if (size > LARGEST_WITH_ENSEMBLE) {
      options = options.withEnsemble(1);
    }
    if (truth.name().equals("laplace")) {
      // As in the paper's Table 2.
      options = options.withSymmetryAbout(0);
    }
    double[] values = truth.sortedSample(size, number);
    Fit fit = Estimator.of(options).fit(values);
    Density density = fit.density();
    List<Component> components = density.parameters().components();
    double lower = components.stream().mapToDouble(Component::lower).min().orElseThrow();
    double upper = components.stream().mapToDouble(Component::upper).max().orElseThrow();
    return new Row(
        components.get(0).degree() + 1,
        fit.coverage(),
        pValue(Surd.ranks(density, values)),
        truth.divergence(density::cdf, lower, upper),
        FigureOfMerit.of(density, values, number));
  }

  private static double pValue(double[] ranks) {
    int n = ranks.length;
    double distance = 0;
    for (int i = 0; i < n; i++) {
      distance = Math.max(distance, Math.abs(ranks[i] - (i + 0.5) / n) + 0.5 / n);
    }
    return 1 - new KolmogorovSmirnovTest().ksSum(distance * Math.sqrt(n), 1e-12, 1000);
  }

  private static String cell(
      List<Row> ours, Row paper, ToDoubleFunction<Row> field, String format) {
    double median = Table.median(ours.stream().mapToDouble(field).toArray());
    return String.format(
        Locale.ROOT, format + " (" + format + ")", median, field.applyAsDouble(paper));
  }
}
