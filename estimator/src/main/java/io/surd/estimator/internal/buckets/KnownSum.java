package io.surd.estimator.internal.buckets;

/**
 * The sum of the values in some cells. Given the counts, it is about normal around the sum of the
 * cells' means.
 *
 * @param deviation how far it strays from that by chance
 */
record KnownSum(double sum, double deviation) {
  private static final double DEVIATIONS_IN_A_WIDTH = Math.sqrt(12);

  /** Returns the deviation of the sum of the finite cells, were each filled evenly. */
  static double deviationIn(Cells cells) {
    double deviation = 0;
    for (int cell = 0; cell < cells.size(); cell++) {
      double width = cells.edge(cell + 1) - cells.edge(cell);
      if (Double.isFinite(width)) {
        deviation = Math.hypot(deviation, width * Math.sqrt(cells.count(cell)));
      }
    }
    return deviation / DEVIATIONS_IN_A_WIDTH;
  }
}
