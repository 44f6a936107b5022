package io.surd.app.internal.dashboard.index;

import org.jspecify.annotations.Nullable;

/**
 * How far a key was from its normal in one window, or during one alert.
 *
 * @param weight what such changes are ranked by
 */
public record TimedChange(
    long start, long end, @Nullable Deviation deviation, boolean significant, double weight) {

  /** More than any size, so that what Surd took for a change comes before all noise. */
  private static final double SIGNIFICANT = 1000;

  static TimedChange of(long start, long end, @Nullable Deviation deviation, boolean significant) {
    double size = deviation == null ? 0 : deviation.size();
    return new TimedChange(
        start, end, deviation, significant, size + (significant ? SIGNIFICANT : 0));
  }

  static TimedChange heavier(TimedChange one, TimedChange other) {
    return other.weight > one.weight ? other : one;
  }
}
