package io.surd.topology.internal.decode;

import static io.surd.topology.internal.decode.BadRecordException.undecodable;

import com.fasterxml.jackson.databind.node.DoubleNode;
import io.surd.topology.internal.core.event.Input;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** What Kafka's serializers write for a double or a float, or else for a long or an int. */
record BinaryNumberFormat(boolean floating) implements Format {
  @Override
  public void read(InputRecord input, TreeReader trees, Consumer<Input.Measured> sink) {
    ByteBuffer bytes = ByteBuffer.wrap(input.value());
    double number =
        switch (bytes.limit()) {
          case Long.BYTES -> floating ? bytes.getDouble() : (double) bytes.getLong();
          case Integer.BYTES -> floating ? (double) bytes.getFloat() : (double) bytes.getInt();
          default -> throw undecodable("a binary number has 4 or 8 bytes, not " + bytes.limit());
        };
    trees.read(DoubleNode.valueOf(number), input, sink);
  }
}
