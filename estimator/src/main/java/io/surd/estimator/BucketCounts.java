package io.surd.estimator;

import io.surd.estimator.internal.buckets.Bucket;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A sample that is known only as counts between bounds: a histogram. It is immutable.
 *
 * <p>Bucket i holds the values above {@code bounds[i]}, up to and including {@code bounds[i + 1]}.
 * The first bound may be -∞ and the last +∞. A bucket between two equal bounds holds that one
 * value, as for a count of zeros.
 */
public final class BucketCounts {
  /** The most buckets, empty ones included. */
  public static final int MAX_BUCKETS = 1 << 16;

  /** Up to here a double holds every count exactly. */
  private static final long MAX_COUNT = 1L << 53;

  /** A sum may have been added up in single precision. */
  private static final double SUM_TOLERANCE = 1e-6;

  /** Those that are not empty, cut to the minimum and the maximum where these are known. */
  private final List<Bucket> filled;

  /** Together with {@code upper}, how far the buckets or the known extremes reach. */
  private final double lower;

  private final double upper;
  private final long count;
  private final OptionalDouble sum;

  private BucketCounts(
      List<Bucket> filled, double lower, double upper, long count, OptionalDouble sum) {
    this.filled = filled;
    this.lower = lower;
    this.upper = upper;
    this.count = count;
    this.sum = sum;
    if (sum.isPresent() && !allowsSum(sum.getAsDouble())) {
      throw new IllegalArgumentException(
          "the sum is "
              + sum.getAsDouble()
              + ", but the counts put it from "
              + sumOf(filled, false)
              + " to "
              + sumOf(filled, true));
    }
  }

  /**
   * Takes each bucket's own count, not a cumulative one. The arrays are not kept.
   *
   * @throws IllegalArgumentException unless there is one bound more than counts, the bounds do not
   *     decrease, and the counts are not negative and add up to between 1 and 2^53
   */
  public static BucketCounts of(double[] bounds, long[] counts) {
    if (counts.length > MAX_BUCKETS) {
      throw new IllegalArgumentException(
          "at most " + MAX_BUCKETS + " buckets, not " + counts.length);
    }
    if (bounds.length != counts.length + 1) {
      throw new IllegalArgumentException(
          counts.length + " counts need " + (counts.length + 1) + " bounds, not " + bounds.length);
    }
    List<Bucket> filled = new ArrayList<>();
    long total = 0;
    for (int i = 0; i < counts.length; i++) {
      check(bounds[i], bounds[i + 1], counts[i], total);
      total += counts[i];
      if (counts[i] > 0) {
        filled.add(new Bucket(bounds[i] + 0.0, bounds[i + 1] + 0.0, (double) counts[i]));
      }
    }
    if (total == 0) {
      throw new IllegalArgumentException("the buckets need at least 1 value");
    }
    return new BucketCounts(
        filled, bounds[0], bounds[counts.length], total, OptionalDouble.empty());
  }

  private static void check(double from, double to, long count, long before) {
    if (!(from < to || (from == to && Double.isFinite(from)))) {
      throw new IllegalArgumentException("bounds must increase, but " + to + " follows " + from);
    }
    if (count < 0) {
      throw new IllegalArgumentException(
          "the bucket up to " + to + " has a negative count, " + count);
    }
    if (count > MAX_COUNT - before) {
      throw new IllegalArgumentException("the counts add up to more than 2^53");
    }
  }

  /** Whether values in these buckets can add up to this. */
  public boolean allowsSum(double candidate) {
    return allows(filled, candidate);
  }

  /**
   * Adds the sum of the values. It tells where they lie inside wide buckets, and how far out in an
   * open one.
   *
   * @throws IllegalArgumentException unless {@link #allowsSum} holds
   */
  public BucketCounts withSum(double newSum) {
    return new BucketCounts(filled, lower, upper, count, OptionalDouble.of(newSum));
  }

  /**
   * Adds the smallest value.
   *
   * @throws IllegalArgumentException if it is not in the first bucket that has any, or contradicts
   *     the sum
   */
  public BucketCounts withMin(double min) {
    return new BucketCounts(cut(0, "minimum", min, min, upper), min, upper, count, sum);
  }

  /** The same for the largest value. */
  public BucketCounts withMax(double max) {
    return new BucketCounts(
        cut(filled.size() - 1, "maximum", max, lower, max), lower, max, count, sum);
  }

  private List<Bucket> cut(int place, String name, double extreme, double least, double most) {
    Bucket bucket = filled.get(place);
    if (!(Double.isFinite(extreme) && extreme >= bucket.lower() && extreme <= bucket.upper())) {
      throw new IllegalArgumentException(
          "the "
              + name
              + " is "
              + extreme
              + ", but the counts put it from "
              + bucket.lower()
              + " to "
              + bucket.upper());
    }
    List<Bucket> cut = new ArrayList<>(filled);
    cut.set(place, bucket.within(least + 0.0, most + 0.0));
    return cut;
  }

  /** Returns how many values there are. */
  public long count() {
    return count;
  }

  OptionalDouble sum() {
    return sum;
  }

  double lower() {
    return lower;
  }

  double upper() {
    return upper;
  }

  /**
   * Returns the buckets that are not empty. One that is open below and reaches 0 is taken to start
   * there, unless the sum says otherwise: most histograms are of sizes and durations.
   */
  List<Bucket> filled() {
    Bucket first = filled.get(0);
    if (Double.isFinite(first.lower()) || first.upper() < 0 || Double.isInfinite(first.upper())) {
      return filled;
    }
    List<Bucket> fromZero = new ArrayList<>(filled);
    fromZero.set(0, first.within(0, upper));
    return sum.isEmpty() || allows(fromZero, sum.getAsDouble()) ? fromZero : filled;
  }

  private static boolean allows(List<Bucket> buckets, double sum) {
    double least = sumOf(buckets, false);
    double most = sumOf(buckets, true);
    // Infinities of both signs give NaN, and rule nothing out.
    return Double.isFinite(sum)
        && !(sum < least - SUM_TOLERANCE * Math.abs(least))
        && !(sum > most + SUM_TOLERANCE * Math.abs(most));
  }

  private static double sumOf(List<Bucket> buckets, boolean atUpper) {
    return buckets.stream()
        .mapToDouble(bucket -> bucket.count() * (atUpper ? bucket.upper() : bucket.lower()))
        .sum();
  }
}
