package io.surd.estimator;

import java.util.random.RandomGenerator;

/** Random samples that come out in order, from the exponential spacings of uniform ranks. */
final class Draws {
  private Draws() {}

  static double[] sortedRanks(int size, RandomGenerator random) {
    double[] ranks = new double[size];
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += spacing(random);
      ranks[i] = sum;
    }
    sum += spacing(random);
    for (int i = 0; i < size; i++) {
      ranks[i] = Math.max(0x1p-53, Math.min(1 - 0x1p-53, ranks[i] / sum));
    }
    return ranks;
  }

  static double[] sorted(Density density, int size, RandomGenerator random) {
    double[] values = sortedRanks(size, random);
    for (int i = 0; i < size; i++) {
      values[i] = density.quantile(values[i]);
    }
    return values;
  }

  /**
   * Draws from a sorted sample, and from the gaps between its values unless they repeat. Plain
   * draws with replacement would make ties, which a fit would take for features of the data.
   */
  static double[] resample(double[] sorted, RandomGenerator random) {
    double[] values = sortedRanks(sorted.length, random);
    for (int i = 0; i < values.length; i++) {
      double position = values[i] * (sorted.length - 1);
      int below = (int) position;
      int above = Math.min(below + 1, sorted.length - 1);
      boolean tied =
          (below > 0 && sorted[below - 1] == sorted[below])
              || (above + 1 < sorted.length && sorted[above + 1] == sorted[above]);
      double share = tied ? Math.rint(position - below) : position - below;
      values[i] =
          share == 1 ? sorted[above] : sorted[below] + share * (sorted[above] - sorted[below]);
    }
    return values;
  }

  private static double spacing(RandomGenerator random) {
    return -Math.log(1 - random.nextDouble());
  }
}
