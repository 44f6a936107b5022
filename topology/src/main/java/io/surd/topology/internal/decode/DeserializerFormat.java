package io.surd.topology.internal.decode;

import static io.surd.topology.internal.decode.BadRecordException.undecodable;

import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.surd.schemas.internal.avro.AvroTree;
import io.surd.schemas.internal.avro.RecordType;
import io.surd.topology.internal.core.event.Input;
import java.util.function.Consumer;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericContainer;
import org.apache.kafka.common.serialization.Deserializer;

/** Whatever a deployment's {@code value.deserializer} reads. It takes the place of Avro. */
record DeserializerFormat(Deserializer<Object> deserializer) implements Format {
  @Override
  public void read(InputRecord input, TreeReader trees, Consumer<Input.Measured> sink) {
    Object datum = deserializer.deserialize(input.topic(), input.headers(), input.value());
    if (datum instanceof GenericContainer container) {
      Schema schema = container.getSchema();
      trees.readAvro(
          schema, AvroTree.read(schema, RecordType.binary(schema, datum), 0), input, sink);
    } else if (datum instanceof Number number) {
      trees.read(DoubleNode.valueOf(number.doubleValue()), input, sink);
    } else if (datum instanceof CharSequence text) {
      trees.read(TextNode.valueOf(text.toString()), input, sink);
    } else {
      throw undecodable("value.deserializer gave neither an Avro record nor a number");
    }
  }
}
