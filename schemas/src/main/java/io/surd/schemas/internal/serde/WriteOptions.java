package io.surd.schemas.internal.serde;

import io.surd.schemas.internal.registry.RegistryConfig;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.kafka.common.config.ConfigException;

/** Confluent's serializer settings. */
public record WriteOptions(
    String subjectStrategy, boolean autoRegister, boolean useLatest, boolean idInHeader) {

  public static WriteOptions of(RegistryConfig config) {
    boolean useLatest = config.flag("use.latest.version", false);

    return new WriteOptions(
        simpleName(
            config,
            "value.subject.name.strategy",
            List.of("TopicNameStrategy", "RecordNameStrategy", "TopicRecordNameStrategy")),
        config.flag("auto.register.schemas", !useLatest),
        useLatest,
        simpleName(
                config,
                "value.schema.id.serializer",
                List.of("PrefixSchemaIdSerializer", "HeaderSchemaIdSerializer"))
            .startsWith("Header"));
  }

  String subject(String topic, Schema schema) {
    return switch (subjectStrategy) {
      case "RecordNameStrategy" -> schema.getFullName();
      case "TopicRecordNameStrategy" -> topic + "-" + schema.getFullName();
      default -> topic + "-value";
    };
  }

  /** One of Confluent's class names, with or without its package. The first is the default. */
  private static String simpleName(RegistryConfig config, String name, List<String> choices) {
    String given = config.text(name).orElse(choices.get(0));
    String simple = given.substring(given.lastIndexOf('.') + 1);
    if (!choices.contains(simple)) {
      throw new ConfigException("bad " + name + ": expected one of " + String.join(", ", choices));
    }
    return simple;
  }
}
