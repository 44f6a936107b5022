package io.surd.topology.internal.decode.otlp;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import io.surd.schemas.internal.avro.MalformedDataException;
import io.surd.schemas.internal.json.Json;
import io.surd.topology.internal.decode.otlp.OtlpReader.Signal;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.apache.commons.lang3.BooleanUtils;

/**
 * Rewrites OTLP's JSON as its Protobuf, token by token, so that one reader serves both. Protobuf's
 * own JSON parser would build the whole tree twice, and takes the hex ids for Base64.
 */
final class OtlpJson {
  /** No message starts with this byte. It stands for a span or point, and says what is wrong. */
  static final byte FAULT = 0;

  private static final Set<String> ITEMS = Set.of("spans", "data_points");

  /** These are never looked at, so they may have any form. */
  private static final Set<String> UNUSED =
      Set.of("trace_id", "span_id", "parent_span_id", "events", "links", "exemplars");

  /** Another signal must not be passed over as an unknown field. */
  private static final Pattern SIGNAL_MEMBER =
      Pattern.compile("(?i)resource_?(spans|metrics|logs|profiles)");

  /** Longer than any 64-bit number needs, and short enough to convert at once. */
  private static final int MOST_DIGITS = 40;

  /**
   * Real requests shrink as Protobuf, or nearly so, but a list of zeros grows more than fourfold.
   * It may grow to this size, which holds any record of 1 MiB.
   */
  private static final int LEAST_ROOM = 16 << 20;

  private static final Map<Descriptor, Map<String, FieldDescriptor>> FIELDS =
      new ConcurrentHashMap<>();

  private final JsonParser json;
  private final Signal signal;
  private final WireBuffer out;
  private final FaultBudget faults = new FaultBudget();

  private OtlpJson(JsonParser json, Signal signal, int mostBytes) {
    out = new WireBuffer(mostBytes);
    this.json = json;
    this.signal = signal;
  }

  /** Requests that follow one another are joined, as in the Collector's files. */
  static Encoded toProtobuf(byte[] body, Signal signal) {
    return Json.stream(
        body,
        json -> {
          OtlpJson rewriter = new OtlpJson(json, signal, Math.max(LEAST_ROOM, body.length));
          try {
            while (json.nextToken() != null) {
              rewriter.message(signal.request());
            }
          } catch (Misfit e) {
            throw new MalformedDataException("not OTLP as JSON: " + e.getMessage());
          }
          return rewriter.out.encoded();
        });
  }

  private void message(Descriptor type) throws IOException, Misfit {
    if (!json.isExpectedStartObjectToken()) {
      throw new Misfit("expected an object for " + type.getName());
    }
    Map<String, FieldDescriptor> fields = FIELDS.computeIfAbsent(type, OtlpJson::byName);
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      FieldDescriptor field = fields.get(name);
      if (field == null && type.equals(signal.request()) && SIGNAL_MEMBER.matcher(name).matches()) {
        throw new Misfit("it holds " + name + ", and is read as " + signal.label());
      }
      if (json.nextToken() == JsonToken.VALUE_NULL || field == null) {
        json.skipChildren();
      } else if (!field.isRepeated()) {
        value(field);
      } else if (json.isExpectedStartArrayToken()) {
        items(field);
      } else {
        throw new Misfit("expected an array for " + field.getJsonName());
      }
    }
  }

  private void items(FieldDescriptor field) throws IOException, Misfit {
    boolean standAlone = ITEMS.contains(field.getName());
    JsonStreamContext array = json.getParsingContext();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      int before = out.size();
      try {
        value(field);
      } catch (Misfit e) {
        if (!standAlone) {
          throw e;
        }
        while (!json.getParsingContext().equals(array)) {
          json.nextToken();
        }
        faults.spend(String.valueOf(e.getMessage()));
        out.cutTo(before);
        out.bytes(field.getNumber(), utf8((char) FAULT + String.valueOf(e.getMessage())));
      }
    }
  }

  private void value(FieldDescriptor field) throws IOException, Misfit {
    int number = field.getNumber();
    try {
      switch (field.getType()) {
        case MESSAGE -> {
          int opened = out.open(number);
          message(field.getMessageType());
          out.close(opened);
        }
        case STRING -> out.bytes(number, utf8(text()));
        case BYTES ->
            out.bytes(
                number, Base64.getDecoder().decode(text().replace('-', '+').replace('_', '/')));
        case BOOL -> out.varint(number, BooleanUtils.toBoolean(text(), "true", "false") ? 1 : 0);
        case DOUBLE -> out.fixed64(number, Double.doubleToRawLongBits(real()));
        case FIXED64 -> out.fixed64(number, whole(false));
        case SFIXED64 -> out.fixed64(number, whole(true));
        case FIXED32 -> out.fixed32(number, (int) whole(false));
        case SINT32 -> out.zigZag(number, Math.toIntExact(whole(true)));
        case ENUM -> out.varint(number, constant(field));
        case UINT32, UINT64 -> out.varint(number, whole(false));
        default -> out.varint(number, whole(true));
      }
    } catch (IllegalArgumentException | ArithmeticException e) {
      throw new Misfit("wrong type or range of " + field.getJsonName());
    }
  }

  private String text() throws IOException {
    if (!json.currentToken().isScalarValue()) {
      throw new IllegalArgumentException();
    }
    return json.getText();
  }

  private double real() throws IOException {
    return json.currentToken().isNumeric() ? json.getDoubleValue() : Double.parseDouble(text());
  }

  /** From a string or a number, which may be written as {@code 1e3} or {@code 5.0}. */
  private long whole(boolean signed) throws IOException {
    String text = text();
    if (text.length() > MOST_DIGITS) {
      throw new IllegalArgumentException();
    }
    if (text.indexOf('.') >= 0 || text.indexOf('e') >= 0 || text.indexOf('E') >= 0) {
      BigDecimal number = new BigDecimal(text);
      if (Math.abs((long) number.scale()) > MOST_DIGITS) {
        throw new IllegalArgumentException();
      }
      text = number.toBigIntegerExact().toString();
    }
    return signed ? Long.parseLong(text) : Long.parseUnsignedLong(text);
  }

  /** OTLP asks for the number, but Protobuf's own printers write the name. */
  private long constant(FieldDescriptor field) throws IOException {
    EnumValueDescriptor named = field.getEnumType().findValueByName(text());
    if (named != null) {
      return named.getNumber();
    }
    return text().matches("[A-Z_]+") ? 0 : whole(true);
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private static Map<String, FieldDescriptor> byName(Descriptor type) {
    Map<String, FieldDescriptor> fields = new HashMap<>();
    for (FieldDescriptor field : type.getFields()) {
      if (!UNUSED.contains(field.getName())) {
        fields.put(field.getName(), field);
        fields.put(field.getJsonName(), field);
      }
    }
    return fields;
  }

  /** JSON that does not fit OTLP's schema. */
  private static final class Misfit extends Exception {
    private static final long serialVersionUID = 1L;

    Misfit(String message) {
      super(message, null, false, false);
    }
  }
}
