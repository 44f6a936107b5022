package io.surd.topology.internal.connect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.surd.avro.Measurement;
import io.surd.schemas.internal.registry.RegistryUnavailableException;
import io.surd.topology.internal.connect.client.rest.RestClientException;
import io.surd.topology.internal.settings.SettingException;
import io.surd.topology.internal.settings.Settings;
import java.io.EOFException;
import java.net.ConnectException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodecsTest {
  /** Fails as the record's text says, and quotes its whole configuration. */
  public static final class Failing implements Deserializer<Object> {
    private String config = "";

    @Override
    public void configure(Map<String, ?> given, boolean isKey) {
      config = given.toString();
    }

    @Override
    public Object deserialize(String topic, byte[] bytes) {
      String how = new String(bytes, StandardCharsets.UTF_8);
      throw new SerializationException(
          switch (how) {
            case "refused" -> new ConnectException(config);
            case "short" -> new EOFException(config);
            case "magic" -> new Exception(config);
            default -> new RestClientException(how + " " + config);
          });
    }
  }

  @ParameterizedTest
  @CsvSource({
    "refused, true",
    "Unauthorized; error code: 401, true",
    "Error in the backend; error code: 50001, true",
    "short, false",
    "Schema 503 not found; error code: 40403, false",
    "magic, false"
  })
  void aCustomDeserializersFaultsAreSortedAndHoldNoSecret(String how, boolean outage) {
    Codecs codecs =
        Codecs.of(
            settings(
                "value.deserializer=" + Failing.class.getName(),
                "registry-url=http://me:sesame1@127.0.0.1:1",
                "serde.their.password=sesame2",
                "serde.their.option=kept"));
    byte[] record = how.getBytes(StandardCharsets.UTF_8);
    assertThatThrownBy(
            () -> codecs.serde(Measurement.class).deserializer().deserialize("t", record))
        .isInstanceOf(outage ? RegistryUnavailableException.class : SerializationException.class)
        .hasMessageContaining("their.option=kept")
        .hasMessageNotContaining("sesame");
  }

  @ParameterizedTest
  @CsvSource({
    "value.serializer=no.Such, give its jars in serde-jars",
    "value.serializer=java.lang.String, cannot serve as value.serializer",
    "value.deserializer=java.lang.Integer, cannot be made",
    "serde-jars=absent, cannot read absent",
    "value.subject.name.strategy=Mine, expected one of TopicNameStrategy",
    "basic.auth.credentials.source=SASL_INHERIT, needs sasl.jaas.config",
    "registry-url=registry:8081, bad registry-url: expected URLs"
  })
  void aBadSettingIsOneClearError(String setting, String message) {
    assertThatThrownBy(() -> Codecs.of(settings(setting)))
        .isInstanceOf(SettingException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theRegistrysTwoNamesMustAgree() {
    assertThat(ConnectionSettings.registryUrl(settings("schema.registry.url=http://a")))
        .isEqualTo("http://a");
    assertThatThrownBy(
            () ->
                ConnectionSettings.registryUrl(
                    settings("schema.registry.url=http://a", "registry-url=http://b")))
        .hasMessageContaining("give only one");
  }

  @Test
  void kafkaSettingsLoseTheirPrefixAndOurBrokerNameWins() {
    assertThat(ConnectionSettings.kafka(settings("kafka.bootstrap.servers=a:1", "kafka.acks=all")))
        .isEqualTo(Map.of("bootstrap.servers", "a:1", "acks", "all"));
    assertThat(
            ConnectionSettings.kafka(
                settings("kafka.bootstrap.servers=a:1", "bootstrap-server=b:2, [::1]:3")))
        .isEqualTo(Map.of("bootstrap.servers", "b:2,[::1]:3"));
  }

  @Test
  void jsonOutputNeedsNoRegistry() {
    Codecs codecs = Codecs.of(settings("output-format=json"));
    codecs.check();
    assertThat(codecs.registry()).isEmpty();
    assertThat(
            codecs
                .serde(Measurement.class)
                .serializer()
                .serialize("t", new Measurement("a", 1.0, null)))
        .asString(StandardCharsets.UTF_8)
        .isEqualTo("{\"type\":\"measurement\",\"key\":\"a\",\"value\":1.0,\"timestamp\":null}");
  }

  private static Settings settings(String... pairs) {
    Map<String, String> given = new HashMap<>();
    for (String pair : pairs) {
      given.put(pair.split("=", 2)[0], pair.split("=", 2)[1]);
    }
    return Settings.of(given);
  }
}
