package io.surd.estimator.internal.series;

import java.util.function.DoubleUnaryOperator;

/**
 * Root finding for cdfs. Unlike a general solver it has no tolerance on x, which may be of any
 * magnitude, and never throws for a bracket that rounding has closed.
 */
public final class Roots {
  private static final int MAX_STEPS = 200;

  private Roots() {}

  /**
   * Finds where an increasing function is within {@code tolerance} of 0, by the Illinois method.
   */
  public static double ofIncreasing(
      DoubleUnaryOperator function, double from, double to, double tolerance) {
    double low = from;
    double high = to;
    double atLow = function.applyAsDouble(low);
    if (atLow >= -tolerance) {
      return low;
    }
    double atHigh = function.applyAsDouble(high);
    int side = 0;
    for (int step = 0; step < MAX_STEPS && atHigh > 0; step++) {
      double x = low + (high - low) * (atLow / (atLow - atHigh));
      if (!(x > low && x < high) || step % 8 == 7) {
        x = low / 2 + high / 2;
      }
      if (!(x > low && x < high)) {
        break;
      }
      double value = function.applyAsDouble(x);
      if (Math.abs(value) <= tolerance) {
        return x;
      }
      if (value < 0) {
        low = x;
        atLow = value;
        atHigh /= side < 0 ? 2 : 1;
        side = -1;
      } else {
        high = x;
        atHigh = value;
        atLow /= side > 0 ? 2 : 1;
        side = 1;
      }
    }
    return high;
  }
}
