package io.surd.estimator.internal.search;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * The standard normal from tables, to about 1e-6. The search for peaks spends most of its time
 * here, and the exact functions take several to a hundred times as long.
 */
final class StandardNormal {
  /** Past this many deviations there is no mass to speak of. */
  static final double REACH = 6.5;

  static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

  private static final int STEPS_PER_DEVIATION = 256;
  private static final double[] DENSITIES = table(t -> Math.exp(-t * t / 2) / ROOT_TWO_PI);
  private static final double[] TAILS = table(t -> Erf.erfc(t / Math.sqrt(2)) / 2);

  private StandardNormal() {}

  static double density(double t) {
    return interpolate(DENSITIES, t);
  }

  static double cdf(double t) {
    return t < 0 ? interpolate(TAILS, t) : 1 - interpolate(TAILS, t);
  }

  private static double interpolate(double[] table, double t) {
    double position = Math.abs(t) * STEPS_PER_DEVIATION;
    if (!(position < table.length - 1)) {
      return 0;
    }
    int i = (int) position;
    return table[i] + (position - i) * (table[i + 1] - table[i]);
  }

  private static double[] table(DoubleUnaryOperator function) {
    return IntStream.rangeClosed(0, (int) (REACH * STEPS_PER_DEVIATION))
        .mapToDouble(i -> function.applyAsDouble((double) i / STEPS_PER_DEVIATION))
        .toArray();
  }
}
