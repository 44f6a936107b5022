package io.surd.app.internal.dashboard.http;

import io.javalin.http.BadRequestResponse;
import io.surd.app.internal.dashboard.index.LabelledKey;
import io.surd.topology.internal.core.key.Selector;
import java.time.Duration;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/**
 * Passes the keys that match any of a request's selectors. One key takes little time whatever the
 * pattern, but there may be a million, and the index is locked meanwhile.
 */
final class TimedMatch implements Predicate<LabelledKey> {
  private static final Duration LONGEST = Duration.ofSeconds(5);

  private final List<Selector> selectors;
  private final LongSupplier nanoTime;
  private long spent;

  TimedMatch(List<Selector> selectors, LongSupplier nanoTime) {
    this.selectors = selectors;
    this.nanoTime = nanoTime;
  }

  @Override
  public boolean test(LabelledKey key) {
    long start = nanoTime.getAsLong();
    boolean matches = selectors.stream().anyMatch(key::matches);
    spent += nanoTime.getAsLong() - start;
    if (spent > LONGEST.toNanos()) {
      throw new BadRequestResponse(
          "match takes over " + LONGEST.toSeconds() + " s on these keys; simplify its patterns");
    }
    return matches;
  }
}
