package io.surd.schemas.internal.avro;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Reads Avro's primitives from an array. It checks every claimed length before it allocates. */
public final class AvroInput {
  private static final VarHandle DOUBLES =
      MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle FLOATS =
      MethodHandles.byteArrayViewVarHandle(float[].class, ByteOrder.LITTLE_ENDIAN);

  private final byte[] bytes;
  private int position;

  public AvroInput(byte[] bytes, int start) {
    this.bytes = bytes;
    this.position = start;
  }

  public long readLong() {
    long zigzag = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      byte next = bytes[take(1)];
      zigzag |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return (zigzag >>> 1) ^ -(zigzag & 1);
      }
    }
    throw new MalformedDataException("an Avro integer runs over ten bytes");
  }

  /** The number of a union's branch or an enum's symbol. */
  public int readIndex(int choices) {
    long index = readLong();
    if (index < 0 || index >= choices) {
      throw new MalformedDataException(
          "the Avro data picks choice " + index + " where its schema has " + choices);
    }
    return (int) index;
  }

  public double readDouble() {
    return (double) DOUBLES.get(bytes, take(Double.BYTES));
  }

  public String readString() {
    long length = readLong();
    return new String(bytes, take(length), (int) length, StandardCharsets.UTF_8);
  }

  /** Left-over bytes mean that the data was written under another schema. */
  public void requireEnd() {
    if (position != bytes.length) {
      throw new MalformedDataException(
          (bytes.length - position)
              + " bytes are left after the Avro value; does its schema id come from another"
              + " registry?");
    }
  }

  boolean readBoolean() {
    return bytes[take(1)] != 0;
  }

  float readFloat() {
    return (float) FLOATS.get(bytes, take(Float.BYTES));
  }

  byte[] readFixed(long length) {
    return Arrays.copyOfRange(bytes, take(length), position);
  }

  /** The number of items in the next block of an array or map; 0 at its end. */
  long readBlockCount() {
    long count = readLong();
    if (count >= 0) {
      return count;
    }
    readLong(); // A negative count is followed by the block's size in bytes.
    return count == Long.MIN_VALUE ? Long.MAX_VALUE : -count;
  }

  private int take(long length) {
    int start = position;
    if (length < 0 || length > bytes.length - start) {
      throw new MalformedDataException(
          "the Avro data claims "
              + length
              + " more bytes where "
              + (bytes.length - start)
              + " are left");
    }
    position += (int) length;
    return start;
  }
}
