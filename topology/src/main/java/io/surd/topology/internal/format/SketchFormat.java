package io.surd.topology.internal.format;

import io.surd.topology.internal.core.sketch.Decimals;
import io.surd.topology.internal.core.sketch.Sketch;
import io.surd.topology.internal.core.sketch.WideBucket;
import java.util.List;

/** The stored form of windows' sketches, which is most of a key's state. It loses nothing. */
final class SketchFormat {
  // Each stratum is its size less that of the one before, with one of these in the two low bits.
  /** The knot's ties are the whole stratum. */
  private static final int FILLS = 0;

  /** The knot is not tied, and lies as far through its stratum as the last such knot did. */
  private static final int IN_STEP = 1;

  /** The knot is not tied, and its offset follows. */
  private static final int ALONE = 2;

  /** Its offset and its number of ties follow. */
  private static final int TIED = 3;

  private static final WideBucket BEFORE_ALL =
      new WideBucket(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, 0, 0);

  private SketchFormat() {}

  static void write(List<Sketch> sketches, EntryWriter out) {
    out.unsigned(sketches.size());
    long time = 0;
    long length = 0;
    for (Sketch sketch : sketches) {
      out.signed(sketch.start() - time);
      out.signed(sketch.end() - sketch.start() - length);
      time = sketch.end();
      length = sketch.end() - sketch.start();
      out.unsigned(sketch.values().length);
      writeRanks(sketch, out);
      long unsampled = sketch.count() - sketch.size();
      // It is never negative, so its complement can say that buckets follow.
      out.signed(sketch.wide().isEmpty() ? unsampled : ~unsampled);
      writeValues(sketch.values(), out);
      if (!sketch.wide().isEmpty()) {
        writeWide(sketch.wide(), out);
      }
    }
  }

  static List<Sketch> read(EntryReader in) {
    Sketch[] sketches = new Sketch[in.length()];
    long time = 0;
    long length = 0;
    for (int i = 0; i < sketches.length; i++) {
      long start = time + in.signed();
      length += in.signed();
      time = start + length;
      sketches[i] = read(start, time, in);
    }
    return List.of(sketches);
  }

  private static Sketch read(long start, long end, EntryReader in) {
    int knots = in.length();
    int[] strata = new int[knots];
    int[] below = new int[knots];
    int[] through = new int[knots];
    int first = 0;
    int size = 0;
    double phase = 0;
    for (int knot = 0; knot < knots; knot++) {
      long head = in.signed();
      size += (int) (head >> 2);
      int kind = (int) (head & 3);
      int offset = kind == FILLS ? 0 : kind == IN_STEP ? (int) (phase * size) : in.whole();
      phase = kind == ALONE ? (offset + 0.5) / size : phase;
      below[knot] = first + offset;
      through[knot] = below[knot] + (kind == FILLS ? size : kind == TIED ? in.whole() : 1);
      first += size;
      strata[knot] = first;
    }
    long unsampled = in.signed();
    long count = first + (unsampled < 0 ? ~unsampled : unsampled);
    Sketch sketch = new Sketch(start, end, count, readValues(knots, in), strata, below, through);
    return unsampled < 0 ? sketch.with(readWide(in)) : sketch;
  }

  /** A size's lowest bit says that its bucket does not begin where the last one ended. */
  private static void writeWide(List<WideBucket> wide, EntryWriter out) {
    out.unsigned(wide.size());
    WideBucket last = BEFORE_ALL;
    for (WideBucket bucket : wide) {
      boolean apart = bucket.lower() != last.upper() || bucket.below() != last.through();
      out.unsigned((long) (bucket.through() - bucket.below()) << 1 | (apart ? 1 : 0));
      if (apart) {
        out.real(bucket.lower());
        out.unsigned(bucket.below());
      }
      out.real(bucket.upper());
      last = bucket;
    }
  }

  private static List<WideBucket> readWide(EntryReader in) {
    WideBucket[] wide = new WideBucket[in.length()];
    for (int i = 0; i < wide.length; i++) {
      WideBucket last = i == 0 ? BEFORE_ALL : wide[i - 1];
      long marked = in.unsigned();
      boolean apart = (marked & 1) == 1;
      double lower = apart ? in.real() : last.upper();
      int below = apart ? in.whole() : last.through();
      wide[i] = new WideBucket(lower, in.real(), below, below + (int) (marked >>> 1));
    }
    return List.of(wide);
  }

  private static void writeRanks(Sketch sketch, EntryWriter out) {
    double phase = 0;
    for (int knot = 0; knot < sketch.values().length; knot++) {
      int size = sketch.weight(knot);
      int ties = sketch.through()[knot] - sketch.below()[knot];
      int offset = sketch.below()[knot] - (sketch.strata()[knot] - size);
      int kind =
          ties == size ? FILLS : ties > 1 ? TIED : offset == (int) (phase * size) ? IN_STEP : ALONE;
      phase = kind == ALONE ? (offset + 0.5) / size : phase;
      long growth = size - (knot == 0 ? 0L : sketch.weight(knot - 1));
      out.signed((growth << 2) | kind);
      if (kind >= ALONE) {
        out.unsigned(offset);
      }
      if (kind == TIED) {
        out.unsigned(ties);
      }
    }
  }

  /** Steps from knot to knot: in decimal units if all fit one, else in bits less trailing zeros. */
  private static void writeValues(double[] values, EntryWriter out) {
    int places = Decimals.of(values);
    boolean binary = places == Decimals.NONE;
    out.signed(places);
    long previous = 0;
    for (double value : values) {
      long next =
          binary
              ? Double.doubleToLongBits(value)
              : (long) Math.rint(value * Decimals.steps(places));
      long step = next - previous;
      if (binary) {
        int zeros = Long.numberOfTrailingZeros(step) & 63;
        out.unsigned(zeros);
        step >>= zeros;
      }
      out.signed(step);
      previous = next;
    }
  }

  private static double[] readValues(int knots, EntryReader in) {
    int places = (int) in.signed();
    boolean binary = places == Decimals.NONE;
    double[] values = new double[knots];
    long number = 0;
    for (int knot = 0; knot < knots; knot++) {
      int zeros = binary ? in.whole() : 0;
      number += in.signed() << zeros;
      values[knot] = binary ? Double.longBitsToDouble(number) : number / Decimals.steps(places);
    }
    return values;
  }
}
