package io.surd.benchmarks.estimator;

import io.surd.estimator.Estimator;
import io.surd.estimator.FitOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Total variation to the true density, beside that of the best of four other estimators. */
final class Accuracy {
  private static final List<Integer> SIZES = List.of(256, 4096, 65536);

  /**
   * The lowest median total variation among PDFEstimator 4.5, R's logspline 2.1.19, the diffusion
   * KDE and R's Sheather-Jones KDE, each with its defaults, in the order of {@link Truths#TEN}.
   */
  private static final Map<Integer, List<Double>> BEST_PEER =
      Map.of(
          256,
          List.of(0.0423, 0.0688, 0.1062, 0.0874, 0.1585, 0.1524, 0.0830, 0.0720, 0.0598, 0.0643),
          4096,
          List.of(0.0050, 0.0179, 0.0693, 0.0233, 0.0534, 0.0479, 0.0281, 0.0395, 0.0104, 0.0201),
          65536,
          List.of(0.0023, 0.0052, 0.0456, 0.0065, 0.0188, 0.0178, 0.0341, 0.0164, 0.0016, 0.0082));

  private static final Estimator ESTIMATOR = Estimator.of(FitOptions.defaults());

  private Accuracy() {}

  static void run(int samples) {
    Table.header("Distribution", "TV, N = 256", "÷ peer", "4,096", "÷ peer", "65,536", "÷ peer");
    double[][] ratios = new double[SIZES.size()][Truths.TEN.size()];
    for (int row = 0; row < Truths.TEN.size(); row++) {
      Truth truth = Truths.TEN.get(row);
      List<String> cells = new ArrayList<>(List.of(truth.name()));
      for (int column = 0; column < SIZES.size(); column++) {
        int size = SIZES.get(column);
        double error = medianError(truth, size, samples);
        ratios[column][row] = error / BEST_PEER.getOrDefault(size, List.of()).get(row);
        cells.addAll(
            List.of(Table.fixed(error, error < 1e-4 ? 5 : 4), Table.fixed(ratios[column][row], 2)));
      }
      Table.row(cells.toArray(String[]::new));
    }
    List<String> means = new ArrayList<>(List.of("geometric mean"));
    for (double[] column : ratios) {
      means.addAll(List.of("", Table.fixed(Table.geometricMean(column), 2)));
    }
    Table.row(means.toArray(String[]::new));

    Table.header("Distribution", "TV, N = 256", "4,096", "65,536");
    for (Truth truth : Truths.OTHERS) {
      List<String> cells = new ArrayList<>(List.of(truth.name()));
      SIZES.forEach(size -> cells.add(Table.fixed(medianError(truth, size, samples), 4)));
      Table.row(cells.toArray(String[]::new));
    }
  }

  static double medianError(Truth truth, int size, int samples) {
    return Table.median(
        IntStream.range(0, samples)
            .mapToObj(number -> ESTIMATOR.fit(truth.sample(size, number)).density())
            .mapToDouble(density -> truth.totalVariation(density::cdf))
            .toArray());
  }
}
