package io.surd.app.internal.notify;

import io.surd.topology.internal.connect.Author;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The alerts that fire, going by the alert records so far. For each application that writes to the
 * topic, a key has at most one against its own past and one against other keys.
 */
final class FiringAlerts {
  private final String application;
  private final Map<String, List<RenderedAlert>> byKey = new LinkedHashMap<>();

  FiringAlerts(String application) {
    this.application = application;
  }

  /**
   * Returns false, and changes nothing, for another application's word on an alert of this one. It
   * may have given this one up for gone, or read the same input.
   */
  boolean add(RenderedAlert record) {
    List<RenderedAlert> open = new ArrayList<>(on(record.key()));
    boolean ours =
        open.stream()
            .anyMatch(each -> each.id().equals(record.id()) && each.author().equals(application));
    if (ours && !mayBeBy(record, application)) {
      return false;
    }
    open.removeIf(each -> each.id().equals(record.id()));
    if (record.firing()) {
      open.removeIf(
          each -> each.isCompared() == record.isCompared() && mayBeBy(each, record.author()));
      open.add(record);
    }
    byKey.compute(record.key(), (key, before) -> open.isEmpty() ? null : open);
    return true;
  }

  List<RenderedAlert> on(String key) {
    return byKey.getOrDefault(key, List.of());
  }

  Stream<RenderedAlert> all() {
    return byKey.values().stream().flatMap(List::stream);
  }

  private static boolean mayBeBy(RenderedAlert record, String author) {
    return record.author().equals(author) || record.author().equals(Author.UNKNOWN);
  }
}
