package io.surd.topology.internal.decode.protobuf;

import static io.surd.schemas.internal.avro.AvroTree.MAX_DEPTH;
import static io.surd.schemas.internal.avro.AvroTree.MAX_VALUES;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.WireFormat;
import io.surd.schemas.internal.avro.MalformedDataException;
import java.io.IOException;

/** Holds one record to the limits that Avro and JSON have. */
final class ValueBudget {
  private int values;

  void spend() {
    if (++values > MAX_VALUES) {
      throw MalformedDataException.pastLimit(
          "the Protobuf data holds over " + MAX_VALUES + " values");
    }
  }

  /** Counts what is on the wire, before Protobuf's parser makes an object of each. */
  void spendOn(Descriptor type, CodedInputStream in, int depth) throws IOException {
    if (depth > MAX_DEPTH) {
      throw MalformedDataException.pastLimit(
          "the Protobuf data is nested over " + MAX_DEPTH + " deep");
    }
    for (int tag = in.readTag(); !endsMessage(tag); tag = in.readTag()) {
      FieldDescriptor field = type.findFieldByNumber(WireFormat.getTagFieldNumber(tag));
      int wireType = WireFormat.getTagWireType(tag);
      if (field == null) {
        in.skipField(tag);
        continue;
      }
      spend();
      boolean isMessage = field.getJavaType() == FieldDescriptor.JavaType.MESSAGE;
      if (isMessage && wireType == WireFormat.WIRETYPE_START_GROUP) {
        spendOn(field.getMessageType(), in, depth + 1);
      } else if (wireType == WireFormat.WIRETYPE_LENGTH_DELIMITED
          && (isMessage || field.isPackable())) {
        int outer = in.pushLimit(in.readRawVarint32());
        if (isMessage) {
          spendOn(field.getMessageType(), in, depth + 1);
        } else {
          spendOnPacked(field, in);
        }
        in.popLimit(outer);
      } else {
        in.skipField(tag);
      }
    }
  }

  private void spendOnPacked(FieldDescriptor field, CodedInputStream in) throws IOException {
    while (!in.isAtEnd()) {
      spend();
      // Of a tag, only the wire type counts here.
      in.skipField(field.getLiteType().getWireType());
    }
  }

  private static boolean endsMessage(int tag) {
    return tag == 0 || WireFormat.getTagWireType(tag) == WireFormat.WIRETYPE_END_GROUP;
  }
}
