package io.surd.app.internal.local.registry;

import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;

/** An Avro schema, which evolves by Avro's own rules. */
record ParsedAvro(Schema schema) implements ParsedSchema {
  @Override
  public String canonical() {
    return schema.toString();
  }

  @Override
  public List<String> faultsReading(ParsedSchema writer) {
    if (!(writer instanceof ParsedAvro avro)) {
      return List.of("only one of them is Avro");
    }
    return SchemaCompatibility.checkReaderWriterCompatibility(schema, avro.schema())
        .getResult()
        .getIncompatibilities()
        .stream()
        .map(fault -> fault.getType() + ": " + fault.getMessage())
        .toList();
  }
}
