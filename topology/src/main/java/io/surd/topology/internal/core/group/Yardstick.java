package io.surd.topology.internal.core.group;

import java.util.List;

/**
 * The siblings that one member is compared with in one round.
 *
 * @param name for the alert's {@code comparedWith}
 * @param words the same for its sentence
 * @param blames false if the member is itself typical, so that a difference is the others' fault
 */
record Yardstick(
    List<MemberWindow> siblings, Counts counts, String name, String words, boolean blames) {
  /** More would make a round slow, and a sentence no truer. */
  private static final int MOST_POOLED = 32;

  double[] sorted() {
    return Cuts.pooled(siblings.stream().limit(MOST_POOLED).map(MemberWindow::sorted).toList());
  }
}
