package io.surd.topology.internal.core.sketch;

import java.util.Arrays;

/**
 * Turns a pool into the plain sorted sample that a baseline is fitted on.
 *
 * <p>Repeating each knot by its weight would give lumps, which a fit would follow. So the values
 * between two knots of a window are spread evenly, except where the pool shows a point mass or a
 * gap.
 */
public final class PooledSample {
  private static final int LARGEST = 2048;

  /** A stretch without knots that is this share of the way between two of a window's is a gap. */
  private static final double GAP = 0.7;

  /** Of one value: what is under this is rounding error. */
  private static final double NOTHING_LEFT = 1e-6;

  private final Pool pool;
  private final boolean[] heavy;
  private final double[] massAt;
  private final double[] massAfter;
  private final double steps;

  private PooledSample(Pool pool) {
    this.pool = pool;
    steps = Decimals.stepsOf(pool);
    heavy = RepeatedValues.of(pool, steps);
    massAt = new double[pool.places()];
    massAfter = new double[pool.places()];
  }

  /** Evenly spaced quantiles of the pool. */
  public static double[] of(Pool pool) {
    PooledSample masses = new PooledSample(pool);
    for (int window = 0; window < pool.sketches().size(); window++) {
      masses.addKnots(pool.sketches().get(window), pool.placesOf(window));
    }
    for (int window = 0; window < pool.sketches().size(); window++) {
      Sketch sketch = pool.sketches().get(window);
      int[] places = pool.placesOf(window);
      for (int knot = 1; knot < places.length; knot++) {
        masses.addBetween(
            places[knot - 1], places[knot], sketch.below()[knot] - sketch.through()[knot - 1]);
      }
    }
    return masses.quantiles();
  }

  private void addKnots(Sketch sketch, int[] places) {
    for (int knot = 0; knot < places.length; knot++) {
      int ties = sketch.through()[knot] - sketch.below()[knot];
      massAt[places[knot]] += ties;
    }
  }

  private void addBetween(int from, int to, int values) {
    double width = half(to) - half(from);
    double weight = 0;
    double widest = 0;
    for (int place = from + 1; place <= to && values > 0; place++) {
      weight += place < to ? pool.weight(place) : 0;
      widest = Math.max(widest, half(place) - half(place - 1));
    }
    boolean gap = to - from > 2 && widest > GAP * width;
    double left = values;
    for (int place = from + 1; place < to && values > 0; place++) {
      if (gap || heavy[place]) {
        massAt[place] += values * (pool.weight(place) / weight);
        left -= values * (pool.weight(place) / weight);
      }
    }
    for (int place = from; place < to && left > NOTHING_LEFT; place++) {
      massAfter[place] +=
          width > 0 ? left * ((half(place + 1) - half(place)) / width) : left / (to - from);
    }
  }

  private double[] quantiles() {
    double[] sample = new double[Math.min(LARGEST, pool.size())];
    int last = pool.places() - 1;
    int place = 0;
    double passed = 0;
    for (int i = 0; i < sample.length; i++) {
      double rank = (i + 0.5) / sample.length * pool.size();
      while (place < last && passed + massAt[place] + massAfter[place] < rank) {
        passed += massAt[place] + massAfter[place];
        place++;
      }
      double beyond = rank - passed - massAt[place];
      double move = 0;
      if (beyond > 0 && place < last) {
        move = beyond / massAfter[place] * (half(place + 1) - half(place));
      } else if (!heavy[place] && place > 0 && place < last) {
        // Knots are rounded, so several may coincide where the values did not.
        double room = Math.min(half(place) - half(place - 1), half(place + 1) - half(place));
        move = (beyond / massAt[place] + 0.5) * room;
      }
      double value = pool.value(place) + move + move;
      sample[i] = steps > 0 ? Math.rint(value * steps) / steps : value;
    }
    Arrays.sort(sample);
    return sample;
  }

  /** Differences of halves cannot overflow. */
  private double half(int place) {
    return pool.value(place) / 2;
  }
}
