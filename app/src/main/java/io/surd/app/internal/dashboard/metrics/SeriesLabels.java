package io.surd.app.internal.dashboard.metrics;

import io.surd.app.internal.dashboard.index.KeySummary;
import io.surd.app.internal.output.LabelNames;
import io.surd.topology.internal.core.key.Key;
import java.util.HashSet;
import java.util.Set;

/** Spells the labels of the keys in one exposition, so that no two keys get the same. */
final class SeriesLabels {
  static final String QUANTILE = "quantile";
  static final String STATE = "state";
  static final String SEVERITY = "severity";
  static final String TROUBLE = "trouble";

  private static final String KEY = "key";
  private static final String METRIC = "metric";

  /** With "le", by which Prometheus knows a histogram's buckets. */
  private static final Set<String> TAKEN =
      Set.of(KEY, METRIC, QUANTILE, STATE, SEVERITY, TROUBLE, "le");

  private static final int REPLACEMENT = 0xFFFD;

  private final Set<String> given = new HashSet<>();

  /** Without the braces. The whole key is among them, since the others need not tell keys apart. */
  String of(KeySummary key) {
    String identity = wellFormed(key.key());
    while (!given.add(identity)) {
      identity += Character.toString(REPLACEMENT);
    }
    StringBuilder labels = new StringBuilder(pair(KEY, identity));
    labels.append(',').append(pair(METRIC, new Key(key.key()).name()));
    LabelNames.snakeCaseBeside(TAKEN, key.labels())
        .forEach((name, value) -> labels.append(',').append(pair(name, value)));
    return labels.toString();
  }

  static String pair(String name, String value) {
    return name + "=" + Key.quoted(wellFormed(value));
  }

  /** Half of a surrogate pair has no form in UTF-8. */
  private static String wellFormed(String text) {
    StringBuilder whole = new StringBuilder(text.length());
    text.codePoints()
        .map(point -> Character.getType(point) == Character.SURROGATE ? REPLACEMENT : point)
        .forEach(whole::appendCodePoint);
    return whole.toString();
  }
}
