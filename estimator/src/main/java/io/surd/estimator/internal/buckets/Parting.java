package io.surd.estimator.internal.buckets;

import java.util.Optional;
import java.util.OptionalInt;

/** Finds the inner edge at which cells are better fitted apart, if there is one. */
final class Parting {
  /** A gap is an empty cell over this share of the whole. */
  private static final double WIDE_GAP = 0.1;

  /** It is also this many times as wide as the nearest few values on either side. */
  private static final double GAP_RATIO = 2;

  private static final double NEAREST_VALUES = 3;

  /** Each part gets this share of the cells at least, so that a few partings reach any detail. */
  private static final double LEAST_PART = 0.25;

  private Parting() {}

  static OptionalInt atGap(Cells cells) {
    double[] places = cells.places();
    OptionalInt found = OptionalInt.empty();
    double widest = WIDE_GAP;
    for (int cell = 1; cell < cells.size() - 1; cell++) {
      double width = places[cell + 1] - places[cell];
      if (cells.count(cell) == 0 && width > widest) {
        double beside = Math.max(reach(cells, places, cell, -1), reach(cells, places, cell, 1));
        if (width > GAP_RATIO * beside) {
          widest = width;
          found = OptionalInt.of(cell);
        }
      }
    }
    return found;
  }

  /** How far from a gap its nearest few values reach: without end if there are too few. */
  private static double reach(Cells cells, double[] places, int gap, int direction) {
    double reach = 0;
    double left = NEAREST_VALUES;
    for (int cell = gap + direction; cell >= 0 && cell < cells.size(); cell += direction) {
      double width = places[cell + 1] - places[cell];
      if (cells.count(cell) >= left || Double.isInfinite(cells.edge(cell + 1) - cells.edge(cell))) {
        return reach + width * left / cells.count(cell);
      }
      reach += width;
      left -= cells.count(cell);
    }
    return Double.POSITIVE_INFINITY;
  }

  /** {@code cdf} is that of the cells' series, at each edge. */
  static OptionalInt atMisfit(Cells cells, double[] cdf) {
    Optional<Misfit> worst = Misfit.find(cells, cdf);
    if (worst.isEmpty()) {
      return OptionalInt.empty();
    }
    int from = worst.get().from();
    int to = worst.get().to();
    // A seam costs least in a valley. A peak is kept whole, with the shorter side.
    boolean valley = cells.count(from, to) < (cdf[to] - cdf[from]) * cells.total();
    int edge = valley ? (from + to) / 2 : from + to > cells.size() ? from : to;
    int least = Math.max(1, (int) (LEAST_PART * cells.size()));
    return OptionalInt.of(Math.max(least, Math.min(cells.size() - least, edge)));
  }
}
