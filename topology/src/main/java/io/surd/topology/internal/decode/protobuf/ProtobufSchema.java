package io.surd.topology.internal.decode.protobuf;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import io.surd.schemas.internal.avro.MalformedDataException;
import io.surd.schemas.internal.registry.WriterSchema;
import io.surd.schemas.internal.serde.Frame;
import java.io.IOException;
import java.util.Base64;
import java.util.List;

/** A Protobuf schema with its imports. Thread-safe. Faults are {@link MalformedDataException}. */
public final class ProtobufSchema {
  private static final String NAME = "schema.proto";

  private final FileDescriptorProto given;
  private final FileDescriptor file;

  private ProtobufSchema(FileDescriptorProto given, FileDescriptor file) {
    this.given = given;
    this.file = file;
  }

  public static ProtobufSchema of(WriterSchema.Protobuf source) {
    try {
      FileDescriptorProto given = ProtoLinker.parse(NAME, source.source());
      return new ProtobufSchema(given, new ProtoLinker(source.imports()).link(NAME, given));
    } catch (StackOverflowError e) {
      // Wire's parser recurses without a limit.
      throw new MalformedDataException("it is nested too deep");
    } catch (RuntimeException e) {
      throw new MalformedDataException(String.valueOf(e.getMessage()));
    }
  }

  public FileDescriptor file() {
    return file;
  }

  /** Its descriptor in Base64, with full type names, as clients ask for it. */
  public String serialized() {
    FileDescriptorProto.Builder resolved = given.toBuilder();
    for (Descriptor message : file.getMessageTypes()) {
      resolve(message, resolved.getMessageTypeBuilder(message.getIndex()));
    }
    return Base64.getEncoder().encodeToString(resolved.build().toByteArray());
  }

  /** Reads a record in Confluent's wire format, where indexes after the id name the message. */
  public JsonNode read(byte[] bytes, Frame frame) {
    try {
      byte[] inHeader = frame.restOfHeader();
      if (inHeader != null) {
        return ProtobufTree.read(message(CodedInputStream.newInstance(inHeader)), bytes, 0);
      }
      int start = frame.payloadStart();
      CodedInputStream indexes = CodedInputStream.newInstance(bytes, start, bytes.length - start);
      Descriptor message = message(indexes);
      return ProtobufTree.read(message, bytes, start + indexes.getTotalBytesRead());
    } catch (IOException e) {
      throw new MalformedDataException(
          "the record is not Protobuf of " + frame.id() + ": " + e.getMessage());
    }
  }

  /** A count and then each index, from the outermost. No indexes stand for the first message. */
  private Descriptor message(CodedInputStream indexes) throws IOException {
    int count = indexes.isAtEnd() ? 0 : indexes.readSInt32();
    if (count < 0) {
      throw noMessage();
    }
    Descriptor message = among(file.getMessageTypes(), count == 0 ? 0 : indexes.readSInt32());
    for (int i = 1; i < count; i++) {
      message = among(message.getNestedTypes(), indexes.readSInt32());
    }
    return message;
  }

  /** Some clients count the types that stand for maps' entries, and some do not. */
  private static Descriptor among(List<Descriptor> types, int index) {
    if (index < 0 || index >= types.size()) {
      throw noMessage();
    }
    if (!types.get(index).getOptions().getMapEntry()) {
      return types.get(index);
    }
    List<Descriptor> declared =
        types.stream().filter(type -> !type.getOptions().getMapEntry()).toList();
    return declared.size() == 1 ? declared.get(0) : among(declared, index);
  }

  private static MalformedDataException noMessage() {
    return new MalformedDataException(
        "the indexes after the schema id name no message of its Protobuf schema");
  }

  private static void resolve(Descriptor message, DescriptorProto.Builder resolved) {
    for (FieldDescriptor field : message.getFields()) {
      FieldDescriptorProto.Builder proto = resolved.getFieldBuilder(field.getIndex());
      proto.setJsonName(field.getJsonName());
      if (!proto.hasType()) {
        proto.setType(field.getType().toProto());
      }
      if (field.getJavaType() == FieldDescriptor.JavaType.MESSAGE) {
        proto.setTypeName("." + field.getMessageType().getFullName());
      } else if (field.getJavaType() == FieldDescriptor.JavaType.ENUM) {
        proto.setTypeName("." + field.getEnumType().getFullName());
      }
    }
    for (Descriptor nested : message.getNestedTypes()) {
      resolve(nested, resolved.getNestedTypeBuilder(nested.getIndex()));
    }
  }
}
