package io.surd.estimator.internal.sample;

import io.surd.estimator.internal.density.Sorted;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds values that crowd around the places of a coarse grid, as prices that end in .95, .99 and
 * .00 do around whole numbers. On their own fine grid they are a comb, which no series can follow;
 * on the coarse one they are rounded values like any others.
 */
final class Clumps {
  /** Two neighbours this common would have others between them, if any could lie there. */
  private static final int COMMON = 3;

  private static final int FEWEST_CLUMPS = 6;

  /** Values within this share of the gap between clumps belong to one clump. */
  private static final double CLOSE = 1.0 / 3;

  /** Gaps that differ by less than this share are the same. */
  private static final double SAME = 0.15;

  /** At least this share of the gaps between common clumps must be the same. */
  private static final double REGULAR = 0.8;

  private Clumps() {}

  /** Returns each clump as one run, if the values form evenly spaced clumps. */
  static Optional<Runs> merged(Runs runs) {
    double[] gaps = commonGaps(runs);
    if (gaps.length < 2 * FEWEST_CLUMPS) {
      return Optional.empty();
    }
    double close = CLOSE * gaps[gaps.length - FEWEST_CLUMPS];
    if (Sorted.countBelow(gaps, close) < FEWEST_CLUMPS) {
      return Optional.empty();
    }
    Runs clumps = runs.merged(from -> lastWithin(runs.values(), from, close));
    double[] between = commonGaps(clumps);
    if (between.length < FEWEST_CLUMPS) {
      return Optional.empty();
    }
    double step = between[between.length / 2];
    long same = Arrays.stream(between).filter(gap -> Math.abs(gap - step) < SAME * step).count();
    return same >= REGULAR * between.length && areApart(runs, close) && clumps.step() > 0
        ? Optional.of(clumps)
        : Optional.empty();
  }

  /** Returns the gaps between common neighbours, in increasing order. */
  private static double[] commonGaps(Runs runs) {
    return IntStream.range(1, runs.size())
        .filter(i -> Math.min(runs.counts()[i - 1], runs.counts()[i]) >= COMMON)
        .mapToDouble(i -> runs.values()[i] - runs.values()[i - 1])
        .sorted()
        .toArray();
  }

  /** Whether the clumps end at gaps, and are not mere lengths cut from an even spread. */
  private static boolean areApart(Runs runs, double close) {
    double[] values = runs.values();
    for (int from = 0, last; from < values.length; from = last + 1) {
      last = lastWithin(values, from, close);
      if (last + 1 < values.length && values[last + 1] - values[last] < close) {
        return false;
      }
    }
    return true;
  }

  private static int lastWithin(double[] values, int from, double distance) {
    return Sorted.countAtMost(values, values[from] + distance) - 1;
  }
}
