package io.surd.topology.internal.decode.otlp;

import io.opentelemetry.proto.metrics.v1.ExponentialHistogramDataPoint;
import io.opentelemetry.proto.metrics.v1.HistogramDataPoint;
import io.surd.topology.internal.core.event.Buckets;
import io.surd.topology.internal.core.event.Buckets.Bucket;
import io.surd.topology.internal.decode.series.Unmodelled.Reason;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The buckets of OTLP's two kinds of histogram. */
final class PointBuckets {
  /** 2 to more than this power is no double. */
  private static final int MOST_EXPONENT = 1100;

  /** Beyond the specification's -10 to 20, and as far as a bound can be worked out. */
  private static final int MOST_SCALE = 52;

  private PointBuckets() {}

  /** A point without buckets has only a count and a sum: one bucket from -∞ to +∞. */
  static Buckets of(HistogramDataPoint point) throws UnusableException {
    int bounds = point.getExplicitBoundsCount();
    int counts = point.getBucketCountsCount();
    if (counts != bounds + 1 && counts + bounds > 0) {
      throw bad("it has " + bounds + " bounds and " + counts + " counts");
    }
    List<Bucket> buckets = new ArrayList<>();
    double lower = Double.NEGATIVE_INFINITY;
    for (int i = 0; i <= bounds; i++) {
      double upper = i < bounds ? point.getExplicitBounds(i) : Double.POSITIVE_INFINITY;
      long count = counts == 0 ? point.getCount() : point.getBucketCounts(i);
      // Some senders list an infinite bound, which leaves an empty bucket beyond it.
      if (count != 0 || lower != upper) {
        buckets.add(new Bucket(lower, upper, count));
      }
      lower = upper;
    }
    return checked(
        buckets,
        point.hasSum() ? point.getSum() : Double.NaN,
        point.hasMin() ? point.getMin() : Double.NaN,
        point.hasMax() ? point.getMax() : Double.NaN,
        point.getCount());
  }

  static Buckets of(ExponentialHistogramDataPoint point) throws UnusableException {
    double zero = point.getZeroThreshold();
    if (!(zero >= 0 && Double.isFinite(zero))) {
      throw bad("its zero threshold is " + zero);
    }
    if (Math.abs((long) point.getScale()) > MOST_SCALE) {
      throw bad("its scale is " + point.getScale());
    }
    List<Bucket> buckets = new ArrayList<>();
    for (Bucket mirrored : side(point.getNegative(), point.getScale(), zero)) {
      buckets.add(new Bucket(-mirrored.upper(), -mirrored.lower(), mirrored.count()));
    }
    Collections.reverse(buckets);
    buckets.add(new Bucket(-zero, zero, point.getZeroCount()));
    buckets.addAll(side(point.getPositive(), point.getScale(), zero));
    return checked(
        buckets,
        point.hasSum() ? point.getSum() : Double.NaN,
        point.hasMin() ? point.getMin() : Double.NaN,
        point.hasMax() ? point.getMax() : Double.NaN,
        point.getCount());
  }

  /** The filled buckets of one sign, by size. The zero bucket may reach into the first. */
  private static List<Bucket> side(
      ExponentialHistogramDataPoint.Buckets side, int scale, double zero) throws UnusableException {
    List<Bucket> filled = new ArrayList<>();
    for (int i = 0; i < side.getBucketCountsCount(); i++) {
      if (side.getBucketCounts(i) != 0) {
        if (filled.size() == Buckets.MOST) {
          throw bad("it has values in over " + Buckets.MOST + " buckets");
        }
        long index = (long) side.getOffset() + i;
        filled.add(
            new Bucket(
                Math.max(zero, bound(scale, index)),
                Math.max(zero, bound(scale, index + 1)),
                side.getBucketCounts(i)));
      }
    }
    return filled;
  }

  private static double bound(int scale, long index) {
    if (Math.abs(Math.scalb((double) index, -scale)) > MOST_EXPONENT) {
      return index < 0 ? 0 : Double.POSITIVE_INFINITY;
    }
    return Buckets.exponentialBound(scale, index);
  }

  private static Buckets checked(
      List<Bucket> buckets, double sum, double min, double max, long count)
      throws UnusableException {
    try {
      Buckets checked = Buckets.of(buckets, sum, min, max);
      if (checked.filled().isEmpty() && count != 0) {
        throw bad("it has a count, but its buckets are empty");
      }
      return checked;
    } catch (IllegalArgumentException e) {
      throw bad(String.valueOf(e.getMessage()));
    }
  }

  private static UnusableException bad(String detail) {
    return new UnusableException(Reason.BAD_HISTOGRAM, detail);
  }
}
