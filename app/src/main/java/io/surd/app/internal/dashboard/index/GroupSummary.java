package io.surd.app.internal.dashboard.index;

import io.surd.app.internal.dashboard.index.Situation.AlertGroup;
import io.surd.app.internal.dashboard.index.Situation.GroupPart;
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

/** Sums groups of upsets up, for one answer. */
final class GroupSummary {
  private static final int MOST_PARTS = 3;

  /** Each count of a part's peers is a pass over all keys; this many keys are looked at in all. */
  private static final long MOST_LOOKS = 1_000_000;

  private final Collection<KeyEntry> allKeys;
  private long looks;

  GroupSummary(Collection<KeyEntry> allKeys) {
    this.allKeys = allKeys;
  }

  /** The upsets come with the worst first. */
  AlertGroup of(List<KeyUpset> upsets) {
    KeyUpset worst = upsets.get(0);
    Direction way = worst.lead().nature().direction();
    List<KeyUpset> present =
        upsets.stream()
            .filter(upset -> upset.isOpen() == worst.isOpen() && !upset.isLeftBehindBy(way))
            .toList();
    Map<String, List<KeyUpset>> byName = new LinkedHashMap<>();
    for (KeyUpset upset : present) {
      byName.computeIfAbsent(new Key(upset.key()).name(), name -> new ArrayList<>()).add(upset);
    }
    byName.replaceAll((name, ofName) -> withoutRollUps(ofName));
    List<KeyUpset> hit = byName.values().stream().flatMap(List::stream).toList();
    return new AlertGroup(
        shared(hit),
        upsets.stream().mapToLong(KeyUpset::startedAt).min().orElseThrow(),
        lastOfAll(present, KeyUpset::calmSince),
        lastOfAll(present, KeyUpset::staleSince),
        worst.isOpen() ? null : upsets.stream().mapToLong(KeyUpset::endedAt).max().orElseThrow(),
        worst.isOpen() ? null : lastToEnd(worst).resolution(),
        keys(hit),
        upsets.stream().mapToInt(upset -> upset.alerts().size()).sum(),
        byName.entrySet().stream()
            .limit(MOST_PARTS)
            .map(part -> part(part.getKey(), part.getValue()))
            .toList(),
        byName.size());
  }

  private static AlertEntry lastToEnd(KeyUpset upset) {
    return upset.alerts().stream()
        .max(
            Comparator.comparingLong(AlertEntry::changedUntil).thenComparing(AlertEntry::startedAt))
        .orElseThrow();
  }

  /** The latest of the upsets' times, if each has one. */
  private static @Nullable Long lastOfAll(
      List<KeyUpset> upsets, Function<KeyUpset, @Nullable Long> timeOf) {
    long last = Long.MIN_VALUE;
    for (KeyUpset upset : upsets) {
      Long time = timeOf.apply(upset);
      if (time == null) {
        return null;
      }
      last = Math.max(last, time);
    }
    return last;
  }

  /** A roll-up repeats what its members say, unless it is worse than any of them. */
  private static List<KeyUpset> withoutRollUps(List<KeyUpset> worstFirst) {
    List<KeyUpset> members = worstFirst.stream().filter(upset -> !upset.isRollUp()).toList();
    boolean enough =
        !members.isEmpty() && members.get(0).lead().grade() == worstFirst.get(0).lead().grade();
    return enough ? members : worstFirst;
  }

  private GroupPart part(String name, List<KeyUpset> upsets) {
    KeyUpset worst = upsets.get(0);
    AlertEntry lead = worst.lead();
    Map<String, String> shared = shared(upsets);
    List<String> varying =
        upsets.stream()
            .flatMap(upset -> upset.lead().labelledKey().labels().keySet().stream())
            .filter(label -> !shared.containsKey(label))
            .distinct()
            .toList();
    return new GroupPart(
        name,
        shared,
        varying.size() == 1 ? varying.get(0) : null,
        keys(upsets),
        varying.isEmpty() ? null : peers(name, shared, varying.get(0), worst),
        lead.key(),
        lead.id(),
        lead.severity(),
        lead.nature().direction(),
        lead.nature().kind(),
        lead.nature().compared(),
        worst.deviation());
  }

  /** The keys of a name that have the shared labels and the varying one, which a roll-up lacks. */
  private @Nullable Integer peers(
      String name, Map<String, String> shared, String varying, KeyUpset one) {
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

  private static int keys(List<KeyUpset> upsets) {
    return (int) upsets.stream().map(KeyUpset::key).distinct().count();
  }

  private static Map<String, String> shared(List<KeyUpset> upsets) {
    Map<String, String> shared = upsets.get(0).lead().labelledKey().labels();
    for (KeyUpset upset : upsets) {
      shared
          .entrySet()
          .removeIf(each -> !upset.labels().contains(new KeyLabel(each.getKey(), each.getValue())));
    }
    return shared;
  }
}
