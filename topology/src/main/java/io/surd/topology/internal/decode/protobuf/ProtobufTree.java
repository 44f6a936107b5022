package io.surd.topology.internal.decode.protobuf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.DiscardUnknownFieldsParser;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.Message;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;

/**
 * Reads a Protobuf message into the tree that Avro and JSON are read into. A field that is not on
 * the wire is null if the schema can tell that from zero, and zero otherwise.
 */
final class ProtobufTree {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private final ValueBudget budget = new ValueBudget();

  private ProtobufTree() {}

  static JsonNode read(Descriptor type, byte[] bytes, int start) throws IOException {
    int length = bytes.length - start;
    new ValueBudget().spendOn(type, CodedInputStream.newInstance(bytes, start, length), 1);
    return new ProtobufTree()
        .message(
            DiscardUnknownFieldsParser.wrap(
                    DynamicMessage.getDefaultInstance(type).getParserForType())
                .parsePartialFrom(bytes, start, length));
  }

  private JsonNode message(Message message) {
    ObjectNode record = NODES.objectNode();
    Descriptor type = message.getDescriptorForType();
    for (FieldDescriptor field : type.getFields()) {
      budget.spend();
      record.set(field.getName(), field(message, field));
    }
    return WellKnownTypes.simplified(type.getFullName(), record);
  }

  private JsonNode field(Message message, FieldDescriptor field) {
    if (field.isMapField()) {
      ObjectNode map = NODES.objectNode();
      for (Object item : (List<?>) message.getField(field)) {
        JsonNode entry = message((Message) item);
        map.set(entry.path("key").asText(), entry.get("value"));
      }
      return map;
    }
    if (field.isRepeated()) {
      ArrayNode array = NODES.arrayNode();
      for (Object item : (List<?>) message.getField(field)) {
        budget.spend();
        array.add(value(field, item));
      }
      return array;
    }
    boolean hasDefault = field.hasDefaultValue() && field.getContainingOneof() == null;
    return field.hasPresence() && !message.hasField(field) && !hasDefault
        ? NODES.nullNode()
        : value(field, message.getField(field));
  }

  private JsonNode value(FieldDescriptor field, Object value) {
    return switch (field.getType()) {
      case DOUBLE -> NODES.numberNode((Double) value);
      case FLOAT -> NODES.numberNode((Float) value);
      case UINT32, FIXED32 -> NODES.numberNode(Integer.toUnsignedLong((Integer) value));
      case UINT64, FIXED64 -> unsigned((Long) value);
      case INT32, SINT32, SFIXED32, INT64, SINT64, SFIXED64 ->
          NODES.numberNode(((Number) value).longValue());
      case BOOL -> NODES.booleanNode((Boolean) value);
      case STRING -> NODES.textNode((String) value);
      case BYTES -> NODES.binaryNode(((ByteString) value).toByteArray());
      case ENUM -> constant((EnumValueDescriptor) value);
      case MESSAGE, GROUP -> message((Message) value);
    };
  }

  private static JsonNode unsigned(long bits) {
    return bits >= 0
        ? NODES.numberNode(bits)
        : NODES.numberNode(new BigInteger(Long.toUnsignedString(bits)));
  }

  /** Its name, or its number if the schema has none for it. */
  private static JsonNode constant(EnumValueDescriptor value) {
    return NODES.textNode(
        value.getIndex() < 0 ? Integer.toString(value.getNumber()) : value.getName());
  }
}
