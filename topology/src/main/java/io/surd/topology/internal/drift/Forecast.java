package io.surd.topology.internal.drift;

/**
 * What one statistic of the next window should be, from its values in past windows, taken as an
 * autoregression of order one. For a steady key that is its usual level; for one that wanders it is
 * its last value, give or take its usual step.
 *
 * @param memory the share of its last departure from the level that is expected to stay
 */
record Forecast(double mean, double variance, double memory) {

  /**
   * Forecasts from the first {@code count} values, at least three.
   *
   * @param ahead windows since the last of them; 0 when their order says nothing about the next
   */
  static Forecast of(double[] series, int count, int ahead) {
    double level = 0;
    for (int i = 0; i < count; i++) {
      level += series[i] / count;
    }
    double scatter = 0;
    double steps = 0;
    for (int i = 0; i < count; i++) {
      scatter += square(series[i] - level);
      steps += i == 0 ? 0 : square(series[i] - series[i - 1]);
    }
    if (!(scatter > 0)) {
      return new Forecast(level, 0, 0);
    }
    // Von Neumann's ratio, which a trend does not drag down, with Kendall's bias correction.
    double measured = 1 - steps / (2 * scatter);
    double memory = Math.max(0, Math.min(1, measured * (1 + 3.0 / count)));
    double spread = scatter / (count - 1);
    double independent = Math.max(1, count * (1 - memory) / (1 + memory));
    double aboutLevel = spread * (1 + 1 / independent);
    if (ahead == 0) {
      return new Forecast(level, aboutLevel, 0);
    }
    double surprises = 0;
    for (int i = 1; i < count; i++) {
      surprises += square(series[i] - level - memory * (series[i - 1] - level));
    }
    double carried = Math.pow(memory, ahead);
    double growth = memory == 1 ? ahead : (1 - carried * carried) / (1 - memory * memory);
    double offset = series[count - 1] - level;
    double variance =
        (memory == 0 ? spread : surprises / (count - 2)) * growth
            + square(1 - carried) * spread / independent
            + square(offset) * (1 - memory * memory) / count;
    return new Forecast(level + carried * offset, variance, memory);
  }

  private static double square(double value) {
    return value * value;
  }
}
