package io.surd.topology.internal.decode.otlp;

import io.surd.topology.internal.decode.series.Unmodelled.Reason;

/** OTLP's times: unsigned nanoseconds since the epoch, and 0 for one that is not known. */
final class UnixNanos {
  private static final long PER_MILLI = 1_000_000;
  private static final double PER_SECOND = 1e9;

  private UnixNanos() {}

  static long millis(long nanos) {
    return nanos >= 0 ? nanos / PER_MILLI : Long.divideUnsigned(nanos, PER_MILLI);
  }

  /**
   * The time, moved on to the next millisecond if it is after the start but in the same one. Equal
   * times would say that the start is not known, and a first report would not count.
   */
  static long apartFrom(long start, long time) {
    boolean merge = start > 0 && start < time && millis(start) == millis(time);
    return merge ? (millis(time) + 1) * PER_MILLI : time;
  }

  static double seconds(long start, long end) throws UnusableException {
    if (start == 0) {
      throw new UnusableException(Reason.NO_TIME);
    }
    if (Long.compareUnsigned(end, start) < 0) {
      throw new UnusableException(Reason.ENDS_BEFORE_START);
    }
    long nanos = end - start;
    return (nanos >= 0 ? nanos : nanos + 0x1p64) / PER_SECOND;
  }
}
