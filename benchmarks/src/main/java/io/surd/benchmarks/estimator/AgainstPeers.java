package io.surd.benchmarks.estimator;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;

/** Total variation over that of the best of R's estimators, on the same samples. */
final class AgainstPeers {
  private AgainstPeers() {}

  static void run(List<Truth> shapes) throws IOException {
    Table.header("Shape", "N = 100", "1,000", "4,096", "TV at 4,096", "Best peer at 4,096");
    Peers peers = new Peers();
    double[][] ratios = new double[Peers.SIZES.size()][shapes.size()];
    for (int row = 0; row < shapes.size(); row++) {
      Truth truth = shapes.get(row);
      List<String> cells = new ArrayList<>(List.of(truth.name()));
      for (int column = 0; column < ratios.length; column++) {
        int size = Peers.SIZES.get(column);
        Peers.Result best = peers.best(truth, size);
        double error = Accuracy.medianError(truth, size, Peers.samples(size));
        ratios[column][row] = error / best.error();
        cells.add(Table.fixed(ratios[column][row], 2));
        if (column == ratios.length - 1) {
          cells.addAll(List.of(Table.fixed(error, 4), best.peer()));
        }
      }
      Table.row(cells.toArray(String[]::new));
    }
    summary("geometric mean", ratios, Table::geometricMean);
    summary("worst", ratios, StatUtils::max);
  }

  private static void summary(String name, double[][] ratios, ToDoubleFunction<double[]> measure) {
    List<String> cells = new ArrayList<>(List.of(name));
    for (double[] column : ratios) {
      cells.add(Table.fixed(measure.applyAsDouble(column), 2));
    }
    cells.addAll(List.of("", ""));
    Table.row(cells.toArray(String[]::new));
  }
}
