package io.surd.app.internal.dashboard.index;

import io.surd.app.internal.dashboard.index.IncidentList.IncidentSummary;
import io.surd.app.internal.dashboard.index.IncidentList.Unseen;
import io.surd.avro.KeyTrouble;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out the first screen, for the live page and for reports alike. */
public final class IncidentFinder {
  /** Bounds the time for which the index is locked. */
  static final int MOST_ALERTS = 5000;

  /** An alert is recent for this long after its end, or for as many windows if that is longer. */
  private static final Duration RECENT = Duration.ofHours(1);

  private static final int RECENT_WINDOWS = 20;

  private IncidentFinder() {}

  /** What fires, and what has ended lately. Each of the two is cut off at {@code mostListed}. */
  public static IncidentList now(KeyIndex index, int mostListed) {
    return index.read(content -> of(content, alert -> isRecent(alert, content), mostListed));
  }

  public static IncidentList during(KeyIndex index, TimeSpan span, int mostListed) {
    return index.read(
        content ->
            of(
                content,
                alert -> span.overlaps(alert.startedAt(), alert.changedUntil()),
                mostListed));
  }

  private static boolean isRecent(AlertEntry alert, IndexContent content) {
    long kept = Math.max(RECENT.toMillis(), RECENT_WINDOWS * alert.nature().windowMillis());
    return alert.endedAt() == null || alert.endedAt() + kept >= content.newest();
  }

  private static IncidentList of(
      IndexContent content, Predicate<AlertEntry> wanted, int mostListed) {
    ListPart<AlertEntry> alerts =
        ListRange.first(MOST_ALERTS)
            .select(
                content.alerts().all().filter(wanted),
                alert -> new Cursor(-alert.badness() - (alert.isFiring() ? 1 : 0), alert.id()));
    List<List<KeyIncident>> groups =
        IncidentGrouping.of(KeyIncident.allOf(alerts.items(), content), content.census()).stream()
            .map(group -> group.stream().sorted(KeyIncident.WORST_FIRST).toList())
            .sorted(Comparator.comparing(group -> group.get(0), KeyIncident.WORST_FIRST))
            .toList();
    int open = (int) groups.stream().filter(group -> group.get(0).isOpen()).count();
    List<IncidentSummary> listed =
        Stream.concat(
                groups.stream().limit(Math.min(open, mostListed)),
                groups.stream().skip(open).limit(mostListed))
            .map(new IncidentSummariser(content.keys().values())::of)
            .toList();
    int ungrouped = alerts.total() - alerts.items().size();
    Set<KeyEntry> retired = RetiredKeys.of(content);
    return new IncidentList(
        listed, open, groups.size() - open, ungrouped, unseen(content, retired), retired.size());
  }

  private static List<Unseen> unseen(IndexContent content, Set<KeyEntry> retired) {
    Map<Optional<KeyTrouble>, Unseen> byTrouble = new HashMap<>();
    for (KeyEntry key : content.keys().values()) {
      KeyTrouble trouble = key.troubleKind();
      if ((trouble != null || key.staleSince(content.newest()) != null) && !retired.contains(key)) {
        byTrouble.merge(
            Optional.ofNullable(trouble),
            new Unseen(trouble, 1, key.key, key.reached(), key.troubleDetail()),
            IncidentFinder::together);
      }
    }
    Comparator<@Nullable KeyTrouble> staleFirst = Comparator.nullsFirst(Comparator.naturalOrder());
    return byTrouble.values().stream()
        .sorted((one, other) -> staleFirst.compare(one.trouble(), other.trouble()))
        .toList();
  }

  private static Unseen together(Unseen one, Unseen other) {
    int byTime = Long.compare(since(one), since(other));
    Unseen latest =
        byTime > 0 || (byTime == 0 && one.key().compareTo(other.key()) < 0) ? one : other;
    return new Unseen(
        one.trouble(), one.keys() + other.keys(), latest.key(), latest.since(), latest.detail());
  }

  private static long since(Unseen unseen) {
    return unseen.since() == null ? Long.MIN_VALUE : unseen.since();
  }
}
