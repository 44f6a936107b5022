package io.surd.estimator.internal.newton;

import io.surd.estimator.internal.series.Chebyshev;
import io.surd.estimator.internal.series.Domain;
import io.surd.estimator.internal.series.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Fits a series on one domain. Newton steps alternate with updates of the prior, and the degree
 * grows or shrinks until the last multipliers are decided by the prior rather than by the data.
 */
public final class SeriesFit {
  /** The highest degree, which bounds the cost of a fit. */
  public static final int MAX_DEGREE = 200;

  private static final int FIRST_DEGREE = 8;
  private static final int LEAST_DEGREE = 5;
  private static final int MOST_ROUNDS = 16;
  private static final int MOST_STEPS = 40;
  private static final double LEAST_FREEDOM = 1e-9;

  /** Newton stops after a step that predicted a smaller gain; what is left is its square. */
  private static final double PLAIN_TOLERANCE = 0.02;

  private static final double SERIES_TOLERANCE = 0.5;

  /** The series grows while the data decide more than this share of its last multipliers. */
  private static final double GROW_ABOVE = 0.3;

  /** With less freedom than this past degree 2, a series is no better than a plain fit. */
  private static final double COLLAPSED = 0.3;

  // The prior has settled when the freedom changes by less than this number plus this share.
  private static final double SETTLED_CHANGE = 0.15;
  private static final double SETTLED_SHARE = 0.02;

  // Limits of the first guess, in z. A normal must be clear of the ends, and narrower than flat.
  private static final double MOST_MEAN = 0.999;
  private static final double LEAST_VARIANCE = 1e-5;
  private static final double MOST_VARIANCE = 0.2;
  private static final double CLEAR_DEVIATIONS = 1.7;

  private final MappedSample sample;
  private final SampleMoments observed;
  private final Dual dual;
  private Prior prior = Prior.NONE;
  private boolean cutShort;

  public SeriesFit(MappedSample sample) {
    this.sample = sample;
    observed = new SampleMoments(sample);
    dual = new Dual(sample, observed);
  }

  public int steps() {
    return dual.steps();
  }

  /** Returns the mean of Tj over the sample. */
  public double moment(int j) {
    return observed.upTo(j)[j];
  }

  /** Whether the last {@link #smooth} wanted a higher degree than it was allowed. */
  public boolean wasCutShort() {
    return cutShort;
  }

  /** Returns the fits of degree 0 to {@code degree}, at most 2, without a prior. */
  public List<Solution> plain(int degree) {
    List<Solution> solutions = new ArrayList<>();
    solutions.add(new Solution(new double[] {-Math.log(2)}, flatLikelihood(), 0, Prior.NONE));
    for (int d = 1; d <= degree; d++) {
      dual.moveTo(guess(d));
      dual.solve(Prior.nearlyFlat(d), PLAIN_TOLERANCE, MOST_STEPS);
      solutions.add(new Solution(dual.multipliers(), dual.logLikelihood(), d, Prior.NONE));
    }
    prior = Prior.NONE;
    return solutions;
  }

  /**
   * The exponential with the sample's mean; for degree 2, the normal if it is clear of the ends.
   */
  private double[] guess(int degree) {
    double[] moments = observed.upTo(2);
    double mean = Math.max(-MOST_MEAN, Math.min(MOST_MEAN, moments[1]));
    double variance = Math.max(LEAST_VARIANCE, (moments[2] + 1) / 2 - mean * mean);
    if (degree == 2
        && 1 - Math.abs(mean) > CLEAR_DEVIATIONS * Math.sqrt(variance)
        && variance < MOST_VARIANCE) {
      return new double[] {0, mean / variance, -1 / (4 * variance)};
    }
    double[] exponential = new double[degree + 1];
    exponential[1] = mean * (3 - mean * mean) / (1 - mean * mean);
    return exponential;
  }

  /**
   * Starts from an earlier series: as it stood on [-1, 1], which suits data that have moved, or
   * projected onto this domain, which suits ends that have, whichever is likelier.
   */
  public void startFrom(Domain earlier, double[] multipliers, Prior earlierPrior) {
    int degree = Math.min(multipliers.length - 1, highestDegree());
    double[] kept = Arrays.copyOf(multipliers, degree + 1);
    dual.moveTo(kept);
    double likelihood = dual.logLikelihood();
    dual.moveTo(project(earlier, multipliers, degree));
    if (!(dual.logLikelihood() >= likelihood)) {
      dual.moveTo(kept);
    }
    if (!(dual.logLikelihood() > flatLikelihood() - sample.size())) {
      dual.moveTo(Arrays.copyOf(guess(2), Math.max(3, degree + 1)));
    }
    prior = earlierPrior.isSound() && degree >= LEAST_DEGREE ? earlierPrior : Prior.NONE;
  }

  /** Beyond the old ends the log-density goes on falling in a line, as a polynomial would not. */
  private double[] project(Domain earlier, double[] multipliers, int degree) {
    Domain domain = sample.domain();
    double[] slope = Chebyshev.derivative(multipliers);
    DoubleUnaryOperator logDensity =
        z -> {
          double x = domain.toX(z);
          double inside = Math.max(earlier.lower(), Math.min(earlier.upper(), x));
          double earlierZ = earlier.toZ(inside);
          double ratio = domain.stretch(inside) / earlier.stretch(inside);
          double value = Chebyshev.value(multipliers, earlierZ) + Math.log(ratio);
          double beyond = inside == x ? 0 : (z - domain.toZ(inside)) * ratio;
          return beyond == 0
              ? value
              : value + Math.min(0, Chebyshev.value(slope, earlierZ) * beyond);
        };
    return Arrays.copyOf(Grid.atLeast(degree + 1).series(logDensity), degree + 1);
  }

  /** Starts again from a loose prior of this degree, to find detail that low degrees cannot see. */
  public void loosen(int degree) {
    int reachable = Math.max(LEAST_DEGREE, Math.min(degree, highestDegree()));
    prior = Prior.fadingAt(reachable, sample.size());
    dual.resize(reachable);
  }

  /** Fits with the prior that the data support, up to a degree. It can be called again for more. */
  public Solution smooth(int mostDegree, double stiffness) {
    int limit = Math.min(mostDegree, highestDegree());
    if (prior.equals(Prior.NONE)) {
      loosen(Math.min(limit, FIRST_DEGREE));
    }
    double before = Double.NaN;
    for (int round = 1; ; round++) {
      int degree = dual.degree();
      double[] precisions = prior.precisions(degree);
      dual.solve(precisions, SERIES_TOLERANCE, MOST_STEPS);
      double[] freedom = freedom(precisions);
      double total = Vectors.sum(freedom);
      int wanted = wantedDegree(freedom);
      cutShort = wanted > degree && degree >= limit && degree < highestDegree();
      int next = Math.min(wanted, Math.max(limit, degree));
      Prior updated = prior.updated(dual.multipliers(), freedom, stiffness);
      double change = Math.abs(round == 1 ? total * gap(updated, degree) / 4 : total - before);
      boolean settled = change < SETTLED_CHANGE + total * SETTLED_SHARE && next <= degree;
      if (settled || total < COLLAPSED || round == MOST_ROUNDS) {
        return new Solution(
            dual.multipliers(), dual.logLikelihood(), Prior.FREE_DEGREE + total, prior);
      }
      before = total;
      prior = updated;
      if (next != degree) {
        dual.resize(next);
      }
    }
  }

  /**
   * Returns the share of each multiplier that the data decide. It varies slowly in a long series.
   */
  private double[] freedom(double[] precisions) {
    int degree = dual.degree();
    int first = Prior.FREE_DEGREE + 1;
    int stride = degree < 24 ? 1 : degree < 64 ? 3 : 7;
    double[] freedom = new double[degree + 1];
    freedom[degree] = Math.max(LEAST_FREEDOM, 1 - precisions[degree] * dual.variance(degree));
    for (int known = degree; known > first; ) {
      int next = Math.max(first, known - stride);
      freedom[next] = Math.max(LEAST_FREEDOM, 1 - precisions[next] * dual.variance(next));
      for (int j = next + 1; j < known; j++) {
        freedom[j] = freedom[next] + (freedom[known] - freedom[next]) * (j - next) / (known - next);
      }
      known = next;
    }
    return freedom;
  }

  /** How far the log-precision moves, where it matters: in the upper half of the series. */
  private double gap(Prior updated, int degree) {
    double level = updated.level() - prior.level();
    double slope = updated.slope() - prior.slope();
    return Math.max(Math.abs(level + slope * degree / 2), Math.abs(level + slope * degree));
  }

  private static int wantedDegree(double[] freedom) {
    int degree = freedom.length - 1;
    double last = (freedom[degree] + freedom[degree - 1] + freedom[degree - 2]) / 3;
    if (last > GROW_ABOVE) {
      return degree + Math.max(2, degree / (last > 2 * GROW_ABOVE ? 2 : 4));
    }
    while (degree > LEAST_DEGREE && freedom[degree] + freedom[degree - 1] < GROW_ABOVE) {
      degree--;
    }
    return degree;
  }

  private double flatLikelihood() {
    return sample.logJacobian() - sample.size() * Math.log(2);
  }

  private int highestDegree() {
    return (int) Math.max(LEAST_DEGREE, Math.min(MAX_DEGREE, sample.size() / 3));
  }
}
