package io.surd.estimator.internal.buckets;

import io.surd.estimator.internal.density.Pareto;
import io.surd.estimator.parameters.Tail;
import org.jspecify.annotations.Nullable;

/**
 * The values beyond the outermost bound, which become a generalised Pareto tail.
 *
 * @param end infinite, or a declared bound
 * @param excess how far beyond {@code start} they lie on average, going by the buckets before
 * @param density values for each unit, just before {@code start}
 */
record OpenBucket(double count, double start, double end, double excess, double density) {
  /** A heavier tail would owe its mean to values that a window hardly ever holds. */
  private static final double HEAVIEST = 0.7;

  /** For values that are cut off from the rest, and so have no density to go on from. */
  private static final double UNKNOWN_SHAPE = 0.1;

  /**
   * Returns the tail that has the values' mean and, if it can, goes on from the density before it.
   *
   * @param sum of the values out here
   */
  Tail tail(double total, @Nullable KnownSum sum) {
    double mean = excess;
    if (sum != null) {
      double bySum = Math.signum(end - start) * (sum.sum() / count - start);
      double doubt = sum.deviation() / count;
      // The guess is as uncertain as it is large, and gives way to a sum that plainly differs.
      double weight = 1 / (1 + Math.pow(doubt / Math.max(excess, bySum), 2));
      mean = Math.max(excess + weight * (bySum - excess), Math.min(excess, doubt));
    }
    double shape =
        density > 0 ? Math.max(0, Math.min(HEAVIEST, 1 - count / density / mean)) : UNKNOWN_SHAPE;
    double scale = Pareto.usableScale(mean * (1 - shape));
    return new Tail(Math.min(1, count / total), start, end, scale, shape, false);
  }
}
