package io.surd.topology.internal.core.sketch;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Recognises values that were written with a few decimal places. */
public final class Decimals {
  private static final double[] STEPS = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6};
  private static final double EXACT_WHOLE = 0x1p52;

  /** Fewer round values than this may be time-outs and the like, among finer ones. */
  private static final int FEWEST_FOR_GRID = 8;

  /** Stands for values that need more places, or are too large to count in steps. */
  public static final int NONE = -1;

  private Decimals() {}

  /** The fewest places that give every value back exactly. */
  public static int of(double[] values) {
    for (int places = 0; places < STEPS.length; places++) {
      if (fit(values, STEPS[places])) {
        return places;
      }
    }
    return NONE;
  }

  /** Ten to the power of some places. */
  public static double steps(int places) {
    return STEPS[places];
  }

  /**
   * Steps per 1 if the values of a pool repeat and lie on a decimal grid, else 0. A window with few
   * ties has its other knots moved off the grid to save bits, so it may be that only the ties and
   * some of the windows show it.
   */
  static double stepsOf(Pool pool) {
    DoubleStream.Builder tiedKnots = DoubleStream.builder();
    for (Sketch sketch : pool.sketches()) {
      for (int knot = 0; knot < sketch.values().length; knot++) {
        if (sketch.isTied(knot)) {
          tiedKnots.add(sketch.values()[knot]);
        }
      }
    }
    double[] tied = tiedKnots.build().toArray();
    int places = tied.length > 1 ? of(tied) : NONE;
    if (places != NONE && !showsGrid(pool, tied, STEPS[places])) {
      places = of(IntStream.range(0, pool.places()).mapToDouble(pool::value).toArray());
    }
    return places == NONE ? 0 : STEPS[places];
  }

  private static boolean showsGrid(Pool pool, double[] tied, double steps) {
    return new DistinctValues(tied).values().length >= FEWEST_FOR_GRID
        && pool.sketches().stream()
            .map(Sketch::values)
            .anyMatch(knots -> knots.length >= FEWEST_FOR_GRID && fit(knots, steps));
  }

  private static boolean fit(double[] values, double steps) {
    for (double value : values) {
      double whole = Math.rint(value * steps);
      if (!(Math.abs(whole) < EXACT_WHOLE) || whole / steps != value) {
        return false;
      }
    }
    return true;
  }
}
