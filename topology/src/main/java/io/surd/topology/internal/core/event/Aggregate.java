package io.surd.topology.internal.core.event;

/** What a sender says of many events at once. */
public sealed interface Aggregate {
  /** In place of a start, where the protocol has none. A reset then shows as a fall. */
  long NO_START = 0;

  /** When it began at 0, in epoch milliseconds. */
  default long start() {
    return NO_START;
  }

  /** A counter's reading, which is modelled as its rise per second. */
  record Total(long start, double total) implements Aggregate {}

  /** All values since {@code start}. */
  record Cumulative(long start, Buckets buckets) implements Aggregate {}

  /** The values since the sender's last report. */
  record Delta(Buckets buckets) implements Aggregate {}

  /**
   * One series of a classic Prometheus histogram: how many values so far were at most {@code
   * bound}. The series of one scrape have one time, and may arrive apart.
   *
   * @param bound {@link #SUM} for the series of the sum
   * @param total NaN if the series has gone stale
   */
  record Part(double bound, double total) implements Aggregate {
    /** No bucket has this bound, and it sorts first. */
    public static final double SUM = Double.NEGATIVE_INFINITY;
  }

  /** The sender's counter or histogram has gone stale. */
  record Stale() implements Aggregate {}
}
