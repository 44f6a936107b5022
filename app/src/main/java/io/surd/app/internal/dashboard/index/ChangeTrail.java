package io.surd.app.internal.dashboard.index;

import io.surd.app.internal.dashboard.index.Deviation.Figure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The deviations of a key's remembered windows, so that a span can be searched without reading a
 * record. There are millions in all, so each is packed into two longs.
 */
final class ChangeTrail {
  private static final List<Figure> FIGURES = List.of(Figure.values());

  /** The first long has the window's end above these bits, which leaves it 278 years each way. */
  private static final int TIME_SHIFT = 20;

  private static final int DRIFTED = 1 << 19;
  private static final int RELATIVE = 1 << 18;
  private static final int FIGURE_SHIFT = 15;
  private static final int FIGURE_MASK = 7;
  private static final int LARGEST_SIZE = (1 << FIGURE_SHIFT) - 1;
  private static final double SIZE_STEP = 1.0 / 2048;

  private final boolean merges;
  private long[] packed = Positions.NONE;
  private long windowsPerKept = 1;
  private long windowsInLast;
  private boolean forgotten;

  /** A full trail forgets its oldest window, or if it merges, the smaller change of each pair. */
  ChangeTrail(boolean merges) {
    this.merges = merges;
  }

  void add(long end, Deviation deviation, boolean drifted, int mostKept) {
    long head =
        (end << TIME_SHIFT)
            | (drifted ? DRIFTED : 0)
            | (deviation.relative() ? RELATIVE : 0)
            | ((long) FIGURES.indexOf(deviation.figure()) << FIGURE_SHIFT)
            | Math.min(LARGEST_SIZE, Math.round(deviation.size() / SIZE_STEP));
    long figures = (bits(deviation.normal()) << Integer.SIZE) | bits(deviation.now());
    if (packed.length == 0 || windowsInLast == windowsPerKept) {
      packed = Arrays.copyOf(packed, packed.length + 2);
      windowsInLast = 0;
    }
    int last = packed.length - 2;
    if (windowsInLast++ == 0 || weight(head) > weight(packed[last])) {
      packed[last] = head;
      packed[last + 1] = figures;
    }
    shrink(mostKept);
  }

  void shrink(int mostKept) {
    while (packed.length > 2 * mostKept) {
      if (merges) {
        mergePairs();
      } else {
        packed = Positions.last(packed, 2 * mostKept);
        forgotten = true;
      }
    }
  }

  private void mergePairs() {
    int kept = packed.length / 2;
    long[] merged = new long[2 * ((kept + 1) / 2)];
    for (int at = 0; at < packed.length; at += 4) {
      boolean second = at + 2 < packed.length && weight(packed[at + 2]) > weight(packed[at]);
      System.arraycopy(packed, second ? at + 2 : at, merged, at / 2, 2);
    }
    packed = merged;
    windowsInLast += kept % 2 == 0 ? windowsPerKept : 0;
    windowsPerKept *= 2;
  }

  /** The end of the oldest window, or the greatest long. */
  long firstEnd() {
    return packed.length == 0 ? Long.MAX_VALUE : packed[0] >> TIME_SHIFT;
  }

  boolean hasForgotten() {
    return forgotten;
  }

  /** Of the windows that overlap the span: all, or the one that changed most. */
  List<TimedChange> within(TimeSpan span, long windowMillis, boolean all) {
    List<TimedChange> changes = new ArrayList<>(1);
    int heaviest = -1;
    for (int at = 0; at < packed.length; at += 2) {
      long end = packed[at] >> TIME_SHIFT;
      if (!span.overlaps(end - windowMillis, end)) {
        continue;
      }
      if (all) {
        changes.add(unpack(at, windowMillis));
      } else if (heaviest < 0 || weight(packed[at]) > weight(packed[heaviest])) {
        heaviest = at;
      }
    }
    return heaviest < 0 ? changes : List.of(unpack(heaviest, windowMillis));
  }

  private TimedChange unpack(int at, long windowMillis) {
    long head = packed[at];
    Deviation deviation =
        new Deviation(
            FIGURES.get((int) (head >> FIGURE_SHIFT) & FIGURE_MASK),
            Float.intBitsToFloat((int) (packed[at + 1] >> Integer.SIZE)),
            Float.intBitsToFloat((int) packed[at + 1]),
            (head & RELATIVE) != 0,
            (head & LARGEST_SIZE) * SIZE_STEP);
    long end = head >> TIME_SHIFT;
    return TimedChange.of(end - windowMillis, end, deviation, (head & DRIFTED) != 0);
  }

  private static long weight(long head) {
    return head & (DRIFTED | LARGEST_SIZE);
  }

  private static long bits(double figure) {
    return Integer.toUnsignedLong(Float.floatToIntBits((float) figure));
  }
}
