package io.surd.topology.internal.drift;

/**
 * How a window compares with a baseline.
 *
 * @param pValue the calibrated coverage
 * @param flagged significant, and large enough to matter
 * @param calm so far from being flagged that it counts towards a recovery
 * @param habit how the baseline's own windows behave
 */
public record Verdict(double pValue, double effect, boolean flagged, boolean calm, Habit habit) {

  /** How a key's windows differ from one another when nothing is wrong. */
  public enum Habit {
    /** By sampling error alone. */
    STEADY,
    /** By more, about a fixed level. */
    SCATTERED,
    /** By more, and each stays near the one before. */
    WANDERING
  }

  /**
   * Whether this verdict, against another baseline, explains a flagged one away. Passing is not
   * enough, since a short and scattered history passes almost anything: it must be much nearer too.
   */
  public boolean excuses(Verdict other) {
    return !flagged && effect < other.effect / 2;
  }
}
