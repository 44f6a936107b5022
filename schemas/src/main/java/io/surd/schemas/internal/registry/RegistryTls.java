package io.surd.schemas.internal.registry;

import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import javax.net.ssl.SSLContext;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.config.SslConfigs;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;

/** Loads {@code schema.registry.ssl.*} with Kafka's own code, so JKS, PKCS12 and PEM all work. */
final class RegistryTls {
  private RegistryTls() {}

  /** Empty when nothing is set, and the JVM's trust store serves. */
  static Optional<SSLContext> context(RegistryConfig config) {
    Map<String, String> given = new HashMap<>(config.ssl());
    if (given.isEmpty()) {
      return Optional.empty();
    }
    ConfigDef known = new ConfigDef().withClientSslSupport();
    for (String name : new TreeSet<>(given.keySet())) {
      if (!known.names().contains(name)) {
        throw new ConfigException(
            "unknown setting 'schema.registry."
                + name
                + "'; the names are Kafka's, such as schema.registry.ssl.truststore.location");
      }
    }
    if ("".equals(given.get(SslConfigs.SSL_ENDPOINT_IDENTIFICATION_ALGORITHM_CONFIG))) {
      throw new ConfigException(
          "the registry's host name is always verified; remove"
              + " schema.registry.ssl.endpoint.identification.algorithm and use a name that is in"
              + " its certificate");
    }
    for (String store : new String[] {"ssl.truststore.", "ssl.keystore."}) {
      if (given.getOrDefault(store + "location", "").matches(".*\\.(pem|crt)")
          || given.containsKey(store + "certificates")
          || given.containsKey(store + "key")) {
        given.putIfAbsent(store + "type", DefaultSslEngineFactory.PEM_TYPE);
      }
    }
    try (DefaultSslEngineFactory factory = new DefaultSslEngineFactory()) {
      factory.configure(known.parse(given));
      return Optional.of(factory.sslContext());
    } catch (KafkaException e) {
      throw new ConfigException("cannot load schema.registry.ssl.*: " + describe(e));
    }
  }

  private static String describe(Throwable thrown) {
    Throwable cause = thrown.getCause();
    if (cause instanceof NoSuchFileException) {
      return "no such file: " + cause.getMessage();
    }
    if (cause instanceof KafkaException) {
      return describe(cause);
    }
    return thrown.getMessage() + (cause == null ? "" : " (" + cause.getMessage() + ")");
  }
}
