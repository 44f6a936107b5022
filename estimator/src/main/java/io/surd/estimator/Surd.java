package io.surd.estimator;

import io.surd.estimator.internal.density.Sorted;
import io.surd.estimator.internal.sample.Runs;
import java.util.Arrays;
import org.apache.commons.math3.special.Erf;

/**
 * Scores how much a sorted sample on [0, 1] looks like sampled uniform random data (SURD), by the
 * likelihood of its order statistics (Farmer and Jacobs, Eq. 9).
 *
 * <p>With A² the Anderson-Darling statistic, the score tends to 1 - ln(2π)/2 - A²/2. So its
 * coverage is computed from the upper tail of A², with a correction for small samples, and needs no
 * simulated table.
 */
public final class Surd {
  private static final double LOG_TWO_PI = Math.log(2 * Math.PI);
  private static final double BEST_SCORE = 1 - LOG_TWO_PI / 2;
  private static final double LOG_GLAISHER = 0.2487544770337843;

  /** Ranks are kept this far from 0 and 1, so that an impossible value costs much but not all. */
  private static final double MARGIN = 0x1p-53;

  /** Ranks per logarithm. The 15 factors of a block's weighted product cannot underflow. */
  private static final int BLOCK = 6;

  private Surd() {}

  /** Maps sorted values to ranks in [0, 1]. Ties are spread evenly over the ranks that they own. */
  public static double[] ranks(Density density, double[] sorted) {
    double half = density.resolution() / 2;
    if (half == 0 && density.pointMasses().isEmpty()) {
      return density.mixture().belowEach(sorted, true);
    }
    Runs runs = Runs.of(sorted);
    double[] starts = runs.values().clone();
    double[] ends = runs.values().clone();
    Arrays.setAll(starts, cell -> starts[cell] - half);
    Arrays.setAll(ends, cell -> ends[cell] + half);
    double[] below = density.mixture().belowEach(starts, false);
    double[] through = density.mixture().belowEach(ends, true);
    double[] ranks = new double[sorted.length];
    int next = 0;
    for (int cell = 0; cell < below.length; cell++) {
      int count = runs.counts()[cell];
      double step = (through[cell] - below[cell]) / count;
      for (int i = 0; i < count; i++) {
        ranks[next++] = below[cell] + (i + 0.5) * step;
      }
    }
    // The cells of values that are off the grid overlap.
    Sorted.ensure(ranks);
    return ranks;
  }

  /** Returns the score L of sorted ranks: about -0.4 for uniform ones, lower for others. */
  public static double score(double[] sortedRanks) {
    int n = requireSome(sortedRanks.length);
    return (logBinomials(n - 1) + weightedLogs(sortedRanks, 0)) / n + Math.log(n) / 2;
  }

  public static double andersonDarling(double[] sortedRanks) {
    int n = requireSome(sortedRanks.length);
    return -n - 2 * weightedLogs(sortedRanks, 0.5) / n;
  }

  /** Returns the share of uniform samples of this size whose score is lower. */
  public static double coverage(double score, int sampleSize) {
    if (sampleSize == 1) {
      // Every single value has the same score.
      return 1;
    }
    return andersonDarlingTail(andersonDarlingOf(score, sampleSize));
  }

  /** Returns the A² of a large sample that is as rare as this score is at this size. */
  static double andersonDarlingOf(double score, int sampleSize) {
    // The shift and its shape are fitted to simulated scores of 4 to 256 values.
    double shift = 0.112 * Math.pow(16.0 / requireSome(sampleSize), 0.85);
    double observed = 2 * (BEST_SCORE - score);
    double statistic = observed;
    for (int round = 0; round < 12; round++) {
      double shape = 0.5 * Math.min(statistic, 8) + 0.15 + 1.2 * Math.exp(-2 * statistic);
      statistic = Math.max(0, (statistic + observed + shift * shape) / 2);
    }
    return statistic;
  }

  /** Returns P(A² &gt; statistic) for a large sample, within 0.1% of itself however small. */
  public static double andersonDarlingTail(double statistic) {
    double a = statistic;
    if (a <= 0 || a > 800) {
      return a <= 0 ? 1 : 0;
    }
    if (a < 2) {
      // Marsaglia and Marsaglia, Evaluating the Anderson-Darling Distribution (2004).
      double inner = 0.0649821 - (0.0347962 - (0.011672 - 0.00168691 * a) * a) * a;
      return 1 - Math.exp(-1.2337141 / a) / Math.sqrt(a) * (2.00012 + (0.247105 - inner * a) * a);
    }
    // A² is a weighted sum of chi-squares, and far out its largest term decides.
    double correction = 1 + 11 / (36 * a) + 0.0125 * Math.exp(-1.6 * (a - 2));
    return Math.sqrt(3) * Erf.erfc(Math.sqrt(a)) * correction;
  }

  /**
   * Returns the scaled quantile residuals √(N + 2) (U - s / (N + 1)) of Eq. 6: all N of them, or
   * {@code points} evenly spaced ones if that is fewer. Entry i of k is at probability (i + 1) / (k
   * + 1).
   */
  public static double[] residuals(double[] sortedRanks, int points) {
    int n = sortedRanks.length;
    double[] residuals = new double[Math.min(points, n)];
    for (int i = 0; i < residuals.length; i++) {
      long s = Math.round((i + 1.0) * (n + 1) / (residuals.length + 1));
      residuals[i] = Math.sqrt(n + 2.0) * (sortedRanks[(int) s - 1] - s / (n + 1.0));
    }
    return residuals;
  }

  /**
   * Returns the size that the residual at a probability stays under, with confidence {@code level},
   * when the model is right (from Eq. 5). It holds for each point, not for all at once.
   */
  public static double residualEnvelope(double probability, double level) {
    return Erf.erfInv(level) * Math.sqrt(2 * probability * (1 - probability));
  }

  private static int requireSome(int size) {
    if (size < 1) {
      throw new IllegalArgumentException("a score needs at least 1 value");
    }
    return size;
  }

  /** Returns Σ (i + offset) (ln U[i] + ln(1 - U[n - 1 - i])), with few logarithms. */
  private static double weightedLogs(double[] ranks, double offset) {
    int n = ranks.length;
    double sum = 0;
    for (int from = 0; from < n; from += BLOCK) {
      double low = 1;
      double high = 1;
      double weightedLow = 1;
      double weightedHigh = 1;
      for (int i = Math.min(n, from + BLOCK) - 1; i >= from; i--) {
        weightedLow *= low;
        weightedHigh *= high;
        double complement = 1 - ranks[n - 1 - i];
        low *= ranks[i] < MARGIN ? MARGIN : ranks[i];
        high *= complement < MARGIN ? MARGIN : complement;
      }
      sum += (from + offset) * Math.log(low * high);
      sum += Math.log(weightedLow) + Math.log(weightedHigh);
    }
    return sum;
  }

  /** Returns Σ ln C(m, k) over k, by the expansion of Barnes's G-function when m is large. */
  private static double logBinomials(int m) {
    if (m > 32) {
      double size = m;
      double constant = 2 * LOG_GLAISHER - 1.0 / 12 - 1 / (12 * size);
      double logs = (size / 2 + 1.0 / 3) * Math.log(size) + (size + 1) / 2 * LOG_TWO_PI;
      return size * size / 2 + size - logs + constant;
    }
    double sum = 0;
    for (int k = 2; k <= m; k++) {
      sum += (2 * k - m - 1) * Math.log(k);
    }
    return sum;
  }
}
