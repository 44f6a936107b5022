package io.surd.topology.internal.decode;

import static io.surd.topology.internal.decode.BadRecordException.undecodable;

import io.surd.schemas.internal.avro.MalformedDataException;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.decode.otlp.OtlpReader.Signal;
import java.util.function.Consumer;

/** The choices of {@code input-format}, in the order in which {@code auto} tries them. */
enum InputFormat {
  AUTO(InputFormat::readAny),
  AVRO(new RegistryFormat()),
  PROTOBUF(new RegistryFormat()),
  OTLP_TRACES(new OtlpFormat(Signal.TRACES)),
  OTLP_METRICS(new OtlpFormat(Signal.METRICS)),
  JSON(new JsonFormat()),
  INFLUX(new LineProtocolFormat()),
  NUMBER(new TextNumberFormat()),
  DOUBLE(new BinaryNumberFormat(true)),
  LONG(new BinaryNumberFormat(false));

  @SuppressWarnings("ImmutableEnumChecker") // Formats keep no state.
  final Format format;

  InputFormat(Format format) {
    this.format = format;
  }

  private static void readAny(InputRecord input, TreeReader trees, Consumer<Input.Measured> sink) {
    try {
      readRecognized(input, trees, sink);
    } catch (BadRecordException | MalformedDataException e) {
      // Bare Protobuf has no mark of its own, and may have been taken for any kind of text.
      if (input.frame() == null) {
        for (Signal signal : Signal.values()) {
          OtlpFormat.refuseIfOf(signal, input, trees.otlp());
        }
      }
      throw e;
    }
  }

  private static void readRecognized(
      InputRecord input, TreeReader trees, Consumer<Input.Measured> sink) {
    for (InputFormat choice : values()) {
      if (choice.format.recognizes(input, trees)) {
        choice.format.read(input, trees, sink);
        return;
      }
    }
    throw undecodable(
        "the record is not Avro or Protobuf from the registry, JSON, Influx line protocol or a number"
            + (input.value().length == Long.BYTES
                ? "; for a binary one, set input-format double or long"
                : ""));
  }
}
