package io.surd.topology.internal.decode.otlp;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.DiscardUnknownFieldsParser;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import com.google.protobuf.WireFormat;
import io.surd.schemas.internal.avro.MalformedDataException;
import io.surd.topology.internal.decode.series.Unmodelled.Reason;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;

/**
 * A Protobuf message that is not parsed yet. As objects, a request can take 50 times its bytes, so
 * its outer layers are walked, and only one span or point at a time is parsed.
 *
 * @param fromJson whether an {@link OtlpJson#FAULT} may stand in place of a span or point
 */
record Encoded(byte[] bytes, int start, int length, boolean fromJson, FaultBudget faults) {
  /** Of one span, point, resource or scope. */
  private static final int MOST_PARSED_BYTES = 1 << 20;

  /** Takes the fields that have a length. */
  interface Visitor {
    void visit(int field, Encoded content);
  }

  static Encoded of(byte[] bytes) {
    return new Encoded(bytes, 0, bytes.length, false, new FaultBudget());
  }

  void forEach(Visitor visitor) {
    CodedInputStream in = CodedInputStream.newInstance(bytes, start, length);
    try {
      for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
        if (WireFormat.getTagWireType(tag) == WireFormat.WIRETYPE_LENGTH_DELIMITED) {
          int size = in.readRawVarint32();
          int at = start + in.getTotalBytesRead();
          in.skipRawBytes(size);
          visitor.visit(WireFormat.getTagFieldNumber(tag), part(at, size));
        } else {
          skip(in, tag);
        }
      }
    } catch (IOException e) {
      throw malformed();
    }
  }

  void forEach(int field, Consumer<Encoded> each) {
    forEach(
        (number, content) -> {
          if (number == field) {
            each.accept(content);
          }
        });
  }

  /** A message or a string, which is empty if it is absent. */
  Encoded field(int field) {
    Encoded[] last = {part(start, 0)};
    forEach(field, content -> last[0] = content);
    return last[0];
  }

  /** An enum or a boolean, which is 0 if it is absent. */
  long number(int field) {
    CodedInputStream in = CodedInputStream.newInstance(bytes, start, length);
    long last = 0;
    try {
      for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
        if (WireFormat.getTagFieldNumber(tag) == field
            && WireFormat.getTagWireType(tag) == WireFormat.WIRETYPE_VARINT) {
          last = in.readInt64();
        } else {
          skip(in, tag);
        }
      }
    } catch (IOException e) {
      throw malformed();
    }
    return last;
  }

  String text() {
    return new String(bytes, start, length, StandardCharsets.UTF_8);
  }

  <M extends Message> M parse(Parser<M> parser) throws UnusableException {
    if (length > MOST_PARSED_BYTES) {
      throw new UnusableException(
          Reason.UNREADABLE, "it has " + length + " bytes, and the limit is " + MOST_PARSED_BYTES);
    }
    if (fromJson && length > 0 && bytes[start] == OtlpJson.FAULT) {
      throw new UnusableException(Reason.UNREADABLE, part(start + 1, length - 1).text());
    }
    try {
      return DiscardUnknownFieldsParser.wrap(parser).parseFrom(bytes, start, length);
    } catch (InvalidProtocolBufferException e) {
      String fault = StringUtils.substringBefore(String.valueOf(e.getMessage()), ".");
      faults.spend(fault);
      throw new UnusableException(Reason.UNREADABLE, fault);
    }
  }

  private Encoded part(int from, int size) {
    return new Encoded(bytes, from, size, fromJson, faults);
  }

  private static void skip(CodedInputStream in, int tag) throws IOException {
    if (!in.skipField(tag)) {
      throw malformed();
    }
  }

  private static MalformedDataException malformed() {
    return new MalformedDataException("not OTLP as Protobuf: a field is malformed or cut short");
  }
}
