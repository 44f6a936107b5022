package io.surd.estimator.internal.funnel;

import io.surd.estimator.internal.series.CumulativeTable;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** The score that a walk must reach, on every value and with the cdf of a published density. */
final class WalkTarget {
  private final double[] sortedZ;
  private final ToDoubleFunction<double[]> surdScore;
  private final double score;
  private final double allowedShortfall;

  WalkTarget(double[] sortedZ, ToDoubleFunction<double[]> surdScore, double score) {
    this.sortedZ = sortedZ;
    this.surdScore = surdScore;
    this.score = score;
    double[] modes = new double[sortedZ.length];
    Arrays.setAll(modes, i -> i / (modes.length - 1.0));
    allowedShortfall = surdScore.applyAsDouble(modes) - score;
  }

  /** Returns how far the target lies under the highest score that there is. */
  double allowedShortfall() {
    return allowedShortfall;
  }

  /** Returns by how much a series misses the target, which is 0 or less if it does not. */
  double missedBy(double[] multipliers) {
    double[] ranks = sortedZ.clone();
    CumulativeTable.of(multipliers, CumulativeTable.PRECISE).cdfOfSorted(ranks);
    return score - surdScore.applyAsDouble(ranks);
  }
}
