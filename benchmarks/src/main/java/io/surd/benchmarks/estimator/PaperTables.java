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
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;

/** Fits with the paper's defaults, beside the paper's own tables. */
final class PaperTables {
  /** For each of the paper's sizes. Odd counts make each median the figure of one sample. */
  private static final List<Integer> SAMPLES = List.of(9, 9, 5, 3);

  /** The share of the gamma's values that count as next to its pole at 0. */
  private static final double NEAR_POLE = 0.05;

  private PaperTables() {}

  static void run(int largestSize) {
    List<Integer> sizes = Published.SIZES.stream().filter(size -> size <= largestSize).toList();
    System.out.println("Each cell is ours, then the paper's in brackets.");
    Table.header(
        "Distribution",
        "N",
        "Reach 40%",
        "Multipliers",
        "Coverage",
        "KS p-value",
        "KL",
        "Figure of merit");
    for (Truth truth : Published.DISTRIBUTIONS) {
      sizes.forEach(size -> compare(truth, size));
    }
    Table.header("N", "Multipliers by mass", "The paper's", "Coverage", "KL", "The paper's");
    sizes.forEach(PaperTables::twoGaussiansByMass);
    Table.header(
        "N",
        "Multipliers",
        "÷ √N",
        "Misfit in the lowest 5%",
        "Multipliers, log scale",
        "Coverage, log scale");
    sizes.forEach(PaperTables::gammaNearItsPole);
  }

  private static void compare(Truth truth, int size) {
    List<Row> ours = samples(size, number -> measure(truth, size, number));
    Row paper = Published.row(truth, size);
    long reached = ours.stream().filter(row -> row.coverage() >= Fit.TARGET_COVERAGE).count();
    Table.row(
        truth.name(),
        Table.fixed(size, 0),
        reached + " of " + ours.size(),
        cell(ours, paper, Row::multipliers, "%.0f"),
        cell(ours, paper, Row::coverage, "%.2f"),
        cell(ours, paper, Row::pValue, "%.2f"),
        cell(ours, paper, Row::divergence, "%.1e"),
        cell(ours, paper, Row::merit, "%.2f"));
  }

  /** The density of the paper's formula, which its table does not match. */
  private static void twoGaussiansByMass(int size) {
    Truth truth = Truths.named("twogauss");
    List<Fit> fits = singleWalks(truth, size, FitOptions.paper());
    Row paper = Published.row(Published.TWO_GAUSSIANS, size);
    Table.row(
        Table.fixed(size, 0),
        Table.fixed(median(fits, PaperTables::multipliers), 0),
        Table.fixed(paper.multipliers(), 0),
        Table.fixed(median(fits, Fit::coverage), 2),
        String.format(Locale.ROOT, "%.1e", median(fits, fit -> divergence(truth, fit))),
        String.format(Locale.ROOT, "%.1e", paper.divergence()));
  }

  /** Shows why the gamma takes so many multipliers, and that the log scale needs few. */
  private static void gammaNearItsPole(int size) {
    Truth truth = Truths.named("gamma05");
    List<Fit> plain = singleWalks(truth, size, FitOptions.paper());
    List<Fit> log =
        singleWalks(truth, size, FitOptions.paper().withScaling(FitOptions.Scaling.LOG));
    double multipliers = median(plain, PaperTables::multipliers);
    Table.row(
        Table.fixed(size, 0),
        Table.fixed(multipliers, 0),
        Table.fixed(multipliers / Math.sqrt(size), 2),
        Table.percent(median(plain, PaperTables::misfitNearPole)),
        Table.fixed(median(log, PaperTables::multipliers), 0),
        Table.fixed(median(log, Fit::coverage), 2));
  }

  /** Returns the lowest values' share of the squared residuals, each over its variance (Eq. 5). */
  private static double misfitNearPole(Fit fit) {
    double[] residuals = fit.residuals();
    double near = 0;
    double all = 0;
    for (int i = 0; i < residuals.length; i++) {
      double expected = (i + 1.0) / (residuals.length + 1);
      double misfit = residuals[i] * residuals[i] / (expected * (1 - expected));
      near += expected < NEAR_POLE ? misfit : 0;
      all += misfit;
    }
    return near / all;
  }

  private static List<Fit> singleWalks(Truth truth, int size, FitOptions options) {
    return samples(
        size,
        number ->
            Estimator.of(options.withEnsemble(1).withSeed(number))
                .fit(truth.sortedSample(size, number)));
  }

  private static <T> List<T> samples(int size, IntFunction<T> measure) {
    return IntStream.range(0, SAMPLES.get(Published.SIZES.indexOf(size)))
        .mapToObj(measure)
        .toList();
  }

  private static Row measure(Truth truth, int size, int number) {
    FitOptions options = FitOptions.paper().withSeed(number);
    if (truth.name().equals("laplace")) {
      // As in the paper's Table 2.
      options = options.withSymmetryAbout(0);
    }
    double[] values = truth.sortedSample(size, number);
    Fit fit = Estimator.of(options).fit(values);
    return new Row(
        multipliers(fit),
        fit.coverage(),
        pValue(Surd.ranks(fit.density(), values)),
        divergence(truth, fit),
        FigureOfMerit.of(fit.density(), values, number));
  }

  private static double multipliers(Fit fit) {
    return fit.density().parameters().components().get(0).degree() + 1;
  }

  private static double divergence(Truth truth, Fit fit) {
    Density density = fit.density();
    List<Component> components = density.parameters().components();
    double lower = components.stream().mapToDouble(Component::lower).min().orElseThrow();
    double upper = components.stream().mapToDouble(Component::upper).max().orElseThrow();
    return truth.divergence(density::cdf, lower, upper);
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
    return String.format(
        Locale.ROOT, format + " (" + format + ")", median(ours, field), field.applyAsDouble(paper));
  }

  private static <T> double median(List<T> samples, ToDoubleFunction<T> field) {
    return Table.median(samples.stream().mapToDouble(field).toArray());
  }
}
