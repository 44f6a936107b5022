package io.surd.topology.internal.decode.protobuf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BinaryNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.surd.schemas.internal.avro.AvroTree;
import io.surd.schemas.internal.avro.MalformedDataException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;

/** The messages that stand for one time, number or JSON value. */
final class WellKnownTypes {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final int NANO_DIGITS = 9;

  private WellKnownTypes() {}

  /** What the message stands for, or the message itself. */
  static JsonNode simplified(String type, ObjectNode message) {
    try {
      return switch (type) {
        case "google.protobuf.Timestamp" ->
            NODES.pojoNode(
                Instant.ofEpochSecond(
                    message.path("seconds").asLong(), message.path("nanos").asLong()));
        case "google.protobuf.Duration" ->
            NODES.numberNode(
                BigDecimal.valueOf(message.path("nanos").asLong(), NANO_DIGITS)
                    .add(BigDecimal.valueOf(message.path("seconds").asLong()))
                    .doubleValue());
        case "google.protobuf.DoubleValue",
            "google.protobuf.FloatValue",
            "google.protobuf.Int64Value",
            "google.protobuf.UInt64Value",
            "google.protobuf.Int32Value",
            "google.protobuf.UInt32Value",
            "google.protobuf.BoolValue",
            "google.protobuf.StringValue",
            "google.protobuf.BytesValue" ->
            message.path("value");
        case "google.protobuf.Struct" -> message.path("fields");
        case "google.protobuf.ListValue" -> message.path("values");
        case "google.protobuf.Value" -> chosen(message);
        case "google.type.Date" -> date(message);
        case "confluent.type.Decimal" -> decimal(message);
        default -> message;
      };
    } catch (DateTimeException | ArithmeticException e) {
      throw new MalformedDataException("a " + type + " is out of range");
    }
  }

  private static JsonNode chosen(ObjectNode value) {
    value.remove("null_value");
    return value.valueStream().filter(kind -> !kind.isNull()).findFirst().orElse(NODES.nullNode());
  }

  /** One without a year, a month or a day is no time. */
  private static JsonNode date(ObjectNode date) {
    int year = date.path("year").asInt();
    int month = date.path("month").asInt();
    int day = date.path("day").asInt();
    return year == 0 || month == 0 || day == 0
        ? date
        : NODES.pojoNode(LocalDate.of(year, month, day).atStartOfDay().toInstant(ZoneOffset.UTC));
  }

  private static JsonNode decimal(ObjectNode decimal) {
    return decimal.get("value") instanceof BinaryNode unscaled && unscaled.binaryValue().length > 0
        ? AvroTree.decimal(unscaled.binaryValue(), decimal.path("scale").asInt())
        : NODES.numberNode(0);
  }
}
