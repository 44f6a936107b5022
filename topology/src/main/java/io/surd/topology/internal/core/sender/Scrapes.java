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
  /**
   * How far other series may get ahead, in time and in scrapes, before one is no longer awaited.
   */
  private static final long LONGEST_WAIT = 60_000;

  private static final int MOST_WAITING = 64;

  /** The last whole one, and then those that wait, by time. */
  private final List<Scrape> scrapes;

  /** It changes the list, and the scrapes in it. */
  Scrapes(List<Scrape> scrapes) {
    this.scrapes = scrapes;
  }

  void add(long time, Aggregate.Part part, ObjLongConsumer<Buckets> whole) {
    boolean stale = !Double.isFinite(part.total());
    if (scrapes.isEmpty()) {
      scrapes.add(Scrape.at(time));
    }
    Scrape last = scrapes.get(0);
    Scrape own = time <= last.time() ? last : waitingAt(time);
    double bound = part.bound() + 0.0;
    if (own.totals().size() >= Buckets.MOST || (stale && time <= last.time())) {
      return;
    }
    if (time < last.time()) {
      own.totals().putIfAbsent(bound, Double.NaN);
    } else {
      own.totals().put(bound, stale ? Double.NaN : part.total());
    }
    for (int due = firstDue(); due > 0; due = firstDue()) {
      Scrape next = scrapes.get(due);
      scrapes.subList(1, due + 1).clear();
      next.totals().values().removeIf(total -> total.isNaN());
      if (next.hasCount()) {
        whole.accept(next.since(scrapes.set(0, next)), next.time());
      }
    }
  }

  private Scrape waitingAt(long time) {
    int place = scrapes.size();
    while (scrapes.get(place - 1).time() > time) {
      place--;
    }
    if (scrapes.get(place - 1).time() < time) {
      scrapes.add(place++, Scrape.at(time));
    }
    return scrapes.get(place - 1);
  }

  /** The place of the first scrape that is whole or overdue; 0 if there is none. */
  private int firstDue() {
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
    boolean overdue =
        newest > MOST_WAITING
            || (newest > 1 && scrapes.get(newest).time() - scrapes.get(1).time() > LONGEST_WAIT);
    return overdue ? 1 : 0;
  }
}
