package io.surd.topology.internal.decode.otlp;

import io.opentelemetry.proto.common.v1.KeyValue;
import io.surd.topology.internal.core.key.Key;
import io.surd.topology.internal.decode.series.KeyField;
import io.surd.topology.internal.decode.series.PrometheusNames;
import io.surd.topology.internal.decode.series.SenderHash;
import io.surd.topology.internal.decode.series.Unmodelled.Reason;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Makes the labels and keys of one request. */
final class OtlpKeys {
  private static final String SERVICE = "service_name";

  /** Far more than the attribute names that a real request repeats. */
  private static final int MOST_REMEMBERED = 4096;

  private final List<KeyField> fields;
  private final int maxLength;
  private final Set<String> sources = new HashSet<>();
  private final Map<String, String> ofKafkaRecord = new HashMap<>();
  private final Map<String, String> labelNames = new HashMap<>();

  OtlpKeys(List<KeyField> fields, int maxLength, UnaryOperator<String> kafkaRecord) {
    this.fields = fields;
    this.maxLength = maxLength;
    fields.forEach(field -> sources.addAll(field.sources()));
    sources.stream()
        .filter(KeyField::isOfKafkaRecord)
        .forEach(source -> ofKafkaRecord.put(source, kafkaRecord.apply(source)));
  }

  /** Whether {@code key-fields} is set. */
  boolean arePicked() {
    return !fields.isEmpty();
  }

  /**
   * The labels that a key may need. The texts of attributes that get one name are joined by
   * semicolons, in the order of the attributes' own names. An empty text is no label.
   */
  SortedMap<String, String> labels(List<KeyValue> attributes) {
    SortedMap<String, String> byAttribute = new TreeMap<>();
    for (KeyValue attribute : attributes) {
      if (!arePicked() || sources.contains(labelName(attribute.getKey()))) {
        byAttribute.put(attribute.getKey(), AttributeText.of(attribute.getValue()));
      }
    }
    SortedMap<String, String> labels = new TreeMap<>();
    byAttribute.forEach(
        (attribute, text) -> {
          if (!attribute.isEmpty() && !text.isEmpty()) {
            labels.merge(labelName(attribute), text, this::joined);
          }
        });
    return labels;
  }

  /** The key of a span or point with these labels of its own, which it may change. */
  String key(String name, SortedMap<String, String> own, Scope scope) throws UnusableException {
    SortedMap<String, String> labels = own;
    if (arePicked()) {
      labels = new TreeMap<>();
      for (KeyField field : fields) {
        labels.put(field.label(), pick(field, own, scope));
      }
    } else {
      labels.putIfAbsent(SERVICE, scope.label(SERVICE));
    }
    labels.values().removeIf(String::isEmpty);
    // A long attribute of a resource must not be copied for each of its points.
    long length = name.length();
    for (Map.Entry<String, String> label : labels.entrySet()) {
      length += label.getKey().length() + label.getValue().length();
    }
    if (length <= maxLength) {
      String key = Key.of(name, labels).text();
      if (key.length() <= maxLength) {
        return key;
      }
    }
    throw new UnusableException(Reason.KEY_TOO_LONG, "key-fields can pick fewer labels");
  }

  /** The same in any order. */
  static long hash(List<KeyValue> attributes) {
    long sum = 0;
    for (KeyValue attribute : attributes) {
      sum += SenderHash.ofLabel(attribute.getKey(), AttributeText.of(attribute.getValue()));
    }
    return sum;
  }

  private String pick(KeyField field, Map<String, String> own, Scope scope) {
    for (String source : field.sources()) {
      String text =
          own.getOrDefault(source, ofKafkaRecord.getOrDefault(source, scope.label(source)));
      if (!text.isEmpty()) {
        return text;
      }
    }
    return "";
  }

  /** A text that is too long for a key need not grow further. */
  private String joined(String earlier, String text) {
    return earlier.length() > maxLength ? earlier : earlier + ";" + text;
  }

  private String labelName(String attribute) {
    if (labelNames.size() == MOST_REMEMBERED) {
      labelNames.clear();
    }
    return labelNames.computeIfAbsent(attribute, PrometheusNames::label);
  }
}
