package io.surd.topology.internal.core.window;

/**
 * How measurements are gathered into windows.
 *
 * @param length milliseconds of event time, or measurements if {@code byCount}
 * @param grace milliseconds
 * @param reservoir at least {@code minSamples}
 */
public record WindowRules(
    boolean byCount, long length, long grace, int reservoir, int minSamples, int maxOpenWindows) {
  private static final long LONGEST_UNCONFIRMED_STEP = 60_000;
  private static final long LEAST_PATIENCE = 2_000;

  /** How many measurements a model takes. */
  public long needed() {
    return byCount ? length : minSamples;
  }

  /** The same windows, for a key that needs only to know when they close. */
  public WindowRules withoutSamples() {
    return new WindowRules(byCount, length, grace, 1, 1, maxOpenWindows);
  }

  long endOfWindowAt(long time) {
    return time - Math.floorMod(time, length) + length;
  }

  /** How far one record may move a key's time on its own word. */
  long step() {
    return grace + Math.min(length, LONGEST_UNCONFIRMED_STEP);
  }

  /** The most that windows wait for measurements that lag: a step, and a batch as long. */
  long longestLag() {
    return 2 * step();
  }

  /** How far a partition may be behind the majority, and still hold windows open. */
  long longestWaitForPartition() {
    return 2 * longestLag();
  }

  /** The silence after which a source partition no longer counts as carrying a key. */
  long patience() {
    return Math.max(grace, LEAST_PATIENCE);
  }
}
