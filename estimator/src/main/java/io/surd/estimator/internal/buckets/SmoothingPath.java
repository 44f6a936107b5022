package io.surd.estimator.internal.buckets;

import io.surd.estimator.internal.newton.Cholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Fits a series to counts by Fisher scoring, under a penalty on its {@link Roughness}. The penalty
 * is eased step by step, and the fit that best repays its parameters is kept.
 */
final class SmoothingPath {
  /** Where counts leave the slope and the width open, this picks the flattest density. */
  private static final double RIDGE = 1e-3;

  private static final double STIFFEST_PER_VALUE = 0.01;
  private static final double LOOSEST = 1e-7;
  private static final double EASING = 10;

  /** Akaike's. Among many cells there is more noise to follow, and the cost is ln(cells). */
  private static final double LEAST_COST_OF_PARAMETER = 2;

  /** The path ends when this many easings in a row have gained nothing. */
  private static final int PATIENCE = 2;

  /** A path is given up if its criterion is over this many times a rival's, plus this much. */
  private static final double LAGGING_RATIO = 1.5;

  private static final double LAGGING_MARGIN = 20;

  private static final int MOST_STEPS = 25;
  private static final int MOST_HALVINGS = 12;

  /** In units of deviance. */
  private static final double TOLERANCE = 0.05;

  /**
   * The best fit on a path.
   *
   * @param multipliers from λ1
   * @param criterion the deviance, plus the cost of the parameters that the data decide
   * @param pace the best criterion so far, after each easing
   */
  record Smoothed(double[] multipliers, double criterion, List<Double> pace, int steps) {}

  private final CellLikelihood likelihood;
  private final int degree;
  private final double[] gradient;
  private final double[][] information;
  private final Cholesky cholesky;
  private double[] multipliers;
  private double deviance;
  private double stiffness;
  private int steps;

  private SmoothingPath(CellLikelihood likelihood) {
    this.likelihood = likelihood;
    degree = likelihood.degree();
    gradient = new double[degree];
    information = new double[degree][degree];
    cholesky = new Cholesky(degree);
    multipliers = new double[degree];
    deviance = likelihood.moveTo(multipliers);
    likelihood.differentiate(gradient, information);
  }

  /** Leaves the likelihood at the fit that it returns. */
  static Smoothed follow(CellLikelihood likelihood, Cells cells, List<Double> rivalPace) {
    return new SmoothingPath(likelihood).follow(cells, rivalPace);
  }

  private Smoothed follow(Cells cells, List<Double> rivalPace) {
    List<Double> pace = new ArrayList<>();
    double cost = Math.max(LEAST_COST_OF_PARAMETER, Math.log(cells.size()));
    double[] best = multipliers;
    double least = Double.POSITIVE_INFINITY;
    double lastFreedom = 0;
    int fruitless = 0;
    stiffness = STIFFEST_PER_VALUE * Math.max(1, cells.total());
    for (; stiffness >= LOOSEST && fruitless < PATIENCE; stiffness /= EASING) {
      solve();
      double freedom = freedom();
      double criterion = deviance + cost * freedom;
      if (criterion < least) {
        least = criterion;
        best = multipliers;
        fruitless = 0;
      } else if (cost * (freedom - lastFreedom) > TOLERANCE) {
        fruitless++;
      }
      boolean lags =
          pace.size() < rivalPace.size()
              && least > LAGGING_RATIO * rivalPace.get(pace.size()) + LAGGING_MARGIN;
      pace.add(least);
      if (lags || cost * freedom + TOLERANCE >= least) {
        break;
      }
      lastFreedom = freedom;
    }
    likelihood.moveTo(best);
    return new Smoothed(best, least, pace, steps);
  }

  private void solve() {
    for (int step = 0; step < MOST_STEPS; step++) {
      double[] slope = penaltySlope(multipliers);
      Arrays.setAll(slope, j -> gradient[j] - slope[j]);
      factor();
      double[] direction = slope.clone();
      cholesky.solve(direction);
      if (!(dot(direction, slope) > TOLERANCE) || !advance(direction)) {
        return;
      }
      steps++;
      likelihood.differentiate(gradient, information);
    }
  }

  /** Moves as far along the direction as improves the fit. Says whether any move did. */
  private boolean advance(double[] direction) {
    double before = deviance + dot(multipliers, penaltySlope(multipliers));
    for (int halving = 0; halving < MOST_HALVINGS; halving++) {
      double share = Math.scalb(1.0, -halving);
      double[] trial = new double[degree];
      Arrays.setAll(trial, j -> multipliers[j] + share * direction[j]);
      double found = likelihood.moveTo(trial);
      if (found + dot(trial, penaltySlope(trial)) < before) {
        multipliers = trial;
        deviance = found;
        return true;
      }
    }
    return false;
  }

  private void factor() {
    for (int i = 0; i < degree; i++) {
      double[] row = cholesky.row(i);
      for (int j = 0; j <= i; j++) {
        row[j] = information[i][j] + precision(i, j);
      }
    }
    cholesky.factor();
  }

  /** Returns how many parameters the data decide, rather than the penalty. */
  private double freedom() {
    double freedom = 0;
    double[] column = new double[degree];
    for (int i = 0; i < degree; i++) {
      for (int j = 0; j < degree; j++) {
        column[j] = information[Math.max(i, j)][Math.min(i, j)];
      }
      cholesky.solve(column);
      freedom += column[i];
    }
    return Math.max(0, Math.min(degree, freedom));
  }

  private double[] penaltySlope(double[] at) {
    double[] slope = new double[degree];
    for (int i = 0; i < degree; i++) {
      for (int j = 0; j < degree; j++) {
        slope[i] += precision(i, j) * at[j];
      }
    }
    return slope;
  }

  private double precision(int i, int j) {
    return stiffness * Roughness.of(i + 1, j + 1) + (i == j ? RIDGE : 0);
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }
}
