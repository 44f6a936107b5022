package io.surd.topology.internal.core.memory;

import io.surd.estimator.internal.density.Sorted;
import io.surd.topology.internal.core.event.Buckets;
import io.surd.topology.internal.core.window.AllValues;
import io.surd.topology.internal.core.window.ClosedWindow;
import io.surd.topology.internal.core.window.WindowRanks;

/**
 * What the long memory takes from a window of any size.
 *
 * @param level the mean of its middle half: one value's own, the median of three. For 0/1 data it
 *     is the rate
 * @param width from p25 to p75
 * @param reach from p5 to p95
 */
public record Reading(
    ClosedWindow window, boolean binary, double level, double width, double reach) {
  /** With fewer values a window has no tail to speak of. */
  private static final int MANY_VALUES = 10;

  public static Reading of(ClosedWindow window) {
    double[] sorted = window.sorted();
    int size = sorted.length;
    double width = sorted[size - 1 - size / 4] - sorted[size / 4];
    int zeros = Sorted.countBelow(sorted, Double.MIN_VALUE);
    double reach = sorted[size - 1 - size / 20] - sorted[size / 20];
    if (sorted[0] >= 0 && (zeros == size || (sorted[zeros] == 1 && sorted[size - 1] == 1))) {
      double rate = 1 - (double) zeros / size;
      // By chance a few values hold one more 1, and many are off by a binomial's error.
      double ofFew = Math.max(reach, size == 1 ? 0 : 1 / Math.sqrt(size));
      double ofMany = 2 * Math.sqrt(Math.max(rate * (1 - rate), 1.0 / size));
      return new Reading(window, true, rate, width, size < MANY_VALUES ? ofFew : ofMany);
    }
    int trimmed = size < 3 ? 0 : (size + 3) / 4;
    double share = 1.0 / (size - 2 * trimmed);
    double aboveLeast = 0;
    for (int i = trimmed; i < size - trimmed; i++) {
      aboveLeast += sorted[i] * share - sorted[trimmed] * share;
    }
    return new Reading(window, false, sorted[trimmed] + aboveLeast, width, reach);
  }

  /** How many of its measurements were sampled. */
  int size() {
    return window.sorted().length;
  }

  public boolean hasMany() {
    return size() >= MANY_VALUES;
  }

  /** Its p95, or its p5. */
  double outer(boolean up) {
    return window.sorted()[up ? size() - 1 - size() / 20 : size() / 20];
  }

  double median() {
    return window.sorted()[size() / 2];
  }

  /**
   * The value so many widths from the median. It goes by the window's own, so that a shift moves it
   * along, but a window that happens to be narrow does not bring it nearer.
   */
  double bound(double widths, double usualWidth) {
    return median() + widths * Math.max(width, usualWidth);
  }

  /** The share of its measurements that were sampled; 1 unless the others were counted. */
  double sampledShare() {
    return window.all() == null && window.buckets() == null ? 1 : (double) size() / window.count();
  }

  /**
   * How many of {@link #size} values lie beyond a bound. Where all were counted it is their exact
   * share of that size: a large window's far values come in bursts, and are no more evidence. Of a
   * histogram, only the buckets that lie wholly beyond count.
   */
  double countBeyond(double bound, boolean up) {
    Buckets buckets = window.buckets();
    if (buckets != null) {
      return (double) size() / window.count() * buckets.countBeyond(bound, up);
    }
    AllValues all = window.all();
    if (all != null) {
      return size() * new WindowRanks(window, all.histogram()).shareBeyond(bound, up);
    }
    double[] sorted = window.sorted();
    return up
        ? sorted.length - Sorted.countBelow(sorted, Math.nextUp(bound))
        : Sorted.countBelow(sorted, bound);
  }

  /** How many measurements came in each millisecond since an earlier window ended. */
  double rateSince(long lastEnd) {
    return window.count() / (double) Math.max(1, window.end() - Math.min(window.start(), lastEnd));
  }
}
