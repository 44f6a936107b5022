package io.surd.topology.internal.core.group;

import io.surd.topology.internal.core.sketch.Pool;
import java.util.List;
import java.util.stream.Stream;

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
    return Cuts.pooled(some().map(MemberWindow::sorted).toList());
  }

  Pool pool() {
    return Pool.of(some().map(MemberWindow::sketch).toList());
  }

  private Stream<MemberWindow> some() {
    return siblings.stream().limit(MOST_POOLED);
  }
}
