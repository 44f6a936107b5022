package io.surd.topology.internal.core.window;

/** A window that still takes measurements. */
public final class OpenWindow {
  /** The {@code due} of a window that closes when it is full. */
  static final long BY_COUNT = Long.MIN_VALUE;

  /**
   * A window as it is stored.
   *
   * @param serial tells it from its key's other windows
   * @param due the end of the time slot that it collects for
   * @param start with {@code end}, the span of the slots that its measurements are from
   */
  public record State(long serial, long due, long start, long end, Reservoir.State reservoir) {}

  private final long serial;
  private final long due;
  private final Reservoir reservoir;
  private long start;
  private long end;

  OpenWindow(long serial, long due, Reservoir reservoir, long start, long end) {
    this.serial = serial;
    this.due = due;
    this.reservoir = reservoir;
    this.start = start;
    this.end = end;
  }

  OpenWindow(State state) {
    this(state.serial(), state.due(), new Reservoir(state.reservoir()), state.start(), state.end());
  }

  State state() {
    return new State(serial, due, start, end, reservoir.state());
  }

  void add(long from, long to, double value) {
    cover(from, to);
    reservoir.add(value);
  }

  /** Takes over a thin window's measurements and span. */
  void absorb(OpenWindow thin, SampleShelf shelf) {
    cover(thin.start, thin.end);
    reservoir.addAll(thin.reservoir, thin.sample(shelf));
  }

  ClosedWindow contents(SampleShelf shelf) {
    double[] sample = SampleSort.sorted(sample(shelf));
    return new ClosedWindow(start, end, count(), reservoir.min(), reservoir.max(), sample);
  }

  /** Shelves the heap's values if there are more than {@code most}; returns how many stay. */
  int spillBeyond(int most, SampleShelf shelf) {
    if (reservoir.onHeap() > most) {
      int from = reservoir.spilled();
      shelf.put(serial, from, reservoir.spill());
    }
    return reservoir.onHeap();
  }

  private double[] sample(SampleShelf shelf) {
    if (reservoir.spilled() > 0) {
      reservoir.unspill(shelf.take(serial, reservoir.spilled()));
    }
    return reservoir.sample();
  }

  long serial() {
    return serial;
  }

  long due() {
    return due;
  }

  long end() {
    return end;
  }

  long count() {
    return reservoir.count();
  }

  private void cover(long from, long to) {
    start = Math.min(start, from);
    end = Math.max(end, to);
  }
}
