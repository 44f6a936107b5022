package io.surd.topology.internal.decode;

import com.fasterxml.jackson.databind.JsonNode;
import io.surd.schemas.internal.avro.AvroTree;
import io.surd.schemas.internal.avro.MalformedDataException;
import io.surd.schemas.internal.json.Json;
import io.surd.schemas.internal.registry.WriterSchema;
import io.surd.schemas.internal.serde.Frame;
import io.surd.topology.internal.decode.protobuf.ProtobufSchema;
import java.util.Arrays;
import java.util.function.BiFunction;

/**
 * What a schema id stands for.
 *
 * @param exactlyOurs whether it is this release's Measurement, which is read without a tree
 */
record KnownSchema(
    WriterSchema schema, boolean exactlyOurs, BiFunction<byte[], Frame, JsonNode> reader) {

  static KnownSchema of(WriterSchema schema) {
    return new KnownSchema(
        schema,
        schema instanceof WriterSchema.Avro avro
            && avro.schema().equals(RegistryFormat.MEASUREMENT),
        readerOf(schema));
  }

  JsonNode read(byte[] bytes, Frame frame) {
    return reader.apply(bytes, frame);
  }

  private static BiFunction<byte[], Frame, JsonNode> readerOf(WriterSchema schema) {
    if (schema instanceof WriterSchema.Avro avro) {
      return (bytes, frame) -> AvroTree.read(avro.schema(), bytes, frame.payloadStart());
    }
    if (schema instanceof WriterSchema.Protobuf protobuf) {
      try {
        return ProtobufSchema.of(protobuf)::read;
      } catch (MalformedDataException e) {
        return refusing("is not a usable Protobuf schema: " + e.getMessage());
      }
    }
    if (schema instanceof WriterSchema.Unreadable unreadable) {
      return refusing(unreadable.reason());
    }
    return (bytes, frame) ->
        Json.parse(Arrays.copyOfRange(bytes, frame.payloadStart(), bytes.length));
  }

  private static BiFunction<byte[], Frame, JsonNode> refusing(String reason) {
    return (bytes, frame) -> {
      throw new MalformedDataException(frame.id() + " " + reason);
    };
  }
}
