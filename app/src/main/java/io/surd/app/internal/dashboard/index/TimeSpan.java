package io.surd.app.internal.dashboard.index;

/** From one time up to, and without, another, in epoch milliseconds. */
public record TimeSpan(long from, long to) {
  public static final TimeSpan ALWAYS = new TimeSpan(Long.MIN_VALUE, Long.MAX_VALUE);

  public boolean overlaps(long start, long end) {
    return start < to && (end > from || start >= from);
  }
}
