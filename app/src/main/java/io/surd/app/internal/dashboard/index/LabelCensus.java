package io.surd.app.internal.dashboard.index;

/**
 * About how many keys have each label, in constant memory. Labels that share a counter are counted
 * together, so a count is never too low.
 */
final class LabelCensus {
  private static final int BITS = 18;

  /** Knuth's multiplier, which spreads the like hashes of like texts. */
  private static final int SPREAD = 0x9E3779B1;

  private final int[] counters = new int[1 << BITS];

  void count(LabelledKey key, int change) {
    KeyLabel.allOf(key).forEach(label -> counters[counter(label)] += change);
  }

  int keysWith(KeyLabel label) {
    return counters[counter(label)];
  }

  private static int counter(KeyLabel label) {
    int hash = label.name().hashCode() * SPREAD + label.value().hashCode();
    return (hash * SPREAD) >>> (Integer.SIZE - BITS);
  }
}
