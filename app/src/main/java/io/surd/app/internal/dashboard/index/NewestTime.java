package io.surd.app.internal.dashboard.index;

/**
 * How far the data have come: the end of the window that began last. The greatest end would not do,
 * since a day's window that is closed early ends long after its last measurement.
 */
final class NewestTime {
  private long start = Long.MIN_VALUE;
  private long end = Long.MIN_VALUE;

  void note(long windowStart, long windowEnd) {
    if (windowStart > start || (windowStart == start && windowEnd < end)) {
      start = windowStart;
      end = windowEnd;
    }
  }

  /** The least long before any window. A key whose clock runs ahead must not make others stale. */
  long millis() {
    return Math.min(end, System.currentTimeMillis());
  }
}
