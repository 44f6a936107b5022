package io.surd.topology.internal.decode.otlp;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.common.v1.KeyValue;
import java.math.BigDecimal;
import java.util.Base64;
import java.util.Comparator;

/** An attribute's value as a label's text: lists and maps as JSON, and bytes as Base64. */
final class AttributeText {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  /** Between these, Go and JavaScript write a number without an exponent. */
  private static final double LEAST_PLAIN = 1e-6;

  private static final double MOST_PLAIN = 1e21;

  private AttributeText() {}

  static String of(AnyValue value) {
    return switch (value.getValueCase()) {
      case STRING_VALUE -> value.getStringValue();
      case BOOL_VALUE -> Boolean.toString(value.getBoolValue());
      case INT_VALUE -> Long.toString(value.getIntValue());
      case DOUBLE_VALUE -> of(value.getDoubleValue());
      case BYTES_VALUE -> Base64.getEncoder().encodeToString(value.getBytesValue().toByteArray());
      case ARRAY_VALUE, KVLIST_VALUE -> json(value).toString();
      default -> "";
    };
  }

  private static String of(double number) {
    if (!Double.isFinite(number)) {
      return Double.toString(number);
    }
    BigDecimal decimal = BigDecimal.valueOf(number).stripTrailingZeros();
    boolean plain = Math.abs(number) >= LEAST_PLAIN && Math.abs(number) < MOST_PLAIN;
    return plain ? decimal.toPlainString() : decimal.toString().replace('E', 'e');
  }

  private static JsonNode json(AnyValue value) {
    return switch (value.getValueCase()) {
      case ARRAY_VALUE -> {
        ArrayNode items = NODES.arrayNode();
        value.getArrayValue().getValuesList().forEach(item -> items.add(json(item)));
        yield items;
      }
      case KVLIST_VALUE -> {
        ObjectNode members = NODES.objectNode();
        value.getKvlistValue().getValuesList().stream()
            .sorted(Comparator.comparing(KeyValue::getKey))
            .forEach(member -> members.set(member.getKey(), json(member.getValue())));
        yield members;
      }
      case BOOL_VALUE, INT_VALUE, DOUBLE_VALUE -> NODES.rawValueNode(new RawValue(of(value)));
      case STRING_VALUE, BYTES_VALUE -> NODES.textNode(of(value));
      default -> NODES.nullNode();
    };
  }
}
