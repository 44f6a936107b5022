package io.surd.app.internal.local.registry;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import io.surd.topology.internal.decode.protobuf.ProtobufSchema;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A Protobuf schema. It may not lose a message, retype a field or gain a required one. */
record ParsedProtobuf(ProtobufSchema schema) implements ParsedSchema {
  /** Options and the order of fields do not count. That of messages does, for their indexes. */
  @Override
  public String canonical() {
    StringBuilder text = new StringBuilder(schema.file().toProto().getSyntax());
    schema.file().getEnumTypes().forEach(constants -> text.append(constants.toProto()));
    schema.file().getMessageTypes().forEach(message -> describe(message, text));
    return text.toString();
  }

  @Override
  public List<String> faultsReading(ParsedSchema writer) {
    if (!(writer instanceof ParsedProtobuf protobuf)) {
      return List.of("only one of them is Protobuf");
    }
    List<String> faults = new ArrayList<>();
    compare(schema.file().getMessageTypes(), protobuf.schema().file().getMessageTypes(), faults);
    return faults;
  }

  private static void describe(Descriptor message, StringBuilder text) {
    text.append(message.getFullName()).append('{');
    message.getEnumTypes().forEach(constants -> text.append(constants.toProto()));
    message.getFields().stream()
        .sorted(Comparator.comparingInt(FieldDescriptor::getNumber))
        .forEach(field -> text.append(describe(field)));
    message.getNestedTypes().stream()
        .filter(nested -> !isMapEntry(nested))
        .forEach(nested -> describe(nested, text));
    text.append('}');
  }

  private static List<Object> describe(FieldDescriptor field) {
    return List.of(
        field.getNumber(),
        field.getName(),
        field.toProto().getLabel(),
        field.toProto().getDefaultValue(),
        field.getContainingOneof() == null ? "" : field.getContainingOneof().getName(),
        field.getType(),
        field.getType() == FieldDescriptor.Type.ENUM ? field.getEnumType().getFullName() : "",
        field.isMapField()
            ? field.getMessageType().getFields().stream().map(ParsedProtobuf::describe).toList()
            : kind(field));
  }

  private static void compare(
      List<Descriptor> read, List<Descriptor> written, List<String> faults) {
    Map<String, Descriptor> readers =
        read.stream().collect(Collectors.toMap(Descriptor::getFullName, message -> message));
    for (Descriptor writer : written) {
      Descriptor reader = readers.get(writer.getFullName());
      if (reader != null) {
        compareFields(reader, writer, faults);
        compare(reader.getNestedTypes(), writer.getNestedTypes(), faults);
      } else if (!isMapEntry(writer)) {
        faults.add("it lacks the message " + writer.getFullName());
      }
    }
  }

  private static void compareFields(Descriptor reader, Descriptor writer, List<String> faults) {
    for (FieldDescriptor field : reader.getFields()) {
      FieldDescriptor written = writer.findFieldByNumber(field.getNumber());
      if (written == null && field.isRequired()) {
        faults.add("it requires " + field.getFullName());
      } else if (written != null && !kind(field).equals(kind(written))) {
        faults.add(field.getFullName() + " has another type");
      }
    }
  }

  /** The types of one kind can stand for each other on the wire. */
  private static String kind(FieldDescriptor field) {
    if (field.isMapField()) {
      return field.getMessageType().getFields().stream()
          .map(ParsedProtobuf::kind)
          .toList()
          .toString();
    }
    return switch (field.getType()) {
      case INT32, INT64, UINT32, UINT64, BOOL, ENUM -> "varint";
      case SINT32, SINT64 -> "zigzag";
      case FIXED32, SFIXED32 -> "fixed32";
      case FIXED64, SFIXED64 -> "fixed64";
      case STRING, BYTES -> "bytes";
      case FLOAT, DOUBLE -> field.getType().name();
      case MESSAGE, GROUP -> "." + field.getMessageType().getFullName();
    };
  }

  private static boolean isMapEntry(Descriptor message) {
    return message.getOptions().getMapEntry();
  }
}
