package io.surd.topology.internal.decode;

import com.fasterxml.jackson.databind.JsonNode;
import io.surd.topology.internal.core.event.Input;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Picks the key, the values and the time out of one record, or takes a bare number. */
final class RecordReader {
  private static final List<FieldPath> VALUE = List.of(FieldPath.parse("value"));
  private static final List<FieldPath> KEY = List.of(FieldPath.parse("key|kafka:key|kafka:topic"));

  private final Fields fields;
  private final MissingFields missing = new MissingFields();
  private final List<FieldPath> values;
  private final boolean oneValue;
  private final boolean byPosition;

  RecordReader(Fields fields) {
    this.fields = fields;
    this.values = fields.values().isEmpty() ? VALUE : fields.values();
    this.oneValue = values.size() == 1 && !values.get(0).isWildcard();
    this.byPosition = values.stream().allMatch(path -> path.name().matches("\\d+"));
  }

  /** Whether an array is one record, such as {@code [time, value]}, and not a batch of them. */
  boolean isRow(JsonNode array) {
    return byPosition && !array.isEmpty() && !array.path(0).isContainerNode();
  }

  void read(JsonNode record, InputRecord input, Consumer<Input.Measured> sink) {
    if (!record.isContainerNode()) {
      readBare(record, input, sink);
      return;
    }
    KeyBuilder labels = labels(keysOf(record), record, input);
    long time = fields.timeOf(record, input, missing);
    boolean any = false;
    boolean all = true;
    for (FieldPath path : values) {
      JsonNode found = path.in(record, input);
      all &= !found.isMissingNode();
      if (path.isWildcard()) {
        for (Map.Entry<String, JsonNode> member : found.properties()) {
          String name = path.name() + member.getKey();
          if (member.getValue().isNumber() && !isKeyOrTime(name)) {
            any |= emit(member.getValue(), name, labels, time, sink);
          }
        }
      } else {
        any |= emit(found, path.name(), labels, time, sink);
      }
    }
    if (!any) {
      throw missing.reject("value-fields", values, record, input);
    }
    if (!all) {
      lacking(values, record, input).forEach(path -> missing.skippedValue(path, record, input));
    }
  }

  /** A Kafka key is often a request's id, so it serves only where no field is named at all. */
  private List<FieldPath> keysOf(JsonNode record) {
    boolean byDefault = fields.values().isEmpty() || record.hasNonNull("key");
    return fields.keys().isEmpty() && byDefault ? KEY : fields.keys();
  }

  private void readBare(JsonNode number, InputRecord input, Consumer<Input.Measured> sink) {
    double value = Scalars.number(number, "value");
    boolean named =
        fields.keys().stream().anyMatch(key -> !Scalars.isAbsent(key.in(number, input)));
    sink.accept(
        new Input.Value(
            labels(named ? fields.keys() : KEY, number, input).key("value", true),
            fields.timeOf(number, input, missing),
            value));
  }

  /** Emits a number, or each of an array of numbers. Returns whether the field was there. */
  private boolean emit(
      JsonNode found, String name, KeyBuilder labels, long time, Consumer<Input.Measured> sink) {
    if (Scalars.isAbsent(found)) {
      return false;
    }
    String key = labels.key(name, oneValue);
    for (JsonNode item : found.isArray() ? found : List.of(found)) {
      if (!item.isNull()) {
        sink.accept(new Input.Value(key, time, Scalars.number(item, name)));
      }
    }
    return true;
  }

  private boolean isKeyOrTime(String name) {
    return fields.timePath().alternatives().contains(name)
        || name.equals("key")
        || fields.keys().stream().anyMatch(key -> key.alternatives().contains(name));
  }

  private KeyBuilder labels(List<FieldPath> keys, JsonNode record, InputRecord input) {
    KeyBuilder labels = new KeyBuilder();
    boolean any = keys.isEmpty();
    boolean all = true;
    for (FieldPath path : keys) {
      JsonNode found = path.in(record, input);
      any |= !Scalars.isAbsent(found);
      all &= !found.isMissingNode();
      labels.add(path.name(), found);
    }
    if (!any) {
      throw missing.reject("key-fields", keys, record, input);
    }
    if (!all) {
      lacking(keys, record, input).forEach(path -> missing.emptyLabel(path, record, input));
    }
    return labels;
  }

  /** A field that is there but null is not misspelt. */
  private static Stream<FieldPath> lacking(
      List<FieldPath> paths, JsonNode record, InputRecord input) {
    return paths.stream().filter(path -> path.in(record, input).isMissingNode());
  }
}
