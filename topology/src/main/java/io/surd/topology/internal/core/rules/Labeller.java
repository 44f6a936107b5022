package io.surd.topology.internal.core.rules;

import io.surd.avro.Alert;
import io.surd.avro.Anomaly;
import io.surd.avro.Model;
import io.surd.topology.internal.core.event.EventSink;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.key.Key;
import org.apache.avro.specific.SpecificRecord;

/** Gives the models, alerts and anomalies of one key their labels. */
public record Labeller(FleetRules rules, EventSink sink) implements EventSink {
  @Override
  public void emit(Output output, String key, SpecificRecord event) {
    if (event instanceof Model model) {
      model.setLabels(rules.labelsOf(new Key(key)));
    } else if (event instanceof Alert alert) {
      alert.setLabels(rules.labelsOf(new Key(key)));
    } else if (event instanceof Anomaly anomaly) {
      anomaly.setLabels(rules.labelsOf(new Key(key)));
    }
    sink.emit(output, key, event);
  }
}
