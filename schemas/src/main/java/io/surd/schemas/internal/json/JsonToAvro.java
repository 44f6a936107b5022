package io.surd.schemas.internal.json;

import com.fasterxml.jackson.databind.JsonNode;
import io.surd.schemas.internal.avro.MalformedDataException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.jspecify.annotations.Nullable;

/** Turns {@link RecordJson}'s form back into generic Avro data, by Avro's rules of evolution. */
final class JsonToAvro {
  private JsonToAvro() {}

  static GenericRecord record(Schema schema, JsonNode json) {
    require(json.isObject(), schema.getName(), schema);
    GenericRecord record = new GenericData.Record(schema);
    for (Schema.Field field : schema.getFields()) {
      JsonNode given = json.get(field.name());
      if (given == null && !field.hasDefaultValue()) {
        throw new MalformedDataException(
            "not a " + schema.getName() + " record: it has no '" + field.name() + "'");
      }
      record.put(
          field.pos(),
          given == null
              ? GenericData.get().getDefaultValue(field)
              : value(field.schema(), given, field.name()));
    }
    return record;
  }

  private static @Nullable Object value(Schema schema, JsonNode json, String name) {
    boolean isTime = schema.getLogicalType() instanceof LogicalTypes.TimestampMillis;
    require(
        switch (schema.getType()) {
          case BOOLEAN -> json.isBoolean();
          case INT -> json.isIntegralNumber() && json.canConvertToInt();
          case LONG ->
              isTime ? json.isTextual() : json.isIntegralNumber() && json.canConvertToLong();
          case FLOAT, DOUBLE -> json.isNumber() || json.isNull();
          case STRING, ENUM -> json.isTextual();
          case BYTES, FIXED -> json.isTextual() || json.isBinary();
          case ARRAY -> json.isArray();
          case MAP, RECORD -> json.isObject();
          case NULL -> json.isNull();
          case UNION -> true;
        },
        name,
        schema);
    return switch (schema.getType()) {
      case NULL -> null;
      case BOOLEAN -> json.booleanValue();
      case INT -> json.intValue();
      case LONG -> isTime ? time(json, name) : json.longValue();
      case FLOAT -> json.isNull() ? Float.NaN : json.floatValue();
      case DOUBLE -> json.isNull() ? Double.NaN : json.doubleValue();
      case STRING -> json.textValue();
      case ENUM -> symbol(schema, json.textValue(), name);
      case BYTES -> ByteBuffer.wrap(bytes(json, name));
      case FIXED -> new GenericData.Fixed(schema, bytes(json, name));
      case ARRAY -> array(schema.getElementType(), json, name);
      case MAP -> map(schema.getValueType(), json, name);
      case RECORD -> record(schema, json);
      case UNION -> value(branch(schema, json), json, name);
    };
  }

  /** The schemas' only unions are of null and one other type. */
  private static Schema branch(Schema union, JsonNode json) {
    return union.getTypes().stream()
        .filter(type -> (type.getType() == Schema.Type.NULL) == json.isNull())
        .findFirst()
        .orElse(union.getTypes().get(0));
  }

  private static List<@Nullable Object> array(Schema items, JsonNode json, String name) {
    List<@Nullable Object> array = new ArrayList<>(json.size());
    json.forEach(item -> array.add(value(items, item, name)));
    return array;
  }

  private static Map<String, @Nullable Object> map(Schema values, JsonNode json, String name) {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    json.properties()
        .forEach(entry -> map.put(entry.getKey(), value(values, entry.getValue(), name)));
    return map;
  }

  private static GenericData.EnumSymbol symbol(Schema schema, String text, String name) {
    String symbol = schema.hasEnumSymbol(text) ? text : schema.getEnumDefault();
    require(symbol != null, name, schema);
    return new GenericData.EnumSymbol(schema, symbol);
  }

  private static long time(JsonNode json, String name) {
    try {
      return Instant.parse(json.textValue()).toEpochMilli();
    } catch (DateTimeException | ArithmeticException e) {
      throw new MalformedDataException("'" + name + "' is not an ISO-8601 time");
    }
  }

  private static byte[] bytes(JsonNode json, String name) {
    try {
      return json.binaryValue();
    } catch (IOException e) {
      throw new MalformedDataException("'" + name + "' is not base64");
    }
  }

  private static void require(boolean fits, String name, Schema schema) {
    if (!fits) {
      throw new MalformedDataException("'" + name + "' is not a valid " + schema.getName());
    }
  }
}
