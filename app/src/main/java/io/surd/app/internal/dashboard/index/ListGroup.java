package io.surd.app.internal.dashboard.index;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The items of a list that have one value of a label. The first of them stands for all.
 *
 * @param value empty for those without the label
 */
public record ListGroup<T>(String value, int total, int firing, T first) {
  private record PlacedGroup<T>(Cursor place, ListGroup<T> group) {
    PlacedGroup<T> and(PlacedGroup<T> other) {
      PlacedGroup<T> earlier = place.compareTo(other.place) <= 0 ? this : other;
      return new PlacedGroup<>(
          earlier.place,
          new ListGroup<>(
              group.value,
              group.total + other.group.total,
              group.firing + other.group.firing,
              earlier.group.first));
    }
  }

  /** The groups are in the order of their first items. */
  static <T> ListPart<ListGroup<T>> select(
      Stream<T> items,
      Function<T, String> valueOf,
      Predicate<T> fires,
      Function<T, Cursor> placeOf,
      ListRange range) {
    Map<String, PlacedGroup<T>> groups = new HashMap<>();
    items.forEach(
        item -> {
          ListGroup<T> alone =
              new ListGroup<>(valueOf.apply(item), 1, fires.test(item) ? 1 : 0, item);
          groups.merge(
              alone.value, new PlacedGroup<>(placeOf.apply(item), alone), PlacedGroup::and);
        });
    return range.select(groups.values().stream(), PlacedGroup::place).map(PlacedGroup::group);
  }

  public <U> ListGroup<U> with(U other) {
    return new ListGroup<>(value, total, firing, other);
  }
}
