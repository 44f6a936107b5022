package io.surd.topology.internal.core.window;

import io.surd.topology.internal.core.bucket.BucketSum;
import io.surd.topology.internal.core.bucket.Spread;
import io.surd.topology.internal.core.event.Buckets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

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
   * @param overflow null until the reservoir passes a value over
   * @param buckets the sum of the histograms that it was given
   */
  public record State(
      long serial,
      long due,
      long start,
      long end,
      Reservoir.State reservoir,
      Overflow.@Nullable State overflow,
      Buckets buckets) {}

  private final long serial;
  private final long due;
  private final Reservoir reservoir;
  private @Nullable Overflow overflow;
  private Buckets buckets = Buckets.EMPTY;
  private long start;
  private long end;

  public OpenWindow(long serial, long due, Reservoir reservoir, long start, long end) {
    this.serial = serial;
    this.due = due;
    this.reservoir = reservoir;
    this.start = start;
    this.end = end;
  }

  OpenWindow(State state) {
    this(state.serial(), state.due(), new Reservoir(state.reservoir()), state.start(), state.end());
    Overflow.State passedOver = state.overflow();
    overflow = passedOver == null ? null : new Overflow(passedOver);
    buckets = state.buckets();
  }

  State state() {
    return new State(
        serial,
        due,
        start,
        end,
        reservoir.state(),
        overflow == null ? null : overflow.state(),
        buckets);
  }

  public void add(long from, long to, double value) {
    cover(from, to);
    add(value);
  }

  void add(long from, long to, Buckets histogram) {
    cover(from, to);
    buckets = BucketSum.plus(buckets, histogram);
  }

  private void add(double value) {
    // A reservoir of one value is that of a window which only keeps time.
    if (!reservoir.add(value) && reservoir.capacity() > 1) {
      overflow().add(value);
    }
  }

  private Overflow overflow() {
    if (overflow == null) {
      overflow = new Overflow(Overflow.State.EMPTY);
    }
    return overflow;
  }

  /** Takes over a thin window's measurements and span. */
  void absorb(OpenWindow thin, SampleShelf shelf) {
    add(thin.start, thin.end, thin.buckets);
    thin.unspill(shelf);
    double[] evicted = new double[thin.reservoir.evictions()];
    double[] sample = thin.reservoir.sample(evicted);
    for (double value : sample) {
      add(value);
    }
    // A thin window has more only if min-samples has since been raised above its capacity.
    reservoir.countUnsampled(thin.reservoir, sample.length);
    for (double value : evicted) {
      overflow().add(value);
    }
    if (thin.overflow != null) {
      overflow().addAll(thin.overflow);
    }
  }

  public ClosedWindow contents(SampleShelf shelf) {
    if (buckets.filled().isEmpty()) {
      return values(shelf);
    }
    Buckets all =
        reservoir.count() == 0 ? buckets : BucketSum.plus(buckets, counted(values(shelf)));
    int size = (int) Math.min(count(), reservoir.capacity());
    return ClosedWindow.of(start, end, all, Spread.of(all, size));
  }

  private static Buckets counted(ClosedWindow values) {
    AllValues all = values.all();
    double mean =
        all == null
            ? Arrays.stream(values.sorted()).average().orElseThrow()
            : all.sum().mean(values.count(), values.min(), values.max());
    return BucketSum.ofSample(values.sortedToExtremes(), values.count(), mean * values.count());
  }

  private ClosedWindow values(SampleShelf shelf) {
    long count = reservoir.count();
    unspill(shelf);
    double[] evicted = new double[reservoir.evictions()];
    double[] sample = SampleSort.sorted(reservoir.sample(evicted));
    AllValues all = null;
    if (count > sample.length) {
      all =
          (overflow == null ? new Overflow(Overflow.State.EMPTY) : overflow).with(sample, evicted);
      // State of format 1 did not count what it passed over, and a histogram may be damaged.
      all = all.histogram().count() == count ? all : null;
    }
    return new ClosedWindow(start, end, count, reservoir.min(), reservoir.max(), sample, all);
  }

  /** Shelves the heap's values if there are more than {@code most}; returns how many stay. */
  int spillBeyond(int most, SampleShelf shelf) {
    if (reservoir.onHeap() > most) {
      int from = reservoir.spilled();
      shelf.put(serial, from, reservoir.spill());
    }
    if (overflow != null && reservoir.onHeap() + overflow.onHeap() > most) {
      overflow.spill(serial, shelf);
    }
    return reservoir.onHeap() + (overflow == null ? 0 : overflow.onHeap());
  }

  private void unspill(SampleShelf shelf) {
    if (reservoir.spilled() > 0) {
      reservoir.unspill(shelf.take(serial, reservoir.spilled()));
    }
    if (overflow != null) {
      overflow.unspill(serial, shelf);
    }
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
    return buckets.filled().isEmpty() ? reservoir.count() : reservoir.count() + buckets.count();
  }

  private void cover(long from, long to) {
    start = Math.min(start, from);
    end = Math.max(end, to);
  }
}
