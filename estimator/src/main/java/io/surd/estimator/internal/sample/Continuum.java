package io.surd.estimator.internal.sample;

/**
 * The values that a solver fits: those that are not point masses, with ties spread out.
 *
 * @param lower no mass may lie below this, which may be infinite; likewise upper
 * @param reach a distance typical of the whole sample, for when these values are all the same
 */
public record Continuum(double[] sorted, double lower, double upper, double reach) {
  /** Values that span less than this are too close to be told apart by a density. */
  public static final double NARROWEST = 1e-305;
}
