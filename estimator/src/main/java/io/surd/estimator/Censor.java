package io.surd.estimator;

/**
 * A censor window. Values outside it are counted but not fitted: their share becomes the mass of a
 * tail that is marked as censored.
 */
public sealed interface Censor {
  /** A window that reaches this many interquartile ranges beyond each quartile. */
  record Fences(double ranges) implements Censor {
    public Fences {
      if (!(ranges > 0) || !Double.isFinite(ranges)) {
        throw new IllegalArgumentException("expected a positive number of interquartile ranges");
      }
    }
  }

  /** A fixed window. Either end may be infinite. */
  record Window(double lower, double upper) implements Censor {
    public Window {
      if (!(lower < upper)) {
        throw new IllegalArgumentException("expected a window whose low end is below its high end");
      }
    }
  }
}
