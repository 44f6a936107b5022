package io.surd.estimator.internal.series;

import io.surd.estimator.parameters.Scale;

/** The increasing map from an interval of x, through a scale, onto z in [-1, 1]. */
public final class Axis {
  private final Scale scale;
  private final double lower;
  private final double upper;
  private final double start;
  private final double halfSpan;

  public Axis(Scale scale, double lower, double upper) {
    this.scale = scale;
    this.lower = lower;
    this.upper = upper;
    start = scale.apply(lower);
    halfSpan = (scale.apply(upper) - start) / 2;
  }

  public static Axis linear(double lower, double upper) {
    return new Axis(new Scale(Scale.Kind.IDENTITY, lower, upper - lower), lower, upper);
  }

  public Scale scale() {
    return scale;
  }

  public double lower() {
    return lower;
  }

  public double upper() {
    return upper;
  }

  /** Whether the scale is defined over the whole interval and tells its ends apart. */
  public boolean isUsable() {
    return Double.isFinite(halfSpan) && Math.abs(halfSpan) > 1e-6;
  }

  public double toZ(double x) {
    return x <= lower ? -1 : x >= upper ? 1 : toUnboundedZ(x);
  }

  /** Replaces each x, which must be inside the interval, by its z, in loops that vectorise. */
  public void toZ(double[] x) {
    double origin = scale.origin();
    double width = scale.width();
    for (int i = 0; i < x.length; i++) {
      x[i] = (x[i] - origin) / width;
    }
    Scale.Kind kind = scale.kind();
    for (int i = 0; kind != Scale.Kind.IDENTITY && i < x.length; i++) {
      x[i] = kind.apply(x[i]);
    }
    double first = start;
    double half = halfSpan;
    for (int i = 0; i < x.length; i++) {
      x[i] = (x[i] - first) / half - 1;
    }
  }

  /** Carries the map on beyond the interval, for as far as the scale is defined. */
  public double toUnboundedZ(double x) {
    return (scale.apply(x) - start) / halfSpan - 1;
  }

  public double toX(double z) {
    if (z <= -1 || z >= 1) {
      return z < 0 ? lower : upper;
    }
    return Math.max(lower, Math.min(upper, scale.invert(start + (z + 1) * halfSpan)));
  }

  /** Returns dx/dz at x. */
  public double stretch(double x) {
    return scale.stretch(x) * halfSpan;
  }
}
