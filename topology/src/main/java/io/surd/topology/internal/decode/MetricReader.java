package io.surd.topology.internal.decode;

import com.fasterxml.jackson.databind.JsonNode;
import io.surd.topology.internal.core.event.Input;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads a metric in Telegraf's shape: a name, tags, fields and a time. Each numeric field is a key
 * {@code name_field{tag="text",...}}, as Telegraf names it for Prometheus.
 */
final class MetricReader {
  static final String NAME = "name";
  static final String TAGS = "tags";
  static final String FIELDS = "fields";
  static final String TIMESTAMP = "timestamp";

  private static final Logger LOG = LoggerFactory.getLogger(MetricReader.class);
  private static final Set<String> MEMBERS = Set.of(NAME, TAGS, FIELDS, TIMESTAMP);
  private static final int MAX_NOTES = 100;

  private final Fields fields;
  private final MissingFields missing = new MissingFields();
  private final Set<String> noted = ConcurrentHashMap.newKeySet();

  MetricReader(Fields fields) {
    this.fields = fields;
  }

  static boolean isMetric(JsonNode record) {
    return record.path(FIELDS).isObject()
        && record.path(NAME).isTextual()
        && record.properties().stream().allMatch(member -> MEMBERS.contains(member.getKey()));
  }

  void read(JsonNode metric, InputRecord input, Consumer<Input.Measured> sink) {
    String name = metric.path(NAME).asText();
    KeyBuilder labels = labels(metric, input);
    long time = fields.timeOf(metric, input, missing);
    boolean any = false;
    for (Map.Entry<String, JsonNode> field : metric.path(FIELDS).properties()) {
      if (field.getValue().isNumber() && isWanted(name, field.getKey())) {
        String valueName = field.getKey().equals("value") ? name : name + "_" + field.getKey();
        sink.accept(
            new Input.Value(
                labels.key(valueName, false), time, Scalars.number(field.getValue(), valueName)));
        any = true;
      }
    }
    if (!any) {
      noteLeftOut(name, metric.path(FIELDS), input);
      return;
    }
    for (FieldPath path : fields.keys()) {
      if (label(path, metric, input).isMissingNode()) {
        missing.emptyLabel(path, path.name().contains(".") ? metric : metric.path(TAGS), input);
      }
    }
  }

  private KeyBuilder labels(JsonNode metric, InputRecord input) {
    KeyBuilder labels = new KeyBuilder();
    JsonNode tags = metric.path(TAGS);
    if (fields.keys().isEmpty() && tags.isObject()) {
      labels.add(TAGS, tags);
    }
    for (FieldPath path : fields.keys()) {
      labels.add(path.name().replaceFirst("^(tags|fields)\\.", ""), label(path, metric, input));
    }
    return labels;
  }

  private static JsonNode label(FieldPath path, JsonNode metric, InputRecord input) {
    JsonNode tag = path.in(metric.path(TAGS), input);
    return Scalars.isAbsent(tag) ? path.in(metric, input) : tag;
  }

  private boolean isWanted(String name, String field) {
    if (fields.values().isEmpty()) {
      return true;
    }
    for (FieldPath path : fields.values()) {
      for (String wanted : path.alternatives()) {
        String last = path.isWildcard() ? "*" : field;
        if (wanted.equals(last)
            || wanted.equals(name + "." + last)
            || wanted.equals(FIELDS + "." + last)) {
          return true;
        }
      }
    }
    return false;
  }

  /** An agent sends all its metrics to one topic, so those that are not wanted are no rejects. */
  private void noteLeftOut(String name, JsonNode itsFields, InputRecord input) {
    String shown = BadRecordException.quote(name.replaceAll("\\p{Cntrl}", "?"));
    input.pending().leaveOut(() -> shown + " (" + MissingFields.namesIn(itsFields, "") + ")");
    if (noted.size() < MAX_NOTES && noted.add(shown)) {
      LOG.info(
          "metric {} is left out: it has no numeric field that value-fields selects, among: {}",
          shown,
          MissingFields.namesIn(itsFields, ""));
    }
  }
}
