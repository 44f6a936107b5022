package io.surd.topology.internal.decode;

import io.surd.topology.internal.connect.ConnectionSettings;
import io.surd.topology.internal.core.rules.WindowSettings;
import io.surd.topology.internal.decode.otlp.OtlpReader;
import io.surd.topology.internal.decode.series.KeyField;
import io.surd.topology.internal.settings.Parsers;
import io.surd.topology.internal.settings.Setting;
import io.surd.topology.internal.settings.SettingException;
import io.surd.topology.internal.settings.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What the input topics' records look like. */
public final class InputSettings {
  static final Setting<InputFormat> FORMAT =
      Setting.of(
          "input-format",
          "auto",
          Parsers.choice(InputFormat.class),
          "Form of the input: `avro`, `protobuf`, `json`, `influx` or `number`, which `auto` tells"
              + " apart; `otlp-traces` or `otlp-metrics`, which `auto` knows only as JSON; or"
              + " Kafka's binary `double` or `long`.");

  static final Setting<List<FieldPath>> KEY_FIELDS =
      Setting.of(
          "key-fields",
          "",
          Parsers.listOf(FieldPath::parse),
          "Fields, tags or attributes that make the key, such as `service,http.route` or `kafka:key`.");

  static final Setting<List<FieldPath>> VALUE_FIELDS =
      Setting.of(
          "value-fields",
          "",
          Parsers.listOf(FieldPath::parseValue),
          "Fields with the numbers to model, such as `latency,timings.*`. Otherwise `value`.");

  static final Setting<Optional<FieldPath>> TIME_FIELD =
      Setting.optional(
          "time-field",
          FieldPath::parse,
          "Field with the event time. Otherwise `timestamp`, or else the Kafka record's timestamp.");

  static final Setting<EpochUnit> TIME_UNIT =
      Setting.of(
          "time-unit",
          "auto",
          EpochUnit.anyBut(EpochUnit.EXCEL),
          "Unit of a time that is a plain number: `s`, `ms`, `us` or `ns`. `auto` goes by its size.");

  public static final Setting<Integer> MAX_RECORD_BYTES =
      Setting.of(
          "max-record-bytes",
          "1048576",
          Parsers.integer(64, 16 << 20),
          "Largest input record, key and value together. Larger ones are rejected unread.");

  private static final List<Setting<?>> PER_TOPIC =
      List.of(FORMAT, KEY_FIELDS, VALUE_FIELDS, TIME_FIELD, TIME_UNIT);

  public static final List<Setting<?>> ALL =
      List.of(FORMAT, KEY_FIELDS, VALUE_FIELDS, TIME_FIELD, TIME_UNIT, MAX_RECORD_BYTES);

  private InputSettings() {}

  public static OtlpReader otlpReader(Settings settings) {
    return new OtlpReader(keyFields(settings), settings.get(WindowSettings.MAX_KEY_LENGTH));
  }

  /** {@code key-fields} as label names. Empty if it is not set. */
  public static List<KeyField> keyFields(Settings settings) {
    return settings.get(KEY_FIELDS).stream().map(FieldPath::asLabel).toList();
  }

  /** The settings of each topic that has some of its own, as {@code topic.NAME.value-fields}. */
  static Map<String, Settings> byTopic(Settings settings) {
    Map<String, Settings> byTopic = new HashMap<>();
    settings
        .under(ConnectionSettings.TOPIC_PREFIX)
        .forEach(
            (name, text) -> {
              for (String topic : settings.get(ConnectionSettings.INPUT_TOPICS)) {
                for (Setting<?> setting : PER_TOPIC) {
                  if (asVariable(name).equals(asVariable(topic + "." + setting.name()))) {
                    byTopic.put(topic, byTopic.getOrDefault(topic, settings).with(setting, text));
                    return;
                  }
                }
              }
              throw new SettingException(
                  "unknown setting '"
                      + ConnectionSettings.TOPIC_PREFIX
                      + name
                      + "'; expected topic.NAME.SETTING, with a NAME from input-topics and one of "
                      + String.join(", ", PER_TOPIC.stream().map(Setting::name).toList()));
            });
    return byTopic;
  }

  /** An environment variable keeps neither letter case nor the kind of separator. */
  private static String asVariable(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[._-]", "_");
  }
}
