package io.surd.estimator.internal.search;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * The generalised Pareto law that the outermost values of a sample suggest, by the moment estimator
 * of Dekkers, Einmahl and de Haan (1989). It has a closed form, which suits a fit to each window,
 * but needs single unweighted values. The tails for anomalies and for censored values have other
 * data, and so other estimators.
 *
 * @param count how many values it rests on
 * @param reach the distance of the last value from the median
 * @param scale the scale at the last value
 */
record Extremes(int count, double reach, double scale, double shape) {
  private static final int FEWEST_VALUES = 12;
  private static final double VALUES_PER_EXCESS = 5;
  private static final double HEAVIEST = 1.5;
  private static final double LARGEST_RATIO = 1e100;
  private static final double LEAST_LOG_EXCESS = 1e-9;

  /** The least scale, as a share of the mean excess: a tail may look light by chance. */
  private static final double LEAST_SCALE = 0.7;

  /**
   * Returns the estimate, unless the values are too few.
   *
   * @param distance how far from the median a value lies, given how many lie beyond it
   */
  static Optional<Extremes> of(int sampleSize, IntToDoubleFunction distance) {
    int count = (int) Math.min(sampleSize / VALUES_PER_EXCESS, 3 * Math.sqrt(sampleSize));
    double threshold = distance.applyAsDouble(count);
    if (sampleSize < FEWEST_VALUES || !(threshold > 0)) {
      return Optional.empty();
    }
    double first = 0;
    double second = 0;
    double meanExcess = 0;
    for (int i = 0; i < count; i++) {
      double far = distance.applyAsDouble(i);
      double excess = Math.log(Math.min(LARGEST_RATIO, far / threshold));
      meanExcess += (far - threshold) / count;
      first += excess / count;
      second += excess * excess / count;
    }
    double light = second > first * first ? 1 - 0.5 / (1 - first * first / second) : -1;
    light = Math.max(-1, Math.min(0, light));
    double shape = Math.min(HEAVIEST, first + light);
    double reach = distance.applyAsDouble(0);
    double atThreshold = threshold * Math.max(first, LEAST_LOG_EXCESS) * (1 - light);
    double scale = Math.max(atThreshold + shape * (reach - threshold), LEAST_SCALE * meanExcess);
    return Optional.of(new Extremes(count, reach, scale > 0 ? scale : atThreshold, shape));
  }
}
