package io.surd.topology.internal.core.sender;

import io.surd.topology.internal.core.event.Aggregate;
import io.surd.topology.internal.core.event.Input;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The senders of one key. Each is on the heap only from a report until the next {@link #save}. */
public final class Senders {
  /**
   * What is known of them without reading any.
   *
   * @param sweptAt the event time at which those that had gone were last forgotten
   */
  public record State(int count, long sweptAt) {
    public static final State NONE = new State(0, 0);
  }

  /** How many one key may have. */
  public static final int MOST = 50_000;

  /** A sender is remembered for this long, or for some of its own intervals if that is longer. */
  private static final long REMEMBERED = Duration.ofHours(2).toMillis();

  private static final int INTERVALS_REMEMBERED = 4;
  private static final long SWEPT_EVERY = REMEMBERED / 2;

  private final SenderStorage storage;
  private final Map<Long, Sender> unsaved = new LinkedHashMap<>();
  private int count;
  private long sweptAt;

  public Senders(SenderStorage storage, State state) {
    this.storage = storage;
    count = state.count();
    sweptAt = state.sweptAt();
  }

  public State save() {
    unsaved.forEach((id, sender) -> storage.putSender(id, sender.state()));
    unsaved.clear();
    return new State(count, sweptAt);
  }

  /**
   * What is new in a report. Null if its sender is new, and there is no room for it.
   *
   * @param now the reading of the silence clock
   */
  public @Nullable List<Increase> take(Input.Report report, long now) {
    Aggregate aggregate = report.aggregate();
    if (aggregate instanceof Aggregate.Delta delta) {
      return Increase.of(report.time(), delta.buckets());
    }
    // A target that misses a scrape goes stale, and then goes on from its last totals.
    if (aggregate instanceof Aggregate.Stale) {
      return List.of();
    }
    // Processes that describe themselves alike, as across a restart, differ in their start.
    Sender sender = find(report.sender() + aggregate.start());
    List<Increase> found = sender == null ? null : sender.take(report.time(), aggregate, now);
    if (report.time() - sweptAt >= SWEPT_EVERY) {
      sweep(report.time());
    }
    return found;
  }

  private @Nullable Sender find(long id) {
    Sender sender = unsaved.get(id);
    if (sender == null) {
      Sender.State stored = storage.sender(id);
      if (stored == null && count >= MOST) {
        return null;
      }
      count += stored == null ? 1 : 0;
      sender = new Sender(stored == null ? Sender.State.NEW : stored);
      unsaved.put(id, sender);
    }
    return sender;
  }

  private void sweep(long time) {
    save();
    sweptAt = time;
    count =
        storage.dropSenders(
            sender ->
                time - sender.time()
                    > Math.max(REMEMBERED, INTERVALS_REMEMBERED * sender.interval()));
  }
}
