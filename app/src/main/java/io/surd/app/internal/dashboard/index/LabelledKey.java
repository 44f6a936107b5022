package io.surd.app.internal.dashboard.index;

import io.surd.topology.internal.core.key.Key;
import io.surd.topology.internal.core.key.Selector;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * A key with the labels of one of its records.
 *
 * @param added only those that the key's text does not spell, so that many keys stay small
 */
public record LabelledKey(String text, Map<String, String> added) {
  static LabelledKey of(String key, Map<String, String> labels) {
    Map<String, String> own = labels.isEmpty() ? Map.of() : new Key(key).labels();
    Map<String, String> added = new HashMap<>();
    labels.forEach(
        (name, value) -> {
          if (!value.equals(own.get(name))) {
            // They come from a few rules, and each record has its own copies.
            added.put(name.intern(), value.intern());
          }
        });
    return new LabelledKey(key, Map.copyOf(added));
  }

  public Map<String, String> labels() {
    Map<String, String> labels = new LinkedHashMap<>(new Key(text).labels());
    labels.putAll(new TreeMap<>(added));
    return labels;
  }

  /** Empty if the key lacks the label. */
  String valueOf(String label) {
    return label.equals(Selector.NAME) ? new Key(text).name() : labels().getOrDefault(label, "");
  }

  public boolean matches(Selector selector) {
    return selector.matches(new Key(text).name(), labels());
  }
}
