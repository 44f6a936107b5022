package io.surd.topology.internal.core.drift;

import io.surd.topology.internal.core.sketch.Pool;
import io.surd.topology.internal.core.sketch.Sketch;
import io.surd.topology.internal.core.sketch.WideBucket;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Keeps the drift test to what was counted. A cut that falls inside a wide bucket of any window
 * moves to the nearest bound that none of them straddles, so a bucket counts as a tie.
 */
final class BucketCuts {
  private BucketCuts() {}

  /** As {@link Pool#sharesThrough}, for every window, at the cuts that are left. */
  static double[][] shares(Pool pool, int[] wanted) {
    NavigableMap<Double, Double> unknown = stretches(pool.sketches());
    double[] bounds =
        Arrays.stream(wanted)
            .mapToDouble(place -> moved(pool, place, unknown))
            .sorted()
            .distinct()
            .toArray();
    int[] places = Arrays.stream(bounds).mapToInt(pool::lastPlaceAtMost).toArray();
    double[][] shares = new double[pool.sketches().size()][];
    for (int row = 0; row < shares.length; row++) {
      Sketch sketch = pool.sketches().get(row);
      shares[row] = pool.sharesThrough(row, places);
      for (WideBucket bucket : sketch.wide()) {
        set(shares[row], Arrays.binarySearch(bounds, bucket.lower()), bucket.below(), sketch);
        set(shares[row], Arrays.binarySearch(bounds, bucket.upper()), bucket.through(), sketch);
      }
    }
    int[] telling = IntStream.range(0, bounds.length).filter(cut -> divides(shares, cut)).toArray();
    return Arrays.stream(shares)
        .map(row -> Arrays.stream(telling).mapToDouble(cut -> row[cut]).toArray())
        .toArray(double[][]::new);
  }

  /** The wide buckets, joined where they overlap, from lower bound to upper. */
  private static NavigableMap<Double, Double> stretches(List<Sketch> sketches) {
    NavigableMap<Double, Double> joined = new TreeMap<>();
    sketches.stream()
        .flatMap(sketch -> sketch.wide().stream())
        .sorted(Comparator.comparingDouble(WideBucket::lower))
        .forEach(
            bucket -> {
              Map.Entry<Double, Double> last = joined.lastEntry();
              boolean overlaps = last != null && bucket.lower() < last.getValue();
              joined.merge(overlaps ? joined.lastKey() : bucket.lower(), bucket.upper(), Math::max);
            });
    return joined;
  }

  private static double moved(Pool pool, int place, NavigableMap<Double, Double> unknown) {
    double value = pool.value(place);
    Map.Entry<Double, Double> stretch = unknown.lowerEntry(value);
    if (stretch == null || value >= stretch.getValue()) {
      return value;
    }
    double share = pool.shareThrough(place);
    double down = Shares.distance(pool.shareAtMost(stretch.getKey()), share);
    double up = Shares.distance(share, pool.shareAtMost(stretch.getValue()));
    return down < up ? stretch.getKey() : stretch.getValue();
  }

  private static void set(double[] shares, int cut, int values, Sketch sketch) {
    if (cut >= 0) {
      shares[cut] = (double) values / sketch.size();
    }
  }

  /** Whether there are values between a cut and the one before, and values after it. */
  private static boolean divides(double[][] shares, int cut) {
    return Arrays.stream(shares).anyMatch(row -> row[cut] > (cut == 0 ? 0 : row[cut - 1]))
        && Arrays.stream(shares).anyMatch(row -> row[cut] < 1);
  }
}
