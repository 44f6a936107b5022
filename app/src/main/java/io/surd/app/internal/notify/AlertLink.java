package io.surd.app.internal.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.surd.avro.Alert;
import java.net.URLEncoder;

/** The address at which the dashboard shows an alert, also after it has resolved. */
final class AlertLink {
  private AlertLink() {}

  /** {@code dashboard} ends in a slash. */
  static String of(String dashboard, Alert alert) {
    return dashboard
        + "#key="
        + URLEncoder.encode(alert.getKey(), UTF_8)
        + "&alert="
        + URLEncoder.encode(alert.getId(), UTF_8);
  }
}
