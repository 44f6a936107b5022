package io.surd.topology.internal.core.sender;

import io.surd.topology.internal.core.bucket.BucketSum;
import io.surd.topology.internal.core.event.Aggregate;
import io.surd.topology.internal.core.event.Buckets;
import io.surd.topology.internal.core.window.Counter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One series of one process: its last report, which the next is differenced against. */
public final class Sender {
  /**
   * A sender as it is stored.
   *
   * @param time of its last report
   * @param interval between its last two
   * @param last null before its first report, and for a classic histogram
   * @param scrapes empty unless it is one
   */
  public record State(long time, long interval, @Nullable Aggregate last, List<Scrape> scrapes) {
    static final State NEW = new State(Long.MIN_VALUE, 0, null, List.of());
  }

  /**
   * A first report counts if its totals began this recently. An older one is only the start to
   * count from, or days of values would fall into one window.
   */
  private static final long JUST_STARTED = Duration.ofMinutes(5).toMillis();

  private static final double MILLIS_PER_SECOND = 1000;

  private final List<Scrape> scrapes;
  private long time;
  private long interval;
  private @Nullable Aggregate last;

  Sender(State state) {
    time = state.time();
    interval = state.interval();
    last = state.last();
    scrapes = new ArrayList<>(state.scrapes());
  }

  State state() {
    return new State(time, interval, last, List.copyOf(scrapes));
  }

  /**
   * What is new in a report. One that is repeated, or overtaken by a later one, has nothing new.
   */
  List<Increase> take(long at, Aggregate next, long now) {
    List<Increase> found = new ArrayList<>(1);
    if (next instanceof Aggregate.Part part) {
      new Scrapes(scrapes)
          .add(at, part, now, (buckets, when) -> found.addAll(Increase.of(when, buckets)));
    } else if (at <= time && !hasClockGoneBack(next)) {
      return found;
    } else if (next instanceof Aggregate.Total counter) {
      double rate = rateOf(at, counter);
      if (Double.isFinite(rate)) {
        found.add(new Increase(at, rate, null));
      }
      last = next;
    } else if (next instanceof Aggregate.Cumulative histogram) {
      found.addAll(Increase.of(at, gainOf(at, histogram)));
      last = next;
    }
    interval = at > time && time != Long.MIN_VALUE ? at - time : interval;
    time = at;
    return found;
  }

  /** Since one start a total only grows, so a greater one is the later, whatever its time says. */
  private boolean hasClockGoneBack(Aggregate next) {
    return last != null && next.start() != Aggregate.NO_START && sizeOf(next) > sizeOf(last);
  }

  private static double sizeOf(Aggregate aggregate) {
    if (aggregate instanceof Aggregate.Cumulative histogram) {
      return (double) histogram.buckets().count();
    }
    return aggregate instanceof Aggregate.Total counter ? counter.total() : 0;
  }

  private double rateOf(long at, Aggregate.Total counter) {
    if (last instanceof Aggregate.Total before) {
      return new Counter(new Counter.State(time, before.total())).rateAt(at, counter.total());
    }
    // An SDK may date a series from its first event, which would make any rate of that one.
    return hasJustStarted(at, counter) && at - counter.start() >= MILLIS_PER_SECOND
        ? counter.total() * MILLIS_PER_SECOND / (at - counter.start())
        : Double.NaN;
  }

  private Buckets gainOf(long at, Aggregate.Cumulative histogram) {
    Buckets now = histogram.buckets();
    if (last instanceof Aggregate.Cumulative before) {
      return Objects.requireNonNullElse(BucketSum.minus(now, before.buckets()), now);
    }
    return hasJustStarted(at, histogram) ? now : Buckets.EMPTY;
  }

  /** A start that is the report's own time says that the real one is not known. */
  private static boolean hasJustStarted(long at, Aggregate first) {
    return first.start() != Aggregate.NO_START
        && first.start() < at
        && at - first.start() <= JUST_STARTED;
  }
}
