package io.surd.topology.internal.decode;

import static io.surd.topology.internal.decode.BadRecordException.undecodable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.surd.schemas.internal.serde.Frame;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * A record of an input topic.
 *
 * @param key read only when asked for, since it may need the registry
 * @param schemas asks the registry what a schema id stands for
 * @param pending is told what gives no measurement
 */
record InputRecord(
    String topic,
    Supplier<JsonNode> key,
    byte[] value,
    Headers headers,
    long timestamp,
    Function<Frame, KnownSchema> schemas,
    PendingMeasurements pending) {
  private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

  /** The time of a measurement that has none of its own. */
  static long timeOf(long timestamp) {
    if (timestamp < 0) {
      throw undecodable("the record has no time field and no Kafka timestamp");
    }
    return timestamp;
  }

  /** Null unless the value is in Confluent's wire format. */
  @Nullable Frame frame() {
    return Frame.find(value, headers, Frame.VALUE_HEADER);
  }

  /** Where the value's text starts, past a byte-order mark and white space. There must be some. */
  int textStart() {
    int mark = BYTE_ORDER_MARK.length;
    boolean marked =
        value.length >= mark && Arrays.equals(value, 0, mark, BYTE_ORDER_MARK, 0, mark);
    int start = marked ? mark : 0;
    while (start < value.length && " \t\r\n".indexOf(value[start]) >= 0) {
      start++;
    }
    if (start == value.length) {
      throw undecodable("the record is empty");
    }
    return start;
  }

  String text() {
    int start = textStart();
    return new String(value, start, value.length - start, StandardCharsets.UTF_8);
  }

  JsonNode time() {
    return JsonNodeFactory.instance.pojoNode(Instant.ofEpochMilli(timeOf(timestamp)));
  }

  JsonNode header(String name) {
    Header header = headers.lastHeader(name);
    return header == null || header.value() == null
        ? JsonNodeFactory.instance.missingNode()
        : JsonNodeFactory.instance.textNode(new String(header.value(), StandardCharsets.UTF_8));
  }
}
