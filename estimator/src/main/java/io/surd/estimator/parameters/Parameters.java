package io.surd.estimator.parameters;

import java.util.List;

/**
 * All that defines a density: a sum of point masses, components and tails whose masses add up to 1.
 * Components may lie side by side or overlap.
 *
 * @param pointMasses in increasing order of value
 * @param components the heaviest first
 * @param resolution the step to which the measurements were rounded, or 0
 * @param sampleSize how many values were fitted
 * @param age warm refits since the scales were last chosen afresh; evaluation does not use it
 */
public record Parameters(
    List<PointMass> pointMasses,
    List<Component> components,
    List<Tail> tails,
    double resolution,
    int sampleSize,
    int age) {
  /** The most components, and the most tails, that a density may have. */
  public static final int MAX_PARTS = 1024;

  private static final double MASS_TOLERANCE = 1e-6;

  public Parameters {
    pointMasses = List.copyOf(pointMasses);
    components = List.copyOf(components);
    tails = List.copyOf(tails);
    if (components.size() > MAX_PARTS || tails.size() > MAX_PARTS) {
      throw new IllegalArgumentException("at most " + MAX_PARTS + " components or tails");
    }
    if (!(resolution >= 0) || !Double.isFinite(resolution) || sampleSize < 0 || age < 0) {
      throw new IllegalArgumentException("resolution, sample size and age must not be negative");
    }
    double total = 0;
    double previous = Double.NEGATIVE_INFINITY;
    for (PointMass point : pointMasses) {
      if (point.value() <= previous) {
        throw new IllegalArgumentException("point masses must be in increasing order of value");
      }
      previous = point.value();
      total += point.mass();
    }
    for (Component component : components) {
      total += component.weight();
    }
    for (Tail tail : tails) {
      total += tail.mass();
    }
    if (Math.abs(total - 1) > MASS_TOLERANCE) {
      throw new IllegalArgumentException("a density's masses must add up to 1, not " + total);
    }
  }
}
