package io.surd.topology.internal.core.model;

import io.surd.estimator.BucketCounts;
import io.surd.topology.internal.core.window.ClosedWindow;
import io.surd.topology.internal.core.window.WindowHistogram;
import java.util.Arrays;

/** Hands a window's histogram to the estimator. */
final class WindowCounts {
  private WindowCounts() {}

  /** The room between two filled buckets becomes one empty bucket. */
  static BucketCounts of(ClosedWindow window, WindowHistogram histogram) {
    double[] bounds = new double[2 * histogram.size()];
    long[] counts = new long[bounds.length];
    int size = 0;
    for (int bucket = 0; bucket < histogram.size(); bucket++) {
      double upper = Math.min(window.max(), histogram.uppers()[bucket]);
      double lower = Math.max(window.min(), Math.min(upper, histogram.lower(bucket)));
      size += bucket > 0 && lower > bounds[size] ? 1 : 0;
      bounds[size] = lower;
      counts[size++] = histogram.counts()[bucket];
      bounds[size] = upper;
    }
    return BucketCounts.of(Arrays.copyOf(bounds, size + 1), Arrays.copyOf(counts, size));
  }
}
