package io.surd.estimator.internal.search;

import io.surd.estimator.internal.newton.MappedSample;
import io.surd.estimator.internal.newton.Prior;
import io.surd.estimator.internal.newton.Solution;
import io.surd.estimator.internal.series.CumulativeTable;
import java.util.Comparator;
import java.util.List;

/**
 * One way to describe a slice of values.
 *
 * @param pieces with weights that add up to 1
 * @param freedom the effective number of parameters
 * @param penalty the log-likelihood owed for them, and for choices made by looking at the data
 */
record Candidate(
    Form form, List<DraftComponent> pieces, double logLikelihood, double freedom, double penalty) {
  static final Comparator<Candidate> BY_SCORE = Comparator.comparingDouble(Candidate::score);

  private static final double LEAST_PENALTY = 1.3;
  private static final double MOST_PENALTY = 4;

  /** A multiplier that a prior holds back does less harm than a free one, and owes this share. */
  private static final double SHRUNK_SHARE = 0.68;

  /** A scale's fitted numbers owe this share under a long series, which could do without them. */
  private static final double SHRUNK_SCALE_SHARE = 0.65;

  /** The log-likelihood that a level density gains at an end: a cut is what one expects of it. */
  private static final double LEVEL_END = 0.5;

  private static final int MOST_BINS = 128;
  private static final int SMALLEST_BIN = 6;
  private static final double LEAST_BIN_MASS = 1e-12;

  /** A cdf that only serves to look for misfit can be rough. */
  private static final double CDF_TOLERANCE = 1e-5;

  /**
   * Returns the log-likelihood that a free parameter must gain: a little under Schwarz's ½ ln N.
   */
  static double parameterPenalty(double sampleSize) {
    return Math.max(LEAST_PENALTY, Math.min(MOST_PENALTY, (Math.log(sampleSize) - 1) / 2));
  }

  static Candidate series(
      Slice values, ScaleFamily family, MappedSample sample, Solution solution) {
    List<DraftComponent> pieces =
        List.of(
            new DraftComponent(
                1, family, sample.domain(), solution.multipliers(), solution.prior()));
    double free = Math.min(Prior.FREE_DEGREE, solution.freedom());
    double parameters = free + SHRUNK_SHARE * (solution.freedom() - free);
    double scale = family.penalty() * (solution.prior().isSound() ? SHRUNK_SCALE_SHARE : 1);
    return new Candidate(
        Form.SERIES,
        pieces,
        solution.logLikelihood() + evidenceOfEnds(values, pieces),
        solution.freedom(),
        parameterPenalty(sample.size()) * parameters + scale);
  }

  /** Returns the log-likelihood that pieces gain from where the sample ends: see {@link Edge}. */
  static double evidenceOfEnds(Slice values, List<DraftComponent> pieces) {
    boolean level = pieces.get(0).isLevel();
    double evidence = 0;
    for (int end = -1; end <= 1; end += 2) {
      if (values.endsOnValue(end)) {
        double beyond = 0;
        for (DraftComponent piece : pieces) {
          if (piece.domain().toX(end) == (end < 0 ? values.lower() : values.upper())) {
            Edge edge = Edge.of(piece.weight(), piece.domain(), piece.multipliers(), end);
            beyond += edge.density() * edge.length();
          }
        }
        evidence += Math.log(1 + Edge.fadingOdds((values.size() + 2) * beyond));
        evidence += level ? LEVEL_END : 0;
      }
    }
    return evidence;
  }

  Candidate withPenalty(double more) {
    return new Candidate(form, pieces, logLikelihood, freedom, penalty + more);
  }

  double score() {
    return score(1);
  }

  /** Returns the log-likelihood less the given share of the penalty. */
  double score(double penaltyShare) {
    double score = logLikelihood - penaltyShare * penalty;
    return Double.isFinite(score) ? score : Double.NEGATIVE_INFINITY;
  }

  /** Returns the scale of the first piece, which for a series or peaks is that of all. */
  ScaleFamily family() {
    return pieces.get(0).family();
  }

  /**
   * Returns by how many standard deviations the counts in bins of equal rank are off, at the worst
   * of several bin sizes. This sees fine detail, to which the SURD score is nearly blind.
   */
  double misfit(Slice values) {
    int n = values.size();
    int bins = Math.min(MOST_BINS, Integer.highestOneBit(n / SMALLEST_BIN));
    double[] levels = new double[bins + 1];
    for (DraftComponent piece : pieces) {
      CumulativeTable table = CumulativeTable.of(piece.multipliers(), CDF_TOLERANCE);
      for (int bin = 1; bin < bins; bin++) {
        double edge = values.at(rank(bin, bins, n) - 1);
        levels[bin] += piece.weight() * table.cdf(piece.domain().toZ(edge));
      }
    }
    levels[bins] = 1;
    double worst = 0;
    for (int stride = 1; bins / stride >= 8; stride *= 2) {
      double deviance = 0;
      for (int bin = 0; bin < bins; bin += stride) {
        double count = rank(bin + stride, bins, n) - rank(bin, bins, n);
        double expected = (n + 1) * Math.max(LEAST_BIN_MASS, levels[bin + stride] - levels[bin]);
        deviance += 2 * count * Math.log(count / expected);
      }
      double cells = (double) bins / stride;
      double degrees = Math.max(cells / 2, cells - 1 - freedom);
      // The cube root of a chi-square is nearly normal (Wilson and Hilferty).
      double variance = 2 / (9 * degrees);
      double root = Math.cbrt(deviance / degrees);
      worst = Math.max(worst, (root - 1 + variance) / Math.sqrt(variance));
    }
    return worst;
  }

  private static int rank(int bin, int bins, int n) {
    return (int) ((n + 1L) * bin / bins);
  }
}
