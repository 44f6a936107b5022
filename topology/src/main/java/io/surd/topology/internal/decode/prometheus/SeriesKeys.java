package io.surd.topology.internal.decode.prometheus;

import io.surd.topology.internal.core.key.Key;
import io.surd.topology.internal.decode.series.KeyField;
import io.surd.topology.internal.decode.series.PrometheusNames;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Spells the key of a series: its name, and its labels or those that key-fields picks, sorted. */
record SeriesKeys(List<KeyField> keyFields, int maxKeyLength) {
  /** Null if it is too long. A summary's quantiles stay apart, whatever the key fields are. */
  @Nullable String of(String name, SortedMap<String, String> all) {
    SortedMap<String, String> labels = all;
    if (!keyFields.isEmpty()) {
      labels = new TreeMap<>();
      for (String kept : List.of(SentSeries.QUANTILE_LABEL, SentSeries.BOUND_LABEL)) {
        labels.put(kept, all.getOrDefault(kept, ""));
      }
      for (KeyField field : keyFields) {
        labels.put(field.label(), pick(field, all));
      }
      labels.values().removeIf(String::isEmpty);
    }
    String key = Key.of(spellable(name), spellable(labels)).text();
    return key.length() > maxKeyLength ? null : key;
  }

  private static String pick(KeyField field, Map<String, String> labels) {
    for (String source : field.sources()) {
      for (Map.Entry<String, String> label : labels.entrySet()) {
        if (source.equals(label.getKey()) || source.equals(spellableLabel(label.getKey()))) {
          return label.getValue();
        }
      }
    }
    return "";
  }

  /** Prometheus 3 allows any text as a name. Such a one is spelt as if it had come in OTLP. */
  static String spellable(String metric) {
    return isClassic(metric, ':') ? metric : PrometheusNames.metric(metric);
  }

  private static SortedMap<String, String> spellable(SortedMap<String, String> labels) {
    if (labels.keySet().stream().allMatch(label -> isClassic(label, '_'))) {
      return labels;
    }
    SortedMap<String, String> spelt = new TreeMap<>();
    labels.forEach(
        (label, text) -> spelt.merge(spellableLabel(label), text, (a, b) -> a + ";" + b));
    return spelt;
  }

  private static String spellableLabel(String label) {
    return isClassic(label, '_') ? label : PrometheusNames.label(label.isEmpty() ? "_" : label);
  }

  private static boolean isClassic(String name, char alsoAllowed) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      boolean isLetter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
      if (!(isLetter || c == '_' || c == alsoAllowed || (i > 0 && c >= '0' && c <= '9'))) {
        return false;
      }
    }
    return !name.isEmpty();
  }
}
