package io.surd.app.internal.dashboard.http;

import io.surd.topology.internal.settings.Parsers;
import io.surd.topology.internal.settings.Setting;
import java.util.List;
import java.util.Optional;

/** Where the HTTP server listens, and who may ask it. */
public final class WebSettings {
  public static final Setting<Integer> PORT =
      Setting.of(
          "port",
          "8080",
          Parsers.integer(0, 65_535),
          "Port of the dashboard, the API, the metrics and the probes. 0 takes a free one.");

  public static final Setting<String> HOST =
      Setting.of(
          "http-host",
          "127.0.0.1",
          WebSettings::host,
          "Address that the HTTP server listens on. Any but loopback needs http-token or"
              + " http-open.");

  public static final Setting<Optional<String>> TOKEN =
      Setting.optional(
              "http-token",
              Parsers::token,
              "Secret that every route but /healthz and /readyz asks for: as a bearer token, or in"
                  + " a browser as the password.")
          .asSecret();

  public static final Setting<Boolean> OPEN =
      Setting.toggle(
          "http-open",
          "Serve any address and host name without a token, as behind a proxy that"
              + " authenticates.");

  public static final Setting<Boolean> WRITE =
      Setting.toggle(
          "http-write",
          "Serve the routes that write, such as /api/measurements and /api/accept. Unless given: on with local, if http-host is loopback.");
  public static final Setting<Integer> MAX_REQUEST_BYTES =
      Setting.of(
          "max-request-bytes",
          "16777216",
          Parsers.integer(1 << 10, 256 << 20),
          "Largest body of OTLP or remote write, both as sent and when decompressed.");

  public static final Setting<Integer> MAX_KEYS =
      Setting.of(
          "dashboard-keys",
          "200000",
          Parsers.integer(1, 10_000_000),
          "Most keys that the dashboard and the API list. Past it, only keys that fire are added.");

  public static final Setting<Integer> METRICS_KEYS =
      Setting.of(
          "metrics-keys",
          "2000",
          Parsers.integer(1, 50_000),
          "Most keys in one answer of /metrics/keys, at up to 13 series each. The worst are kept.");

  public static final List<Setting<?>> ALL =
      List.of(PORT, HOST, TOKEN, OPEN, WRITE, MAX_REQUEST_BYTES, MAX_KEYS, METRICS_KEYS);

  private WebSettings() {}

  private static String host(String text) {
    if (!text.matches("[\\w.:%\\[\\]-]{1,253}")) {
      throw new IllegalArgumentException("expected a host name or an address, such as 0.0.0.0");
    }
    return text;
  }
}
