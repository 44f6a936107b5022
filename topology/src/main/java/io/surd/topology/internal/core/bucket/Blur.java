package io.surd.topology.internal.core.bucket;

import io.surd.estimator.internal.density.Sorted;
import io.surd.topology.internal.core.event.Buckets;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Makes samples of a histogram's parts differ only in what was counted. Each value is drawn anew
 * from the whole histogram's {@link Spread} over its bucket.
 */
public final class Blur {
  /** As a default reservoir. A bucket with a smaller share is too rare to sway a test. */
  private static final int VALUES = 4096;

  private final Buckets whole;
  private final double[] uppers;
  private final double[] spread;
  private final int[] through;
  private final SplittableRandom random;

  public Blur(Buckets whole, long seed) {
    this.whole = whole;
    uppers = whole.filled().stream().mapToDouble(Buckets.Bucket::upper).toArray();
    spread = Spread.of(whole, VALUES);
    through = Spread.ranks(whole, VALUES);
    random = new SplittableRandom(seed);
  }

  /** The result is sorted. */
  public double[] of(double[] sample) {
    return Arrays.stream(sample).map(this::drawnFor).sorted().toArray();
  }

  private double drawnFor(double value) {
    int bucket = Sorted.countBelow(uppers, value);
    if (bucket == uppers.length || !whole.filled().get(bucket).reaches(value)) {
      return value;
    }
    int from = bucket == 0 ? 0 : through[bucket - 1];
    return from < through[bucket] ? spread[random.nextInt(from, through[bucket])] : value;
  }
}
