package io.surd.topology.internal.core.model;

import io.surd.estimator.BucketCounts;
import io.surd.topology.internal.core.event.Buckets;
import io.surd.topology.internal.core.window.ClosedWindow;
import io.surd.topology.internal.core.window.WindowHistogram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Hands a window's histogram to the estimator. */
final class WindowCounts {
  private WindowCounts() {}

  static BucketCounts of(ClosedWindow window, WindowHistogram histogram) {
    List<Buckets.Bucket> filled = new ArrayList<>();
    for (int bucket = 0; bucket < histogram.size(); bucket++) {
      double upper = Math.min(window.max(), histogram.uppers()[bucket]);
      double lower = Math.max(window.min(), Math.min(upper, histogram.lower(bucket)));
      filled.add(new Buckets.Bucket(lower, upper, histogram.counts()[bucket]));
    }
    return of(filled);
  }

  /** A sum or an extreme that contradicts the counts is left out. */
  static BucketCounts of(Buckets buckets) {
    List<Buckets.Bucket> filled = buckets.filled();
    // That nothing was counted beyond them says more than that the buckets end there.
    List<Buckets.Bucket> all = new ArrayList<>(filled);
    double lower = filled.get(0).lower();
    double upper = filled.get(filled.size() - 1).upper();
    if (Double.isFinite(lower)) {
      all.add(0, new Buckets.Bucket(Double.NEGATIVE_INFINITY, lower, 0));
    }
    if (Double.isFinite(upper)) {
      all.add(new Buckets.Bucket(upper, Double.POSITIVE_INFINITY, 0));
    }
    BucketCounts counts = of(all);
    if (filled.get(0).reaches(buckets.min())) {
      counts = counts.withMin(buckets.min());
    }
    if (filled.get(filled.size() - 1).reaches(buckets.max()) && !(buckets.max() < buckets.min())) {
      counts = counts.withMax(buckets.max());
    }
    return counts.allowsSum(buckets.sum()) ? counts.withSum(buckets.sum()) : counts;
  }

  /** The room between two buckets becomes an empty one. */
  private static BucketCounts of(List<Buckets.Bucket> buckets) {
    double[] bounds = new double[2 * buckets.size()];
    long[] counts = new long[bounds.length];
    int size = 0;
    for (Buckets.Bucket bucket : buckets) {
      size += size > 0 && bucket.lower() > bounds[size] ? 1 : 0;
      bounds[size] = bucket.lower();
      counts[size++] = bucket.count();
      bounds[size] = bucket.upper();
    }
    return BucketCounts.of(Arrays.copyOf(bounds, size + 1), Arrays.copyOf(counts, size));
  }
}
