package io.surd.app.internal.dashboard.index;

import io.surd.app.internal.dashboard.index.IncidentList.IncidentPart;
import io.surd.app.internal.dashboard.index.IncidentList.IncidentSummary;
import io.surd.avro.Direction;
import io.surd.topology.internal.core.key.Key;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Sums up the keys' incidents that were joined into one, for one answer. */
final class IncidentSummariser {
  private static final int MOST_PARTS = 3;

  /** Each count of a part's peers is a pass over all keys; this many keys are looked at in all. */
  private static final long MOST_LOOKS = 1_000_000;

  private final Collection<KeyEntry> allKeys;
  private long looks;

  IncidentSummariser(Collection<KeyEntry> allKeys) {
    this.allKeys = allKeys;
  }

  /** The incidents come with the worst first. */
  IncidentSummary of(List<KeyIncident> incidents) {
    KeyIncident worst = incidents.get(0);
    Direction way = worst.lead().nature().direction();
    List<KeyIncident> present =
        incidents.stream()
            .filter(
                incident -> incident.isOpen() == worst.isOpen() && !incident.isLeftBehindBy(way))
            .toList();
    Map<String, List<KeyIncident>> byName = new LinkedHashMap<>();
    for (KeyIncident incident : present) {
      byName
          .computeIfAbsent(new Key(incident.key()).name(), name -> new ArrayList<>())
          .add(incident);
    }
    byName.replaceAll((name, ofName) -> withoutRollUps(ofName));
    List<KeyIncident> hit = byName.values().stream().flatMap(List::stream).toList();
    return new IncidentSummary(
        shared(hit),
        incidents.stream().mapToLong(KeyIncident::startedAt).min().orElseThrow(),
        lastOfAll(present, KeyIncident::calmSince),
        lastOfAll(present, KeyIncident::staleSince),
        worst.isOpen()
            ? null
            : incidents.stream().mapToLong(KeyIncident::endedAt).max().orElseThrow(),
        worst.isOpen() ? null : lastToEnd(worst).resolution(),
        keys(hit),
        incidents.stream().mapToInt(incident -> incident.alerts().size()).sum(),
        byName.entrySet().stream()
            .limit(MOST_PARTS)
            .map(part -> part(part.getKey(), part.getValue()))
            .toList(),
        byName.size());
  }

  private static AlertEntry lastToEnd(KeyIncident incident) {
    return incident.alerts().stream()
        .max(
            Comparator.comparingLong(AlertEntry::changedUntil).thenComparing(AlertEntry::startedAt))
        .orElseThrow();
  }

  /** The latest of the incidents' times, if each has one. */
  private static @Nullable Long lastOfAll(
      List<KeyIncident> incidents, Function<KeyIncident, @Nullable Long> timeOf) {
    long last = Long.MIN_VALUE;
    for (KeyIncident incident : incidents) {
      Long time = timeOf.apply(incident);
      if (time == null) {
        return null;
      }
      last = Math.max(last, time);
    }
    return last;
  }

  /** A roll-up repeats what its members say, unless it is worse than any of them. */
  private static List<KeyIncident> withoutRollUps(List<KeyIncident> worstFirst) {
    List<KeyIncident> members =
        worstFirst.stream().filter(incident -> !incident.isRollUp()).toList();
    boolean enough =
        !members.isEmpty() && members.get(0).lead().grade() == worstFirst.get(0).lead().grade();
    return enough ? members : worstFirst;
  }

  private IncidentPart part(String name, List<KeyIncident> incidents) {
    KeyIncident worst = incidents.get(0);
    AlertEntry lead = worst.lead();
    Map<String, String> shared = shared(incidents);
    List<String> varying =
        incidents.stream()
            .flatMap(incident -> incident.lead().labelledKey().labels().keySet().stream())
            .filter(label -> !shared.containsKey(label))
            .distinct()
            .toList();
    return new IncidentPart(
        name,
        shared,
        varying.size() == 1 ? varying.get(0) : null,
        keys(incidents),
        varying.isEmpty() ? null : peers(name, shared, varying.get(0), worst),
        lead.key(),
        lead.id(),
        lead.severity(),
        lead.nature().direction(),
        lead.nature().kind(),
        lead.nature().compared(),
        worst.deviation(),
        worst.easedFrom());
  }

  /** The keys of a name that have the shared labels and the varying one, which a roll-up lacks. */
  private @Nullable Integer peers(
      String name, Map<String, String> shared, String varying, KeyIncident one) {
    looks += allKeys.size();
    if (looks > MOST_LOOKS) {
      return null;
    }
    Map<String, String> added = one.lead().labelledKey().added();
    // Parsing every key would take ten times as long as this first look at its text.
    List<String> spelt =
        shared.entrySet().stream()
            .filter(label -> !added.containsKey(label.getKey()))
            .map(label -> Key.spell("", List.of(""), List.of(label.getValue())))
            .map(text -> text.substring(1, text.length() - 1))
            .toList();
    Predicate<KeyEntry> isPeer =
        key -> {
          if (!key.key.startsWith(name) || !key.key.startsWith("{", name.length())) {
            return false;
          }
          if (shared.isEmpty()) {
            return key.key.contains(varying + "=\"");
          }
          if (!spelt.stream().allMatch(key.key::contains)) {
            return false;
          }
          Map<String, String> labels = key.labelledKey().labels();
          return labels.containsKey(varying) && labels.entrySet().containsAll(shared.entrySet());
        };
    return (int) allKeys.stream().filter(isPeer).count();
  }

  private static int keys(List<KeyIncident> incidents) {
    return (int) incidents.stream().map(KeyIncident::key).distinct().count();
  }

  private static Map<String, String> shared(List<KeyIncident> incidents) {
    Map<String, String> shared = incidents.get(0).lead().labelledKey().labels();
    for (KeyIncident incident : incidents) {
      shared
          .entrySet()
          .removeIf(
              each -> !incident.labels().contains(new KeyLabel(each.getKey(), each.getValue())));
    }
    return shared;
  }
}
