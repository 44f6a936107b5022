package io.surd.estimator.internal.buckets;

import java.util.Optional;

/**
 * The run of cells whose count a density explains worst.
 *
 * @param from its first edge; likewise to
 */
record Misfit(int from, int to) {
  /** Cells are joined to about this many, which bounds the time and the number of comparisons. */
  static final int MOST_CELLS = 192;

  /** The deviance of 4.5 standard errors, which chance gives one fit in a few hundred. */
  private static final double GLARING = 20;

  /** Among millions of values every difference is significant. One under this share is let be. */
  private static final double TOLERATED = 0.02;

  /** A narrow cell exists because a value fell there, so a few such values are no surprise. */
  private static final double LEAST_EXPECTED = 0.05;

  /** Compares runs of 1, 2, 4 and more cells with a cdf at their edges. */
  static Optional<Misfit> find(Cells cells, double[] cdf) {
    Misfit worst = null;
    double highest = GLARING;
    for (int length = 1; length < cells.size(); length *= 2) {
      for (int from = 0; from + length <= cells.size(); from += Math.max(1, length / 2)) {
        double expected =
            Math.max(LEAST_EXPECTED, (cdf[from + length] - cdf[from]) * cells.total());
        double deviance = deviance(cells.count(from, from + length), expected);
        if (deviance > highest) {
          highest = deviance;
          worst = new Misfit(from, from + length);
        }
      }
    }
    return Optional.ofNullable(worst);
  }

  /** Poisson's, against the nearest count that is tolerated. */
  private static double deviance(double count, double expected) {
    double near = Math.max(expected * (1 - TOLERATED), Math.min(expected * (1 + TOLERATED), count));
    return 2 * (near - count + (count > 0 ? count * Math.log(count / near) : 0));
  }
}
