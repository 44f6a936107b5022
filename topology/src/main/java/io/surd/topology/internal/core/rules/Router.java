package io.surd.topology.internal.core.rules;

import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.core.key.Key;
import io.surd.topology.internal.core.key.Role;
import io.surd.topology.internal.core.key.SiblingsKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Sends each measurement to its key, and a copy to each group of that key. Thread-safe. */
public final class Router {
  private record Copy(Role role, String group, String member) {}

  private record Route(boolean drop, List<Copy> copies) {
    static final Route PLAIN = new Route(false, List.of());
    static final Route DROP = new Route(true, List.of());
  }

  private final RuleBook rules;
  private final boolean routes;
  private final int mostKept;
  private final Map<String, Route> byKey = new ConcurrentHashMap<>();

  public Router(RuleBook rules) {
    this.rules = rules;
    routes = rules.routes();
    mostKept = rules.maxKeys();
  }

  public boolean drops(String key) {
    return routes && routeOf(key).drop();
  }

  /** Returns false, having sent nothing, if a rule drops the key. */
  public boolean route(Input.Measured measurement, Consumer<Input.Measured> sink) {
    Route route = routes ? routeOf(measurement.key()) : Route.PLAIN;
    if (route.drop()) {
      return false;
    }
    sink.accept(measurement);
    for (Copy copy : route.copies()) {
      sink.accept(measurement.copyFor(copy.role(), copy.group(), copy.member()));
    }
    return true;
  }

  private Route routeOf(String key) {
    Route route = byKey.get(key);
    if (route == null) {
      if (byKey.size() >= mostKept) {
        byKey.clear();
      }
      route = find(new Key(key));
      byKey.put(key, route);
    }
    return route;
  }

  private Route find(Key key) {
    FleetRules fleet = rules.rulesFor(key).fleet();
    if (fleet.drop()) {
      return Route.DROP;
    }
    List<Copy> copies = new ArrayList<>(toSiblings(key));
    Key rollUp = key.without(fleet.rollupWithout());
    if (!rollUp.equals(key)) {
      copies.add(new Copy(Role.ROLL_UP, rollUp.text(), key.text()));
      // The readings of several counters are not those of one.
      if (!fleet.isCounter()) {
        copies.addAll(toSiblings(rollUp));
      }
    }
    return copies.isEmpty() ? Route.PLAIN : new Route(false, List.copyOf(copies));
  }

  private List<Copy> toSiblings(Key key) {
    return rules.comparedBy(key).stream()
        .map(label -> new Copy(Role.SIBLINGS, SiblingsKey.of(key, label).text(), key.text()))
        .toList();
  }
}
