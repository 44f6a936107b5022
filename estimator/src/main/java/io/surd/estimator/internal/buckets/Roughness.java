package io.surd.estimator.internal.buckets;

import io.surd.estimator.internal.series.Chebyshev;
import io.surd.estimator.internal.series.Grid;

/**
 * The integral of the square of a series' third derivative, as a quadratic form in its multipliers.
 * It is 0 for a normal or an exponential density (Silverman, 1982).
 */
final class Roughness {
  static final int MAX_DEGREE = 24;

  private static final double[][] FORM = form();

  private Roughness() {}

  /** Returns the form's entry for λi and λj. */
  static double of(int i, int j) {
    return FORM[i][j];
  }

  private static double[][] form() {
    Grid grid = Grid.atLeast(2 * MAX_DEGREE);
    double[][] third = new double[MAX_DEGREE + 1][];
    for (int j = 0; j <= MAX_DEGREE; j++) {
      double[] term = new double[MAX_DEGREE + 1];
      term[j] = 1;
      third[j] = Chebyshev.derivative(Chebyshev.derivative(Chebyshev.derivative(term)));
    }
    double[][] form = new double[MAX_DEGREE + 1][MAX_DEGREE + 1];
    double[] values = new double[MAX_DEGREE + 1];
    for (int q = 0; q < grid.size(); q++) {
      for (int i = 0; i <= MAX_DEGREE; i++) {
        values[i] = Chebyshev.value(third[i], grid.node(q));
        for (int j = 0; j <= i; j++) {
          form[i][j] += grid.weight(q) * values[i] * values[j];
          form[j][i] = form[i][j];
        }
      }
    }
    return form;
  }
}
