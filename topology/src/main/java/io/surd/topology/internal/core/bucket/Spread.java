package io.surd.topology.internal.core.bucket;

import io.surd.estimator.Density;
import io.surd.topology.internal.core.event.Buckets;
import io.surd.topology.internal.core.event.Buckets.Bucket;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A sorted sample that stands for a histogram, for whatever needs a level, a width or a quantile.
 * Each bucket gets its share of the values. Where they lie inside it is a guess, so no test of
 * significance may look there.
 *
 * <p>The guess is the one of maximum entropy that has the histogram's sum: a density in proportion
 * to exp(tilt × x) in every bucket. So the widest buckets take up most of what the sum says, and a
 * lone value is placed exactly.
 */
public final class Spread {
  /** The tilt, in units of the whole range, is sought as sinh(t) for t within this of 0. */
  private static final double MOST_LOG_TILT = 60;

  private static final int HALVINGS = 50;

  /** Under this tilt across a bucket, the closed forms lose their digits. */
  private static final double FLAT = 1e-6;

  /** Leaves room to add and subtract bounds. */
  private static final double LARGEST = Double.MAX_VALUE / 4;

  /** With less mass in a bucket, a density does not say where its values are. */
  private static final double LEAST_MASS = 1e-9;

  /** An exponential has 3 values in 10,000 beyond this many of its means. */
  private static final double MEANS_OF_REACH = 8;

  private final List<Bucket> closed;
  private final double range;
  private final double count;

  private Spread(Buckets buckets) {
    closed = withFiniteEnds(buckets);
    range =
        Math.max(Double.MIN_NORMAL, closed.get(closed.size() - 1).upper() - closed.get(0).lower());
    count = (double) buckets.count();
  }

  /** The histogram must not be empty. */
  public static double[] of(Buckets buckets, int size) {
    Spread spread = new Spread(buckets);
    double tilt = spread.tiltFor(buckets.sum());
    double[] sorted = new double[size];
    int[] through = ranks(buckets, size);
    for (int i = 0, from = 0; i < through.length; from = through[i++]) {
      spread.fill(spread.closed.get(i), tilt, sorted, from, through[i]);
      for (int rank = from; rank < through[i]; rank++) {
        sorted[rank] = inside(buckets.filled().get(i), sorted[rank]);
      }
    }
    return sorted;
  }

  /**
   * Moves the values of such a sample, each within its bucket, to where a fitted density has them.
   */
  public static double[] following(Density density, Buckets buckets, double[] spread) {
    double[] sorted = spread.clone();
    int[] through = ranks(buckets, sorted.length);
    for (int i = 0, from = 0; i < through.length; from = through[i++]) {
      Bucket bucket = buckets.filled().get(i);
      double below = density.cdf(bucket.lower());
      double mass = density.cdf(bucket.upper()) - below;
      for (int rank = from; rank < through[i] && mass > LEAST_MASS; rank++) {
        double share = (rank - from + 0.5) / (through[i] - from);
        sorted[rank] = inside(bucket, density.quantile(below + mass * share));
      }
    }
    Arrays.sort(sorted);
    return sorted;
  }

  /**
   * Cuts a bucket that holds most values down to where the sum puts them, if that is a small part
   * of it. A fit takes its scale from the bounds, and cannot find values that far inside them.
   */
  public static Buckets narrowed(Buckets buckets) {
    Spread spread = new Spread(buckets);
    double tilt = spread.tiltFor(buckets.sum());
    List<Bucket> filled = new ArrayList<>(buckets.filled());
    for (int i = 0; i < filled.size(); i++) {
      Bucket given = filled.get(i);
      Bucket closed = spread.closed.get(i);
      double reach = MEANS_OF_REACH * (spread.range / Math.abs(tilt));
      if (2 * given.count() > buckets.count()
          && Double.isFinite(given.upper())
          && reach < closed.upper() - closed.lower()) {
        filled.set(
            i,
            tilt < 0
                ? new Bucket(closed.lower(), inside(closed, closed.lower() + reach), given.count())
                : new Bucket(closed.upper() - reach, closed.upper(), given.count()));
      }
    }
    return new Buckets(List.copyOf(filled), buckets.sum(), buckets.min(), buckets.max());
  }

  /** For each bucket, how many of a sample's values are in it or before it. */
  public static int[] ranks(Buckets buckets, int size) {
    double scale = size / (double) buckets.count();
    int[] through = new int[buckets.filled().size()];
    long passed = 0;
    for (int i = 0; i < through.length; i++) {
      passed += buckets.filled().get(i).count();
      through[i] = (int) Math.round(passed * scale);
    }
    return through;
  }

  /** An open end closes at the extreme, or as far out as the sum allows, or at twice its bound. */
  private static List<Bucket> withFiniteEnds(Buckets buckets) {
    List<Bucket> closed = new ArrayList<>(buckets.filled());
    Bucket first = closed.get(0);
    Bucket last = closed.get(closed.size() - 1);
    double lower = first.reaches(buckets.min()) ? buckets.min() : first.lower();
    if (Double.isInfinite(lower)) {
      // Most histograms are of sizes and durations.
      boolean positive = first.upper() >= 0 && !(buckets.sum() < 0);
      double room = buckets.sum() - sumAt(closed, Bucket::upper);
      lower =
          positive
              ? 0
              : first.upper()
                  + (room <= 0 && Double.isFinite(room) ? room : -guessedWidth(first.upper()));
    }
    closed.set(0, new Bucket(lower, first.upper(), first.count()));
    double from = closed.get(closed.size() - 1).lower();
    double upper = last.reaches(buckets.max()) ? buckets.max() : last.upper();
    if (Double.isInfinite(upper)) {
      double room = buckets.sum() - sumAt(closed, Bucket::lower);
      upper = from + (room >= 0 ? room : guessedWidth(from));
    }
    closed.set(closed.size() - 1, new Bucket(from, Math.max(from, upper), last.count()));
    closed.replaceAll(bucket -> clamped(bucket.lower(), bucket.upper(), bucket.count()));
    return closed;
  }

  private static double guessedWidth(double bound) {
    return bound == 0 ? 1 : Math.abs(bound);
  }

  private static Bucket clamped(double lower, double upper, long count) {
    return new Bucket(
        Math.max(-LARGEST, Math.min(LARGEST, lower)),
        Math.max(-LARGEST, Math.min(LARGEST, upper)),
        count);
  }

  private static double sumAt(List<Bucket> buckets, ToDoubleFunction<Bucket> bound) {
    return buckets.stream().mapToDouble(each -> each.count() * bound.applyAsDouble(each)).sum();
  }

  /** A sum that these buckets cannot have is wrong, or is of other values, and gives no tilt. */
  private double tiltFor(double sum) {
    double mean = sum / count;
    double slack = FLAT * Math.abs(mean);
    if (!Double.isFinite(mean)
        || mean < sumAt(closed, Bucket::lower) / count - slack
        || mean > sumAt(closed, Bucket::upper) / count + slack) {
      return 0;
    }
    double low = -MOST_LOG_TILT;
    double high = MOST_LOG_TILT;
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (low + high) / 2;
      double tilt = StrictMath.sinh(middle);
      double found = 0;
      for (Bucket bucket : closed) {
        found += bucket.count() / count * meanOf(bucket, tilt);
      }
      if (found < mean) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return StrictMath.sinh((low + high) / 2);
  }

  private double meanOf(Bucket bucket, double tilt) {
    double width = bucket.upper() - bucket.lower();
    double across = tilt * (width / range);
    return bucket.lower()
        + width * (Math.abs(across) < FLAT ? 0.5 : -1 / StrictMath.expm1(-across) - 1 / across);
  }

  private void fill(Bucket bucket, double tilt, double[] sorted, int from, int to) {
    double width = bucket.upper() - bucket.lower();
    double across = tilt * (width / range);
    double fall = StrictMath.expm1(-Math.abs(across));
    for (int rank = from; rank < to; rank++) {
      double share = (rank - from + 0.5) / (to - from);
      if (Math.abs(across) >= FLAT) {
        share =
            across < 0
                ? StrictMath.log1p(share * fall) / across
                : 1 + StrictMath.log1p((1 - share) * fall) / across;
      }
      sorted[rank] = to - from == 1 ? meanOf(bucket, tilt) : bucket.lower() + width * share;
    }
  }

  private static double inside(Bucket bucket, double value) {
    return Math.min(bucket.upper(), Math.max(Math.nextUp(bucket.lower()), value));
  }
}
