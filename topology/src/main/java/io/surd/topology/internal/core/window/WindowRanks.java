package io.surd.topology.internal.core.window;

import io.surd.estimator.internal.density.Sorted;

/**
 * The order statistics of an overflowed window. The histogram says which bucket holds a rank, so a
 * result is never off by more than that bucket's width. The sample may say where in it.
 */
public final class WindowRanks {
  /** Kolmogorov's distance times √N that an even spread passes once in a hundred times. */
  private static final double UNEVEN = 1.63;

  private final ClosedWindow window;
  private final WindowHistogram histogram;

  /** Entry i is the count before bucket i. */
  private final long[] before;

  public WindowRanks(ClosedWindow window, WindowHistogram histogram) {
    this.window = window;
    this.histogram = histogram;
    before = new long[histogram.size() + 1];
    for (int bucket = 0; bucket < histogram.size(); bucket++) {
      before[bucket + 1] = before[bucket] + histogram.counts()[bucket];
    }
  }

  /** Interpolated between neighbours, as {@link Sorted#quantile} is. */
  public double quantile(double probability) {
    double position = probability * (window.count() - 1);
    long rank = (long) position;
    double low = valueAt(rank);
    double high = valueAt(Math.min(window.count() - 1, rank + 1));
    return between(low, high, position - rank);
  }

  /** The share of the values that lie above a bound, or below it. */
  public double shareBeyond(double bound, boolean up) {
    int bucket =
        up
            ? Sorted.countAtMost(histogram.uppers(), bound)
            : Sorted.countBelow(histogram.uppers(), bound);
    double below = (double) before[bucket];
    if (bucket < histogram.size()) {
      below += histogram.counts()[bucket] * shareWithin(bucket, bound, up);
    }
    return (up ? window.count() - below : below) / window.count();
  }

  private double shareWithin(int bucket, double bound, boolean inclusive) {
    double lower = lower(bucket);
    double upper = upper(bucket);
    if (lower == upper || bound < lower || bound > upper) {
      return bound > upper || (inclusive && bound == upper) ? 1 : 0;
    }
    int from = firstSampled(bucket);
    int to = Sorted.countAtMost(window.sorted(), upper);
    if (!isUneven(bucket, from, to)) {
      return (bound / 2 - lower / 2) / (upper / 2 - lower / 2);
    }
    int passed =
        inclusive
            ? Sorted.countAtMost(window.sorted(), bound)
            : Sorted.countBelow(window.sorted(), bound);
    return Math.max(0, passed - from) / (double) (to - from);
  }

  private double valueAt(long rank) {
    if (rank == 0 || rank == window.count() - 1) {
      return rank == 0 ? window.min() : window.max();
    }
    int bucket = 0;
    while (before[bucket + 1] <= rank) {
      bucket++;
    }
    double share = (rank - before[bucket] + 0.5) / histogram.counts()[bucket];
    int from = firstSampled(bucket);
    int to = Sorted.countAtMost(window.sorted(), upper(bucket));
    return isUneven(bucket, from, to)
        ? window.sorted()[from + (int) (share * (to - from))]
        : between(lower(bucket), upper(bucket), share);
  }

  /** Whether the sampled values of a bucket tell more than an even spread over it would. */
  private boolean isUneven(int bucket, int from, int to) {
    double[] sorted = window.sorted();
    int size = to - from;
    if (size == histogram.counts()[bucket] || (size > 1 && sorted[from] == sorted[to - 1])) {
      return true;
    }
    double lower = lower(bucket);
    double distance = 0;
    for (int i = from; i < to; i++) {
      double even = (sorted[i] / 2 - lower / 2) / (upper(bucket) / 2 - lower / 2);
      distance = Math.max(distance, Math.abs(even * size - (i - from + 0.5)) + 0.5);
    }
    return distance > UNEVEN * Math.sqrt(size);
  }

  private int firstSampled(int bucket) {
    return bucket == 0 ? 0 : Sorted.countAtMost(window.sorted(), histogram.uppers()[bucket - 1]);
  }

  private double lower(int bucket) {
    return Math.max(window.min(), Math.min(upper(bucket), histogram.lower(bucket)));
  }

  private double upper(int bucket) {
    return Math.min(window.max(), histogram.uppers()[bucket]);
  }

  private static double between(double low, double high, double share) {
    return Math.max(low, Math.min(high, (1 - share) * low + share * high));
  }
}
