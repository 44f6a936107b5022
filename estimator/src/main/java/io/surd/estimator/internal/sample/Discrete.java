package io.surd.estimator.internal.sample;

import io.surd.estimator.parameters.Parameters;
import io.surd.estimator.parameters.PointMass;
import io.surd.estimator.parameters.Tail;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The model of a sample with only a handful of distinct values: a point mass on each. */
final class Discrete {
  private static final int MOST_VALUES = 16;
  private static final int LEAST_REPEATS = 4;

  /** Beside a value with at most this share of the sample, an unseen one is likeliest. */
  private static final double THIN_SHARE = 0.05;

  /** Whole numbers are counts if they take at least this share of the places in their range. */
  private static final double LEAST_FILLED = 0.25;

  /**
   * Across a gap the probability falls as the square of the distance. No count there is impossible,
   * yet a wide gap, as between status codes, does not draw the mean or a quantile into it.
   */
  private static final double GAP_SHAPE = 1;

  private static final double UNSEEN_VALUES = 0.5;
  private static final double UNSEEN_SHAPE = 0.1;

  private Discrete() {}

  static boolean suits(Runs runs, int sampleSize) {
    if (runs.size() > MOST_VALUES || sampleSize < LEAST_REPEATS * runs.size()) {
      return runs.size() == 1;
    }
    long single = Arrays.stream(runs.counts()).filter(count -> count == 1).count();
    return 3 * single <= runs.size();
  }

  /**
   * Returns the step of the grid that the values lie on, or 0. Two values may be a yes and a no,
   * and uneven gaps are no grid: cells that wide would hide a change.
   */
  static double step(Runs runs) {
    double step = runs.evenStep();
    return step == 0 && areCounts(runs.values()) ? 1 : step;
  }

  private static boolean areCounts(double[] values) {
    boolean adjacent = false;
    for (int i = 0; i < values.length; i++) {
      if (values[i] != (int) values[i]) {
        return false;
      }
      adjacent |= i > 0 && values[i] == values[i - 1] + 1;
    }
    double range = values[values.length - 1] - values[0];
    return values.length > 2 && (adjacent || values.length >= LEAST_FILLED * range);
  }

  /** On a grid, the places beyond the ends and between the values get a little probability. */
  static Parameters fit(Runs runs, double step, int sampleSize, double lower, double upper) {
    List<Tail> tails = step > 0 ? unseen(runs, step, sampleSize, lower, upper) : List.of();
    double each = (1 - tails.stream().mapToDouble(Tail::mass).sum()) / sampleSize;
    List<PointMass> points = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      double mass =
          tails.isEmpty() ? (double) runs.counts()[i] / sampleSize : each * runs.counts()[i];
      points.add(new PointMass(runs.values()[i], mass));
    }

    return new Parameters(points, List.of(), tails, step, sampleSize, 0);
  }

  private static List<Tail> unseen(Runs runs, double step, int size, double lower, double upper) {
    double[] values = runs.values();
    int[] counts = runs.counts();
    List<Tail> tails = new ArrayList<>();
    for (int end : new int[] {0, runs.size() - 1}) {
      double limit = end == 0 ? lower : upper;
      if (values[end] != limit) {
        tails.add(
            new Tail(massBeside(counts[end], size), values[end], limit, step, UNSEEN_SHAPE, false));
      }
    }
    for (int i = 1; i < runs.size(); i++) {
      double hole = values[i] - values[i - 1] - step;
      if (hole > step / 2) {
        double mass = massBeside(Math.min(counts[i - 1], counts[i]), size);
        double start = values[i - 1] + step / 2;
        tails.add(new Tail(mass, start, values[i] - step / 2, step, GAP_SHAPE, false));
      }
    }
    return tails;
  }

  /** The commoner a value is, the likelier it is that its empty neighbour cannot occur. */
  private static double massBeside(int count, int sampleSize) {
    double thin = Math.max(2, THIN_SHARE * sampleSize);
    return UNSEEN_VALUES / (sampleSize + 1) * Math.min(1, thin / count);
  }
}
