package io.surd.estimator.internal.newton;

import io.surd.estimator.internal.series.Axis;
import io.surd.estimator.parameters.Scale;
import java.util.Arrays;

/** A sample as seen on one axis: its positions z, and its Chebyshev moments as far as needed. */
public final class AxisSample {
  private final Axis axis;
  private final Points points;
  private final double[] z;
  private final double logJacobian;

  /** The weighted values of the last two polynomials at each point. */
  private double[] current;

  private double[] before;
  private double[] moments = {1};

  public AxisSample(Axis axis, Points points) {
    this.axis = axis;
    this.points = points;
    z = points.x().clone();
    axis.toZ(z);
    before = new double[z.length];
    current = new double[z.length];
    boolean linear = axis.scale().kind() == Scale.Kind.IDENTITY;
    double sum = linear ? -points.total() * Math.log(axis.stretch(axis.lower())) : 0;
    for (int i = 0; i < z.length; i++) {

      current[i] = points.weights()[i] / points.total();
      before[i] = current[i] * z[i];
      sum -= linear ? 0 : points.weights()[i] * Math.log(axis.stretch(points.x()[i]));
    }
    logJacobian = sum;
  }

  public Axis axis() {
    return axis;
  }

  public Points points() {
    return points;
  }

  public double size() {
    return points.total();
  }

  public double[] positions() {
    return z;
  }

  /** Returns Σ ln(dz/dx), which makes likelihoods on different axes comparable. */
  public double logJacobian() {
    return logJacobian;
  }

  /** Returns the means of T0 to at least T(degree). */
  double[] moments(int degree) {
    int known = moments.length;
    if (known <= degree) {
      moments = Arrays.copyOf(moments, degree + 1);
      for (int j = known; j <= degree; j++) {
        double[] next = before;
        advance(z, current, next);
        before = current;
        current = next;
        moments[j] = Vectors.sum(next);
      }
    }
    return moments;
  }

  private static void advance(double[] z, double[] current, double[] older) {
    for (int i = 0; i < z.length; i++) {
      older[i] = 2 * z[i] * current[i] - older[i];
    }
  }
}
