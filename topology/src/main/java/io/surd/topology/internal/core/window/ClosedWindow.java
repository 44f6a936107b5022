package io.surd.topology.internal.core.window;

/**
 * The measurements of a finished window, or of several thin ones.
 *
 * @param start epoch milliseconds
 * @param end epoch milliseconds: exclusive, or the last record's time for a count window
 * @param count exact number of measurements, of which {@code sorted} is a uniform sample
 */
public record ClosedWindow(
    long start, long end, long count, double min, double max, double[] sorted) {

  /** One of which only a sample is known. */
  public static ClosedWindow of(long start, long end, long count, double[] sorted) {
    return new ClosedWindow(start, end, count, sorted[0], sorted[sorted.length - 1], sorted);
  }
}
