package io.surd.app.internal.dashboard.index;

import io.surd.avro.KeyTrouble;
import io.surd.topology.internal.core.key.Key;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/**
 * Finds the stale keys that nobody misses: those that ended within their first few windows, and
 * those whose place a new sibling took, as in a roll-out. When in doubt, a key is missed.
 */
final class RetiredKeys {
  /** In a roll-out a new pod starts some minutes before or after the old one ends. */
  private static final long HANDOVER_MILLIS = Duration.ofMinutes(15).toMillis();

  /** Prometheus adds this label to every series, and a new pod has a new one beside its name. */
  private static final String ADDRESS = "instance";

  /** Of stopped keys, and of new ones. It bounds the time for which the index is locked. */
  private static final int MOST_PARSED = 20_000;

  private static final Comparator<KeyEntry> BY_START =
      Comparator.<KeyEntry>comparingLong(key -> key.course().start()).thenComparing(key -> key.key);

  /** What siblings share. */
  private record Role(String name, String varying, Map<String, String> otherLabels) {}

  private RetiredKeys() {}

  static Set<KeyEntry> of(IndexContent content) {
    Set<KeyEntry> retired = new HashSet<>();
    List<KeyEntry> stopped = new ArrayList<>();
    for (KeyEntry key : content.keys().values()) {
      boolean quiet = key.troubleKind() == null || key.troubleKind() == KeyTrouble.SILENT;
      if (quiet && key.firing == null && key.staleSince(content.newest()) != null) {
        boolean brief = key.isLearning() && key.course().end() < key.course().settledAt();
        (brief ? retired : stopped).add(key);
      }
    }
    if (!stopped.isEmpty()) {
      retired.addAll(replaced(stopped, newcomers(stopped, content)));
    }
    return retired;
  }

  /** The keys that began about when one of the others stopped. */
  private static Map<Role, Deque<KeyEntry>> newcomers(
      List<KeyEntry> stopped, IndexContent content) {
    NavigableSet<Long> ends = new TreeSet<>();
    stopped.forEach(key -> ends.add(key.course().end()));
    long settled = stopped.stream().mapToLong(key -> key.course().settledAt()).min().orElseThrow();
    Map<Role, Deque<KeyEntry>> byRole = new HashMap<>();
    content.keys().values().stream()
        .filter(key -> key.reached() != null && key.course().start() >= settled)
        .filter(
            key -> {
              Long end = ends.ceiling(key.course().start() - HANDOVER_MILLIS);
              return end != null && end <= key.course().start() + HANDOVER_MILLIS;
            })
        .limit(MOST_PARSED)
        .sorted(BY_START)
        .forEach(
            key ->
                roles(key)
                    .forEach(
                        role -> byRole.computeIfAbsent(role, any -> new ArrayDeque<>()).add(key)));
    return byRole;
  }

  /** One new key stands in for one old key, so a service that lost most of its pods is not well. */
  private static List<KeyEntry> replaced(
      List<KeyEntry> stopped, Map<Role, Deque<KeyEntry>> newcomers) {
    Set<KeyEntry> successors = new HashSet<>();
    List<KeyEntry> replaced = new ArrayList<>();
    List<KeyEntry> inTime =
        stopped.stream()
            .sorted(
                Comparator.<KeyEntry>comparingLong(key -> key.course().end())
                    .thenComparing(BY_START))
            .limit(newcomers.isEmpty() ? 0 : MOST_PARSED)
            .toList();
    for (KeyEntry old : inTime) {
      for (Role role : roles(old)) {
        Deque<KeyEntry> waiting = newcomers.get(role);
        if (waiting != null && takeSuccessor(old.course(), waiting, successors)) {
          replaced.add(old);
          break;
        }
      }
    }
    return replaced;
  }

  /** Those that it passes over are dropped, which keeps the whole search linear. */
  private static boolean takeSuccessor(
      KeyCourse old, Deque<KeyEntry> waiting, Set<KeyEntry> taken) {
    long from = Math.max(old.settledAt(), old.end() - HANDOVER_MILLIS);
    while (!waiting.isEmpty()
        && waiting.element().course().start() <= old.end() + HANDOVER_MILLIS) {
      KeyEntry next = waiting.remove();
      if (next.course().start() >= from && next.course().end() > old.end() && taken.add(next)) {
        return true;
      }
    }
    return false;
  }

  private static List<Role> roles(KeyEntry entry) {
    Key key = new Key(entry.key);
    Map<String, String> labels = key.labels();
    List<Role> roles = new ArrayList<>();
    for (String varying : labels.keySet()) {
      Map<String, String> others = new HashMap<>(labels);
      others.remove(varying);
      others.remove(ADDRESS);
      roles.add(new Role(key.name(), varying, others));
    }
    return roles;
  }
}
