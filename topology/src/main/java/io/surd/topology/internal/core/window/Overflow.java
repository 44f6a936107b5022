package io.surd.topology.internal.core.window;

import io.surd.estimator.internal.sample.CompensatedSum;
import java.util.Arrays;

/**
 * The values that a full reservoir has passed over, as a histogram and a sum. Those that it
 * admitted are still in its log, and are counted when the window closes. So adding never reads the
 * shelf, and a window that does not overflow has no such thing.
 *
 * <p>Values wait in a list and are counted in bursts. With many keys, counting each at once would
 * miss the processor's cache every time.
 */
public final class Overflow {
  /** Long enough that building a hash table for it costs little for each value. */
  private static final int BURST = 4 * WindowHistogram.MOST_BUCKETS;

  private static final double[] NONE = {};

  /**
   * An overflow as it is stored.
   *
   * @param sum of the values that have been counted, shelved or not
   * @param shelved whether the shelf has a histogram of further values
   * @param waiting values that are in neither the sum nor a histogram
   */
  public record State(
      CompensatedSum sum, boolean shelved, WindowHistogram counted, double[] waiting) {
    static final State EMPTY = new State(CompensatedSum.ZERO, false, WindowHistogram.EMPTY, NONE);
  }

  private CompensatedSum sum;
  private boolean shelved;
  private WindowHistogram counted;
  private double[] waiting;
  private int waitingSize;

  Overflow(State state) {
    sum = state.sum();
    shelved = state.shelved();
    counted = state.counted();
    waiting = state.waiting();
    waitingSize = waiting.length;
  }

  State state() {
    return new State(sum, shelved, counted, Arrays.copyOf(waiting, waitingSize));
  }

  void add(double value) {
    if (waitingSize == waiting.length) {
      makeRoom();
    }
    waiting[waitingSize++] = value;
  }

  private void makeRoom() {
    if (waitingSize >= BURST) {
      countWaiting();
    } else {
      waiting = Arrays.copyOf(waiting, Math.min(BURST, waitingSize + Math.max(4, waitingSize / 2)));
    }
  }

  /** Takes in another, which must have nothing shelved. */
  void addAll(Overflow other) {
    countWaiting();
    other.countWaiting();
    sum = sum.plus(other.sum);
    counted = counted.plus(other.counted);
  }

  /** About how many values' worth of heap it holds. */
  int onHeap() {
    return waitingSize + 2 * counted.size();
  }

  /** Adds all that is on the heap to the window's one histogram on the shelf. */
  void spill(long window, SampleShelf shelf) {
    if (shelved) {
      counted = shelf.histogram(window).plus(counted);
    }
    countWaiting();
    shelf.putHistogram(window, counted);
    shelved = true;
    counted = WindowHistogram.EMPTY;
    waiting = NONE;
  }

  void unspill(long window, SampleShelf shelf) {
    if (shelved) {
      counted = shelf.histogram(window).plus(counted);
      shelf.putHistogram(window, null);
      shelved = false;
    }
  }

  /** The sum and the histogram together with the reservoir's log. Nothing may be shelved. */
  AllValues with(double[] sortedSample, double[] evicted) {
    double[] rest = Arrays.copyOf(evicted, evicted.length + waitingSize);
    System.arraycopy(waiting, 0, rest, evicted.length, waitingSize);
    return new AllValues(
        WindowHistogram.EMPTY.plusSorted(sortedSample).plus(counted).plus(rest, rest.length),
        sum.plus(waiting, waitingSize)
            .plus(evicted, evicted.length)
            .plus(sortedSample, sortedSample.length));
  }

  private void countWaiting() {
    sum = sum.plus(waiting, waitingSize);
    counted = counted.plus(waiting, waitingSize);
    waitingSize = 0;
  }
}
