package io.surd.app.internal.dashboard.chart;

import io.surd.app.internal.dashboard.index.KeyOrder;
import io.surd.app.internal.dashboard.index.KeySnapshot;
import io.surd.app.internal.dashboard.index.ListPart;
import io.surd.topology.internal.core.key.Key;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The keys to draw beside one. They are found by their labels, since no record says which rule has
 * made a key.
 *
 * @param label the one in which siblings differ; null for members
 * @param keys the worst first, and then a few that are well
 * @param total how many there are, drawn or not
 */
public record Relatives(@Nullable String label, List<String> keys, int total) {
  /** More lines than these cannot be told apart, and each costs a key's history. */
  static final int MOST_DRAWN = 12;

  /** Without some that are well, a large outage would look like the normal. */
  private static final int FEWEST_WELL = 3;

  /**
   * The keys that add labels to this one, as a roll-up's members do. Failing those, the keys that
   * differ from it in one label: the one that gives most.
   *
   * @param comparedWith of an alert against other keys, which then decides the label
   */
  static Optional<Relatives> of(Key key, Family family, @Nullable String comparedWith) {
    Map<String, String> own = key.labels();
    // A reference has another value in that label, and a selector for siblings has none.
    Stream<String> compared =
        comparedWith == null
            ? Stream.empty()
            : differences(own, new Key(comparedWith).labels()).stream().limit(1);
    return most(compared, own, family)
        .or(() -> picked(null, family, members(own)))
        .or(() -> most(own.keySet().stream(), own, family));
  }

  private static Optional<Relatives> most(
      Stream<String> labels, Map<String, String> own, Family family) {
    return labels
        .flatMap(label -> picked(label, family, siblings(own, label)).stream())
        .max(Comparator.comparingInt(Relatives::total));
  }

  private static Predicate<String> members(Map<String, String> own) {
    return spelling(own, null)
        .and(
            other -> {
              Map<String, String> labels = new Key(other).labels();
              return labels.size() > own.size() && differences(own, labels).isEmpty();
            });
  }

  private static Predicate<String> siblings(Map<String, String> own, String label) {
    return spelling(own, label)
        .and(
            other -> {
              Map<String, String> labels = new Key(other).labels();
              return labels.keySet().equals(own.keySet())
                  && differences(own, labels).equals(List.of(label));
            });
  }

  /** Spares most keys from being parsed: they lack the text of a label that they must share. */
  private static Predicate<String> spelling(Map<String, String> own, @Nullable String except) {
    List<String> texts =
        own.entrySet().stream()
            .filter(label -> !label.getKey().equals(except))
            .map(label -> "=\"" + label.getValue() + "\"")
            .filter(
                text -> text.chars().filter(c -> c == '"' || c == '\\' || c == '\n').count() == 2)
            .toList();
    return other -> texts.stream().allMatch(other::contains);
  }

  private static List<String> differences(Map<String, String> own, Map<String, String> other) {
    return own.keySet().stream()
        .filter(name -> !Objects.equals(own.get(name), other.get(name)))
        .toList();
  }

  private static Optional<Relatives> picked(
      @Nullable String label, Family family, Predicate<String> related) {
    ListPart<KeySnapshot> worst = family.first(MOST_DRAWN, KeyOrder.WORST, related);
    if (worst.total() == 0) {
      return Optional.empty();
    }
    List<String> all = names(worst);
    Set<String> drawn = new LinkedHashSet<>(all);
    if (worst.total() > MOST_DRAWN) {
      drawn.retainAll(all.subList(0, MOST_DRAWN - FEWEST_WELL));
      drawn.addAll(names(family.firstWell(FEWEST_WELL, related)));
      drawn.addAll(all);
    }
    return Optional.of(
        new Relatives(label, drawn.stream().limit(MOST_DRAWN).toList(), worst.total()));
  }

  private static List<String> names(ListPart<KeySnapshot> keys) {
    return keys.map(key -> key.summary().key()).items();
  }
}
