package io.surd.topology.internal.core.drift;

import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;

/** Upper tails of the null distributions, accurate far out. */
public final class PValues {
  /** Past this the tail is zero to a double, and the continued fractions need not try. */
  private static final double HOPELESS = 1e5;

  private PValues() {}

  public static double chiSquared(double statistic, double degrees) {
    if (!(statistic > 0)) {
      return 1;
    }
    return statistic > HOPELESS ? 0 : Gamma.regularizedGammaQ(degrees / 2, statistic / 2);
  }

  /** Both tails of Student's t, given its square. */
  static double student(double squared, double degrees) {
    if (!(squared > 0)) {
      return 1;
    }
    double share = degrees / (degrees + squared);
    return share == 0 ? 0 : Beta.regularizedBeta(share, degrees / 2, 0.5);
  }
}
