package io.surd.topology.internal.core.window;

import java.util.Arrays;

/**
 * Exact counts of values in buckets that widen with the values' size. It is immutable.
 *
 * <p>A value is counted under its upper bound: itself, rounded up until its lowest {@code shift}
 * bits are 0. So each power of two has 2^(52 - shift) buckets, of either sign, and 0 has its own.
 * Only filled buckets are kept, at the least shift that leaves few enough. A stray value therefore
 * costs one bucket, however far it is, and few distinct values stay exact. The result depends on
 * the values alone, not on their order or on how they were merged.
 *
 * @param uppers increasing; the last is infinite if it was rounded up past the largest double
 */
public record WindowHistogram(int shift, double[] uppers, long[] counts) {
  /** Buckets are then under 1% wide for values that fill 32 powers of two. */
  public static final int MOST_BUCKETS = 4096;

  /** From this shift down, a bucket is under 0.8% wide. */
  private static final int FINE_SHIFT = 45;

  /** Buckets finer than that are worth time and room only while there are this few. */
  private static final int MOST_FINER_BUCKETS = 1024;

  public static final WindowHistogram EMPTY = new WindowHistogram(0, new double[0], new long[0]);

  /** 2^64 over the golden ratio, for Fibonacci hashing. */
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  /** Slots of the hash table for each bucket, at least. So few collide that branches predict. */
  private static final int SLOTS_PER_BUCKET = 8;

  public int size() {
    return uppers.length;
  }

  public long count() {
    return Arrays.stream(counts).sum();
  }

  /** The bound that a bucket's values lie above; its upper one if they all equal that. */
  public double lower(int bucket) {
    double upper = uppers[bucket];
    if (shift == 0 || upper == 0) {
      return upper;
    }
    long step = upper > 0 ? -(1L << shift) : 1L << shift;
    return Double.longBitsToDouble(Double.doubleToRawLongBits(upper) + step);
  }

  /** Adds the first {@code length} values, which must be finite. */
  public WindowHistogram plus(double[] values, int length) {
    // Sorting is slow, so only the first few are sorted, to find the buckets that most fall in.
    int head = shift == 0 ? Math.min(length, 2 * MOST_FINER_BUCKETS) : 0;
    WindowHistogram begun = plusSorted(SampleSort.sorted(Arrays.copyOf(values, head)));
    return head == length ? begun : begun.plusByHashing(values, head, length);
  }

  private WindowHistogram plusByHashing(double[] values, int from, int to) {
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(SLOTS_PER_BUCKET * size() - 1);
    int mask = (1 << bits) - 1;
    // A bucket's place plus one, or 0.
    short[] table = new short[mask + 1];
    for (int bucket = 0; bucket < size(); bucket++) {
      int slot = slotOf(uppers[bucket], bits);
      while (table[slot] != 0) {
        slot = (slot + 1) & mask;
      }
      table[slot] = (short) (bucket + 1);
    }
    long[] more = counts.clone();
    double[] missed = new double[to - from];
    int misses = 0;
    for (int i = from; i < to; i++) {
      double upper = roundUp(values[i], shift);
      int slot = slotOf(upper, bits);
      while (table[slot] != 0 && uppers[table[slot] - 1] != upper) {
        slot = (slot + 1) & mask;
      }
      if (table[slot] != 0) {
        more[table[slot] - 1]++;
      } else {
        missed[misses++] = values[i];
      }
    }
    return new WindowHistogram(shift, uppers, more)
        .plusSorted(SampleSort.sorted(Arrays.copyOf(missed, misses)));
  }

  /** The same for values in increasing order, which is quicker. */
  public WindowHistogram plusSorted(double[] sorted) {
    if (sorted.length == 0) {
      return this;
    }
    long[] ones = new long[sorted.length];
    Arrays.fill(ones, 1);
    return plus(bounded(shift, sorted.clone(), ones));
  }

  public WindowHistogram plus(WindowHistogram other) {
    if (size() == 0 || other.size() == 0) {
      return size() == 0 ? other : this;
    }
    double[] bounds = new double[size() + other.size()];
    long[] both = new long[bounds.length];
    int mine = 0;
    int theirs = 0;
    for (int i = 0; i < bounds.length; i++) {
      boolean own =
          theirs == other.size() || (mine < size() && uppers[mine] <= other.uppers[theirs]);
      bounds[i] = own ? uppers[mine] : other.uppers[theirs];
      both[i] = own ? counts[mine++] : other.counts[theirs++];
    }
    return bounded(Math.max(shift, other.shift), bounds, both);
  }

  /** Joins the buckets that have one bound at the least shift that will do. Reuses the arrays. */
  private static WindowHistogram bounded(int leastShift, double[] bounds, long[] counts) {
    int shift = bounds.length > MOST_FINER_BUCKETS ? shiftFor(leastShift, bounds) : leastShift;
    int last = -1;
    double previous = Double.NaN;
    long count = 0;
    for (int i = 0; i < bounds.length; i++) {
      double upper = roundUp(bounds[i], shift);
      int opens = upper == previous ? 0 : 1;
      last += opens;
      count = counts[i] + (count & (opens - 1));
      bounds[last] = upper;
      counts[last] = count;
      previous = upper;
    }
    return new WindowHistogram(
        shift, Arrays.copyOf(bounds, last + 1), Arrays.copyOf(counts, last + 1));
  }

  /** Neighbours share a bucket from the shift that drops the highest bit in which they differ. */
  private static int shiftFor(int leastShift, double[] bounds) {
    int[] joinedAt = new int[Long.SIZE + 1];
    long previous = place(bounds[0]);
    for (int i = 1; i < bounds.length; i++) {
      long next = place(bounds[i]);
      joinedAt[Long.SIZE - Long.numberOfLeadingZeros(previous ^ next)]++;
      previous = next;
    }
    int shift = -1;
    for (int buckets = bounds.length;
        shift < leastShift
            || buckets > (shift < FINE_SHIFT ? MOST_FINER_BUCKETS : MOST_BUCKETS); ) {
      buckets -= joinedAt[++shift];
    }
    return shift;
  }

  /** Numbers the doubles in order, so that a bucket's values differ only in their lowest bits. */
  private static long place(double value) {
    long bits = Double.doubleToRawLongBits(value);
    return (bits < 0 ? -(bits & Long.MAX_VALUE) : bits) - 1;
  }

  /** Adding 0 turns -0 into 0. */
  private static double roundUp(double value, int shift) {
    long bits = Double.doubleToRawLongBits(value);
    long low = (1L << shift) - 1;
    return Double.longBitsToDouble((bits + (low & ~(bits >> 63))) & ~low) + 0.0;
  }

  private static int slotOf(double upper, int bits) {
    long raw = Double.doubleToRawLongBits(upper);
    return (int) (((raw ^ (raw >>> Integer.SIZE)) * SPREAD) >>> (Long.SIZE - bits));
  }
}
