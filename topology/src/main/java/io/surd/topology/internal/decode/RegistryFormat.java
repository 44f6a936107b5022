package io.surd.topology.internal.decode;

import static io.surd.topology.internal.decode.BadRecordException.undecodable;

import io.surd.avro.Measurement;
import io.surd.schemas.internal.avro.AvroInput;
import io.surd.schemas.internal.avro.RecordType;
import io.surd.schemas.internal.registry.WriterSchema;
import io.surd.schemas.internal.serde.Frame;
import io.surd.topology.internal.core.event.Input;
import java.util.function.Consumer;
import org.apache.avro.Schema;

/** Confluent's wire format. The registry says whether the payload is Avro, Protobuf or JSON. */
final class RegistryFormat implements Format {
  static final Schema MEASUREMENT = RecordType.of(Measurement.class).schema();

  @Override
  public boolean recognizes(InputRecord input, TreeReader trees) {
    return input.frame() != null;
  }

  @Override
  public void read(InputRecord input, TreeReader trees, Consumer<Input.Measured> sink) {
    Frame frame = input.frame();
    if (frame == null) {
      throw undecodable("the record is not in Confluent's wire format: it has no schema id");
    }
    KnownSchema known = input.schemas().apply(frame);
    if (known.schema() instanceof WriterSchema.Avro avro) {
      trees.readAvro(avro.schema(), known.read(input.value(), frame), input, sink);
    } else if (known.schema() instanceof WriterSchema.JsonSchema) {
      new JsonFormat().read(input, trees, sink);
    } else {
      trees.read(known.read(input.value(), frame), input, sink);
    }
  }

  /** The fast path, without a tree, for a payload whose schema equals {@link #MEASUREMENT}. */
  static void readMeasurement(
      AvroInput payload, long recordTimestamp, Consumer<Input.Measured> sink) {
    String key = payload.readString();
    double value = payload.readDouble();
    long time =
        payload.readIndex(2) == 0 ? InputRecord.timeOf(recordTimestamp) : payload.readLong();
    payload.requireEnd();
    sink.accept(new Input.Value(key, Scalars.inRange(time), value));
  }
}
