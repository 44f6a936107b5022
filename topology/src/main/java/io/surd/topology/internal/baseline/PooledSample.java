package io.surd.topology.internal.baseline;

import io.surd.topology.internal.sketch.Pool;
import io.surd.topology.internal.sketch.Sketch;
import java.util.Arrays;

/** Turns a pool's weighted values into the plain sorted sample that a baseline is fitted on. */
public final class PooledSample {
  private static final int LARGEST = 2048;
  private static final double EXACT_WHOLE = 0x1p52;

  private PooledSample() {}

  /**
   * Evenly spaced quantiles. A knot that stands for several distinct values is spread over half the
   * distance to its nearer neighbour, so that the fit sees no false ties and gaps stay empty.
   */
  public static double[] of(Pool pool) {
    boolean[] tied = tiedPlaces(pool);
    double unit = decimalUnit(pool, tied);
    double[] sample = new double[Math.min(LARGEST, pool.size())];
    int last = pool.places() - 1;
    int place = 0;
    for (int i = 0; i < sample.length; i++) {
      double share = (i + 0.5) / sample.length;
      while (pool.shareThrough(place) < share) {
        place++;
      }
      double value = pool.value(place);
      if (!tied[place] && place > 0 && place < last && pool.weight(place) > 1) {
        double from = pool.shareThrough(place - 1);
        double within = (share - from) / (pool.shareThrough(place) - from) - 0.5;
        double room = Math.min(value - pool.value(place - 1), pool.value(place + 1) - value);
        value += Double.isFinite(room) ? within * room : 0;
        value = unit > 0 ? Math.rint(value * unit) / unit : value;
      }
      sample[i] = value;
    }
    Arrays.sort(sample);
    return sample;
  }

  private static boolean[] tiedPlaces(Pool pool) {
    boolean[] tied = new boolean[pool.places()];
    for (Sketch sketch : pool.sketches()) {
      int place = 0;
      for (int knot = 0; knot < sketch.values().length; knot++) {
        while (pool.value(place) < sketch.values()[knot]) {
          place++;
        }
        tied[place] |= sketch.isTied(knot);
      }
    }
    return tied;
  }

  /** Steps per 1 if the values repeat and are all whole numbers of some decimal step, else 0. */
  private static double decimalUnit(Pool pool, boolean[] tied) {
    int ties = 0;
    for (boolean place : tied) {
      ties += place ? 1 : 0;
    }
    for (double unit = 1; unit <= 1e6 && ties > 1; unit *= 10) {
      boolean whole = true;
      for (int place = 0; place < pool.places() && whole; place++) {
        double steps = Math.rint(pool.value(place) * unit);
        whole = Math.abs(steps) < EXACT_WHOLE && steps / unit == pool.value(place);
      }
      if (whole) {
        return unit;
      }
    }
    return 0;
  }
}
