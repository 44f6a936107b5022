package io.surd.app.internal.dashboard.index;

/**
 * How far one figure of a key is from its normal. The API sends it as it is.
 *
 * @param relative whether the ratio of the two means something, as it does not for data around 0
 * @param size what changes of any unit are ranked by: the logarithm of the ratio, without its sign
 */
public record Deviation(Figure figure, double normal, double now, boolean relative, double size) {
  /** What is compared. */
  public enum Figure {
    MEDIAN,
    P99,
    P1,
    /** The share of ones in 0/1 data. */
    RATE,
    /** The one value of a gauge's window. */
    VALUE
  }

  /** Whether it has come more than half the way back. */
  boolean hasEasedFrom(Deviation earlier) {
    return size < earlier.size / 2;
  }
}
