package io.surd.topology.internal.monitor;

import io.surd.topology.internal.sketch.Sketch;
import java.util.List;

/** The stored form of windows' sketches, which is most of a key's state. It loses nothing. */
final class SketchFormat {
  private static final double[] DECIMAL_STEPS = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6};
  private static final int BINARY = DECIMAL_STEPS.length;
  private static final double EXACT_WHOLE = 0x1p52;

  // How a knot lies in its stratum, in the two low bits of the stratum's size.
  private static final int FILLS = 0;
  private static final int ALONE = 1;
  private static final int TIED = 2;

  private SketchFormat() {}

  static void write(List<Sketch> sketches, Packer out) {
    out.unsigned(sketches.size());
    long time = 0;
    for (Sketch sketch : sketches) {
      out.signed(sketch.start() - time);
      out.signed(sketch.end() - sketch.start());
      time = sketch.end();
      out.unsigned(sketch.values().length);
      writeRanks(sketch, out);
      out.signed(sketch.count() - sketch.size());
      writeValues(sketch.values(), out);
    }
  }

  static List<Sketch> read(Unpacker in) {
    Sketch[] sketches = new Sketch[in.whole()];
    long time = 0;
    for (int i = 0; i < sketches.length; i++) {
      long start = time + in.signed();
      time = start + in.signed();
      int knots = in.whole();
      int[] strata = new int[knots];
      int[] below = new int[knots];
      int[] through = new int[knots];
      int first = 0;
      for (int knot = 0; knot < knots; knot++) {
        long head = in.unsigned();
        int size = (int) (head >>> 2);
        int kind = (int) (head & 3);
        below[knot] = first + (kind == FILLS ? 0 : in.whole());
        through[knot] = below[knot] + (kind == FILLS ? size : kind == ALONE ? 1 : in.whole());
        first += size;
        strata[knot] = first;
      }
      long count = first + in.signed();
      sketches[i] = new Sketch(start, time, count, readValues(knots, in), strata, below, through);
    }
    return List.of(sketches);
  }

  private static void writeRanks(Sketch sketch, Packer out) {
    for (int knot = 0; knot < sketch.values().length; knot++) {
      int size = sketch.weight(knot);
      int ties = sketch.through()[knot] - sketch.below()[knot];
      int kind = ties == size ? FILLS : ties == 1 ? ALONE : TIED;
      out.unsigned(((long) size << 2) | kind);
      if (kind != FILLS) {
        out.unsigned(sketch.below()[knot] - (sketch.strata()[knot] - size));
      }
      if (kind == TIED) {
        out.unsigned(ties);
      }
    }
  }

  /**
   * Steps from knot to knot: in decimal units if all fit one, else in bits, less trailing zeros.
   */
  private static void writeValues(double[] values, Packer out) {
    int form = 0;
    while (form < BINARY && !fits(values, DECIMAL_STEPS[form])) {
      form++;
    }
    out.unsigned(form);
    long previous = 0;
    for (double value : values) {
      long next =
          form == BINARY
              ? Double.doubleToLongBits(value)
              : (long) Math.rint(value * DECIMAL_STEPS[form]);
      long step = next - previous;
      if (form == BINARY) {
        int zeros = Long.numberOfTrailingZeros(step) & 63;
        out.unsigned(zeros);
        step >>= zeros;
      }
      out.signed(step);
      previous = next;
    }
  }

  private static double[] readValues(int knots, Unpacker in) {
    int form = in.whole();
    double[] values = new double[knots];
    long number = 0;
    for (int knot = 0; knot < knots; knot++) {
      int zeros = form == BINARY ? in.whole() : 0;
      number += in.signed() << zeros;
      values[knot] =
          form == BINARY ? Double.longBitsToDouble(number) : number / DECIMAL_STEPS[form];
    }
    return values;
  }

  private static boolean fits(double[] values, double steps) {
    for (double value : values) {
      double whole = Math.rint(value * steps);
      if (!(Math.abs(whole) < EXACT_WHOLE) || whole / steps != value) {
        return false;
      }
    }
    return true;
  }
}
