package io.surd.estimator;

import io.surd.estimator.internal.sample.FiniteSample;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Fits maximum-entropy densities, after Farmer and Jacobs, <i>Nonparametric Maximum Entropy
 * Probability Density Estimation</i>. Immutable and thread-safe, and the same input always gives
 * the same fit.
 *
 * <p>Values may come in any order, though sorted ones save a sort, and the array is neither changed
 * nor kept. NaNs and infinities are left out and counted. A fit never fails for the shape of its
 * sample: see {@link Fit#status} for how far it can be trusted.
 */
public final class Estimator {
  /** A value larger than this in size counts as out of bounds, so that differences stay finite. */
  public static final double LARGEST_VALUE = 1e300;

  private final FitOptions options;

  private Estimator(FitOptions options) {
    this.options = options;
  }

  public static Estimator of(FitOptions options) {
    return new Estimator(options);
  }

  /**
   * Fits a sample from scratch.
   *
   * @throws IllegalArgumentException if no value is finite
   */
  public Fit fit(double[] values) {
    return solve(values, null);
  }

  /**
   * Fits counts in buckets, by maximum entropy on the buckets' masses. Of the options, only the
   * bounds and the scaling apply. Where the extremes are not known, {@link Fit#min} and {@link
   * Fit#max} are the outermost finite bounds of the filled buckets, so a quantile inside an open
   * bucket counts as extrapolated.
   *
   * @throws IllegalArgumentException if the only bucket is open at both ends
   */
  public Fit fitCounts(BucketCounts counts) {
    return new BucketFitting(counts, options).run();
  }

  /**
   * Fits values of which there is a uniform sample, and of which all were counted in fine buckets.
   * The counts give the shape, with every mode that the sample is too small for. The sample's fit
   * gives the point masses, the rounding step, and the shape inside a crowded bucket.
   *
   * <p>The sample's fit is returned as it is if the counts are few and agree with it, and with a
   * censor window or a centre of symmetry. A later {@link #refit} should start from it in any case.
   */
  public Fit sharpen(Fit ofSample, BucketCounts all) {
    return options.censor().isPresent() || options.symmetryAbout().isPresent()
        ? ofSample
        : new BucketFitting(all, options).sharpen(ofSample);
  }

  /**
   * Fits a sample, starting from the scales and multipliers of an earlier density. That saves time
   * and lends no data: where it no longer suits, the search widens to that of {@link #fit}.
   *
   * @throws IllegalArgumentException if no value is finite
   */
  public Fit refit(double[] values, Density previous) {
    return solve(values, previous);
  }

  private Fit solve(double[] values, @Nullable Density previous) {
    FiniteSample sample = FiniteSample.of(values, within(options.lower()), within(options.upper()));
    SplittableRandom random = new SplittableRandom(options.seed());
    Fit first = new Fitting(sample, options, previous).run(random);
    if (options.ensemble() == 1) {
      return first;
    }
    return options.method() == FitOptions.Method.FUNNEL
        ? Ensembles.byRepeating(first, sample, options, random)
        : Ensembles.bySimulating(first, options, random);
  }

  static double within(double bound) {
    return Math.max(-LARGEST_VALUE, Math.min(LARGEST_VALUE, bound));
  }
}
