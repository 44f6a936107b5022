package io.surd.estimator.parameters;

/**
 * A change of variable y = f(t), with t = (x - origin) / width, on which a density is smoother than
 * on x. A negative width mirrors the scale.
 */
public record Scale(Kind kind, double origin, double width) {
  /** The function f. */
  public enum Kind {
    /** y = t. */
    IDENTITY,
    /** y = ln t, for one heavy tail or a pole at the origin. */
    LOG,
    /** y = asinh t, for two heavy tails or a sharp peak at the origin. */
    ASINH,
    /** y = ln(t / (1 - t)), for values that crowd both ends of a range. */
    LOGIT;

    /** Returns f(t). */
    public double apply(double t) {
      return switch (this) {
        case IDENTITY -> t;
        case LOG -> Math.log(t);
        case ASINH -> Math.copySign(asinh(Math.abs(t)), t);
        case LOGIT -> Math.log(t / (1 - t));
      };
    }
  }

  /** Past this, t squared would overflow or absorb the 1 in asinh. */
  private static final double LARGE = 1e8;

  public Scale {
    if (!Double.isFinite(origin) || !Double.isFinite(width) || width == 0) {
      throw new IllegalArgumentException("a scale needs a finite origin and a finite width, not 0");
    }
  }

  /** Returns y for x. */
  public double apply(double x) {
    return kind.apply((x - origin) / width);
  }

  /** Returns x for y. */
  public double invert(double y) {
    double t =
        switch (kind) {
          case IDENTITY -> y;
          case LOG -> Math.exp(y);
          case ASINH -> sinh(y);
          case LOGIT -> 1 / (1 + Math.exp(-y));
        };
    return origin + width * t;
  }

  /** Returns dx/dy at x. */
  public double stretch(double x) {
    double t = (x - origin) / width;
    return width
        * switch (kind) {
          case IDENTITY -> 1;
          case LOG -> t;
          case ASINH -> Math.abs(t) > LARGE ? Math.abs(t) : Math.sqrt(1 + t * t);
          case LOGIT -> t * (1 - t);
        };
  }

  private static double asinh(double t) {
    return Math.log(t > LARGE ? 2 * t : t + Math.sqrt(1 + t * t));
  }

  // Math.sinh is a native call on Java 17, and several times slower.
  private static double sinh(double y) {
    double growth = Math.exp(y);
    return (growth - 1 / growth) / 2;
  }
}
