package io.surd.topology.internal.core.window;

import java.util.Arrays;

/**
 * A bounded uniform sample with exact count, minimum and maximum (Vitter's algorithm R).
 *
 * <p>Admitted values are only appended to a log. Whether the n-th value is admitted, and which slot
 * the j-th admitted one takes, are pure functions of the seed, so the slots are worked out once, at
 * the end. Adding therefore never reads the sample, and the log's head can be moved to disk. After
 * n values the log holds about {@code capacity * (1 + ln(n / capacity))}.
 */
public final class Reservoir {
  private static final double[] NONE = {};
  private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

  /**
   * Everything about a reservoir but the spilled part of its log.
   *
   * @param spilled how many admitted values come before {@code tail}
   */
  public record State(
      int capacity, long seed, long count, double min, double max, int spilled, double[] tail) {
    /** Whether some values are not in the log. */
    public boolean hasPassedOver() {
      return count > spilled + tail.length;
    }
  }

  private final int capacity;
  private final long seed;
  private long count;
  private double min;
  private double max;
  private int spilled;
  private double[] tail;
  private int tailSize;

  public Reservoir(int capacity, long seed) {
    this(new State(capacity, seed, 0, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0, NONE));
  }

  public Reservoir(State state) {
    capacity = state.capacity();
    seed = state.seed();
    count = state.count();
    min = state.min();
    max = state.max();
    spilled = state.spilled();
    tail = state.tail();
    tailSize = tail.length;
  }

  public State state() {
    return new State(capacity, seed, count, min, max, spilled, Arrays.copyOf(tail, tailSize));
  }

  /** Returns whether the value was admitted to the log. */
  public boolean add(double value) {
    count++;
    if (value < min) {
      min = value;
    }
    if (value > max) {
      max = value;
    }
    if (count <= capacity || draw(count, count) < capacity) {
      if (tailSize == tail.length) {
        tail = Arrays.copyOf(tail, tailSize + Math.max(4, tailSize / 2));
      }
      tail[tailSize++] = value;
      return true;
    }
    return false;
  }

  /** Counts the values of another reservoir that are not in its sample. That is added apart. */
  void countUnsampled(Reservoir other, int sampled) {
    count += other.count - sampled;
    min = Math.min(min, other.min);
    max = Math.max(max, other.max);
  }

  /** The sample, in no order. Nothing may be spilled. */
  public double[] sample() {
    return sample(new double[evictions()]);
  }

  /** The same, and writes the values that have lost their slots into {@code evicted}. */
  double[] sample(double[] evicted) {
    double[] sample = Arrays.copyOf(tail, Math.min(tailSize, capacity));
    for (int j = capacity; j < tailSize; j++) {
      int slot = (int) draw(-j, capacity);
      evicted[j - capacity] = sample[slot];
      sample[slot] = tail[j];
    }
    return sample;
  }

  /** How many values of the log are no longer in the sample. */
  int evictions() {
    return Math.max(0, spilled + tailSize - capacity);
  }

  int capacity() {
    return capacity;
  }

  /** Takes back the values that {@link #spill} handed out. */
  void unspill(double[] values) {
    double[] log = Arrays.copyOf(values, spilled + tailSize);
    System.arraycopy(tail, 0, log, spilled, tailSize);
    tail = log;
    tailSize = log.length;
    spilled = 0;
  }

  /** Hands over the values that are on the heap. The caller keeps them for {@link #unspill}. */
  double[] spill() {
    double[] values = Arrays.copyOf(tail, tailSize);
    spilled += tailSize;
    tail = NONE;
    tailSize = 0;
    return values;
  }

  public long count() {
    return count;
  }

  double min() {
    return min;
  }

  double max() {
    return max;
  }

  int spilled() {
    return spilled;
  }

  int onHeap() {
    return tailSize;
  }

  /** The index-th number of this reservoir's random sequence, uniform below {@code bound}. */
  private long draw(long index, long bound) {
    return Math.multiplyHigh(mix(seed + index * GOLDEN_GAMMA) >>> 1, bound << 1);
  }

  /** The SplitMix64 finaliser. Stored state depends on it, so it must never change. */
  static long mix(long bits) {
    long z = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
