package io.surd.estimator.internal.sample;

import io.surd.estimator.internal.density.Sorted;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** The distinct values of a sample, with their counts. */
public record Runs(double[] values, int[] counts) {
  private static final int MOST_VARIANTS = 4;
  private static final double RELATIVE_NOISE = 1e-6;
  private static final double ISOLATION = 1e3;

  // In steps: a gap under the first is one step but for rounding, and under the second is finer.
  private static final double SAME_GAP = 1.01;
  private static final double OFF_GRID_GAP = 0.6;

  /** At most this share of the values may lie well inside another's cell. */
  private static final double MOST_OFF_GRID = 0.03;

  public static Runs of(double[] sorted) {
    double[] values = new double[sorted.length];
    int[] counts = new int[sorted.length];
    int size = 0;
    for (double value : sorted) {
      if (size == 0 || value != values[size - 1]) {
        values[size++] = value;
      }
      counts[size - 1]++;
    }
    return new Runs(Arrays.copyOf(values, size), Arrays.copyOf(counts, size));
  }

  int size() {
    return values.length;
  }

  /** Takes values that differ only by arithmetic, like 0.3 and 0.1 + 0.2, as their commonest. */
  Runs withoutNoise() {
    return merged(this::lastVariant);
  }

  /** Takes groups of runs as their commonest value, given the last run of a group for its first. */
  Runs merged(IntUnaryOperator lastOfGroup) {
    double[] kept = new double[size()];
    int[] totals = new int[size()];

    int size = 0;
    for (int from = 0; from < size(); size++) {
      int last = lastOfGroup.applyAsInt(from);
      int commonest = from;
      for (int i = from; i <= last; i++) {
        totals[size] += counts[i];
        commonest = counts[i] > counts[commonest] ? i : commonest;
      }
      kept[size] = values[commonest];

      from = last + 1;
    }
    return new Runs(Arrays.copyOf(kept, size), Arrays.copyOf(totals, size));
  }

  private int lastVariant(int from) {
    double before = from == 0 ? Double.POSITIVE_INFINITY : values[from] - values[from - 1];
    int tied = counts[from];
    for (int last = from + 1; last < Math.min(size(), from + MOST_VARIANTS); last++) {
      double span = values[last] - values[from];
      if (span > RELATIVE_NOISE * Math.abs(values[from])) {
        break;
      }
      tied = Math.max(tied, counts[last]);
      double after =
          last + 1 == size() ? Double.POSITIVE_INFINITY : values[last + 1] - values[last];
      double room = Math.min(before, after);
      if (tied > 1 && room > ISOLATION * span && room < Double.POSITIVE_INFINITY) {
        return last;
      }
    }
    return from;
  }

  /**
   * Returns the step to which the values were rounded, or 0 if they show none. It is the lower
   * quartile of the gaps between tied neighbours, each counted by how tied they are.
   */
  double step() {
    double[] gaps = new double[size()];
    int[] weights = new int[size()];
    int pairs = 0;
    long total = 0;

    int tied = counts[0] > 1 ? 1 : 0;
    for (int i = 1; i < size(); i++) {
      double gap = values[i] - values[i - 1];

      tied += counts[i] > 1 ? 1 : 0;
      if (counts[i] > 1 && counts[i - 1] > 1) {
        gaps[pairs] = gap;
        weights[pairs] = Math.min(counts[i], counts[i - 1]) - 1;
        total += weights[pairs++];
      }
    }
    if (pairs < 4) {
      return tied >= 2 ? evenStep() : 0;
    }
    double[] ordered = Arrays.copyOf(gaps, pairs);
    Arrays.sort(ordered);
    long[] byRank = new long[pairs];
    for (int i = 0; i < pairs; i++) {
      byRank[Sorted.countBelow(ordered, gaps[i])] += weights[i];
    }
    int rank = 0;
    for (long sum = byRank[0]; 4 * sum < total; sum += byRank[rank]) {
      rank++;
    }
    return isGrid(ordered[rank]) ? ordered[rank] : evenStep();
  }

  /** Returns the smallest gap if it comes three times or more, and else 0. */
  double evenStep() {
    double smallest = Double.POSITIVE_INFINITY;
    for (int i = 1; i < size(); i++) {
      smallest = Math.min(smallest, values[i] - values[i - 1]);
    }
    int count = 0;
    for (int i = 1; i < size(); i++) {
      count += values[i] - values[i - 1] < SAME_GAP * smallest ? 1 : 0;
    }
    return count >= 3 && isGrid(smallest) ? smallest : 0;
  }

  /** A step is no grid if finer values are mixed in, or if half of it is lost in rounding. */
  private boolean isGrid(double step) {
    long total = counts[0];
    long crowded = 0;
    for (int i = 1; i < size(); i++) {
      total += counts[i];
      if (values[i] - values[i - 1] < OFF_GRID_GAP * step || step < 8 * Math.ulp(values[i])) {
        crowded += Math.min(counts[i], counts[i - 1]);
      }
    }
    return crowded <= MOST_OFF_GRID * total;
  }

  /** Returns how many values lie within {@code reach} of run i on one side, without it. */
  int countBeside(int i, int direction, double reach) {
    int count = 0;
    for (int j = i + direction;
        j >= 0 && j < size() && Math.abs(values[j] - values[i]) <= reach;
        j += direction) {
      count += counts[j];
    }
    return count;
  }
}
