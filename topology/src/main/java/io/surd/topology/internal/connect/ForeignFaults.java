package io.surd.topology.internal.connect;

import io.surd.schemas.internal.registry.RegistryUnavailableException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.net.http.HttpTimeoutException;
import java.nio.channels.ClosedChannelException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;

/** Tells, from what another library's serde threw, an absent registry from a lasting fault. */
final class ForeignFaults {
  private static final List<Class<? extends Throwable>> OUTAGES =
      List.of(
          SocketException.class,
          UnknownHostException.class,
          InterruptedIOException.class,
          HttpTimeoutException.class,
          ClosedChannelException.class,
          SSLException.class,
          TimeoutException.class,
          RetriableException.class,
          AuthenticationException.class,
          AuthorizationException.class);

  /** How registries' clients word an HTTP status that speaks of the server or the caller. */
  private static final Pattern OUTAGE_WORDS =
      Pattern.compile(
          "(?i)(error code|status|http)\\W{0,3}(401|403|408|429|50\\d)|NotAuthorized|Forbidden"
              + "|Service Unavailable|Bad Gateway|Gateway Time-?out|received no bytes");

  private static final Pattern SECRET_NAME =
      Pattern.compile("(?i)password|secret|token$|user\\.info|jaas|keystore\\.key");

  private final List<String> secrets;

  ForeignFaults(Map<String, String> config) {
    this.secrets =
        config.entrySet().stream()
            .filter(entry -> SECRET_NAME.matcher(entry.getKey()).find())
            .map(Map.Entry::getValue)
            .filter(secret -> !secret.isEmpty())
            .toList();
  }

  RuntimeException sort(String who, Throwable thrown, Function<String, RuntimeException> lasting) {
    String said = ExceptionUtils.getRootCauseMessage(thrown);
    for (String secret : secrets) {
      said = said.replace(secret, "[hidden]");
    }
    said =
        StringUtils.abbreviate(
            StringUtils.normalizeSpace(said.replaceAll("://[^/\\s]*@", "://")), 400);
    return ExceptionUtils.stream(thrown).anyMatch(ForeignFaults::isOutage)
        ? new RegistryUnavailableException(who + " cannot use its registry: " + said)
        : lasting.apply(who + " failed: " + said);
  }

  private static boolean isOutage(Throwable cause) {
    return OUTAGES.stream().anyMatch(type -> type.isInstance(cause))
        || (cause instanceof IOException
            && String.valueOf(cause.getMessage()).startsWith("Connection"))
        || OUTAGE_WORDS.matcher(cause.toString()).find();
  }
}
