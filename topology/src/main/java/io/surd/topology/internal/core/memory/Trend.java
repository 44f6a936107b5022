package io.surd.topology.internal.core.memory;

/**
 * The moving means behind the views, on the key's {@link LevelScale}.
 *
 * @param logRate a slow mean of {@link View#TRAFFIC}
 */
public record Trend(
    float level,
    float shortMean,
    float longMean,
    float meanStep,
    float offDaily,
    float lastLogRate,
    float logRate) {

  static Trend at(float level, float meanStep, float logRate) {
    return new Trend(level, level, level, meanStep, 0, logRate, logRate);
  }

  /**
   * One window on.
   *
   * @param credible the level, or {@code tamed} if a few far values may have made it
   * @param tamed the level, cut off near its usual range so that a spike moves no slow mean far
   * @param daily the usual level at this time of day, or NaN
   * @param windows how many the memory has had, with this one
   */
  Trend with(
      float next, float credible, float tamed, float daily, float nextLogRate, long windows) {
    return new Trend(
        next,
        towards(shortMean, credible, Math.min(windows, View.SHORT_MEAN.windows())),
        towards(longMean, tamed, Math.min(windows, View.LONG_MEAN.windows())),
        towards(meanStep, Math.abs(next - level), Math.min(windows, View.ROUGHNESS.windows())),
        Float.isNaN(daily) ? offDaily : towards(offDaily, tamed - daily, View.DAILY_MEAN.windows()),
        nextLogRate,
        towards(logRate, nextLogRate, Math.min(windows, View.LONG_MEAN.windows())));
  }

  /** As if the windows between this trend and a later one had not been. */
  Trend resumedAt(Trend now) {
    return new Trend(now.level, now.level, longMean, meanStep, offDaily, now.lastLogRate, logRate);
  }

  Trend withoutTraffic() {
    return new Trend(level, shortMean, longMean, meanStep, offDaily, Float.NaN, Float.NaN);
  }

  /** If it knows of no traffic yet, this has always been the rate. */
  Trend orTraffic(float first) {
    return Float.isNaN(logRate)
        ? new Trend(level, shortMean, longMean, meanStep, offDaily, first, first)
        : this;
  }

  Trend settled() {
    return new Trend(level, level, longMean, meanStep, offDaily, lastLogRate, logRate);
  }

  Trend withLevel(float next) {
    return new Trend(next, shortMean, longMean, meanStep, offDaily, lastLogRate, logRate);
  }

  Trend withLongMean(float next) {
    return new Trend(level, shortMean, next, meanStep, offDaily, lastLogRate, logRate);
  }

  Trend withTrafficOf(Trend now) {
    return new Trend(level, shortMean, longMean, meanStep, offDaily, now.lastLogRate, now.logRate);
  }

  static float towards(float mean, double next, long windows) {
    return (float) (mean + (next - mean) / windows);
  }
}
