package io.surd.estimator.internal.search;

import io.surd.estimator.internal.sample.ContinuousParts;
import io.surd.estimator.internal.series.Chebyshev;
import io.surd.estimator.internal.series.Domain;
import io.surd.estimator.internal.series.Grid;
import io.surd.estimator.parameters.Component;
import io.surd.estimator.parameters.Tail;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * The least change that brings a good fit as close to its sample as a right one usually is, and
 * over the coverage floor. Even the true density misses a 40% floor on 40% of samples, and a search
 * for more detail would then fit noise.
 *
 * <p>With cj the Legendre moments of the ranks, A² = N Σ cj² / (j (j + 1)). Multiplying the density
 * by 1 + Σ aj Pj(cdf) takes aj off cj, so a few small aj bring A² down to where it is wanted.
 */
public record Tilt(double[] amounts) {
  private static final int TERMS = 6;

  /** The A² at which the coverage is 40%. */
  private static final double AT_FLOOR = 0.92;

  /** A tilt aims at this share of the A² that is tolerated. */
  private static final double WANTED_SHARE = 0.91;

  // A right fit with k parameters leaves an A² of about 1 / (k + 1). This many times that is
  // tolerated, and never less than the second number.
  private static final double TOLERATED_RATIO = 3;
  private static final double LEAST_TOLERATED = 0.45;

  /** The moments are taken over this many groups of ranks. */
  private static final int GROUPS = 256;

  private static final int LEAST_DEGREE = 8;
  private static final double LEAST_FACTOR = 0.2;

  // The Lagrange multiplier grows until A² is as wanted, and at most this share of what it was.
  private static final double LEAST_FORCE = 0.05;
  private static final double MOST_FORCE = 100;
  private static final double FORCE_GROWTH = 1.15;
  private static final double MOST_KEPT = 0.9;

  /** Returns the A² above which a fit with this many effective parameters is tilted. */
  public static double tolerated(double freedom) {
    return Math.max(LEAST_TOLERATED, Math.min(AT_FLOOR, TOLERATED_RATIO / (freedom + 1)));
  }

  /** Returns the tilt for ranks with this A², unless their misfit lies in finer detail. */
  public static Optional<Tilt> of(double[] sortedRanks, double andersonDarling, double tolerated) {
    int n = sortedRanks.length;
    int stride = 1 + n / GROUPS;
    double[] moments = new double[TERMS + 1];
    for (int from = 0; from < n; from += stride) {
      int to = Math.min(n, from + stride);
      double sum = 0;
      for (int i = from; i < to; i++) {
        sum += sortedRanks[i];
      }
      double[] polynomials = legendre(sum / (to - from));
      for (int j = 1; j <= TERMS; j++) {
        moments[j] += polynomials[j] * (to - from) / n;
      }
    }
    return shrunk(moments, n, andersonDarling, WANTED_SHARE * tolerated)
        .or(() -> shrunk(moments, n, andersonDarling, WANTED_SHARE * AT_FLOOR));
  }

  /** Least squares under the constraint shrinks cj by 1 / (1 + force / (j (j + 1))). */
  private static Optional<Tilt> shrunk(double[] moments, int n, double statistic, double wanted) {
    for (double force = LEAST_FORCE; force < MOST_FORCE; force *= FORCE_GROWTH) {
      double[] amounts = new double[TERMS + 1];
      double left = statistic;
      for (int j = 1; j <= TERMS; j++) {
        double kept = 1 / (1 + force / (j * (j + 1)));
        amounts[j] = (1 - kept) * moments[j];
        left -= n * moments[j] * moments[j] * (1 - kept * kept) / (j * (j + 1));
      }
      if (left <= Math.min(wanted, MOST_KEPT * statistic)) {
        return Optional.of(new Tilt(amounts));
      }
    }
    return Optional.empty();
  }

  /** Tilts each part, given the cdf under which the ranks were taken. */
  public ContinuousParts apply(ContinuousParts parts, DoubleUnaryOperator cdf) {
    List<Component> tilted = new ArrayList<>();
    for (Component component : parts.components()) {
      Domain domain = Domain.of(component);
      int degree = Math.max(LEAST_DEGREE, component.degree());
      double[] multipliers = Arrays.copyOf(component.multipliers(), degree + 1);
      double[] change =
          Grid.atLeast(2 * LEAST_DEGREE).series(z -> logFactor(cdf.applyAsDouble(domain.toX(z))));
      for (int j = 0; j <= LEAST_DEGREE; j++) {
        multipliers[j] += change[j];
      }
      double logTotal = Chebyshev.logIntegralOfExp(multipliers);
      multipliers[0] -= logTotal;
      double weight = component.weight() * Math.exp(logTotal);
      tilted.add(domain.component(weight, multipliers, component.hints()));
    }
    List<Tail> tails = new ArrayList<>();
    for (Tail tail : parts.tails()) {
      double mass = Math.min(1, tail.mass() * Math.exp(logFactor(cdf.applyAsDouble(tail.start()))));
      tails.add(
          new Tail(mass, tail.start(), tail.end(), tail.scale(), tail.shape(), tail.censored()));
    }
    return new ContinuousParts(tilted, tails, parts.age());
  }

  private double logFactor(double rank) {
    double[] polynomials = legendre(rank);
    double factor = 1;
    for (int j = 1; j <= TERMS; j++) {
      factor += amounts[j] * polynomials[j];
    }
    return Math.log(Math.max(LEAST_FACTOR, factor));
  }

  /** Returns the Legendre polynomials that are orthonormal on [0, 1]. */
  private static double[] legendre(double rank) {
    double[] values = new double[TERMS + 1];
    double t = 2 * rank - 1;
    double before = 0;
    double current = 1;
    for (int j = 1; j < values.length; j++) {
      double next = ((2 * j - 1) * t * current - (j - 1) * before) / j;
      before = current;
      current = next;
      values[j] = current * Math.sqrt(2 * j + 1);
    }
    return values;
  }
}
