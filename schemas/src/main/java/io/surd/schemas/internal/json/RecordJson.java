package io.surd.schemas.internal.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.surd.avro.Model;
import io.surd.schemas.internal.avro.RecordType;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * The one JSON form of the records, derived from their schemas: {@code type} first, then the fields
 * in order. Times are ISO-8601 in UTC, bytes base64, and a number that is not finite is null.
 */
public final class RecordJson {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final List<String> STREAM_ONLY_FIELDS =
      List.of("windowStart", "windowEnd", "state", "warmupWindowsLeft", "drift");
  private static final Pattern DECIMAL = Pattern.compile("\\d+(\\.\\d+)?([eE]-?\\d+)?");

  /** Puts quantiles in the order of their probabilities, and other names after them. */
  private static final Comparator<String> KEY_ORDER =
      Comparator.<String>comparingDouble(
              key -> DECIMAL.matcher(key).matches() ? Double.parseDouble(key) : Double.MAX_VALUE)
          .thenComparing(Comparator.naturalOrder());

  private RecordJson() {}

  /** One line, without a line break. */
  public static String write(SpecificRecord record) {
    return tree(record).toString();
  }

  public static ObjectNode tree(SpecificRecord record) {
    ObjectNode tree = NODES.objectNode();
    // A record with a field of this name, as Model has, replaces the value and keeps the place.
    tree.put("type", record.getSchema().getName().toLowerCase(Locale.ROOT));
    tree.setAll(fields(record));
    if (record instanceof Model model && isWholeFile(model)) {
      tree.remove(STREAM_ONLY_FIELDS);
    }
    return tree;
  }

  /** Reads what {@link #write} wrote, in this or any other release. Unknown fields are ignored. */
  public static <R extends SpecificRecord> R read(String json, Class<R> type) {
    return read(Json.parse(json), type);
  }

  public static <R extends SpecificRecord> R read(JsonNode json, Class<R> type) {
    RecordType<R> recordType = RecordType.of(type);
    return recordType.fromGeneric(JsonToAvro.record(recordType.schema(), json));
  }

  private static boolean isWholeFile(Model model) {
    return model.getWindowStart() == null
        && model.getWindowEnd() == null
        && model.getDrift() == null;
  }

  private static ObjectNode fields(IndexedRecord record) {
    ObjectNode object = NODES.objectNode();
    for (Schema.Field field : record.getSchema().getFields()) {
      object.set(field.name(), node(record.get(field.pos())));
    }
    return object;
  }

  private static JsonNode node(@Nullable Object value) {
    if (value == null) {
      return NODES.nullNode();
    } else if (value instanceof Double number) {
      return Double.isFinite(number) ? NODES.numberNode(number) : NODES.nullNode();
    } else if (value instanceof Float number) {
      return Float.isFinite(number) ? NODES.numberNode(number) : NODES.nullNode();
    } else if (value instanceof Number number) {
      return NODES.numberNode(number.longValue());
    } else if (value instanceof Boolean flag) {
      return NODES.booleanNode(flag);
    } else if (value instanceof IndexedRecord record) {
      return fields(record);
    } else if (value instanceof Collection<?> items) {
      ArrayNode array = NODES.arrayNode(items.size());
      items.forEach(item -> array.add(node(item)));
      return array;
    } else if (value instanceof Map<?, ?> entries) {
      ObjectNode object = NODES.objectNode();
      entries.entrySet().stream()
          .sorted(Comparator.comparing(entry -> entry.getKey().toString(), KEY_ORDER))
          .forEach(entry -> object.set(entry.getKey().toString(), node(entry.getValue())));
      return object;
    } else if (value instanceof ByteBuffer buffer) {
      byte[] bytes = new byte[buffer.remaining()];
      buffer.duplicate().get(bytes);
      return NODES.binaryNode(bytes);
    }
    return NODES.textNode(value.toString()); // Strings, enums and instants.
  }
}
