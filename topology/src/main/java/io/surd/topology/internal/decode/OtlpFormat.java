package io.surd.topology.internal.decode;

import static io.surd.topology.internal.decode.BadRecordException.undecodable;

import io.surd.schemas.internal.avro.MalformedDataException;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.decode.otlp.OtlpReader;
import io.surd.topology.internal.decode.otlp.OtlpReader.Encoding;
import io.surd.topology.internal.decode.otlp.OtlpReader.Signal;
import io.surd.topology.internal.decode.otlp.OtlpSigns;
import io.surd.topology.internal.decode.series.Harvest;
import java.util.function.Consumer;

/** One signal of OTLP, as the Collector writes it to a topic: Protobuf or JSON, with no framing. */
record OtlpFormat(Signal signal) implements Format {
  @Override
  public boolean recognizes(InputRecord input, TreeReader trees) {
    return OtlpSigns.startsAsJson(input.value(), input.textStart(), signal)
        && !trees.takesValuesFrom(signal.member());
  }

  @Override
  public void read(InputRecord input, TreeReader trees, Consumer<Input.Measured> sink) {
    Encoding encoding = OtlpSigns.encodingOf(input.value());
    Harvest harvest;
    try {
      harvest = trees.otlp().read(input.value(), signal, encoding, part -> textOf(part, input));
    } catch (MalformedDataException e) {
      refuseIfOf(signal.other(), input, trees.otlp());
      throw e;
    }
    if (harvest.measured().isEmpty()) {
      refuseIfOf(signal.other(), input, trees.otlp());
    }
    harvest.measured().forEach(sink);
    input.pending().leaveOut(harvest.unmodelled());
  }

  /** Rejects a record that would give measurements as Protobuf of this signal, with the remedy. */
  static void refuseIfOf(Signal signal, InputRecord input, OtlpReader reader) {
    try {
      if (!OtlpSigns.isProtobuf(input.value())
          || reader.read(input.value(), signal, Encoding.PROTOBUF).measured().isEmpty()) {
        return;
      }
    } catch (MalformedDataException e) {
      return;
    }
    throw undecodable(
        ("the record looks like OTLP %1$s as Protobuf; set input-format otlp-%1$s, or"
                + " topic.%2$s.input-format for this topic alone")
            .formatted(signal.label(), input.topic()));
  }

  private static String textOf(String part, InputRecord input) {
    return Scalars.text(FieldPath.inKafkaRecord(input, part), part);
  }
}
