package io.surd.topology.internal.decode.prometheus;

import com.google.protobuf.CodedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Writes a Protobuf message field by field, with the numbers of Prometheus's definitions. */
final class Wire {
  static final double STALE = Double.longBitsToDouble(0x7ff0000000000002L);

  interface Step {
    void write(CodedOutputStream out) throws IOException;
  }

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  /** A series of version 1: the name, and then label names and values in turn. */
  static Wire series(String name, String... labels) {
    Wire series = new Wire().message(1, new Wire().text(1, "__name__").text(2, name));
    for (int i = 0; i < labels.length; i += 2) {
      series.message(1, new Wire().text(1, labels[i]).text(2, labels[i + 1]));
    }
    return series;
  }

  static Wire request(Wire... series) {
    Wire request = new Wire();
    for (Wire each : series) {
      request.message(1, each);
    }
    return request;
  }

  Wire sample(long time, double value) {
    return message(2, new Wire().real(1, value).number(2, time));
  }

  Wire metadata(String family, int type) {
    return message(3, new Wire().number(1, type).text(2, family).text(4, "Help."));
  }

  Wire span(int field, int offset, int length) {
    return message(field, new Wire().signed(1, offset).number(2, length));
  }

  Wire deltas(int field, long... deltas) {
    Wire packed = new Wire();
    for (long delta : deltas) {
      packed.add(out -> out.writeSInt64NoTag(delta));
    }
    return message(field, packed);
  }

  Wire reals(int field, double... values) {
    Wire packed = new Wire();
    for (double value : values) {
      packed.add(out -> out.writeDoubleNoTag(value));
    }
    return message(field, packed);
  }

  Wire message(int field, Wire inner) {
    return add(out -> out.writeByteArray(field, inner.bytes()));
  }

  Wire text(int field, String text) {
    return add(out -> out.writeString(field, text));
  }

  Wire number(int field, long number) {
    return add(out -> out.writeInt64(field, number));
  }

  Wire signed(int field, long number) {
    return add(out -> out.writeSInt64(field, number));
  }

  Wire real(int field, double value) {
    return add(out -> out.writeDouble(field, value));
  }

  Wire add(Step step) {
    try {
      CodedOutputStream out = CodedOutputStream.newInstance(bytes, 64);
      step.write(out);
      out.flush();
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  byte[] bytes() {
    return bytes.toByteArray();
  }
}
