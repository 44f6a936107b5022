package io.surd.estimator.internal.buckets;

import io.surd.estimator.internal.series.CumulativeTable;
import io.surd.estimator.internal.series.Domain;

/**
 * A series that has been fitted to a stretch.
 *
 * @param multipliers from λ0
 * @param means of the values in each of {@code cells}, which are the stretch's as they were fitted
 */
record StretchFit(
    Stretch stretch,
    Cells cells,
    Domain domain,
    double[] multipliers,
    double[] means,
    SmoothingPath.Smoothed path) {
  /** Enough to judge counts by, and quicker than a published density's. */
  private static final double TABLE_TOLERANCE = 1e-7;

  /** Returns the sum that the values in the finite cells are expected to have. */
  double closedSum() {
    double sum = 0;
    for (int cell = 0; cell < means.length; cell++) {
      if (Double.isFinite(cells.edge(cell + 1) - cells.edge(cell))) {
        sum += cells.count(cell) * means[cell];
      }
    }
    return sum;
  }

  /** Returns the series' cdf at each edge. */
  double[] cdfAt(Cells others) {
    CumulativeTable table = CumulativeTable.of(multipliers, TABLE_TOLERANCE);
    double[] cdf = new double[others.size() + 1];
    for (int i = 0; i < cdf.length; i++) {
      cdf[i] = table.cdf(domain.toZ(others.edge(i)));
    }
    return cdf;
  }
}
