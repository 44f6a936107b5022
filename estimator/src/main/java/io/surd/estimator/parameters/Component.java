package io.surd.estimator.parameters;

import java.util.Arrays;
import java.util.Objects;

/**
 * One maximum-entropy density. With z the scale's y mapped linearly from [lower, upper] onto [-1,
 * 1], the density of z is exp(Σ λj Tj(z)), where Tj are the Chebyshev polynomials.
 *
 * @param weight the component's share of the whole probability
 * @param multipliers λ0, which normalises, to λD
 * @param hints what a warm refit starts from besides the multipliers; evaluation does not use them,
 *     and their meaning may change from release to release
 */
public record Component(
    double weight, Scale scale, double lower, double upper, double[] multipliers, double[] hints) {
  /** The most multipliers that a component may have. */
  public static final int MAX_MULTIPLIERS = 1024;

  public Component {
    if (!(weight > 0 && weight <= 1)) {
      throw new IllegalArgumentException("a component's weight must be in (0, 1]");
    }
    double span = scale.apply(upper) - scale.apply(lower);
    if (!(lower < upper) || !Double.isFinite(span) || span == 0) {
      throw new IllegalArgumentException("a component needs lower < upper, both on its scale");
    }
    if (multipliers.length == 0 || multipliers.length > MAX_MULTIPLIERS) {
      throw new IllegalArgumentException(
          "a component needs 1 to " + MAX_MULTIPLIERS + " multipliers");
    }
    multipliers = multipliers.clone();
    hints = hints.clone();
    for (double multiplier : multipliers) {
      if (!Double.isFinite(multiplier)) {
        throw new IllegalArgumentException("a component's multipliers must be finite");
      }
    }
  }

  @Override
  public double[] multipliers() {
    return multipliers.clone();
  }

  @Override
  public double[] hints() {
    return hints.clone();
  }

  /** Returns D, the number of multipliers besides λ0. */
  public int degree() {
    return multipliers.length - 1;
  }

  public Component withWeight(double newWeight) {
    return new Component(newWeight, scale, lower, upper, multipliers, hints);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Component that
        && Double.compare(weight, that.weight) == 0
        && scale.equals(that.scale)
        && Double.compare(lower, that.lower) == 0
        && Double.compare(upper, that.upper) == 0
        && Arrays.equals(multipliers, that.multipliers)
        && Arrays.equals(hints, that.hints);
  }

  @Override
  public int hashCode() {
    return Objects.hash(weight, scale, lower, upper, Arrays.hashCode(multipliers));
  }

  @Override
  public String toString() {
    return weight + " on [" + lower + ", " + upper + "], " + scale + Arrays.toString(multipliers);
  }
}
