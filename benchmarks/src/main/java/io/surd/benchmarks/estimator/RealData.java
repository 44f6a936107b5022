package io.surd.benchmarks.estimator;

import io.surd.estimator.Estimator;
import io.surd.estimator.Fit;
import io.surd.estimator.FitOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** How many windows of real series reach the coverage floor, refitted warm as in the stream. */
final class RealData {
  private RealData() {}

  static void run(Path folder) throws IOException {
    Table.header(
        "Data",
        "Windows",
        "Median size",
        "Coverage ≥ 40%",
        "Under 5%",
        "Rounded",
        "With point masses",
        "Median bytes");
    RealWindows.read(folder).forEach((name, series) -> report(name, fitAll(series)));
  }

  private static List<Fit> fitAll(List<List<double[]>> series) {
    Estimator estimator = Estimator.of(FitOptions.defaults());
    List<Fit> fits = new ArrayList<>();
    for (List<double[]> windows : series) {
      for (int i = 0; i < windows.size(); i++) {
        fits.add(
            i == 0
                ? estimator.fit(windows.get(i))
                : estimator.refit(windows.get(i), fits.get(fits.size() - 1).density()));
      }
    }
    return fits;
  }

  private static void report(String name, List<Fit> fits) {
    Table.row(
        name,
        Table.fixed(fits.size(), 0),
        Table.fixed(Table.median(fits.stream().mapToDouble(Fit::sampleSize).toArray()), 0),
        share(fits, fit -> fit.coverage() >= Fit.TARGET_COVERAGE),
        share(fits, fit -> fit.coverage() < Fit.MINIMUM_COVERAGE),
        share(fits, fit -> fit.density().resolution() > 0),
        share(fits, fit -> !fit.density().pointMasses().isEmpty()),
        Table.fixed(
            Table.median(fits.stream().mapToDouble(f -> f.density().toBytes().length).toArray()),
            0));
  }

  private static String share(List<Fit> fits, Predicate<Fit> test) {
    return Table.percent((double) fits.stream().filter(test).count() / fits.size());
  }
}
