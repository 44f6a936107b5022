package io.surd.topology.internal.connect;

import io.surd.schemas.internal.registry.RegistryConfig;
import io.surd.topology.internal.settings.Parsers;
import io.surd.topology.internal.settings.Setting;
import io.surd.topology.internal.settings.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.common.config.SaslConfigs;

/** The registry settings that Confluent's users know, under their usual names. */
final class RegistrySettings {
  static final Setting<Optional<String>> URL =
      Setting.optional(RegistryConfig.URL, ConnectionSettings::urls, "The same as `registry-url`.")
          .asSecret();

  private static final Function<String, Integer> MILLIS = Parsers.integer(1, 600_000);

  static final List<Setting<?>> ALL =
      List.of(
          URL,
          text(
              "basic.auth.credentials.source",
              "Source of the registry's login: `USER_INFO`, `URL` or `SASL_INHERIT`."),
          text("basic.auth.user.info", "The registry's `user:password`.").asSecret(),
          text(
              "bearer.auth.credentials.source",
              "Source of the registry's token: `STATIC_TOKEN` or `OAUTHBEARER`."),
          text("bearer.auth.token", "A bearer token for the registry.").asSecret(),
          text(
              "bearer.auth.issuer.endpoint.url",
              "OAuth endpoint that issues the registry's tokens."),
          text("bearer.auth.client.id", "OAuth client id for the registry."),
          text("bearer.auth.client.secret", "OAuth client secret for the registry.").asSecret(),
          text("bearer.auth.scope", "OAuth scope for the registry."),
          text("bearer.auth.logical.cluster", "The registry's cluster id in Confluent Cloud."),
          text("bearer.auth.identity.pool.id", "The identity pool in Confluent Cloud."),
          Setting.optional(
              "auto.register.schemas",
              Parsers::bool,
              "Whether Surd registers its schemas. It does, unless `use.latest.version` is set."),
          Setting.of(
              "use.latest.version",
              "false",
              Parsers::bool,
              "Write under each subject's latest version."),
          Setting.of(
              "normalize.schemas",
              "false",
              Parsers::bool,
              "Ask the registry to normalize schemas."),
          Setting.of(
              "value.subject.name.strategy",
              "TopicNameStrategy",
              name -> name,
              "How subjects are named: `TopicNameStrategy`, `RecordNameStrategy` or"
                  + " `TopicRecordNameStrategy`."),
          Setting.of(
              "value.schema.id.serializer",
              "PrefixSchemaIdSerializer",
              name -> name,
              "Where a record names its schema: in a prefix, or with `HeaderSchemaIdSerializer` in a"
                  + " header."),
          Setting.of(
              "max.retries",
              String.valueOf(RegistryConfig.RETRIES),
              Parsers.integer(0, 100),
              "Further rounds over the registry's URLs when none answers."),
          millis(
              "retries.wait.ms",
              RegistryConfig.FIRST_WAIT_MS,
              "First wait before trying the registry again."),
          millis(
              "retries.max.wait.ms",
              RegistryConfig.LONGEST_WAIT_MS,
              "Longest wait before trying the registry again."),
          millis(
              "http.connect.timeout.ms",
              RegistryConfig.CONNECT_MS,
              "Time to connect to the registry."),
          millis(
              "http.read.timeout.ms", RegistryConfig.READ_MS, "Time for the registry to answer."));

  private RegistrySettings() {}

  /** What the user gave, as a serde takes it. The defaults are the serde's own. */
  static Map<String, String> config(Settings settings) {
    Map<String, String> given = settings.under("");
    Map<String, String> config = new HashMap<>();
    given.forEach(
        (name, text) -> {
          if (name.startsWith(RegistryConfig.SSL_PREFIX)) {
            config.put(name, text);
          } else if (name.equals(Settings.KAFKA_PREFIX + SaslConfigs.SASL_JAAS_CONFIG)) {
            config.put(SaslConfigs.SASL_JAAS_CONFIG, text);
          } else if (!text.isBlank()
              && !text.strip().equals("none")
              && ALL.stream().anyMatch(setting -> setting.name().equals(name))) {
            config.put(name, text.strip());
          }
        });
    config.put(RegistryConfig.URL, ConnectionSettings.registryUrl(settings));
    return config;
  }

  private static Setting<Optional<String>> text(String name, String description) {
    return Setting.optional(name, text -> text, description);
  }

  private static Setting<Integer> millis(String name, int otherwise, String description) {
    return Setting.of(name, String.valueOf(otherwise), MILLIS, description);
  }
}
