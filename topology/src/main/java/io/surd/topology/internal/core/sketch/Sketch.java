package io.surd.topology.internal.core.sketch;

import java.util.List;

/**
 * What is remembered of a window: about two dozen of its values, closer together in the tails.
 *
 * <p>The sorted sample is cut into strata, and one value stands for each. So the knots are both a
 * weighted sample, which can be pooled, and exact points of the window's distribution function.
 * Ties are never split, and the smallest and the largest value are always knots.
 *
 * @param count exact number of measurements in the window
 * @param values the knots, strictly increasing
 * @param strata for each knot, how many values lie in its stratum and the ones before it
 * @param below for each knot, how many values are smaller
 * @param through for each knot, how many values are smaller or equal
 * @param wide empty unless the window came as a histogram
 */
public record Sketch(
    long start,
    long end,
    long count,
    double[] values,
    int[] strata,
    int[] below,
    int[] through,
    List<WideBucket> wide) {
  public Sketch(
      long start, long end, long count, double[] values, int[] strata, int[] below, int[] through) {
    this(start, end, count, values, strata, below, through, List.of());
  }

  public Sketch with(List<WideBucket> buckets) {
    return new Sketch(start, end, count, values, strata, below, through, buckets);
  }

  /** How many values the sketch was made from. */
  public int size() {
    return strata[strata.length - 1];
  }

  /** How many values a knot stands for. */
  public int weight(int knot) {
    return strata[knot] - (knot == 0 ? 0 : strata[knot - 1]);
  }

  /** Whether a knot's value occurs more than once. */
  public boolean isTied(int knot) {
    return through[knot] - below[knot] > 1;
  }

  /** The quantile, linear between knots. */
  public double quantile(double probability) {
    double rank = probability * (size() - 1);
    int knot = 0;
    while (through[knot] - 1 < rank) {
      knot++;
    }
    if (below[knot] <= rank) {
      return values[knot];
    }
    double previous = through[knot - 1] - 1;
    double share = (rank - previous) / (below[knot] - previous);
    return (1 - share) * values[knot - 1] + share * values[knot];
  }
}
