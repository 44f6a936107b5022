package io.surd.schemas.internal.registry;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;

/**
 * The headers that say who is asking, from Confluent's {@code basic.auth} and {@code bearer.auth}.
 */
final class Credentials {
  private static final String BASIC_SOURCE = "basic.auth.credentials.source";
  private static final String BEARER_SOURCE = "bearer.auth.credentials.source";
  private static final String USER_INFO = "basic.auth.user.info";
  private static final String TOKEN = "bearer.auth.token";

  private final Function<URI, Optional<String>> authorization;
  private final Map<String, String> routing = new HashMap<>();

  Credentials(RegistryConfig config, Transport transport) {
    // Unlike Confluent's client, a secret that is given is used even if no source is named.
    String basic = source(config, BASIC_SOURCE, USER_INFO, "USER_INFO");
    String bearer = source(config, BEARER_SOURCE, TOKEN, "STATIC_TOKEN");
    if (!basic.isEmpty() && !basic.equals("URL") && !bearer.isEmpty()) {
      throw new ConfigException("give either basic.auth.* or bearer.auth.*, not both");
    }
    this.authorization =
        bearer.isEmpty() ? basicFrom(basic, config) : bearerFrom(bearer, config, transport);
    route(config, "bearer.auth.logical.cluster", "target-sr-cluster");
    route(config, "bearer.auth.identity.pool.id", "Confluent-Identity-Pool-Id");
  }

  Map<String, String> headers(URI url) {
    Map<String, String> headers = new HashMap<>(routing);
    authorization.apply(url).ifPresent(value -> headers.put("Authorization", value));
    return headers;
  }

  static String basic(String userInfo) {
    return "Basic " + Base64.getEncoder().encodeToString(userInfo.getBytes(StandardCharsets.UTF_8));
  }

  /** Java's own refusal of a header's value would repeat it. */
  static boolean fitsHeader(String text) {
    return text.matches("[\\x20-\\x7E]+");
  }

  private void route(RegistryConfig config, String name, String header) {
    if (config.text(name).isPresent()) {
      routing.put(header, headerValue(config, name));
    }
  }

  private static String source(RegistryConfig config, String name, String secret, String implied) {
    return config
        .text(name)
        .or(() -> config.text(secret).map(unused -> implied))
        .orElse("")
        .toUpperCase(Locale.ROOT);
  }

  private static Function<URI, Optional<String>> basicFrom(String source, RegistryConfig config) {
    return switch (source) {
      case "", "URL" ->
          url ->
              Optional.ofNullable(url.getUserInfo())
                  .or(() -> config.text(USER_INFO))
                  .map(Credentials::basic);
      case "USER_INFO" -> {
        String userInfo = config.required(USER_INFO, BASIC_SOURCE + "=USER_INFO");
        if (!userInfo.contains(":")) {
          throw new ConfigException("bad " + USER_INFO + ": expected user:password");
        }
        yield always(basic(userInfo));
      }
      case "SASL_INHERIT" -> always(basic(saslUser(config)));
      default ->
          throw new ConfigException(
              "bad " + BASIC_SOURCE + ": expected URL, USER_INFO or SASL_INHERIT");
    };
  }

  private static Function<URI, Optional<String>> bearerFrom(
      String source, RegistryConfig config, Transport transport) {
    return switch (source) {
      case "STATIC_TOKEN" -> always("Bearer " + headerValue(config, TOKEN));
      case "OAUTHBEARER" -> {
        OAuthTokens tokens = new OAuthTokens(config, transport);
        yield unused -> Optional.of("Bearer " + tokens.current());
      }
      default ->
          throw new ConfigException(
              "bad " + BEARER_SOURCE + ": expected STATIC_TOKEN or OAUTHBEARER");
    };
  }

  private static Function<URI, Optional<String>> always(String header) {
    return unused -> Optional.of(header);
  }

  private static String headerValue(RegistryConfig config, String name) {
    String text = config.required(name, "bearer authentication");
    if (!fitsHeader(text)) {
      throw new ConfigException("bad " + name + ": expected printable ASCII on one line");
    }
    return text;
  }

  private static String saslUser(RegistryConfig config) {
    String neededBy = BASIC_SOURCE + "=SASL_INHERIT";
    Password jaas = new Password(config.required(SaslConfigs.SASL_JAAS_CONFIG, neededBy));
    Map<String, ?> options;
    try {
      options =
          JaasContext.loadClientContext(Map.of(SaslConfigs.SASL_JAAS_CONFIG, jaas))
              .configurationEntries()
              .get(0)
              .getOptions();
    } catch (KafkaException | IllegalArgumentException e) {
      options = Map.of(); // Kafka's message may quote a part of the password.
    }
    if (!options.containsKey("username") || !options.containsKey("password")) {
      throw new ConfigException(neededBy + " needs a username and a password in sasl.jaas.config");
    }
    return options.get("username") + ":" + options.get("password");
  }
}
