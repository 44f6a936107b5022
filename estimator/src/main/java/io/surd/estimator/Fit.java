package io.surd.estimator;

import io.surd.estimator.internal.density.Sorted;
import io.surd.estimator.internal.sample.FiniteSample;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A fitted density, with how well it describes its sample and how it was reached. */
public final class Fit {
  /** The coverage that every solver aims to reach. */
  public static final double TARGET_COVERAGE = 0.4;

  /** The coverage under which a fit is a failure. */
  public static final double MINIMUM_COVERAGE = 0.05;

  /** The fewest values for which a fit can be called good. */
  public static final int ENOUGH_VALUES = 10;

  /** How far a fit can be trusted. */
  public enum Status {
    /** The coverage reached 40%. */
    GOOD,
    /** The coverage reached 5%, but not 40%. */
    WEAK,
    /** The coverage is under 5%: the density does not describe the sample. */
    POOR,
    /** There were under 10 values, so almost any density would have passed. */
    TOO_FEW
  }

  private final FiniteSample sample;
  private final Ranking ranking;
  private final boolean warmStarted;
  private final int steps;
  private final List<Density> ensemble;
  private final @Nullable Band band;

  /** The ensemble has the central member first. */
  Fit(List<Density> ensemble, FiniteSample sample, Ranking ranking, boolean warm, int steps) {
    this(ensemble, null, sample, ranking, warm, steps);
  }

  private Fit(
      List<Density> ensemble,
      @Nullable Band band,
      FiniteSample sample,
      Ranking ranking,
      boolean warm,
      int steps) {
    this.band = band;
    this.ensemble = List.copyOf(ensemble);
    this.sample = sample;
    this.ranking = ranking;
    warmStarted = warm;
    this.steps = steps;
  }

  Fit withEnsemble(List<Density> members, Band theirBand, int allSteps) {
    return new Fit(members, theirBand, sample, ranking, warmStarted, allSteps);
  }

  /** Returns the estimate, which for an ensemble is its central member. */
  public Density density() {
    return ensemble.get(0);
  }

  /** Returns the SURD score of the values that were not censored. */
  public double score() {
    return ranking.score();
  }

  /** Returns the share of truly uniform samples that would score lower. */
  public double coverage() {
    return ranking.coverage();
  }

  public Status status() {
    if (coverage() < MINIMUM_COVERAGE) {
      return Status.POOR;
    }
    if (ranking.ranks().length < ENOUGH_VALUES) {
      return Status.TOO_FEW;
    }
    return coverage() < TARGET_COVERAGE ? Status.WEAK : Status.GOOD;
  }

  /** Whether the solver started from the previous density. */
  public boolean warmStarted() {
    return warmStarted;
  }

  /** Returns the Newton steps, or the trial steps of funnel diffusion, over all members. */
  public int steps() {
    return steps;
  }

  /** Returns the number of finite values. */
  public int sampleSize() {
    return density().sampleSize();
  }

  /** Returns one of the values, from their middle. */
  double middleValue() {
    return sample.sorted()[sample.sorted().length / 2];
  }

  /** Returns the number of NaNs and infinities, which were left out. */
  public int nonFinite() {
    return sample.nonFinite();
  }

  /** Returns the number of values beyond a bound, which were counted as on it. */
  public int outOfBounds() {
    return sample.outOfBounds();
  }

  /** Returns the smallest finite value, as it was given. */
  public double min() {
    return sample.min();
  }

  /** Returns the largest finite value, as it was given. */
  public double max() {
    return sample.max();
  }

  /**
   * Returns the density's quantile, or the sample's where the density cannot be trusted: for a poor
   * fit, and in a censored tail.
   */
  public double quantile(double probability) {
    double modelled = density().quantile(probability);
    if (status() == Status.POOR) {
      return Sorted.quantile(sample.sorted(), probability);
    }
    for (var tail : density().parameters().tails()) {
      if (tail.censored() && tail.isUpper() == (modelled > tail.start())) {
        double sampled = Sorted.quantile(sample.sorted(), probability);
        return tail.isUpper() ? Math.max(tail.start(), sampled) : Math.min(tail.start(), sampled);
      }
    }
    return modelled;
  }

  /**
   * Whether {@link #quantile} lies beyond what the sample can tell, so that it rests on the assumed
   * shape of a tail. A new value passes each end of a sample of N with a probability of 1 / (N +
   * 1): a rarer quantile is extrapolated, and so is any that falls outside the values' range.
   *
   * @throws IllegalArgumentException if the probability is not from 0 to 1
   */
  public boolean isExtrapolated(double probability) {
    double quantile = quantile(probability);
    double rounding = density().parameters().resolution() / 2;
    return Math.min(probability, 1 - probability) * (sampleSize() + 1.0) < 1
        || quantile < min() - rounding
        || quantile > max() + rounding;
  }

  /** Returns up to this many scaled quantile residuals, spaced as by {@link Surd#residuals}. */
  public double[] residuals(int points) {
    return Surd.residuals(ranking.ranks(), points);
  }

  /** Returns the scaled quantile residual of every value that was not censored. */
  public double[] residuals() {
    return residuals(ranking.ranks().length);
  }

  /** Returns every member, the central one first. */
  public List<Density> ensemble() {
    return ensemble;
  }

  /** Returns the ensemble's uncertainty band, if it has more than one member. */
  public Optional<Band> band() {
    return ensemble.size() > 1 ? Optional.ofNullable(band) : Optional.empty();
  }
}
