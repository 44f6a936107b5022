package io.surd.schemas.internal.serde;

import io.surd.schemas.internal.avro.MalformedDataException;
import io.surd.schemas.internal.registry.SchemaId;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.UUID;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * Confluent's wire format: byte 0 and a big-endian id, or byte 1 and a GUID, either in front of the
 * payload or in a header. The header wins.
 *
 * @param payloadStart where the payload begins in the record's bytes
 * @param restOfHeader what follows an id in a header, which for Protobuf names the message
 */
public record Frame(SchemaId id, int payloadStart, byte @Nullable [] restOfHeader) {
  public static final String VALUE_HEADER = "__value_schema_id";
  public static final String KEY_HEADER = "__key_schema_id";

  private static final int SERIAL_BYTES = 1 + Integer.BYTES;
  private static final int GUID_BYTES = 1 + 2 * Long.BYTES;

  /** Null when the record is not in this format. */
  public static @Nullable Frame find(byte[] bytes, @Nullable Headers headers, String headerName) {
    Header header = headers == null ? null : headers.lastHeader(headerName);
    if (header == null || header.value() == null) {
      return prefixOf(bytes);
    }
    Frame named = prefixOf(header.value());
    if (named == null) {
      throw new MalformedDataException("the header " + headerName + " holds no schema id");
    }
    return new Frame(
        named.id(),
        0,
        Arrays.copyOfRange(header.value(), named.payloadStart(), header.value().length));
  }

  static byte[] bytesOf(int id) {
    return ByteBuffer.allocate(SERIAL_BYTES).put((byte) 0).putInt(id).array();
  }

  static byte[] bytesOf(UUID guid) {
    return ByteBuffer.allocate(GUID_BYTES)
        .put((byte) 1)
        .putLong(guid.getMostSignificantBits())
        .putLong(guid.getLeastSignificantBits())
        .array();
  }

  private static @Nullable Frame prefixOf(byte[] bytes) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    if (bytes.length >= SERIAL_BYTES && bytes[0] == 0) {
      if (buffer.getInt(1) < 0) {
        throw new MalformedDataException("the schema id is negative: " + buffer.getInt(1));
      }
      return new Frame(new SchemaId.Serial(buffer.getInt(1)), SERIAL_BYTES, null);
    }
    if (bytes.length >= GUID_BYTES && bytes[0] == 1) {
      UUID guid = new UUID(buffer.getLong(1), buffer.getLong(1 + Long.BYTES));
      return new Frame(new SchemaId.Guid(guid), GUID_BYTES, null);
    }
    return null;
  }
}
