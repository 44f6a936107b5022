package io.surd.topology.internal.core.group;

import io.surd.topology.internal.core.bucket.Spread;
import io.surd.topology.internal.core.event.Buckets;
import java.util.Arrays;
import java.util.SplittableRandom;

/** A bounded uniform sample of what one member has measured in one window of its group. */
public final class MemberSample {
  /**
   * A sample as it is stored.
   *
   * @param window the serial of the group's window
   */
  public record State(long window, int capacity, long count, double[] values) {}

  private final long window;
  private final int capacity;
  private long count;
  private double[] values;

  MemberSample(State state) {
    window = state.window();
    capacity = state.capacity();
    count = state.count();
    values = state.values();
  }

  State state() {
    return new State(window, capacity, count, values());
  }

  long window() {
    return window;
  }

  long count() {
    return count;
  }

  void add(double value) {
    long slot = count < capacity ? count : new SplittableRandom(count).nextLong(count + 1);
    if (slot == values.length && slot < capacity) {
      values = Arrays.copyOf(values, Math.min(capacity, 2 * values.length + 2));
    }
    if (slot < capacity) {
      values[(int) slot] = value;
    }
    count++;
  }

  /** The histogram gets its share of the sample, and the earlier values are thinned evenly. */
  void add(Buckets buckets) {
    double[] earlier = values();
    Arrays.sort(earlier);
    count += buckets.count();
    int size = (int) Math.min(count, capacity);
    double[] added = Spread.of(buckets, (int) Math.round((double) size * buckets.count() / count));
    values = Arrays.copyOf(added, size);
    int kept = size - added.length;
    for (int i = 0; i < kept; i++) {
      values[added.length + i] = earlier[(int) ((i + 0.5) * earlier.length / kept)];
    }
  }

  /** In no order. */
  double[] values() {
    return Arrays.copyOf(values, (int) Math.min(count, capacity));
  }
}
