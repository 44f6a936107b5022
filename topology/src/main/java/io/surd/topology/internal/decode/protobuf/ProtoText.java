package io.surd.topology.internal.decode.protobuf;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.EnumDescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.squareup.wire.Syntax;
import com.squareup.wire.schema.Field;
import com.squareup.wire.schema.Location;
import com.squareup.wire.schema.ProtoType;
import com.squareup.wire.schema.internal.parser.EnumConstantElement;
import com.squareup.wire.schema.internal.parser.EnumElement;
import com.squareup.wire.schema.internal.parser.FieldElement;
import com.squareup.wire.schema.internal.parser.MessageElement;
import com.squareup.wire.schema.internal.parser.OneOfElement;
import com.squareup.wire.schema.internal.parser.ProtoFileElement;
import com.squareup.wire.schema.internal.parser.ProtoParser;
import com.squareup.wire.schema.internal.parser.TypeElement;
import java.util.Locale;
import java.util.Objects;
import org.apache.commons.text.WordUtils;

/**
 * Turns the text of a {@code .proto} file, as Wire parses it, into Protobuf's own descriptor. Only
 * what decides the wire format is kept: no options, services or extensions.
 */
final class ProtoText {
  private final boolean isProto3;

  private ProtoText(boolean isProto3) {
    this.isProto3 = isProto3;
  }

  static FileDescriptorProto parse(String name, String text) {
    ProtoFileElement parsed = ProtoParser.Companion.parse(Location.get(name), text);
    ProtoText converter = new ProtoText(parsed.getSyntax() == Syntax.PROTO_3);
    FileDescriptorProto.Builder file =
        FileDescriptorProto.newBuilder()
            .setName(name)
            .addAllDependency(parsed.getImports())
            .addAllDependency(parsed.getWeakImports());
    for (String imported : parsed.getPublicImports()) {
      file.addPublicDependency(file.getDependencyCount()).addDependency(imported);
    }
    if (converter.isProto3) {
      file.setSyntax("proto3");
    }
    if (parsed.getPackageName() != null) {
      file.setPackage(parsed.getPackageName());
    }
    for (TypeElement type : parsed.getTypes()) {
      if (type instanceof MessageElement message) {
        file.addMessageType(converter.message(message));
      } else if (type instanceof EnumElement constants) {
        file.addEnumType(enumOf(constants));
      }
    }
    return file.build();
  }

  /** The types of maps' entries come last, so that message indexes count as in the text. */
  private DescriptorProto message(MessageElement parsed) {
    DescriptorProto.Builder message = DescriptorProto.newBuilder().setName(parsed.getName());
    for (TypeElement type : parsed.getNestedTypes()) {
      if (type instanceof MessageElement nested) {
        message.addNestedType(message(nested));
      } else if (type instanceof EnumElement constants) {
        message.addEnumType(enumOf(constants));
      }
    }
    // Confluent's Java client spells a map out, as a list of entries with this option.
    if (parsed.getOptions().stream()
        .anyMatch(
            option -> option.getName().equals("map_entry") && "true".equals(option.getValue()))) {
      message.getOptionsBuilder().setMapEntry(true);
    }
    for (OneOfElement oneOf : parsed.getOneOfs()) {
      for (FieldElement member : oneOf.getFields()) {
        message.addField(field(member, message).setOneofIndex(message.getOneofDeclCount()));
      }
      message.addOneofDeclBuilder().setName(oneOf.getName());
    }
    for (FieldElement element : parsed.getFields()) {
      FieldDescriptorProto.Builder field = field(element, message);
      if (isProto3 && element.getLabel() == Field.Label.OPTIONAL) {
        field.setProto3Optional(true).setOneofIndex(message.getOneofDeclCount());
        message.addOneofDeclBuilder().setName("_" + element.getName());
      }
      message.addField(field);
    }
    return message.build();
  }

  private static FieldDescriptorProto.Builder field(
      FieldElement parsed, DescriptorProto.Builder owner) {
    ProtoType type = ProtoType.get(parsed.getType());
    if (type.isMap()) {
      String entry = WordUtils.capitalize(parsed.getName(), '_').replace("_", "") + "Entry";
      owner
          .addNestedTypeBuilder()
          .setName(entry)
          .addField(field("key", 1, Objects.requireNonNull(type.getKeyType())))
          .addField(field("value", 2, Objects.requireNonNull(type.getValueType())))
          .getOptionsBuilder()
          .setMapEntry(true);
      return field(parsed.getName(), parsed.getTag(), ProtoType.get(entry))
          .setLabel(FieldDescriptorProto.Label.LABEL_REPEATED);
    }
    FieldDescriptorProto.Builder field = field(parsed.getName(), parsed.getTag(), type);
    if (parsed.getLabel() == Field.Label.REPEATED) {
      field.setLabel(FieldDescriptorProto.Label.LABEL_REPEATED);
    } else if (parsed.getLabel() == Field.Label.REQUIRED) {
      field.setLabel(FieldDescriptorProto.Label.LABEL_REQUIRED);
    }
    return parsed.getDefaultValue() == null
        ? field
        : field.setDefaultValue(parsed.getDefaultValue());
  }

  /** Whether a name is a message's or an enum's is found when the files are linked. */
  private static FieldDescriptorProto.Builder field(String name, int number, ProtoType type) {
    FieldDescriptorProto.Builder field =
        FieldDescriptorProto.newBuilder()
            .setName(name)
            .setNumber(number)
            .setLabel(FieldDescriptorProto.Label.LABEL_OPTIONAL);
    return type.isScalar()
        ? field.setType(
            FieldDescriptorProto.Type.valueOf("TYPE_" + type.toString().toUpperCase(Locale.ROOT)))
        : field.setTypeName(type.toString());
  }

  private static EnumDescriptorProto enumOf(EnumElement parsed) {
    EnumDescriptorProto.Builder constants =
        EnumDescriptorProto.newBuilder().setName(parsed.getName());
    for (EnumConstantElement constant : parsed.getConstants()) {
      constants.addValueBuilder().setName(constant.getName()).setNumber(constant.getTag());
    }
    if (parsed.getOptions().stream().anyMatch(option -> option.getName().equals("allow_alias"))) {
      constants.getOptionsBuilder().setAllowAlias(true);
    }
    return constants.build();
  }
}
