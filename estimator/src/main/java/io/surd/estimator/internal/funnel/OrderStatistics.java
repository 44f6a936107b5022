package io.surd.estimator.internal.funnel;

import java.util.stream.IntStream;

/**
 * A few hundred order statistics that stand for a whole sample, each for the block of values around
 * it. Unlike the partitions of §4.3, the blocks shrink towards both ends, where the score is most
 * sensitive. So they give the score of a million values closely, at the cost of a few hundred.
 */
final class OrderStatistics {
  /** Ranks and their gaps are kept this far from 0, so that every trial has a finite score. */
  private static final double MARGIN = 0x1p-53;

  private final int sampleSize;
  private final double[] z;

  /** The likeliest rank of each point: i / (N - 1) for value i, from 0. */
  private final double[] modes;

  private final double[] weights;
  private final double bestLogLikelihood;

  /** Takes at most {@code count} points of a sample of two or more values. */
  OrderStatistics(double[] sortedZ, int count) {
    sampleSize = sortedZ.length;
    // Even steps in asin √u, the scale on which every order statistic has the same variance.
    int[] edges =
        IntStream.rangeClosed(0, count)
            .map(k -> (int) Math.round(sampleSize * (1 - Math.cos(Math.PI * k / count)) / 2))
            .distinct()
            .toArray();
    z = new double[edges.length - 1];
    modes = new double[z.length];
    weights = new double[z.length];
    for (int k = 0; k < z.length; k++) {
      int middle = (edges[k] + edges[k + 1] - 1) >>> 1;
      z[k] = sortedZ[middle];
      modes[k] = middle / (sampleSize - 1.0);
      weights[k] = (edges[k + 1] - edges[k]) * (sampleSize - 1.0) / sampleSize;
    }
    bestLogLikelihood = logLikelihood(modes);
  }

  double[] positions() {
    return z;
  }

  /** Returns how far the whole sample's score (Eq. 9) lies under the highest that there is. */
  double shortfall(double[] ranks) {
    return Math.max(0, bestLogLikelihood - logLikelihood(ranks));
  }

  /** Returns the shortfall's second derivative by the rank of a point, near its likeliest rank. */
  double curvature(int point) {
    return weights[point] / Math.max(modes[point] * (1 - modes[point]), 0.5 / sampleSize);
  }

  /**
   * Returns the Kullback-Leibler divergence from the shares of values between the points to the
   * probabilities there. The score hardly notices a density that dives where values are sparse, and
   * this does.
   */
  double divergence(double[] ranks) {
    double sum = 0;
    for (int k = 1; k < ranks.length; k++) {
      double share = modes[k] - modes[k - 1];
      sum += share * Math.log(share / Math.max(MARGIN, ranks[k] - ranks[k - 1]));
    }
    return sum;
  }

  private double logLikelihood(double[] ranks) {
    double sum = 0;
    for (int k = 0; k < ranks.length; k++) {
      double below = Math.log(Math.max(MARGIN, ranks[k]));
      double above = Math.log(Math.max(MARGIN, 1 - ranks[k]));
      sum += weights[k] * (modes[k] * below + (1 - modes[k]) * above);
    }
    return sum;
  }
}
