package io.surd.estimator;

import io.surd.estimator.internal.density.Mixture;
import io.surd.estimator.internal.density.ParameterBytes;
import io.surd.estimator.parameters.Parameters;
import io.surd.estimator.parameters.PointMass;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A fitted distribution: maximum-entropy components, tails beyond the sample, and point masses. It
 * is immutable and thread-safe, and cheap to make: integrals are tabulated on first use, to about
 * 1e-8.
 *
 * <p>For rounded measurements it describes the values before rounding. The rank and
 * tail-probability methods take a value as it was measured, and allow for its rounding cell. Every
 * function of x gives NaN for NaN.
 */
public final class Density {
  private final Parameters parameters;
  private volatile @Nullable Mixture mixture;

  private Density(Parameters parameters) {
    this.parameters = parameters;
  }

  public static Density of(Parameters parameters) {
    return new Density(parameters);
  }

  /**
   * Reads what {@link #toBytes} wrote, in this release or an earlier one.
   *
   * @throws IllegalArgumentException if the bytes are damaged or from a later format
   */
  public static Density fromBytes(byte[] bytes) {
    return of(ParameterBytes.read(bytes));
  }

  /** Returns a compact, exact and versioned form, with all that a warm refit needs. */
  public byte[] toBytes() {
    return ParameterBytes.write(parameters);
  }

  public Parameters parameters() {
    return parameters;
  }

  public List<PointMass> pointMasses() {
    return parameters.pointMasses();
  }

  /** Returns the step to which the measurements were rounded, or 0. */
  public double resolution() {
    return parameters.resolution();
  }

  public int sampleSize() {
    return parameters.sampleSize();
  }

  /** Returns the density of the continuous part, which integrates to 1 less the point masses. */
  public double density(double x) {
    return Math.min(Double.MAX_VALUE, Math.exp(logDensity(x)));
  }

  public double logDensity(double x) {
    return Double.isNaN(x) ? x : mixture().logDensity(x);
  }

  /** Returns P(X ≤ x). */
  public double cdf(double x) {
    return Double.isNaN(x) ? x : mixture().below(x, true);
  }

  /** Returns P(X &lt; x), which differs from the cdf at a point mass. */
  public double probabilityBelow(double x) {
    return Double.isNaN(x) ? x : mixture().below(x, false);
  }

  /** Returns P(X &gt; x), with full relative precision far out in the upper tail. */
  public double survival(double x) {
    return Double.isNaN(x) ? x : mixture().above(x, false);
  }

  /** Returns the probability of a measurement smaller than this one. */
  public double rankBelow(double measured) {
    return probabilityBelow(measured - resolution() / 2);
  }

  /**
   * Returns the probability of a measurement no larger than this one. A uniform draw between {@link
   * #rankBelow} and this is uniform on [0, 1] for measurements that follow the model, ties or not.
   */
  public double rankThrough(double measured) {
    return cdf(measured + resolution() / 2);
  }

  /** Returns the probability of a measurement this small or smaller. */
  public double lowerTailProbability(double measured) {
    return rankThrough(measured);
  }

  /** Returns the probability of a measurement this large or larger, precise far out. */
  public double upperTailProbability(double measured) {
    return Double.isNaN(measured) ? measured : mixture().above(measured - resolution() / 2, true);
  }

  /**
   * Returns the smallest x whose cdf reaches the probability. At 0 and 1 these are the ends of the
   * support, which may be infinite.
   *
   * @throws IllegalArgumentException if the probability is not from 0 to 1
   */
  public double quantile(double probability) {
    if (!(probability >= 0 && probability <= 1)) {
      throw new IllegalArgumentException("a probability must be from 0 to 1, not " + probability);
    }
    return mixture().quantile(probability);
  }

  /**
   * Returns the mean. The outermost hundredth of each tail counts as if at its nearest point, since
   * a sample cannot tell whether the moments of its tails exist.
   */
  public double mean() {
    double median = quantile(0.5);
    return median + mixture().expectation(x -> x - median);
  }

  /** Returns the variance, with the tails taken as for {@link #mean}. */
  public double variance() {
    double mean = mean();
    return mixture().expectation(x -> (x - mean) * (x - mean));
  }

  public double sample(RandomGenerator random) {
    return quantile(Math.max(0x1p-54, random.nextDouble()));
  }

  Mixture mixture() {
    Mixture known = mixture;
    if (known == null) {
      known = new Mixture(parameters);
      mixture = known;
    }
    return known;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Density that && parameters.equals(that.parameters);
  }

  @Override
  public int hashCode() {
    return parameters.hashCode();
  }

  @Override
  public String toString() {
    return parameters.toString();
  }
}
