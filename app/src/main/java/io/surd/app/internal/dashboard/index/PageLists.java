package io.surd.app.internal.dashboard.index;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The page's lists. Unlike the API's, they can be grouped by a label, and be of a span. */
public final class PageLists {
  /** A key, and in the list of a span, its greatest change in that span. */
  public record ListedKey(KeySnapshot key, @Nullable TimedChange change) {}

  /**
   * How far back the index can tell what changed.
   *
   * @param shortKeys how many keys have forgotten windows that may lie in the span
   * @param completeFrom the time from which none of them has forgotten any
   */
  public record HistoryReach(int shortKeys, @Nullable Long completeFrom) {}

  private record Candidate(KeyEntry key, @Nullable TimedChange change) {}

  private final KeyIndex index;
  private final @Nullable String groupedBy;
  private final ListRange range;

  /** Without a label to group by, each item is a group of its own. */
  public PageLists(KeyIndex index, @Nullable String groupedBy, ListRange range) {
    this.index = index;
    this.groupedBy = groupedBy;
    this.range = range;
  }

  /** With a span: the keys that have a window or an alert in it, the greatest change first. */
  public ListPart<ListGroup<ListedKey>> keys(
      KeyFilter filter, KeyOrder order, @Nullable TimeSpan span) {
    return index.read(
        content -> {
          Stream<KeyEntry> keys =
              content.keys().values().stream().filter(key -> filter.passes(key, content.newest()));
          Function<Candidate, Cursor> place =
              each ->
                  new Cursor(
                      each.change != null && (order == KeyOrder.WORST || order == KeyOrder.CHANGE)
                          ? -each.change.weight()
                          : order.rank(each.key, content.newest()),
                      each.key.key);
          return select(
                  span == null
                      ? keys.map(key -> new Candidate(key, null))
                      : changedIn(span, keys, content),
                  each -> each.key.labelledKey(),
                  each -> each.key.state() == DisplayState.FIRING,
                  place)
              .map(
                  group ->
                      group.with(
                          new ListedKey(
                              content.snapshot(group.first().key), group.first().change)));
        });
  }

  private static Stream<Candidate> changedIn(
      TimeSpan span, Stream<KeyEntry> keys, IndexContent content) {
    Map<String, TimedChange> alerted = new HashMap<>();
    content
        .alerts()
        .all()
        .filter(alert -> span.overlaps(alert.startedAt(), alert.changedUntil()))
        .forEach(alert -> alerted.merge(alert.key(), alert.change(), TimedChange::heavier));
    return keys.map(
            key -> {
              TimedChange greatest = alerted.get(key.key);
              for (TimedChange change : key.course().changes(span, false)) {
                greatest = greatest == null ? change : TimedChange.heavier(change, greatest);
              }
              return new Candidate(key, greatest);
            })
        .filter(each -> each.change != null);
  }

  /** Those that fire, the worst first; then the others, the latest first. */
  public ListPart<ListGroup<AlertEntry>> alerts(Predicate<AlertEntry> wanted, TimeSpan span) {
    return index.read(
        content ->
            select(
                content
                    .alerts()
                    .all()
                    .filter(alert -> span.overlaps(alert.startedAt(), alert.changedUntil()))
                    .filter(wanted),
                AlertEntry::labelledKey,
                AlertEntry::isFiring,
                PageLists::placeOf));
  }

  /** Those that fire get ranks below that of any time. */
  private static Cursor placeOf(AlertEntry alert) {
    double rank =
        alert.isFiring() ? Long.MIN_VALUE * (1 + alert.badness()) : -(double) alert.startedAt();
    return new Cursor(rank, alert.id());
  }

  private <T> ListPart<ListGroup<T>> select(
      Stream<T> items,
      Function<T, LabelledKey> keyOf,
      Predicate<T> fires,
      Function<T, Cursor> placeOf) {
    String label = groupedBy;
    return label == null
        ? range.select(items, placeOf).map(item -> new ListGroup<>("", 1, 0, item))
        : ListGroup.select(items, item -> keyOf.apply(item).valueOf(label), fires, placeOf, range);
  }

  public static HistoryReach reach(KeyIndex index, TimeSpan span) {
    return index.read(
        content -> {
          long completeFrom = Long.MIN_VALUE;
          int shortKeys = 0;
          for (KeyEntry key : content.keys().values()) {
            if (key.course().hasForgotten() && key.course().rememberedFrom() > span.from()) {
              shortKeys++;
              completeFrom = Math.max(completeFrom, key.course().rememberedFrom());
            }
          }
          return new HistoryReach(shortKeys, shortKeys == 0 ? null : completeFrom);
        });
  }

  /** For each of some keys, all that a list of any span would choose from. */
  public static Map<String, List<TimedChange>> allChanges(KeyIndex index, List<String> keys) {
    return index.read(
        content -> {
          Map<String, List<TimedChange>> changes = new HashMap<>();
          for (String key : keys) {
            KeyEntry entry = content.keys().get(key);
            changes.put(
                key,
                new ArrayList<>(
                    entry == null ? List.of() : entry.course().changes(TimeSpan.ALWAYS, true)));
          }
          content
              .alerts()
              .all()
              .filter(alert -> changes.containsKey(alert.key()))
              .sorted(Comparator.comparingLong(AlertEntry::startedAt))
              .forEach(
                  alert ->
                      changes.getOrDefault(alert.key(), new ArrayList<>()).add(alert.change()));
          return changes;
        });
  }
}
