package io.surd.topology.internal.core.sketch;

import io.surd.topology.internal.core.bucket.Spread;
import io.surd.topology.internal.core.event.Buckets;
import java.util.ArrayList;
import java.util.List;

/**
 * A bucket of a histogram that holds so much of its window that a guess at what is inside could
 * pass for drift.
 *
 * @param below with {@code through}, how many of the sketch's values are at most each bound
 */
public record WideBucket(double lower, double upper, int below, int through) {
  /**
   * On the scale of effects. It is under the default {@code min-effect}, and 52 such fill a window.
   */
  private static final double WIDE = 0.03;

  static List<WideBucket> of(Buckets buckets, int size) {
    List<WideBucket> wide = new ArrayList<>();
    int[] through = Spread.ranks(buckets, size);
    for (int i = 0, below = 0; i < through.length; below = through[i++]) {
      Buckets.Bucket bucket = buckets.filled().get(i);
      double effect =
          Math.asin(Math.sqrt((double) through[i] / size))
              - Math.asin(Math.sqrt((double) below / size));
      if (effect > WIDE && bucket.lower() < bucket.upper()) {
        wide.add(new WideBucket(bucket.lower(), bucket.upper(), below, through[i]));
      }
    }
    return List.copyOf(wide);
  }
}
