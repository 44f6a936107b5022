package io.surd.estimator.internal.sample;

/**
 * A sum that keeps what rounding drops (Knuth's two-sum), so that large values which cancel leave
 * the small ones. Commons Math has none that can be stored and go on.
 *
 * @param high the rounded sum times 2^-64, so that no finite values overflow it
 * @param low what that lacks, unscaled, so that the smallest values do not underflow
 */
public record CompensatedSum(double high, double low) {
  public static final CompensatedSum ZERO = new CompensatedSum(0, 0);

  private static final double SCALE = 0x1p-64;

  /** Adds the first {@code length} values. Adding them in several parts gives the same bits. */
  public CompensatedSum plus(double[] values, int length) {
    double sum = high;
    double dropped = low;
    for (int i = 0; i < length; i++) {
      double value = values[i] * SCALE;
      double next = sum + value;
      dropped += error(sum, value, next) / SCALE + (values[i] - value / SCALE);
      sum = next;
    }
    return new CompensatedSum(sum, dropped);
  }

  public CompensatedSum plus(CompensatedSum other) {
    double next = high + other.high;
    return new CompensatedSum(next, low + other.low + error(high, other.high, next) / SCALE);
  }

  /** The mean of so many values, kept inside their range in spite of rounding. */
  public double mean(long count, double min, double max) {
    double sum = high / SCALE + low;
    double mean = Double.isFinite(sum) ? sum / count : high / count / SCALE;
    return Math.max(min, Math.min(max, mean));
  }

  private static double error(double a, double b, double sum) {
    double taken = sum - a;
    return (a - (sum - taken)) + (b - taken);
  }
}
