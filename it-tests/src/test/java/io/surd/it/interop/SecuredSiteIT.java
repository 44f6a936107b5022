package io.surd.it.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.surd.avro.Measurement;
import io.surd.it.harness.ChildProcess;
import io.surd.it.harness.Ports;
import io.surd.it.harness.TestBroker;
import io.surd.schemas.SurdSerdes;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * The settings of docs/connecting.md against SASL and TLS to Kafka, and TLS and a password to a
 * registry.
 */
class SecuredSiteIT {
  private static final String USER_INFO = "surd:registry-secret";

  private static Identity identity;
  private static Identity stranger;
  @AutoClose private static TestBroker broker;
  @AutoClose private static GuardedRegistry registry;
  private static String documented;

  @BeforeAll
  static void start() throws Exception {
    identity = Identity.create();
    stranger = Identity.create();
    int port = Ports.free();
    broker =
        TestBroker.start(
            port,
            Map.of(
                "listeners", "SASL_SSL://127.0.0.1:" + port + ",INSIDE://127.0.0.1:" + Ports.free(),
                "listener.security.protocol.map",
                    "SASL_SSL:SASL_SSL,INSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT",
                "inter.broker.listener.name", "INSIDE",
                "sasl.enabled.mechanisms", "PLAIN",
                "listener.name.sasl_ssl.plain.sasl.jaas.config",
                    "org.apache.kafka.common.security.plain.PlainLoginModule required user_surd=\"kafka-secret\";",
                "ssl.keystore.type", "PKCS12",
                "ssl.keystore.location", identity.keyStore().toString(),
                "ssl.keystore.password", Identity.PASSWORD));
    registry = new GuardedRegistry(identity, USER_INFO, false);
    documented =
        Docs.example("connecting.md", "SASL_SSL")
            .replace("kafka.example.com:9093", broker.address())
            .replace("https://registry.example.com", registry.url())
            .replace("/etc/surd/ca.pem", identity.pem().toString());
  }

  @Test
  void runSendAndTailWorkAndLogNoSecret() throws IOException {
    Site site = new Site("secured", documented);
    try (ChildProcess service = site.run()) {
      assertThat(site.sendAndTailOneModel().path("count").asLong()).isEqualTo(200);
      assertThat(service.out() + service.err()).doesNotContain("-secret");
    }
  }

  @Test
  void aWrongKafkaPasswordIsOneLine() throws IOException {
    assertThat(refusal(documented.replace("kafka-secret", "wrong-secret")))
        .contains("refused the login", "kafka.sasl.jaas.config");
  }

  @Test
  void anUntrustedBrokerIsOneLine() throws IOException {
    assertThat(refusal(documented + "kafka.ssl.truststore.location=" + stranger.pem()))
        .contains("TLS to Kafka", "certificate");
  }

  @Test
  void aWrongRegistryPasswordIsOneLine() throws IOException {
    assertThat(refusal(documented.replace("registry-secret", "wrong-secret")))
        .contains(registry.url() + " refused the credentials", "basic.auth.user.info");
  }

  @Test
  void anUntrustedRegistryIsOneLine() throws IOException {
    assertThat(refusal(documented + "schema.registry.ssl.truststore.location=" + stranger.pem()))
        .contains("its certificate is not trusted", "schema.registry.ssl.truststore.location");
  }

  @Test
  void theRegistrysHostNameIsVerified() {
    assertThatThrownBy(() -> write(registry.url().replace("127.0.0.1", "localhost"), Map.of()))
        .hasMessageContaining("its certificate is for another host name");
  }

  @Test
  void aClientCertificateIsShownAndItsWrongPasswordIsNot() throws Exception {
    String location = "schema.registry.ssl.keystore.location";
    String password = "schema.registry.ssl.keystore.password";
    try (GuardedRegistry strict = new GuardedRegistry(identity, USER_INFO, true)) {
      assertThat(
              write(
                  strict.url(), Map.of(location, identity.keyStore(), password, Identity.PASSWORD)))
          .startsWith(0);
      assertThatThrownBy(() -> write(strict.url(), Map.of())).hasMessageContaining("certificate");
      assertThatThrownBy(
              () ->
                  write(
                      strict.url(),
                      Map.of(location, identity.keyStore(), password, "wrong-secret")))
          .hasMessageContaining("password was incorrect")
          .hasMessageNotContaining("-secret");
    }
  }

  private static byte[] write(String url, Map<String, Object> more) {
    Map<String, Object> config = new HashMap<>(more);
    config.put("schema.registry.url", url);
    config.put("basic.auth.user.info", USER_INFO);
    config.put("schema.registry.ssl.truststore.location", identity.pem());
    return SurdSerdes.avro(Measurement.class, config)
        .serializer()
        .serialize("guarded", new Measurement("a", 1.0, null));
  }

  /** The line with which {@code run} gives up. */
  private static String refusal(String properties) throws IOException {
    ChildProcess service =
        new Site("refused", properties).start("run", "--port", String.valueOf(Ports.free()));
    assertThat(service.exitCode()).isEqualTo(1);
    assertThat(service.out() + service.err()).doesNotContain("-secret", "\tat ");
    return service.err().lines().reduce((earlier, later) -> later).orElseThrow();
  }
}
