package io.surd.topology.internal.core.window;

/** Turns the readings of a counter into its rise per second. */
public final class Counter {
  /** The last reading. */
  public record State(long time, double value) {
    public static final State UNREAD = new State(Long.MAX_VALUE, 0);
  }

  private static final double MILLIS_PER_SECOND = 1000;

  private long lastTime;
  private double lastValue;

  public Counter(State state) {
    lastTime = state.time();
    lastValue = state.value();
  }

  public State state() {
    return new State(lastTime, lastValue);
  }

  /**
   * Takes a reading. One that is lower than the last has risen from 0, as after a restart.
   *
   * @return the rate since the last reading; NaN unless there was one, and it was earlier
   */
  public double rateAt(long time, double value) {
    double rise = value < lastValue ? value : value - lastValue;
    double rate = time > lastTime ? rise * MILLIS_PER_SECOND / (time - lastTime) : Double.NaN;
    // Going back with a reading that is out of order leaves the next rate true, and a wrong clock
    // cannot shut the right ones out.
    lastTime = time;
    lastValue = value;
    return Double.isFinite(rate) ? rate : Double.NaN;
  }
}
