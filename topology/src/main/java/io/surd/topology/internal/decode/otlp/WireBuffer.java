package io.surd.topology.internal.decode.otlp;

import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.WireFormat;
import io.surd.schemas.internal.avro.MalformedDataException;
import java.util.Arrays;

/** Writes Protobuf in one pass. Protobuf's own writer must know a message's length beforehand. */
final class WireBuffer {
  /** A varint may be padded, so this much room holds any length. */
  private static final int LENGTH_BYTES = 5;

  private static final int VARINT_BITS = 7;
  private static final int MORE = 0x80;

  private final int mostBytes;
  private byte[] bytes = new byte[1024];
  private int size;

  /** Past {@code mostBytes}, writing throws {@link MalformedDataException}. */
  WireBuffer(int mostBytes) {
    this.mostBytes = mostBytes;
  }

  int size() {
    return size;
  }

  void cutTo(int earlierSize) {
    size = earlierSize;
  }

  Encoded encoded() {
    return new Encoded(bytes, 0, size, true, new FaultBudget());
  }

  /** Starts a message, and returns what {@link #close} needs. */
  int open(int field) {
    tag(field, WireFormat.WIRETYPE_LENGTH_DELIMITED);
    littleEndian(0, LENGTH_BYTES);
    return size;
  }

  void close(int opened) {
    int rest = size - opened;
    for (int at = opened - LENGTH_BYTES; at < opened; at++) {
      bytes[at] = (byte) (at == opened - 1 ? rest : rest | MORE);
      rest >>>= VARINT_BITS;
    }
  }

  void bytes(int field, byte[] content) {
    tag(field, WireFormat.WIRETYPE_LENGTH_DELIMITED);
    rawVarint(content.length);
    makeRoom(content.length);
    System.arraycopy(content, 0, bytes, size, content.length);
    size += content.length;
  }

  void varint(int field, long value) {
    tag(field, WireFormat.WIRETYPE_VARINT);
    rawVarint(value);
  }

  void zigZag(int field, int value) {
    varint(field, Integer.toUnsignedLong(CodedOutputStream.encodeZigZag32(value)));
  }

  void fixed32(int field, int value) {
    tag(field, WireFormat.WIRETYPE_FIXED32);
    littleEndian(value, Integer.BYTES);
  }

  void fixed64(int field, long value) {
    tag(field, WireFormat.WIRETYPE_FIXED64);
    littleEndian(value, Long.BYTES);
  }

  private void tag(int field, int wireType) {
    rawVarint((field << 3) | wireType);
  }

  private void rawVarint(long value) {
    long rest = value;
    while (rest >>> VARINT_BITS != 0) {
      littleEndian(rest | MORE, 1);
      rest >>>= VARINT_BITS;
    }
    littleEndian(rest, 1);
  }

  private void littleEndian(long value, int count) {
    makeRoom(count);
    for (int i = 0; i < count; i++) {
      bytes[size++] = (byte) (value >>> (Byte.SIZE * i));
    }
  }

  private void makeRoom(int more) {
    if (size + more > bytes.length) {
      if (size + more > mostBytes) {
        throw MalformedDataException.pastLimit(
            "as Protobuf the request has over " + mostBytes + " bytes; send smaller batches");
      }
      bytes = Arrays.copyOf(bytes, Math.min(mostBytes, Math.max(size + more, size + size / 2)));
    }
  }
}
