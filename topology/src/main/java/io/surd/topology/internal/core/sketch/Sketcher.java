package io.surd.topology.internal.core.sketch;

import io.surd.topology.internal.core.event.Buckets;
import io.surd.topology.internal.core.window.ClosedWindow;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Makes the sketch of a window. */
public final class Sketcher {
  private static final int FEWEST_STRATA = 12;
  private static final int MOST_STRATA = 24;
  private static final double TAIL_GROWTH = 1.7;
  private static final int KEPT_WHOLE = 24;
  private static final double GOLDEN = 0.618_033_988_749_894_9;

  /** A knot may move by this share of the distance to its neighbours, and so takes fewer bits. */
  private static final double ROUNDING = 1.0 / 16;

  /** A larger sample is more exact, and its sketch must add little to its noise. */
  private static final double STRATA_PER_CUBE_ROOT = 1.25;

  private Sketcher() {}

  /**
   * Sketches a window.
   *
   * @param serial the window's number. It sets where in its stratum each knot lies, so that the
   *     knots of successive windows interleave evenly.
   */
  public static Sketch of(ClosedWindow window, long serial) {
    double[] sorted = window.sorted();
    int[] runs = runEnds(sorted);
    double phase = ((serial + 1) * GOLDEN) % 1;
    int[] strata = runs.length <= KEPT_WHOLE ? runs : strataEnds(runs);
    double[] values = new double[strata.length];
    int[] below = new int[strata.length];
    int[] through = new int[strata.length];
    int run = 0;
    for (int knot = 0; knot < strata.length; knot++) {
      int first = knot == 0 ? 0 : strata[knot - 1];
      int rank = first + (int) (phase * (strata[knot] - first));
      while (runs[run] <= rank) {
        run++;
      }
      values[knot] = sorted[rank] + 0.0; // -0.0 is 0.0
      below[knot] = run == 0 ? 0 : runs[run - 1];
      through[knot] = runs[run];
    }
    Sketch sketch =
        new Sketch(window.start(), window.end(), window.count(), values, strata, below, through);
    if (isContinuous(runs)) {
      round(sketch);
    }
    Buckets buckets = window.buckets();
    return buckets == null ? sketch : sketch.with(WideBucket.of(buckets, sorted.length));
  }

  /** Sketches some windows that follow one another. */
  public static List<Sketch> ofEach(List<ClosedWindow> windows) {
    return IntStream.range(0, windows.size()).mapToObj(i -> of(windows.get(i), i)).toList();
  }

  /** One with a knot at each of some sorted values. */
  static Sketch whole(double[] sorted) {
    int[] runs = runEnds(sorted);
    double[] values = Arrays.stream(runs).mapToDouble(end -> sorted[end - 1] + 0.0).toArray();
    int[] below = new int[runs.length];
    System.arraycopy(runs, 0, below, 1, runs.length - 1);
    return new Sketch(0, 0, sorted.length, values, runs, below, runs);
  }

  private static int[] runEnds(double[] sorted) {
    int[] ends = new int[sorted.length];
    int runs = 0;
    for (int i = 1; i <= sorted.length; i++) {
      if (i == sorted.length || sorted[i] != sorted[i - 1]) {
        ends[runs++] = i;
      }
    }
    return Arrays.copyOf(ends, runs);
  }

  private static int[] strataEnds(int[] runs) {
    int size = runs[runs.length - 1];
    int[] ends = new int[runs.length];

    double widest =
        size
            / Math.max(
                FEWEST_STRATA, Math.min(MOST_STRATA, STRATA_PER_CUBE_ROOT * Math.cbrt(size)));
    int strata = 0;
    int first = 0;
    for (int run = 0; run < runs.length; run++) {
      double inTails = Math.min(first, (size - first) / TAIL_GROWTH) * (TAIL_GROWTH - 1);
      int width = Math.max(1, (int) Math.min(widest, inTails));
      boolean nextStandsAlone = run + 2 >= runs.length || runs[run + 1] - runs[run] >= width;
      if (nextStandsAlone || runs[run] - first >= width) {
        first = runs[run];
        ends[strata++] = first;
      }
    }
    return Arrays.copyOf(ends, strata);
  }

  /** Where values repeat, a lone one may be tied in the next window, and must stay exact. */
  private static boolean isContinuous(int[] runs) {
    int tied = 0;
    for (int run = 0; run < runs.length; run++) {
      tied += runs[run] - (run == 0 ? 0 : runs[run - 1]) > 1 ? 1 : 0;
    }
    return runs.length > KEPT_WHOLE && tied * 10 < runs.length;
  }

  private static void round(Sketch sketch) {
    double[] values = sketch.values();
    for (int knot = 0; knot < values.length; knot++) {
      double room = Math.abs(values[knot]);
      if (knot > 0) {
        room = Math.min(room, values[knot] - values[knot - 1]);
      }
      if (knot + 1 < values.length) {
        room = Math.min(room, values[knot + 1] - values[knot]);
      }
      double unit = Math.scalb(1.0, Math.getExponent(room * ROUNDING));
      double rounded = Math.rint(values[knot] / unit) * unit;
      if (!sketch.isTied(knot) && Math.abs(rounded - values[knot]) <= room * ROUNDING) {
        values[knot] = rounded;
      }
    }
  }
}
