package io.surd.topology.internal.core.bucket;

import io.surd.topology.internal.core.event.Buckets;
import io.surd.topology.internal.core.event.Buckets.Bucket;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds and subtracts histograms, whatever their bounds. */
public final class BucketSum {
  /** By upper bound. A single value that lies on a bucket's upper bound is part of that bucket. */
  private final NavigableMap<Double, Bucket> cells = new TreeMap<>();

  private BucketSum() {}

  /**
   * Where one's buckets lie inside the other's, the wider ones are kept and the result is exact. A
   * bucket that crosses a wider one's bound is shared out by length.
   */
  public static Buckets plus(Buckets first, Buckets second) {
    if (first.filled().isEmpty() || second.filled().isEmpty()) {
      return first.filled().isEmpty() ? second : first;
    }
    BucketSum sum = new BucketSum();
    Stream.concat(first.filled().stream(), second.filled().stream())
        .sorted(
            Comparator.comparingDouble(BucketSum::halfWidth)
                .reversed()
                .thenComparingDouble(Bucket::lower)
                .thenComparingDouble(bucket -> -bucket.upper()))
        .forEach(sum::add);
    return new Buckets(
        bounded(List.copyOf(sum.cells.values())),
        first.sum() + second.sum(),
        Math.min(first.min(), second.min()),
        Math.max(first.max(), second.max()));
  }

  /** What a cumulative histogram has gained. Null if it cannot have grown from {@code before}. */
  public static @Nullable Buckets minus(Buckets now, Buckets before) {
    List<Bucket> gained = new ArrayList<>();
    List<Bucket> earlier = before.filled();
    int next = 0;
    for (Bucket bucket : now.filled()) {
      long count = bucket.count();
      for (; next < earlier.size() && holds(bucket, earlier.get(next)); next++) {
        count -= earlier.get(next).count();
      }
      if (count < 0) {
        return null;
      } else if (count > 0) {
        gained.add(new Bucket(bucket.lower(), bucket.upper(), count));
      }
    }
    return next < earlier.size()
        ? null
        : new Buckets(List.copyOf(gained), now.sum() - before.sum(), Double.NaN, Double.NaN);
  }

  /** A sample of {@code count} values, as a histogram with a bucket for each distinct one. */
  public static Buckets ofSample(double[] sorted, long count, double sum) {
    List<Bucket> points = new ArrayList<>();
    long placed = 0;
    for (int i = 0; i < sorted.length; i++) {
      if (i + 1 == sorted.length || sorted[i + 1] != sorted[i]) {
        long through = Math.round((i + 1.0) / sorted.length * count);
        points.add(new Bucket(sorted[i] + 0.0, sorted[i] + 0.0, through - placed));
        placed = through;
      }
    }
    return new Buckets(bounded(points), sum, sorted[0], sorted[sorted.length - 1]);
  }

  private static boolean holds(Bucket outer, Bucket inner) {
    return outer.lower() <= inner.lower() && inner.upper() <= outer.upper();
  }

  private void add(Bucket bucket) {
    Map.Entry<Double, Bucket> around = cells.ceilingEntry(bucket.upper());
    if (around != null && holds(around.getValue(), bucket)) {
      put(around.getValue(), bucket.count());
      return;
    }
    List<Bucket> parts = new ArrayList<>();
    double reached = bucket.lower();
    for (Bucket cell : cells.tailMap(reached, false).values()) {
      if (cell.lower() >= bucket.upper()) {
        break;
      }
      if (cell.lower() > reached) {
        parts.add(new Bucket(reached, cell.lower(), 0));
      }
      parts.add(cell);
      reached = cell.upper();
    }
    if (reached < bucket.upper() || parts.isEmpty()) {
      parts.add(new Bucket(reached, bucket.upper(), 0));
    }
    long placed = 0;
    for (Bucket part : parts) {
      long through = Math.round(bucket.count() * shareThrough(bucket, part.upper()));
      put(part, through - placed);
      placed = through;
    }
  }

  private void put(Bucket cell, long more) {
    if (more > 0) {
      cells.put(cell.upper(), new Bucket(cell.lower(), cell.upper(), cell.count() + more));
    }
  }

  private static double shareThrough(Bucket bucket, double bound) {
    if (bound >= bucket.upper() || Double.isInfinite(bucket.lower())) {
      return 1;
    }
    return (bound / 2 - bucket.lower() / 2) / halfWidth(bucket);
  }

  /** Differences of halves cannot overflow. */
  private static double halfWidth(Bucket bucket) {
    return bucket.upper() / 2 - bucket.lower() / 2;
  }

  /** Joins neighbours until there are few enough. */
  private static List<Bucket> bounded(List<Bucket> buckets) {
    if (buckets.size() <= Buckets.MOST) {
      return List.copyOf(buckets);
    }
    List<Bucket> joined = new ArrayList<>();
    for (int i = 0; i < buckets.size(); i += 2) {
      Bucket low = buckets.get(i);
      Bucket high = i + 1 < buckets.size() ? buckets.get(i + 1) : new Bucket(0, low.upper(), 0);
      joined.add(new Bucket(low.lower(), high.upper(), low.count() + high.count()));
    }
    return bounded(joined);
  }
}
