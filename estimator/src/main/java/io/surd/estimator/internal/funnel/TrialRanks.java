package io.surd.estimator.internal.funnel;

import io.surd.estimator.internal.series.Grid;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Ranks fixed points under one trial series after another, without allocating. The cdf is summed
 * over cells of equal angle acos z, to fourth order, and there are more cells for a longer series
 * or a narrower bulk.
 */
final class TrialRanks {
  private static final int CELLS_PER_TERM = 7;
  private static final int CELLS_IN_BULK = 12;
  private static final int FEWEST_CELLS = 128;
  private static final int MOST_CELLS = 4096;

  /** Each point's angle from z = -1, as a share of π. */
  private final double[] angles;

  private final double[] ranks;
  private Grid grid = Grid.atLeast(FEWEST_CELLS);
  private double[] masses = {};
  private double[] scratch = {};

  /** Entry k + 1 is the mass of the first k cells; both ends have one more, mirrored. */
  private double[] sums = {};

  TrialRanks(double[] sortedZ) {
    angles = new double[sortedZ.length];
    for (int i = 0; i < angles.length; i++) {
      angles[i] = Math.acos(Math.max(-1, Math.min(1, -sortedZ[i]))) / Math.PI;
    }
    ranks = new double[angles.length];
  }

  /** Returns the ranks, in an array that the next call overwrites. */
  double[] under(double[] multipliers) {
    integrate(multipliers);
    int cells = grid.size();
    double perTotal = 1 / sums[cells + 1];
    for (int i = 0; i < ranks.length; i++) {
      double place = angles[i] * cells;
      int k = Math.min(cells - 1, (int) place);
      double t = place - k;
      double bend = (2 - t) * bendAt(k + 1) + (1 + t) * bendAt(k + 2);
      double line = sums[k + 1] + t * (sums[k + 2] - sums[k + 1]);
      ranks[i] = (line - t * (1 - t) * bend / 6) * perTotal;
    }
    return ranks;
  }

  private double bendAt(int k) {
    return sums[k - 1] - 2 * sums[k] + sums[k + 1];
  }

  private void integrate(double[] multipliers) {
    // The points are denser at the ends, so their middle third is about the sample's middle half.
    double bulk = angles[2 * angles.length / 3] - angles[angles.length / 3];
    double wanted = Math.max(CELLS_PER_TERM * multipliers.length, CELLS_IN_BULK / bulk);
    grid = Grid.atLeast((int) Math.max(FEWEST_CELLS, Math.min(MOST_CELLS, wanted)));
    int cells = grid.size();
    if (masses.length != cells) {
      masses = new double[cells];
      scratch = new double[cells];
      sums = new double[cells + 3];
    }
    grid.values(multipliers, multipliers.length, scratch, masses);
    double peak = StatUtils.max(scratch);
    for (int k = 0; k < cells; k++) {
      // The sine of a node's angle is the node a quarter turn on.
      double sine = grid.node(k < cells / 2 ? cells / 2 - 1 - k : k - cells / 2);
      masses[k] = sine * Math.exp(scratch[cells - 1 - k] - peak);
    }
    for (int k = 0; k < cells; k++) {
      double before = k == 0 ? -masses[0] : masses[k - 1];
      double after = k == cells - 1 ? -masses[k] : masses[k + 1];
      sums[k + 2] = sums[k + 1] + (before + 22 * masses[k] + after);
    }
    sums[0] = sums[2];
    sums[cells + 2] = sums[cells];
  }
}
