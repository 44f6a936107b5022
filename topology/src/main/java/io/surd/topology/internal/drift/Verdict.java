package io.surd.topology.internal.drift;

/**
 * How a window compares with a baseline.
 *
 * @param pValue the calibrated coverage
 * @param flagged significant, and large enough to matter
 * @param calm so far from being flagged that it counts towards a recovery
 * @param wandering whether the key wanders, so that its last windows were the yardstick
 */
public record Verdict(
    double pValue, double effect, boolean flagged, boolean calm, boolean wandering) {

  /**
   * Whether this verdict, against another baseline, explains a flagged one away. Passing is not
   * enough, since a short and scattered history passes almost anything: it must be much nearer too.
   */
  public boolean excuses(Verdict other) {
    return !flagged && effect < other.effect / 2;
  }
}
