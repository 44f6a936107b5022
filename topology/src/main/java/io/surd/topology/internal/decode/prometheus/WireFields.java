package io.surd.topology.internal.decode.prometheus;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.WireFormat;
import java.io.IOException;

/** Walks Protobuf messages by their tags. A field of another wire type counts as unknown. */
final class WireFields {
  /** A tag is its field's number times this, plus its wire type. */
  static final int FIELD = 8;

  static final int VARINT = WireFormat.WIRETYPE_VARINT;
  static final int FIXED = WireFormat.WIRETYPE_FIXED64;
  static final int BYTES = WireFormat.WIRETYPE_LENGTH_DELIMITED;

  /** Reads a field, or passes it to {@link #skip}. */
  interface FieldReader {
    void read(int tag) throws IOException;
  }

  /** Reads one number. */
  interface ItemReader {
    void read() throws IOException;
  }

  private WireFields() {}

  static void each(CodedInputStream in, FieldReader reader) throws IOException {
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      reader.read(tag);
    }
  }

  /** The fields of the message that the last tag has announced. */
  static void nested(CodedInputStream in, FieldReader reader) throws IOException {
    int outer = in.pushLimit(in.readRawVarint32());
    each(in, reader);
    in.popLimit(outer);
  }

  /** A repeated number may be packed, or not. */
  static void repeated(CodedInputStream in, int tag, ItemReader reader) throws IOException {
    if (WireFormat.getTagWireType(tag) != BYTES) {
      reader.read();
      return;
    }
    int outer = in.pushLimit(in.readRawVarint32());
    while (in.getBytesUntilLimit() > 0) {
      reader.read();
    }
    in.popLimit(outer);
  }

  static void skip(CodedInputStream in, int tag) throws IOException {
    if (!in.skipField(tag)) {
      throw new InvalidProtocolBufferException("a group ends that has not begun");
    }
  }
}
