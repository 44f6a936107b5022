package io.surd.app.internal.dashboard.chart;

import io.surd.app.internal.dashboard.index.DisplayState;
import io.surd.app.internal.dashboard.index.KeyFilter;
import io.surd.app.internal.dashboard.index.KeyIndex;
import io.surd.app.internal.dashboard.index.KeyOrder;
import io.surd.app.internal.dashboard.index.KeySnapshot;
import io.surd.app.internal.dashboard.index.ListPart;
import io.surd.app.internal.dashboard.index.ListRange;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the keys of one name. */
record Family(KeyIndex index, String name) {
  /** The first few in an order, of those that {@code wanted} takes. */
  ListPart<KeySnapshot> first(int most, KeyOrder order, Predicate<String> wanted) {
    return index.keys(filter(null, wanted), order, ListRange.first(most));
  }

  /** The same, of those that are well. */
  ListPart<KeySnapshot> firstWell(int most, Predicate<String> wanted) {
    return index.keys(filter(DisplayState.OK, wanted), KeyOrder.KEY, ListRange.first(most));
  }

  private KeyFilter filter(@Nullable DisplayState state, Predicate<String> wanted) {
    String prefix = name + "{";
    return new KeyFilter(
        key ->
            (key.text().startsWith(prefix) || key.text().equals(name)) && wanted.test(key.text()),
        state,
        null);
  }
}
