package io.surd.estimator.internal.funnel;

import java.util.random.RandomGenerator;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * Draws Gaussian steps that are short in the directions in which the score is steep, and long where
 * it is flat. The paper's steps are alike in all directions. In a large sample those are either too
 * long for the bulk or too short for the tails, and the walk adds multipliers that it does not
 * need.
 */
final class StepShape {
  /** The change of a multiplier by which the ranks are differentiated. */
  private static final double NUDGE = 1e-6;

  /**
   * The least curvature, per unit of shortfall. It bounds the steps in directions that the score
   * cannot see, along which the walk would drift until a tail has a hole.
   */
  private static final double DAMPING = 2;

  /** L, where L Lᵀ is the damped Gauss-Newton Hessian of the shortfall by λ1 and those after it. */
  private final double[][] factor;

  private final double length;

  StepShape(OrderStatistics points, TrialRanks trials, double[] multipliers) {
    double[] ranks = trials.under(multipliers).clone();
    double shortfall = points.shortfall(ranks);
    int dimensions = multipliers.length - 1;
    double[][] slopes = new double[dimensions][ranks.length];
    double[][] hessian = new double[dimensions][dimensions];
    for (int j = 0; j < dimensions; j++) {
      double[] nudged = multipliers.clone();
      nudged[j + 1] += NUDGE;
      double[] moved = trials.under(nudged);
      for (int k = 0; k < ranks.length; k++) {
        slopes[j][k] = (moved[k] - ranks[k]) / NUDGE * Math.sqrt(points.curvature(k));
      }
      for (int i = 0; i <= j; i++) {
        hessian[j][i] = dot(slopes[i], slopes[j]);
        hessian[i][j] = hessian[j][i];
      }
      hessian[j][j] += DAMPING * (1 + shortfall);
    }
    factor = new CholeskyDecomposition(MatrixUtils.createRealMatrix(hessian)).getL().getData();
    // The best step for a random search of a quadratic bowl is about its distance over D.
    length = Math.sqrt(shortfall) / dimensions;
  }

  /** Fills in a step for λ1 and those after it. One of size 1 suits a walk far from its end. */
  void draw(double size, RandomGenerator random, double[] step) {
    for (int j = 0; j < step.length; j++) {
      step[j] = size * length * random.nextGaussian();
    }
    for (int j = step.length - 1; j >= 0; j--) {
      double[] row = factor[j];
      double solved = step[j] / row[j];
      step[j] = solved;
      for (int i = 0; i < j; i++) {
        step[i] -= row[i] * solved;
      }
    }
  }

  private static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int k = 0; k < left.length; k++) {
      sum += left[k] * right[k];
    }
    return sum;
  }
}
