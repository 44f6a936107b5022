package io.surd.topology.internal.core.sketch;

/**
 * Tells which values of a pool have a probability of their own. Rounded values tie by chance, so a
 * tie is not enough: the value must come back window after window, or be tied far more than those
 * around it.
 */
final class RepeatedValues {
  /** A point mass fills this share of a stratum, and so is a knot in that share of the windows. */
  private static final double HEAVY = 0.2;

  private static final int FEWEST_WINDOWS = 3;

  /** The rate of chance ties is taken from this many places on each side. */
  private static final int NEIGHBOURS = 12;

  /** This many pairs of places one step apart show that values take every step there. */
  private static final int FEWEST_ADJACENT = 2;

  // Repeats are beyond chance when they pass those expected by so many deviations and values.
  private static final double DEVIATIONS = 4;
  private static final double LEAST_EXCESS = 3;

  private RepeatedValues() {}

  /**
   * Returns, for each place of the pool, whether it is a point mass.
   *
   * @param steps the decimal steps per 1 to which the pooled sample will be rounded, or 0
   */
  static boolean[] of(Pool pool, double steps) {
    boolean[] heavy = new boolean[pool.places()];
    int[] knots = new int[pool.places()];
    int[] repeats = new int[pool.places()];
    for (int window = 0; window < pool.sketches().size(); window++) {
      Sketch sketch = pool.sketches().get(window);
      int[] places = pool.placesOf(window);
      for (int knot = 0; knot < places.length; knot++) {
        int ties = sketch.through()[knot] - sketch.below()[knot];
        knots[places[knot]]++;
        repeats[places[knot]] += ties - 1;
        heavy[places[knot]] |= ties > 1 && ties >= HEAVY * sketch.weight(knot);
      }
    }
    double recurrent = Math.max(FEWEST_WINDOWS, HEAVY * pool.sketches().size());
    for (int place = 0; place < heavy.length; place++) {
      boolean apart = knots[place] >= recurrent && !isOnFineGrid(pool, place, steps);
      heavy[place] = heavy[place] && (apart || isBeyondChance(place, knots, repeats));
    }
    return heavy;
  }

  /** Where values take every step, rounding gives a common value its ties, without lumps. */
  private static boolean isOnFineGrid(Pool pool, int place, double steps) {
    int first = Math.max(0, place - NEIGHBOURS);
    int last = Math.min(pool.places() - 1, place + NEIGHBOURS);
    int adjacent = 0;
    for (int near = first; near < last; near++) {
      adjacent += Math.rint((pool.value(near + 1) - pool.value(near)) * steps) == 1 ? 1 : 0;
    }
    return adjacent >= FEWEST_ADJACENT;
  }

  private static boolean isBeyondChance(int place, int[] knots, int[] repeats) {
    double nearKnots = 1;
    double nearRepeats = 0;
    int end = Math.min(knots.length, place + NEIGHBOURS + 1);
    for (int near = Math.max(0, place - NEIGHBOURS); near < end; near++) {
      nearKnots += near == place ? 0 : knots[near];
      nearRepeats += near == place ? 0 : repeats[near];
    }
    double expected = knots[place] * nearRepeats / nearKnots;
    return repeats[place] >= expected + DEVIATIONS * Math.sqrt(expected) + LEAST_EXCESS;
  }
}
