package io.surd.estimator;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * The uncertainty of a density: a range around it at each x, from the root mean square of the other
 * members' differences from the central one.
 */
public final class Band {
  private static final int SIMULATED_MEMBERS = 16;

  /** Larger samples are simulated at this size, and the band narrowed by the square-root law. */
  private static final int LARGEST_SIMULATION = 4096;

  private static final double CONFIDENCE = 0.95;

  /**
   * Fits of samples drawn from a density cannot show the detail that it has smoothed away. That is
   * allowed for as a share of the density: this factor times N to the power of -2/5, the rate at
   * which the bias of a smooth estimate falls.
   */
  private static final double SMOOTHING_ERROR = 0.9;

  private static final double SMOOTHING_RATE = -0.4;

  private final List<Density> members;
  private final double deviations;
  private final double smoothingError;

  private Band(List<Density> centralFirst, double deviations, double smoothingError) {
    members = List.copyOf(centralFirst);
    this.deviations = deviations;
    this.smoothingError = smoothingError;
  }

  /** The paper's band: two deviations of equally acceptable fits of one sample. */
  static Band ofRepeats(List<Density> centralFirst) {
    return new Band(centralFirst, 2, 0);
  }

  /** The band for the true density, from fits of samples of some size drawn from the first. */
  static Band ofSimulations(List<Density> centralFirst, int size) {
    int fitted = Math.max(size, centralFirst.get(0).sampleSize());
    double student =
        new TDistribution(null, centralFirst.size() - 1)
            .inverseCumulativeProbability((1 + CONFIDENCE) / 2);
    return new Band(
        centralFirst,
        student * Math.sqrt((double) size / fitted),
        SMOOTHING_ERROR * Math.pow(fitted, SMOOTHING_RATE));
  }

  /**
   * Makes a band for a density whose sample is gone, by refitting samples drawn from it. The same
   * density always gives the same band.
   */
  public static Band simulate(Density density) {
    int size = Math.max(1, Math.min(LARGEST_SIMULATION, density.sampleSize()));
    SplittableRandom random = new SplittableRandom(size);
    Estimator estimator = Estimator.of(FitOptions.defaults());
    List<Density> members = new ArrayList<>(List.of(density));
    for (int member = 0; member < SIMULATED_MEMBERS; member++) {
      members.add(estimator.refit(Draws.sorted(density, size, random), density).density());
    }
    return ofSimulations(members, size);
  }

  public double lower(double x) {
    return Math.max(0, members.get(0).density(x) - halfWidth(x));
  }

  public double upper(double x) {
    return Math.min(Double.MAX_VALUE, members.get(0).density(x) + halfWidth(x));
  }

  private double halfWidth(double x) {
    double central = members.get(0).density(x);
    double norm = 0;
    for (Density member : members.subList(1, members.size())) {
      norm = Math.hypot(norm, member.density(x) - central);
    }
    double sampling = deviations * (norm / Math.sqrt(members.size() - 1.0));
    return Math.hypot(sampling, smoothingError * central);
  }
}
