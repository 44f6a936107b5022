package io.surd.estimator.parameters;

/**
 * A generalised Pareto tail that runs from {@code start} towards {@code end}, up or down. Before it
 * is cut at its end, the share of it beyond a distance d is (1 + shape d / scale)^(-1 / shape).
 *
 * @param end infinite for a tail without an end
 * @param censored whether the mass is that of values outside a censor window, which were counted
 *     but not fitted
 */
public record Tail(
    double mass, double start, double end, double scale, double shape, boolean censored) {
  public Tail {
    if (!(mass > 0 && mass <= 1)) {
      throw new IllegalArgumentException("a tail's mass must be in (0, 1]");
    }
    if (!Double.isFinite(start) || !(end < start || end > start)) {
      throw new IllegalArgumentException("a tail needs a finite start and an end apart from it");
    }
    if (!(scale > 0) || !Double.isFinite(scale) || !(shape >= 0) || !Double.isFinite(shape)) {
      throw new IllegalArgumentException("a tail needs a finite scale > 0 and shape >= 0");
    }
  }

  /** Whether the tail runs towards larger values. */
  public boolean isUpper() {
    return end > start;
  }
}
