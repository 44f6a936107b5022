package io.surd.topology.internal.core.window;

import io.surd.topology.internal.core.event.Buckets;
import org.jspecify.annotations.Nullable;

/**
 * The measurements of a finished window, or of several thin ones.
 *
 * @param start epoch milliseconds
 * @param end epoch milliseconds: exclusive, or the last record's time for a count window
 * @param count exact number of measurements, of which {@code sorted} is a uniform sample
 * @param all null if the sample is the whole window, or is all that is known of it
 * @param buckets null unless some of it came as histograms. The sample is then their {@link Spread}
 */
public record ClosedWindow(
    long start,
    long end,
    long count,
    double min,
    double max,
    double[] sorted,
    @Nullable AllValues all,
    @Nullable Buckets buckets) {
  public ClosedWindow(
      long start,
      long end,
      long count,
      double min,
      double max,
      double[] sorted,
      @Nullable AllValues all) {
    this(start, end, count, min, max, sorted, all, null);
  }

  public ClosedWindow(long start, long end, long count, double min, double max, double[] sorted) {
    this(start, end, count, min, max, sorted, null);
  }

  /** One of which only a sample is known. */
  public static ClosedWindow of(long start, long end, long count, double[] sorted) {
    return new ClosedWindow(start, end, count, sorted[0], sorted[sorted.length - 1], sorted);
  }

  /** One that is known as a histogram, with a sample that stands for it. */
  public static ClosedWindow of(long start, long end, Buckets buckets, double[] spread) {
    return new ClosedWindow(
        start, end, buckets.count(), spread[0], spread[spread.length - 1], spread, null, buckets);
  }

  /** The sample, with the window's own minimum and maximum for its ends. */
  public double[] sortedToExtremes() {
    double[] values = sorted.clone();
    values[0] = min;
    values[values.length - 1] = max;
    return values;
  }
}
