package io.surd.estimator.internal.search;

import io.surd.estimator.internal.newton.MappedSample;
import java.util.ArrayList;
import java.util.List;

/**
 * First guesses at the peaks of a sample, from cutting it into runs and taking each as a normal.
 * Adding peaks one by one to a single wide one can miss modes that stand apart; this cannot.
 */
final class PeakGuesses {
  private static final int MOST_BLOCKS = 40;
  private static final double FEWEST_VALUES = 5;
  private static final double LEAST_VARIANCE = 1e-10;

  /** Sums of 1, z and z² over the blocks before each place where a cut may fall. */
  private final double[] counts = new double[MOST_BLOCKS + 1];

  private final double[] sums = new double[MOST_BLOCKS + 1];
  private final double[] squares = new double[MOST_BLOCKS + 1];
  private int blocks;

  /** Blocks are even in the mean of rank and place, so that they end in gaps and in crowds. */
  PeakGuesses(MappedSample sample) {
    double[] z = sample.positions();
    double passed = 0;
    for (int i = 0, last = -1; i < z.length; i++) {
      double weight = sample.weights()[i];
      double position = (passed / sample.size() + (z[i] + 1) / 2) / 2;
      int block = (int) Math.min(MOST_BLOCKS - 1, MOST_BLOCKS * position);
      if (block > last) {
        last = block;
        blocks++;
        counts[blocks] = counts[blocks - 1];
        sums[blocks] = sums[blocks - 1];
        squares[blocks] = squares[blocks - 1];
      }
      counts[blocks] += weight;
      sums[blocks] += weight * z[i];
      squares[blocks] += weight * z[i] * z[i];
      passed += weight;
    }
  }

  /** Returns the likeliest runs, each of which must gain the penalty, by dynamic programming. */
  List<Peak> apart(double penalty) {
    double[] least = new double[blocks + 1];
    int[] starts = new int[blocks + 1];
    for (int to = 1; to <= blocks; to++) {
      least[to] = Double.POSITIVE_INFINITY;
      for (int from = 0; from < to; from++) {
        double count = counts[to] - counts[from];
        if (count >= FEWEST_VALUES) {
          double loss =
              least[from] + penalty + count * Math.log(variance(from, to) / count / count) / 2;
          if (loss < least[to]) {
            least[to] = loss;
            starts[to] = from;
          }
        }
      }
    }
    List<Peak> peaks = new ArrayList<>();
    for (int to = blocks; to > 0; to = starts[to]) {
      peaks.add(peak(starts[to], to));
    }
    return peaks;
  }

  /** Returns the two runs with the least variance, which is a start for modes that overlap. */
  List<Peak> halves() {
    int best = 1;
    for (int cut = 2; cut < blocks; cut++) {
      best = scatter(cut) < scatter(best) ? cut : best;
    }
    return Peak.withPooledWidth(List.of(peak(0, best), peak(best, blocks)));
  }

  private double scatter(int cut) {
    return counts[cut] * variance(0, cut) + (counts[blocks] - counts[cut]) * variance(cut, blocks);
  }

  private Peak peak(int from, int to) {
    double count = counts[to] - counts[from];
    return new Peak(
        count / counts[blocks], (sums[to] - sums[from]) / count, Math.sqrt(variance(from, to)));
  }

  private double variance(int from, int to) {
    double count = counts[to] - counts[from];
    double mean = (sums[to] - sums[from]) / count;
    return Math.max(LEAST_VARIANCE, (squares[to] - squares[from]) / count - mean * mean);
  }
}
