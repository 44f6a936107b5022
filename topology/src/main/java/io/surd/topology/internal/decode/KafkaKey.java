package io.surd.topology.internal.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.surd.schemas.internal.avro.MalformedDataException;
import io.surd.schemas.internal.json.Json;
import io.surd.schemas.internal.serde.Frame;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** A record's key, read when it is first needed: from the registry, JSON, text or binary. */
final class KafkaKey implements Supplier<JsonNode> {
  private static final int UUID_BYTES = 16;
  private static final char NOT_UTF_8 = 0xFFFD;

  private final byte @Nullable [] bytes;
  private final Headers headers;
  private final Function<Frame, KnownSchema> schemas;
  private @Nullable JsonNode read;

  KafkaKey(byte @Nullable [] bytes, Headers headers, Function<Frame, KnownSchema> schemas) {
    this.bytes = bytes;
    this.headers = headers;
    this.schemas = schemas;
  }

  @Override
  public JsonNode get() {
    if (read == null) {
      read = bytes == null || bytes.length == 0 ? MissingNode.getInstance() : parse(bytes);
    }
    return read;
  }

  private JsonNode parse(byte[] key) {
    try {
      Frame frame = Frame.find(key, headers, Frame.KEY_HEADER);
      return frame == null ? plain(key) : schemas.apply(frame).read(key, frame);
    } catch (MalformedDataException e) {
      // A binary long or UUID that starts with a zero only looks like the wire format.
      if (key.length == Long.BYTES || key.length == UUID_BYTES) {
        return plain(key);
      }
      throw BadRecordException.undecodable("in the Kafka key, " + e.getMessage());
    }
  }

  private static JsonNode plain(byte[] key) {
    String text = new String(key, StandardCharsets.UTF_8);
    if (text.indexOf(NOT_UTF_8) >= 0 || text.indexOf(0) >= 0) {
      // As text, different keys would fall together.
      boolean number = key.length == Integer.BYTES || key.length == Long.BYTES;
      return TextNode.valueOf(
          number ? new BigInteger(key).toString() : HexFormat.of().formatHex(key));
    }
    try {
      return text.startsWith("{") ? ConnectJson.unwrap(Json.parse(key)) : TextNode.valueOf(text);
    } catch (MalformedDataException e) {
      return TextNode.valueOf(text);
    }
  }
}
