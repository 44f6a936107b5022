package io.surd.app.internal.notify;

import io.surd.topology.internal.settings.Parsers;
import io.surd.topology.internal.settings.Setting;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Where alerts are sent. The addresses are secrets: they often carry a password or a token. */
public final class NotifySettings {
  static final Setting<SeverityFilter.Least> NOTIFY_SEVERITY =
      Setting.of(
          "notify-severity",
          "info",
          Parsers.choice(SeverityFilter.Least.class),
          "The least severity that goes to Alertmanager and webhooks: info, warning, critical or"
              + " none. An alert that was sent always gets its end.");

  public static final Setting<List<URI>> ALERTMANAGER_URL =
      Setting.of(
              "alertmanager-url",
              "",
              Parsers.listOf(Endpoint::address),
              "Every Alertmanager instance to post alerts to, comma-separated. user:password@ in"
                  + " a URL is sent as basic authentication.")
          .asSecret();

  public static final Setting<Map<String, String>> ALERTMANAGER_LABELS =
      Setting.of(
          "alertmanager-labels",
          "",
          NotifySettings::labels,
          "Labels to add to every alert for routing, such as team=shop. They win over Surd's own"
              + " severity and direction.");

  public static final Setting<Duration> ALERTMANAGER_RESEND =
      Setting.of(
          "alertmanager-resend",
          "30s",
          Parsers::positiveDuration,
          "How often Alertmanager is reminded of the alerts that still fire.");

  public static final Setting<Boolean> ALERTMANAGER_WATCHDOG =
      Setting.toggle(
          "alertmanager-watchdog",
          "Keep the alert SurdWatchdog firing while Surd makes progress, as a dead man's switch.");

  public static final Setting<List<URI>> WEBHOOK_URL =
      Setting.of(
              "webhook-url",
              "",
              Parsers.listOf(Endpoint::address),
              "URLs to post each alert record to as JSON, comma-separated. user:password@ in a"
                  + " URL is sent as basic authentication.")
          .asSecret();

  public static final Setting<Optional<String>> WEBHOOK_TOKEN =
      Setting.optional("webhook-token", Parsers::token, "Bearer token for the webhooks.")
          .asSecret();

  public static final Setting<Optional<URI>> EXTERNAL_URL =
      Setting.optional(
          "external-url",
          Endpoint::address,
          "The dashboard's address as people reach it, for the link in each alert that is sent.");

  public static final Setting<Duration> ORPHAN_AFTER =
      Setting.of(
          "orphan-after",
          "15m",
          Parsers::positiveDuration,
          "How long another application-id on the alerts topic may be gone before Surd ends its"
              + " alerts.");

  public static final List<Setting<?>> ALL =
      List.of(
          NOTIFY_SEVERITY,
          ALERTMANAGER_URL,
          ALERTMANAGER_LABELS,
          ALERTMANAGER_RESEND,
          ALERTMANAGER_WATCHDOG,
          WEBHOOK_URL,
          WEBHOOK_TOKEN,
          EXTERNAL_URL,
          ORPHAN_AFTER);

  private NotifySettings() {}

  private static Map<String, String> labels(String text) {
    Map<String, String> labels = new TreeMap<>();
    for (String[] pair : Parsers.listOf(item -> item.split(" *= *", 2)).apply(text)) {
      if (pair.length < 2 || !pair[0].matches("[A-Za-z_]\\w*") || pair[1].isEmpty()) {
        throw new IllegalArgumentException("expected name=value pairs, separated by commas");
      }
      if (pair[0].equals(Alertmanager.KEY_LABEL)) {
        throw new IllegalArgumentException("the label 'key' is Surd's own");
      }
      labels.put(pair[0], pair[1]);
    }
    return labels;
  }
}
