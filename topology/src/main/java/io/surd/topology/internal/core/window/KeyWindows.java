package io.surd.topology.internal.core.window;

import io.surd.topology.internal.core.event.Buckets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One key's open windows. Each remembers its own span and reservoir size, so windows that were
 * opened under other rules are finished, not lost.
 */
public final class KeyWindows {
  /** What became of a measurement. Only {@code ADDED} and {@code LATE} can be redone. */
  public enum Outcome {
    ADDED,
    ADDED_AND_CLOSED,
    ADDED_AND_WENT_BACK,
    LATE,
    TOO_MANY_WINDOWS,
    TOO_MANY_VALUES
  }

  /**
   * The windows as they are stored.
   *
   * @param opened how many windows the key has had
   * @param closedThrough the latest end among the closed ones
   * @param carry the thin windows that have closed since the last model, merged
   * @param open by rising {@code due}
   */
  public record State(
      long opened,
      long closedThrough,
      KeyClock.State clock,
      OpenWindow.@Nullable State carry,
      List<OpenWindow.State> open) {
    public static final State NEW =
        new State(0, MajorityClock.UNSET, KeyClock.State.NEW, null, List.of());

    public State emptied() {
      return new State(opened, closedThrough, clock, null, List.of());
    }
  }

  /** Bounds the time of one call. With a long grace, thousands of windows can be due at once. */
  private static final int MOST_CLOSED_AT_ONCE = 4;

  private final WindowRules rules;
  private final int keyHash;
  private final SampleShelf shelf;
  private final KeyClock clock;
  private final List<OpenWindow> open = new ArrayList<>(2);
  private LongConsumer placed = serial -> {};
  private @Nullable OpenWindow carry;
  private long opened;
  private long closedThrough;
  private long waiting;

  public KeyWindows(String key, WindowRules rules, SampleShelf shelf, State state) {
    this.rules = rules;
    this.keyHash = key.hashCode();
    this.shelf = shelf;
    clock = new KeyClock(state.clock(), rules);
    opened = state.opened();
    closedThrough = state.closedThrough();
    OpenWindow.State carried = state.carry();
    carry = carried == null ? null : new OpenWindow(carried);
    state.open().forEach(window -> open.add(new OpenWindow(window)));
    waiting = all().stream().mapToLong(OpenWindow::count).sum();
  }

  public State state() {
    return new State(
        opened,
        closedThrough,
        clock.state(),
        carry == null ? null : carry.state(),
        open.stream().map(OpenWindow::state).toList());
  }

  /**
   * Takes a measurement, and hands the windows that it closes to {@code closed}.
   *
   * @param source the partition that it came from
   * @param now the reading of the silence clock
   */
  public Outcome add(int source, long time, double value, long now, Consumer<Closing> closed) {
    return add(source, time, value, null, now, closed);
  }

  /** The same, with a histogram in place of the value unless it is null. That cannot be redone. */
  public Outcome add(
      int source,
      long time,
      double value,
      @Nullable Buckets buckets,
      long now,
      Consumer<Closing> closed) {
    if (rules.byCount()) {
      return addByCount(time, value, buckets, closed);
    }
    SourcePartition from = clock.on(source, now);
    long end = rules.endOfWindowAt(time);
    boolean wentBack = clock.goBackFor(from, time, end > closedThrough, now);
    boolean late = !wentBack && isLate(end, from, now);
    clock.observe(from, time, late, now);
    if (late) {
      return Outcome.LATE;
    }
    Outcome outcome = reopenFor(time) || wentBack ? Outcome.ADDED_AND_WENT_BACK : Outcome.ADDED;
    for (int i = 0; i < MOST_CLOSED_AT_ONCE && isFirstDue(from, now); i++) {
      closeFirst(closed);
      outcome = Outcome.ADDED_AND_CLOSED;
    }
    long due = dueFor(end);
    if (open.size() >= rules.maxOpenWindows()
        && time > clock.overall().lead()
        && indexOf(due) < 0) {
      return Outcome.TOO_MANY_WINDOWS;
    }
    if (buckets != null && waiting + buckets.count() > Buckets.MOST_VALUES) {
      return Outcome.TOO_MANY_VALUES;
    }
    put(due, end - rules.length(), end, value, buckets);
    return outcome;
  }

  /** From now on, gives the serial of each measurement's window, before that window closes. */
  public void tell(LongConsumer listener) {
    placed = listener;
  }

  /** Lets a partition hold windows open before its first record of this key has been added. */
  public void expect(int source, long now) {
    clock.on(source, now);
  }

  /** Repeats, on restored state, an {@link #add} whose outcome was {@code ADDED}. */
  public void redo(int source, long time, double value, long now) {
    if (rules.byCount()) {
      put(OpenWindow.BY_COUNT, time, time, value, null);
    } else {
      clock.observe(clock.on(source, now), time, false, now);
      long end = rules.endOfWindowAt(time);
      put(dueFor(end), end - rules.length(), end, value, null);
    }
  }

  /** The same for one that was {@code LATE}, which only the clock has counted. */
  public void redoLate(int source, long time, long now) {
    clock.observe(clock.on(source, now), time, true, now);
  }

  /**
   * Closes a few time windows without moving the key's time. Returns whether there are more to
   * close.
   */
  public boolean closeEarly(Consumer<Closing> closed) {
    for (int i = 0; i < MOST_CLOSED_AT_ONCE && canCloseEarly(); i++) {
      closeFirst(closed);
    }
    return canCloseEarly();
  }

  /** Moves samples to the shelf until at most {@code most} values are on the heap. */
  public void spillBeyond(int most) {
    int room = most;
    for (OpenWindow window : all()) {
      room -= window.spillBeyond(room, shelf);
    }
  }

  /** How many measurements are in no model yet. */
  public long waiting() {
    return waiting;
  }

  /** How far some producers' clocks are ahead of the rest, or behind if negative; 0 if none are. */
  public long skew() {
    return rules.byCount() ? 0 : clock.overall().skew();
  }

  /** In a backlog, partitions that are read unevenly look like skewed clocks. */
  public boolean hasSeveralSources() {
    return clock.hasSeveralSources();
  }

  /** The latest time that has come, believed or not, since the key's time last moved. */
  public long reach() {
    return clock.overall().reach();
  }

  /** How long it is usual for no window to close; without end for count windows. */
  public long timeToClose() {
    return rules.byCount()
        ? Long.MAX_VALUE
        : rules.length() + rules.grace() + clock.overall().usualGap(rules);
  }

  private boolean isLate(long end, SourcePartition from, long now) {
    if (end > closedThrough) {
      return isOver(end, clock.timeOn(from)) && isOver(end, clock.timeOnAll(from, now));
    }
    return isOver(end, clock.timeOn(from)) || (clock.isOutvoted(from) && from.isStuck(rules));
  }

  /**
   * If a wrong clock's windows have been closed, this measurement would wait for the key's time to
   * get past them. Then they count as never closed, and this returns true.
   */
  private boolean reopenFor(long time) {
    long present = rules.endOfWindowAt(Math.max(time, clock.overall().lead()));
    boolean tooFar = closedThrough > present + rules.step();
    closedThrough = tooFar ? present : closedThrough;
    return tooFar;
  }

  private Outcome addByCount(
      long time, double value, @Nullable Buckets buckets, Consumer<Closing> closed) {
    Outcome outcome = Outcome.ADDED;
    while (!open.isEmpty() && open.get(open.size() - 1).due() != OpenWindow.BY_COUNT) {
      closeFirst(closed);
      outcome = Outcome.ADDED_AND_CLOSED;
    }
    put(OpenWindow.BY_COUNT, time, time, value, buckets);
    if (waiting < rules.length()) {
      return outcome;
    }
    closeFirst(closed);
    return Outcome.ADDED_AND_CLOSED;
  }

  /** At the limit, a slow partition no longer holds windows open. Its records join a later one. */
  private boolean isFirstDue(SourcePartition from, long now) {
    return !open.isEmpty()
        && isOver(open.get(0).due(), clock.timeOn(from))
        && (open.size() >= rules.maxOpenWindows()
            || isOver(open.get(0).due(), clock.timeOnAll(from, now)));
  }

  private boolean canCloseEarly() {
    return !rules.byCount() && !open.isEmpty();
  }

  private boolean isOver(long end, long time) {
    return end + rules.grace() <= time;
  }

  /** A record that is not late, but whose window has closed, goes into the next that has not. */
  private long dueFor(long end) {
    return end > closedThrough ? end : rules.endOfWindowAt(closedThrough);
  }

  private void put(long due, long start, long end, double value, @Nullable Buckets buckets) {
    int index = indexOf(due);
    if (index < 0) {
      index = -index - 1;
      long seed = Reservoir.mix(Reservoir.mix(keyHash) + (rules.byCount() ? opened : due));
      open.add(
          index, new OpenWindow(opened++, due, new Reservoir(rules.reservoir(), seed), start, end));
    }
    OpenWindow window = open.get(index);
    if (buckets == null) {
      window.add(start, end, value);
      waiting++;
    } else {
      window.add(start, end, buckets);
      waiting += buckets.count();
    }
    placed.accept(window.serial());
  }

  /** As a binary search answers. The newest window is nearly always the one, so start there. */
  private int indexOf(long due) {
    int low = 0;
    int high = open.size() - 1;
    for (int probe = high; low <= high; probe = (low + high) >>> 1) {
      long found = open.get(probe).due();
      if (found == due) {
        return probe;
      } else if (found < due) {
        low = probe + 1;
      } else {
        high = probe - 1;
      }
    }
    return -low - 1;
  }

  private void closeFirst(Consumer<Closing> closed) {
    OpenWindow window = open.remove(0);
    closedThrough = Math.max(closedThrough, window.end());
    long serial = window.serial();
    ClosedWindow own = window.contents(shelf);
    boolean alone = carry == null;
    if (carry != null && window.count() < carry.count() && carry.count() < rules.minSamples()) {
      carry.absorb(window, shelf);
      window = carry;
    } else if (carry != null) {
      window.absorb(carry, shelf);
    }
    if (window.count() < rules.minSamples()) {
      carry = window;
      closed.accept(new Closing(serial, own, null));
    } else {
      carry = null;
      waiting -= window.count();
      closed.accept(new Closing(serial, own, alone ? own : window.contents(shelf)));
    }
  }

  private List<OpenWindow> all() {
    List<OpenWindow> all = new ArrayList<>(open);
    if (carry != null) {
      all.add(carry);
    }
    return all;
  }
}
