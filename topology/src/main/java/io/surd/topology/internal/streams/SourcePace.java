package io.surd.topology.internal.streams;

/**
 * Judges whether a source task is caught up. A processor cannot see its consumer's lag, so this
 * goes by the age of the records' Kafka timestamps, and by whether the thread had time to fetch.
 */
final class SourcePace {
  static final int BEHIND = -1;

  /** The first fetch takes a while, and until then a backlog looks like silence. */
  private static final long FIRST_FETCH_MILLIS = 1_500;

  /** A heartbeat this much overdue means that the thread was stuck. */
  private static final long STALL_MILLIS = 2_000;

  private static final double SATURATED = 0.8;
  private static final long NONE = Long.MIN_VALUE;

  private final long interval;
  private final long startedAt;
  private long lastBeat;
  private long lastTimestamp = NONE;
  private long lastAge;
  private long lag;

  SourcePace(long interval, long now) {
    this.interval = interval;
    startedAt = now;
    lastBeat = now;
  }

  void saw(long kafkaTimestamp) {
    lastTimestamp = kafkaTimestamp;
  }

  /**
   * The milliseconds since the last beat, if the task was caught up in them, else {@link #BEHIND}.
   *
   * @param busyMillis how long the thread worked on windows in that time
   */
  int beat(long now, long busyMillis) {
    long elapsed = now - lastBeat;
    boolean caughtUp;
    if (lastTimestamp == NONE) {
      caughtUp = now - startedAt >= FIRST_FETCH_MILLIS && busyMillis < SATURATED * elapsed;
      lag = caughtUp ? 0 : lag;
    } else {
      long age = now - lastTimestamp;
      // Old timestamps that keep pace with the clock are a live producer's, whose clock is off.
      caughtUp = age <= 2 * interval || Math.abs(age - lastAge) <= elapsed / 4;
      lastAge = age;
      lag = Math.max(0, age);
    }
    lastBeat = now;
    lastTimestamp = NONE;
    return caughtUp && elapsed >= 0 && elapsed <= interval + STALL_MILLIS ? (int) elapsed : BEHIND;
  }

  /** The age of the last record at the last beat; 0 once there are no more. */
  long lagMillis() {
    return lag;
  }
}
