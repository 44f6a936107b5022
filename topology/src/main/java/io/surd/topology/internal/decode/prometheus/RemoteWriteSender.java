package io.surd.topology.internal.decode.prometheus;

import org.jspecify.annotations.Nullable;

/**
 * What a request's head says of its sender.
 *
 * @param announcesTypes whether its metrics' types will probably follow in a request of their own
 */
public record RemoteWriteSender(boolean isSecondVersion, boolean announcesTypes) {
  /** Others often send no metadata at all, and would be waited for in vain. */
  public static RemoteWriteSender of(boolean isSecondVersion, @Nullable String userAgent) {
    boolean isPrometheus = userAgent != null && userAgent.startsWith("Prometheus/");
    return new RemoteWriteSender(isSecondVersion, isPrometheus && !isSecondVersion);
  }
}
