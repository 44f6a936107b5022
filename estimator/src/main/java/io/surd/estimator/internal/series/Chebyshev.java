package io.surd.estimator.internal.series;

/** Operations on a series Σ cj Tj(z) over [-1, 1], given as its coefficients. */
public final class Chebyshev {
  private Chebyshev() {}

  /** Evaluates the series by Clenshaw's recurrence. */
  public static double value(double[] series, double z) {
    double next = 0;
    double afterNext = 0;
    for (int j = series.length - 1; j > 0; j--) {
      double current = series[j] - afterNext + 2 * z * next;
      afterNext = next;
      next = current;
    }
    return series[0] + z * next - afterNext;
  }

  /** Returns the derivative's series, padded to the same length. */
  public static double[] derivative(double[] series) {
    double[] result = new double[series.length];
    for (int j = series.length - 1; j > 0; j--) {
      result[j - 1] = (j + 1 < series.length ? result[j + 1] : 0) + 2 * j * series[j];
    }
    result[0] /= 2;
    return result;
  }

  /** Returns the integral of Tj over [-1, 1]. */
  public static double integral(int j) {
    return j % 2 == 1 ? 0 : 2 / (1 - (double) j * j);
  }
}
