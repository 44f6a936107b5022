package io.surd.topology.internal.core.anomaly;

import io.surd.avro.Anomaly;
import io.surd.topology.internal.core.anomaly.AnomalyTail.Direction;
import io.surd.topology.internal.core.event.EventSink;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.sketch.Pool;
import io.surd.topology.internal.core.sketch.Sketch;
import java.time.Instant;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Checks each measurement of one key against two limits. It is small enough to stay on the path of
 * every record, and publishes anomalies by itself. The key's monitor sets the limits.
 */
public final class AnomalyGate {
  /** What lies beyond a limit in this share of the baseline's windows has become normal. */
  private static final double COMMONPLACE = 0.9;

  /** So has what makes up this share of its values. */
  private static final double FEW = 0.02;

  /**
   * The limits and the tails behind them.
   *
   * @param low the least value that is no anomaly
   * @param high the greatest
   */
  public record Limits(
      AnomalyRules rules,
      double median,
      double low,
      double high,
      AnomalyTail lower,
      AnomalyTail upper) {}

  /**
   * All that is stored.
   *
   * @param muted whether the key is firing, so that its anomalies would only repeat its alert
   */
  public record State(
      @Nullable Limits limits,
      long seen,
      long published,
      boolean muted,
      AnomalyHabit below,
      AnomalyHabit above) {
    public static final State UNARMED = of(null, 0);

    /** One that has no habits, and has published all that it may. */
    public static State of(@Nullable Limits limits, long seen) {
      long published = limits == null ? 0 : Math.min(seen, limits.rules().perWindow());
      return new State(limits, seen, published, false, AnomalyHabit.NONE, AnomalyHabit.NONE);
    }
  }

  private @Nullable Limits limits;
  private double low;
  private double high;
  private long seen;
  private long published;
  private boolean muted;
  private AnomalyHabit below;
  private AnomalyHabit above;

  public AnomalyGate(State state) {
    set(state.limits());
    seen = state.seen();
    published = state.published();
    muted = state.muted();
    below = state.below();
    above = state.above();
  }

  public State state() {
    return new State(limits, seen, published, muted, below, above);
  }

  /** Publishes the value if it is an anomaly under the cap. Returns whether the gate changed. */
  public boolean check(String key, long time, double value, EventSink sink) {
    if ((value >= low && value <= high) || limits == null) {
      return false;
    }
    double distance = Math.abs(value - limits.median());
    AnomalyHabit habit = value > high ? above : below;
    if (value > high) {
      above = habit.with(distance);
    } else {
      below = habit.with(distance);
    }
    if (habit.excuses(distance)) {
      return distance > habit.farthest();
    }
    seen++;
    if (!muted && published < limits.rules().perWindow()) {
      published++;
      double beyond = (value > high ? limits.upper() : limits.lower()).probabilityBeyond(value);
      Anomaly anomaly = new Anomaly();
      anomaly.setKey(key);
      anomaly.setTimestamp(Instant.ofEpochMilli(time));
      anomaly.setValue(value);
      anomaly.setTailProbability(Math.min(limits.rules().probability(), 2 * beyond));
      anomaly.setLimit(value > high ? high : low);
      anomaly.setBaselineMedian(limits.median());
      sink.emit(Output.ANOMALIES, key, anomaly);
    }
    return true;
  }

  /** Anomalies since the last {@link #endWindow}, published or not. */
  public long seen() {
    return seen;
  }

  /** How many of them were over the cap, or came while the key was firing. */
  public long heldBack() {
    return seen - published;
  }

  /** Forgets the limits and the habits, as the values have come to mean something else. */
  public void disarm() {
    set(null);
    muted = false;
    below = AnomalyHabit.NONE;
    above = AnomalyHabit.NONE;
  }

  public void mute(boolean firing) {
    muted = firing;
  }

  /** Says that a window of so many measurements has been modelled. */
  public void endWindow(long count) {
    double due = limits == null ? 0 : limits.rules().probability() / 2 * count;
    below = muted ? below.withoutWindow() : below.afterWindow(due);
    above = muted ? above.withoutWindow() : above.afterWindow(due);
    seen = 0;
    published = 0;
  }

  /** Whether the limits were set under these rules. */
  public boolean follows(AnomalyRules rules) {
    return limits == null ? rules.probability() == 0 : limits.rules().equals(rules);
  }

  /**
   * Sets the limits from a baseline.
   *
   * @param sameBaseline whether it has only rolled since the limits were last set. Anomalies that
   *     have entered it are then left out, so that one spike does not hide the next.
   */
  public void arm(AnomalyRules rules, Pool pool, boolean sameBaseline) {
    if (rules.probability() == 0) {
      set(null);
      return;
    }
    double each = rules.probability() / 2;
    boolean sift = sameBaseline && follows(rules);
    boolean siftLow = sift && isRare(pool, window -> window.quantile(0) < low);
    boolean siftHigh = sift && isRare(pool, window -> window.quantile(1) > high);
    siftLow &= pool.shareBelow(low) < FEW;
    siftHigh &= pool.shareAtMost(high) > 1 - FEW;
    Direction down = staysPositive(pool) ? Direction.LOG_DOWN : Direction.DOWN;
    AnomalyTail lower = AnomalyTailFit.of(pool, down, siftLow ? low : Double.NEGATIVE_INFINITY);
    AnomalyTail upper =
        AnomalyTailFit.of(pool, Direction.UP, siftHigh ? high : Double.POSITIVE_INFINITY);
    // A far mode or a point mass can hold more than the smooth tail gives it.
    double least = pool.quantile(each);
    double greatest = pool.quantile(1 - each);
    set(
        new Limits(
            rules,
            pool.quantile(0.5),
            Math.min(lower.limit(each), siftLow ? Math.max(low, least) : least),
            Math.max(upper.limit(each), siftHigh ? Math.min(high, greatest) : greatest),
            lower,
            upper));
  }

  /** Rounded values that have come within one step of zero will reach it. */
  private static boolean staysPositive(Pool pool) {
    return pool.value(0) > 0 && (pool.places() == 1 || pool.value(1) != 2 * pool.value(0));
  }

  private static boolean isRare(Pool pool, Predicate<Sketch> reaches) {
    return pool.sketches().stream().filter(reaches).count() < COMMONPLACE * pool.sketches().size();
  }

  private void set(@Nullable Limits next) {
    limits = next;
    low = next == null ? Double.NEGATIVE_INFINITY : next.low();
    high = next == null ? Double.POSITIVE_INFINITY : next.high();
  }
}
