package io.surd.estimator.parameters;

/** A single value that has a probability of its own, such as a zero or a time-out. */
public record PointMass(double value, double mass) {
  public PointMass {
    if (!Double.isFinite(value) || !(mass > 0 && mass <= 1)) {
      throw new IllegalArgumentException("a point mass needs a finite value and a mass in (0, 1]");
    }
  }
}
