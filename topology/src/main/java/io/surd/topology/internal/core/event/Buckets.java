package io.surd.topology.internal.core.event;

import java.util.ArrayList;
import java.util.List;

/**
 * A histogram, as those of its buckets that are not empty, from the lowest. A bucket holds the
 * values above its lower bound, up to its upper one, or just that value if they are equal.
 *
 * @param sum of the values. Like {@code min} and {@code max}, it is NaN if it is not known
 */
public record Buckets(List<Bucket> filled, double sum, double min, double max) {
  /** What one histogram may have. OpenTelemetry's SDKs make at most 321 by default. */
  public static final int MOST = 4096;

  /** More values than any sender has, and few enough for sums of counts to be exact. */
  public static final long MOST_VALUES = 1L << 50;

  public static final Buckets EMPTY = new Buckets(List.of(), 0, Double.NaN, Double.NaN);

  /** The lower bound may be -∞, and the upper one +∞. */
  public record Bucket(double lower, double upper, long count) {
    /** Whether a finite value lies within its bounds, both included. */
    public boolean reaches(double value) {
      return Double.isFinite(value) && value >= lower && value <= upper;
    }
  }

  /**
   * Checks and takes buckets in rising order. Empty ones are left out.
   *
   * @throws IllegalArgumentException with words for the sender, if they are no histogram
   */
  public static Buckets of(List<Bucket> buckets, double sum, double min, double max) {
    List<Bucket> filled = new ArrayList<>();
    double reached = Double.NEGATIVE_INFINITY;
    long total = 0;
    for (Bucket bucket : buckets) {
      boolean isPoint = bucket.lower() == bucket.upper() && Double.isFinite(bucket.upper());
      if (!(bucket.lower() >= reached && (bucket.lower() < bucket.upper() || isPoint))) {
        throw new IllegalArgumentException("its bounds do not rise at " + bucket.upper());
      }
      if (bucket.count() < 0 || bucket.count() > MOST_VALUES - total) {
        throw new IllegalArgumentException("its counts are negative, or add up to over 2^50");
      }
      reached = bucket.upper();
      total += bucket.count();
      if (bucket.count() > 0) {
        filled.add(new Bucket(bucket.lower() + 0.0, bucket.upper() + 0.0, bucket.count()));
      }
    }
    if (filled.size() > MOST) {
      throw new IllegalArgumentException("it has values in over " + MOST + " buckets");
    }
    return new Buckets(List.copyOf(filled), sum, min, max);
  }

  /**
   * The bound 2^(index / 2^scale) of an exponential histogram. A bound that two scales share is the
   * same double in both.
   */
  public static double exponentialBound(int scale, long index) {
    double exponent = Math.scalb((double) index, -scale);
    double whole = Math.floor(exponent);
    return Math.scalb(StrictMath.pow(2, exponent - whole), (int) whole);
  }

  /** How many values are certainly above a bound, or below it. */
  public long countBeyond(double bound, boolean up) {
    return filled.stream()
        .filter(each -> up ? each.lower() >= bound && each.upper() > bound : each.upper() < bound)
        .mapToLong(Bucket::count)
        .sum();
  }

  public long count() {
    return filled.stream().mapToLong(Bucket::count).sum();
  }
}
