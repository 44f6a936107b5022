package io.surd.topology.internal.core.sender;

import io.surd.topology.internal.core.event.Buckets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one sender has seen since its last report.
 *
 * @param value a counter's rise per second, if there are no {@code buckets}
 */
public record Increase(long time, double value, @Nullable Buckets buckets) {
  /** None for an empty histogram. One without any bound tells only its mean, which is a value. */
  static List<Increase> of(long time, Buckets buckets) {
    if (buckets.filled().isEmpty()) {
      return List.of();
    }
    Buckets.Bucket first = buckets.filled().get(0);
    return Double.isInfinite(first.lower()) && Double.isInfinite(first.upper())
        ? List.of(new Increase(time, buckets.sum() / first.count(), null))
        : List.of(new Increase(time, Double.NaN, buckets));
  }
}
