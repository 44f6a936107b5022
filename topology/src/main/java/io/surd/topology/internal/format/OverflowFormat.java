package io.surd.topology.internal.format;

import io.surd.estimator.internal.sample.CompensatedSum;
import io.surd.topology.internal.core.window.Overflow;
import io.surd.topology.internal.core.window.WindowHistogram;

/** The stored form of what a reservoir has passed over. A bucket takes two or three bytes. */
final class OverflowFormat {
  private OverflowFormat() {}

  static void write(Overflow.State overflow, EntryWriter out) {
    out.real(overflow.sum().high());
    out.real(overflow.sum().low());
    out.flag(overflow.shelved());
    write(overflow.counted(), out);
    out.reals(overflow.waiting());
  }

  static Overflow.State read(EntryReader in) {
    return new Overflow.State(
        new CompensatedSum(in.real(), in.real()), in.flag(), readHistogram(in), in.reals());
  }

  /** Steps from bound to bound, without the low bits that are 0 in all of them. */
  static void write(WindowHistogram histogram, EntryWriter out) {
    long used = Long.MIN_VALUE;
    for (double upper : histogram.uppers()) {
      used |= Double.doubleToRawLongBits(upper);
    }
    int zeros = Long.numberOfTrailingZeros(used);
    out.unsigned(histogram.shift());
    out.unsigned(zeros);
    out.unsigned(histogram.size());
    long previous = 0;
    for (int bucket = 0; bucket < histogram.size(); bucket++) {
      long next = Double.doubleToRawLongBits(histogram.uppers()[bucket]) >>> zeros;
      out.signed(next - previous);
      out.unsigned(histogram.counts()[bucket]);
      previous = next;
    }
  }

  static WindowHistogram readHistogram(EntryReader in) {
    int shift = in.whole();
    int zeros = in.whole();
    double[] uppers = new double[in.length()];
    long[] counts = new long[uppers.length];
    long number = 0;
    for (int bucket = 0; bucket < uppers.length; bucket++) {
      number += in.signed();
      uppers[bucket] = Double.longBitsToDouble(number << zeros);
      counts[bucket] = in.unsigned();
    }
    return new WindowHistogram(shift, uppers, counts);
  }
}
