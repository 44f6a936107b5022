package io.surd.topology.internal.decode;

import static io.surd.topology.internal.decode.JsonPaths.IN_TOPICS;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.surd.topology.internal.decode.series.KeyField;
import io.surd.topology.internal.decode.series.PrometheusNames;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * Where a field is: {@code http.status}, {@code hops.0}, a part of the Kafka record such as {@code
 * kafka:key}, or the first that is present of {@code new|old}.
 */
record FieldPath(List<String> alternatives) {
  private static final String KAFKA = "kafka:";
  private static final String KEY = KAFKA + "key";
  private static final String HEADER = KAFKA + "header.";
  private static final String EVERY_MEMBER = "*";
  private static final int MAX_STEPS = 16;

  /** Avro's JSON encoding wraps a union's value in an object that is named for its type. */
  private static final Set<String> UNION_WRAPPERS =
      Set.of("int", "long", "float", "double", "string");

  static FieldPath parse(String text) {
    FieldPath path = parseValue(text);
    if (path.isWildcard()) {
      throw new IllegalArgumentException("expected no '*'; name an object to get all its members");
    }
    return path;
  }

  /** Also takes a last step of {@code *}, for every numeric member. */
  static FieldPath parseValue(String text) {
    List<String> alternatives = Arrays.stream(text.split("\\|", -1)).map(String::strip).toList();
    for (String path : alternatives) {
      if (path.isEmpty() || path.split("\\.", -1).length > MAX_STEPS) {
        throw new IllegalArgumentException("expected field names such as latency or http.status");
      }
      if (path.startsWith(KAFKA)
          && !path.matches("kafka:(topic|timestamp|key(\\..+)?|header\\..+)")) {
        throw new IllegalArgumentException(
            "expected kafka:key, kafka:key.FIELD, kafka:header.NAME, kafka:topic or kafka:timestamp");
      }
      if (path.contains(EVERY_MEMBER)
          && (alternatives.size() > 1 || !path.matches("([^*]+\\.)?\\*"))) {
        throw new IllegalArgumentException("expected '*' only as a last step, as in timings.*");
      }
    }
    return new FieldPath(alternatives);
  }

  /** The name in keys. It is the first alternative's, so a field's rename keeps the key. */
  String name() {
    String first = alternatives.get(0);
    if (!first.startsWith(KAFKA)) {
      return isWildcard() ? first.substring(0, first.length() - 1) : first;
    }
    return first.substring(first.contains(".") ? first.indexOf('.') + 1 : KAFKA.length());
  }

  KeyField asLabel() {
    return new KeyField(
        PrometheusNames.label(name()),
        alternatives.stream()
            .map(path -> KeyField.isOfKafkaRecord(path) ? path : PrometheusNames.label(path))
            .toList());
  }

  boolean isWildcard() {
    return alternatives.get(0).endsWith(EVERY_MEMBER);
  }

  /** The field, or for a wildcard its parent. A missing node if no alternative is there at all. */
  JsonNode in(JsonNode record, InputRecord input) {
    if (isWildcard()) {
      String parent = name();
      return parent.isEmpty()
          ? record
          : IN_TOPICS.find(record, parent.substring(0, parent.length() - 1));
    }
    JsonNode best = MissingNode.getInstance();
    for (String path : alternatives) {
      JsonNode found =
          path.startsWith(KAFKA) ? inKafkaRecord(input, path) : IN_TOPICS.find(record, path);
      if (!Scalars.isAbsent(found)) {
        return unwrapped(found);
      }
      best = found.isNull() ? found : best;
    }
    return best;
  }

  @Override
  public String toString() {
    return String.join("|", alternatives);
  }

  static JsonNode inKafkaRecord(InputRecord input, String path) {
    if (path.startsWith(HEADER)) {
      return input.header(path.substring(HEADER.length()));
    }
    if (path.startsWith(KEY)) {
      JsonNode key = input.key().get();
      return path.equals(KEY) ? key : IN_TOPICS.find(key, path.substring(KEY.length() + 1));
    }
    return path.endsWith("topic") ? TextNode.valueOf(input.topic()) : input.time();
  }

  private static JsonNode unwrapped(JsonNode node) {
    boolean wrapper =
        node.isObject() && node.size() == 1 && UNION_WRAPPERS.contains(node.fieldNames().next());
    return wrapper ? node.elements().next() : node;
  }
}
