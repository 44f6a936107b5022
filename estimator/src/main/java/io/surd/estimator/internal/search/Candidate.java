package io.surd.estimator.internal.search;

import io.surd.estimator.internal.newton.Solution;
import io.surd.estimator.internal.series.Axis;
import java.util.Comparator;
import java.util.List;

/**
 * One way to describe a stretch of values.
 *
 * @param pieces with weights that add up to 1
 * @param freedom the effective number of parameters
 * @param surcharge log-likelihood that is owed for choices made by looking at the data
 */
record Candidate(
    Form form, List<Piece> pieces, double logLikelihood, double freedom, double surcharge) {
  /** The log-likelihood that a parameter must gain. Akaike's is 1, which keeps too many. */
  static final double PRICE = 1.5;

  static final Comparator<Candidate> BY_SCORE = Comparator.comparingDouble(Candidate::score);

  private static final int MOST_BINS = 128;
  private static final int SMALLEST_BIN = 6;

  static Candidate series(Recipe recipe, Axis axis, Solution solution) {
    Piece piece = new Piece(1, recipe, axis, solution.multipliers(), solution.prior());
    return new Candidate(
        Form.SERIES, List.of(piece), solution.logLikelihood(), solution.freedom(), recipe.cost());
  }

  double score() {
    return score(1);
  }

  /** Returns the log-likelihood less the given share of what the candidate's complexity costs. */
  double score(double thrift) {
    double score = logLikelihood - thrift * cost();
    return Double.isFinite(score) ? score : Double.NEGATIVE_INFINITY;
  }

  double cost() {
    return PRICE * freedom + surcharge;
  }

  /** Returns the scale of the first piece, which for a series or peaks is that of all. */
  Recipe recipe() {
    return pieces.get(0).recipe();
  }

  /**
   * Returns by how many standard deviations the counts in bins of equal rank are off, at the worst
   * of several bin sizes. This sees fine detail, to which the SURD score is nearly blind.
   */
  double misfit(Stretch values) {
    int n = values.size();
    int bins = Math.min(MOST_BINS, Integer.highestOneBit(n / SMALLEST_BIN));
    double[] levels = new double[bins + 1];
    for (int bin = 1; bin < bins; bin++) {
      double edge = values.at(rank(bin, bins, n) - 1);
      for (Piece piece : pieces) {
        levels[bin] += piece.weight() * piece.cdf(edge);
      }
    }
    levels[bins] = 1;
    double worst = 0;
    for (int stride = 1; bins / stride >= 8; stride *= 2) {
      double deviance = 0;
      for (int bin = 0; bin < bins; bin += stride) {
        double count = rank(bin + stride, bins, n) - rank(bin, bins, n);
        double expected = (n + 1) * Math.max(1e-12, levels[bin + stride] - levels[bin]);
        deviance += 2 * count * Math.log(count / expected);
      }
      double cells = (double) bins / stride;
      double degrees = Math.max(cells / 2, cells - 1 - freedom);
      worst = Math.max(worst, (deviance - degrees) / Math.sqrt(2 * degrees));
    }
    return worst;
  }

  private static int rank(int bin, int bins, int n) {
    return (int) ((n + 1L) * bin / bins);
  }
}
