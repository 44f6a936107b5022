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
