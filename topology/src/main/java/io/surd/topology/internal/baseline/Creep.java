package io.surd.topology.internal.baseline;

import io.surd.topology.internal.sketch.Sketch;
import java.util.Arrays;
import java.util.List;

/**
 * Tells whether a key has slid far from every level that it is known to run at.
 *
 * <p>Far is relative to the level, not to the spread: a healthy sensor slides by many times its
 * noise, and by little of its value. Values of both signs have no such level, and use their spread.
 */
final class Creep {
  /** The middle and the upper tail. One quantile alone can jump the gap between two modes. */
  private static final double[][] WATCHED = {{0.35, 0.5, 0.65}, {0.85, 0.9, 0.95}};

  private static final int LATEST_WINDOWS = 5;

  private Creep() {}

  static boolean exceeds(double limit, List<Sketch> recent, List<List<Sketch>> known) {
    List<Sketch> latest = Windows.last(recent, LATEST_WINDOWS);
    for (double[] part : WATCHED) {
      boolean aboveAll = true;
      boolean belowAll = true;
      for (int i = 0; i < part.length && (aboveAll || belowAll); i++) {
        double now = level(latest, part[i]);
        for (List<Sketch> normal : known) {
          double then = level(normal, part[i]);
          double scale = Math.max(Math.min(Math.abs(now), Math.abs(then)), leastScale(normal));
          aboveAll &= now - then > limit * scale;
          belowAll &= then - now > limit * scale;
        }
      }
      if (aboveAll || belowAll) {
        return true;
      }
    }
    return false;
  }

  private static double leastScale(List<Sketch> windows) {
    boolean signed = level(windows, 0) < 0 && level(windows, 1) > 0;
    return signed ? level(windows, 0.9) - level(windows, 0.1) : 0;
  }

  /** The median, over windows, of one of their quantiles. */
  private static double level(List<Sketch> windows, double probability) {
    double[] quantiles = new double[windows.size()];
    Arrays.setAll(quantiles, window -> windows.get(window).quantile(probability));
    Arrays.sort(quantiles);
    return quantiles[quantiles.length / 2];
  }
}
