package io.surd.topology.internal.decode.series;

/**
 * Hashes what tells one series from another. The hash of a set of labels is the sum of {@link
 * #ofLabel}, so their order does not count. Hashes are stored, so this must never change.
 */
public final class SenderHash {
  /** The 64-bit constants of FNV-1a. */
  private static final long OFFSET = 0xcbf29ce484222325L;

  private static final long PRIME = 0x100000001b3L;

  private SenderHash() {}

  public static long ofLabel(String name, String text) {
    return within(of(name), of(text));
  }

  /** Joins two hashes whose order does count, such as a resource's and a scope's. */
  public static long within(long outer, long inner) {
    return mix(mix(outer) + inner);
  }

  public static long of(String text) {
    long hash = OFFSET;
    for (int i = 0; i < text.length(); i++) {
      hash = (hash ^ text.charAt(i)) * PRIME;
    }
    return hash;
  }

  /** SplitMix64's finalizer. Without it, the sums of similar labels would fall together. */
  private static long mix(long bits) {
    long first = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    long second = (first ^ (first >>> 27)) * 0x94d049bb133111ebL;
    return second ^ (second >>> 31);
  }
}
