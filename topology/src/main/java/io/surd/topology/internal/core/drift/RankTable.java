package io.surd.topology.internal.core.drift;

import io.surd.topology.internal.core.sketch.Pool;
import io.surd.topology.internal.core.sketch.Sketch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The baseline's windows and the window under test, each as its distribution of U: the share of its
 * values up to each of some cuts.
 *
 * <p>U is a value's rank among all these windows. If nothing changed they are exchangeable, so
 * neither the baseline's sampling error nor a model's misfit can pass for drift. Cuts fall between
 * distinct values, so that ties need no jitter.
 */
final class RankTable {
  private static final double[] HALF_GRID = {
    0.0003, 0.001, 0.002, 0.005, 0.01, 0.02, 0.035, 0.06, 0.1, 0.15, 0.2, 0.26, 0.32, 0.38, 0.44,
    0.5
  };

  private final List<Sketch> sketches;
  private final double[][] shares;
  private final double[] baseline;
  private final double[] pooled;
  private final double baselineSize;

  RankTable(List<Sketch> history, Sketch window) {
    sketches = new ArrayList<>(history);
    sketches.add(window);
    Pool pool = Pool.of(sketches);
    baselineSize = pool.size() - window.size();
    shares = sharesAtCuts(pool);
    baseline = new double[shares[0].length];
    pooled = new double[baseline.length];
    for (int row = 0; row < shares.length; row++) {
      for (int cut = 0; cut < pooled.length; cut++) {
        double values = shares[row][cut] * size(row);
        pooled[cut] += values / pool.size();
        baseline[cut] += row < history.size() ? values / baselineSize : 0;
      }
    }
  }

  private static double[][] sharesAtCuts(Pool pool) {
    int[] cuts = cutPlaces(pool);
    if (pool.sketches().stream().anyMatch(sketch -> !sketch.wide().isEmpty())) {
      return BucketCuts.shares(pool, cuts);
    }
    double[][] shares = new double[pool.sketches().size()][];
    Arrays.setAll(shares, row -> pool.sharesThrough(row, cuts));
    return shares;
  }

  /** Each point of the grid moves to the nearest boundary between two distinct values. */
  private static int[] cutPlaces(Pool pool) {
    int[] cuts = new int[2 * HALF_GRID.length];
    int count = 0;
    for (int i = 0; i < cuts.length && pool.places() > 1; i++) {
      double target = i < HALF_GRID.length ? HALF_GRID[i] : 1 - HALF_GRID[cuts.length - 1 - i];
      int place = pool.placeOf(target);
      if (target - pool.shareThrough(place - 1) < pool.shareThrough(place) - target) {
        place--;
      }
      place = Math.max(0, Math.min(pool.places() - 2, place));
      if (count == 0 || place > cuts[count - 1]) {
        cuts[count++] = place;
      }
    }
    return Arrays.copyOf(cuts, count);
  }

  int cuts() {
    return pooled.length;
  }

  /** The row of the window under test, which is also the number of baseline windows before it. */
  int tested() {
    return shares.length - 1;
  }

  Sketch sketch(int row) {
    return sketches.get(row);
  }

  double size(int row) {
    return sketches.get(row).size();
  }

  double baselineSize() {
    return baselineSize;
  }

  double share(int row, int cut) {
    return shares[row][cut];
  }

  double baselineShare(int cut) {
    return baseline[cut];
  }

  /** U at a cut; 0 before the first and 1 after the last. */
  double pooledShare(int cut) {
    return cut < 0 ? 0 : cut >= pooled.length ? 1 : pooled[cut];
  }

  int cutNearest(double share) {
    int nearest = 0;
    for (int cut = 1; cut < pooled.length; cut++) {
      if (Math.abs(pooled[cut] - share) < Math.abs(pooled[nearest] - share)) {
        nearest = cut;
      }
    }
    return nearest;
  }

  /** The likelihood-ratio statistic of the window against the baseline, split at one cut. */
  double deviance(int cut) {
    return deviance(cut, 0);
  }

  /** The same, with some of the window's excess of values given back to the baseline. */
  double deviance(int cut, double forgiven) {
    double size = size(tested());
    double excess = size * (share(tested(), cut) - pooled[cut]);
    excess = Math.copySign(Math.max(0, Math.abs(excess) - forgiven), excess);
    double window = size * Shares.divergence(pooled[cut] + excess / size, pooled[cut]);
    double rest =
        baselineSize * Shares.divergence(pooled[cut] - excess / baselineSize, pooled[cut]);
    return Math.max(0, 2 * (window + rest));
  }

  /** Its quadratic form, for one of the baseline's own windows against the baseline. */
  double pearson(int row, int cut) {
    double variance = baseline[cut] * (1 - baseline[cut]);
    double difference = shares[row][cut] - baseline[cut];
    return variance < Shares.NEGLIGIBLE ? 0 : size(row) * difference * difference / variance;
  }

  /** The largest difference between window and baseline at any cut, on the arcsine scale. */
  double effect() {
    double effect = 0;
    for (int cut = 0; cut < cuts(); cut++) {
      effect = Math.max(effect, Math.abs(Shares.distance(baseline[cut], share(tested(), cut))));
    }
    return effect;
  }
}
