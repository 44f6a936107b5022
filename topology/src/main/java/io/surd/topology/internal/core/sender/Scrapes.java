package io.surd.topology.internal.core.sender;

import io.surd.topology.internal.core.event.Aggregate;
import io.surd.topology.internal.core.event.Buckets;
import java.util.List;
import java.util.function.ObjLongConsumer;

/**
 * Puts a classic histogram together from its series. Each series comes in order, but they travel in
 * different requests, and nothing says how many there are. So a scrape is whole when it has every
 * series of the one before. Totals are cumulative, so giving up on one loses no value.
 */
final class Scrapes {
  /** A series is no longer awaited once others have been this far ahead for {@link #PATIENCE}. */
  private static final long LONGEST_LEAD = 60_000;

  /**
   * By the silence clock. A sender that catches up puts many minutes of a series in one request.
   */
  private static final long PATIENCE = 30_000;

  // These bound what a sender stores, and end the wait while the silence clock stands still.
  private static final int MOST_WAITING = 256;
  private static final int MOST_TOTALS = 4 * Buckets.MOST;

  /** The last whole one, and then those that wait, by time. */
  private final List<Scrape> scrapes;

  /** It changes the list, and the scrapes in it. */
  Scrapes(List<Scrape> scrapes) {
    this.scrapes = scrapes;
  }

  /** {@code now} is the reading of the silence clock. */
  void add(long time, Aggregate.Part part, long now, ObjLongConsumer<Buckets> whole) {
    boolean stale = !Double.isFinite(part.total());
    if (scrapes.isEmpty()) {
      scrapes.add(Scrape.empty(time, now));
    }
    Scrape last = scrapes.get(0);
    Scrape own = time <= last.time() ? last : waitingAt(time, now);
    double bound = part.bound() + 0.0;
    if (own.totals().size() >= Buckets.MOST || (stale && time <= last.time())) {
      return;
    }
    if (time < last.time()) {
      own.totals().putIfAbsent(bound, Double.NaN);
    } else {
      own.totals().put(bound, stale ? Double.NaN : part.total());
    }
    for (int due = firstDue(now); due > 0; due = firstDue(now)) {
      Scrape next = scrapes.get(due);
      scrapes.subList(1, due + 1).clear();
      next.totals().values().removeIf(total -> total.isNaN());
      // With no room to wait, a lagging series comes alone, and a bare count would lose the rest.
      boolean usable = next.hasFiniteBound() || next.hasAllOf(scrapes.get(0)) || isOld(next, now);
      if (next.hasCount() && usable) {
        whole.accept(next.since(scrapes.set(0, next)), next.time());
      }
    }
  }

  private Scrape waitingAt(long time, long now) {
    int place = scrapes.size();
    while (scrapes.get(place - 1).time() > time) {
      place--;
    }
    if (scrapes.get(place - 1).time() < time) {
      scrapes.add(place++, Scrape.empty(time, now));
    }
    return scrapes.get(place - 1);
  }

  /** The place of the first scrape that is whole or overdue; 0 if there is none. */
  private int firstDue(long now) {
    Scrape last = scrapes.get(0);
    int newest = scrapes.size() - 1;
    for (int place = 1; place <= newest; place++) {
      Scrape scrape = scrapes.get(place);
      // New bounds show that the old ones will not come. The next scrape shows which there are.
      boolean rebucketed =
          place < newest
              && !last.hasAllOf(scrape)
              && scrape.hasCount()
              && scrapes.get(place + 1).hasAllOf(scrape);
      if (scrape.hasAllOf(last) || rebucketed) {
        return place;
      }
    }
    return (newest > 1 && isOverdue(scrapes.get(1), now)) || isFull() ? 1 : 0;
  }

  private boolean isOverdue(Scrape first, long now) {
    return isOld(first, now)
        && scrapes.stream()
            .anyMatch(later -> later.time() - first.time() > LONGEST_LEAD && isOld(later, now));
  }

  private static boolean isOld(Scrape scrape, long now) {
    return now - scrape.heardAt() >= PATIENCE;
  }

  private boolean isFull() {
    return scrapes.size() - 1 > MOST_WAITING
        || scrapes.stream().mapToInt(scrape -> scrape.totals().size()).sum() > MOST_TOTALS;
  }
}
