package io.surd.topology.internal.decode;

import com.fasterxml.jackson.databind.JsonNode;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.decode.otlp.OtlpReader;
import io.surd.topology.internal.settings.Settings;
import java.util.function.Consumer;
import org.apache.avro.Schema;

/** Finds the measurements in a parsed value, by one topic's field settings. */
final class TreeReader {
  private static final RecordReader OWN = new RecordReader(Fields.DEFAULTS);

  private final RecordReader records;
  private final MetricReader metrics;
  private final Deletes deletes;
  private final Fields fields;
  private final OtlpReader otlp;

  TreeReader(Settings settings) {
    this.fields = Fields.of(settings);
    this.otlp = InputSettings.otlpReader(settings);
    this.records = new RecordReader(fields);
    this.metrics = new MetricReader(fields);
    this.deletes = new Deletes(fields);
  }

  OtlpReader otlp() {
    return otlp;
  }

  /** Whether {@code value-fields} names something within this member of a record. */
  boolean takesValuesFrom(String member) {
    return fields.values().stream().anyMatch(path -> path.name().startsWith(member + "."));
  }

  /** A Measurement of any version means the same, whatever the field settings say. */
  void readAvro(Schema schema, JsonNode tree, InputRecord input, Consumer<Input.Measured> sink) {
    if (schema.getFullName().equals(RegistryFormat.MEASUREMENT.getFullName())) {
      OWN.read(tree, input, sink);
    } else {
      read(tree, input, sink);
    }
  }

  /** Reads a record, a metric, a number, or a batch of any of these. */
  void read(JsonNode tree, InputRecord input, Consumer<Input.Measured> sink) {
    boolean telegrafBatch = tree.size() == 1 && MetricReader.isMetric(tree.path("metrics").path(0));
    if ((tree.isArray() && !records.isRow(tree)) || telegrafBatch) {
      for (JsonNode item : telegrafBatch ? tree.path("metrics") : tree) {
        read(item, input, sink);
      }
    } else if (MetricReader.isMetric(tree)) {
      metrics.read(tree, input, sink);
    } else if (isOwn(tree)) {
      OWN.read(tree, input, sink);
    } else if (deletes.skips(tree)) {
      input.pending().countDelete();
    } else {
      records.read(tree, input, sink);
    }
  }

  /** What {@code surd send} writes at a site without a registry. */
  private static boolean isOwn(JsonNode tree) {
    return "measurement".equals(tree.path("type").textValue())
        && tree.size() == 4
        && tree.has("key")
        && tree.has("value")
        && tree.has("timestamp");
  }
}
