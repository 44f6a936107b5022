package io.surd.app.internal.notify;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.surd.app.internal.notify.RenderedAlert.Grade;
import io.surd.app.internal.output.LabelNames;
import io.surd.avro.Alert;
import io.surd.avro.Resolution;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Speaks Alertmanager's API v2, in which an alert is its labels and lives until its endsAt. */
record Alertmanager(
    Endpoint endpoint, Map<String, String> labels, Duration period, String dashboard)
    implements Receiver {
  static final String KIND = "alertmanager";
  static final String KEY_LABEL = "key";

  private static final Set<String> OWN_LABELS =
      Set.of("alertname", KEY_LABEL, "severity", "direction", "compared_with");

  /** Long enough for a restart of Surd not to resolve an alert and page for it again. */
  private static final Duration LEASE = Duration.ofMinutes(15);

  /** An end that is still ahead of Alertmanager's clock, however little, does not cut the lease. */
  private static final Duration BACKDATED = Duration.ofSeconds(60);

  static Endpoint endpoint(URI base) {
    String root = base.toString().replaceFirst("(/api/v2/alerts)?/*$", "");
    return new Endpoint(URI.create(root + "/api/v2/alerts"), Optional.empty());
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public int alertsPerRequest() {
    return 64;
  }

  @Override
  public Optional<Duration> resend() {
    return Optional.of(period);
  }

  @Override
  public boolean confuses(RenderedAlert one, RenderedAlert other) {
    return identity(one).equals(identity(other));
  }

  /** An alert without a grade keeps the labels that its release gave it, or it would never end. */
  private ObjectNode identity(RenderedAlert alert) {
    ObjectNode identity = JsonNodeFactory.instance.objectNode().put("alertname", "SurdDrift");
    Grade grade = alert.grade();
    if (grade != null) {
      identity.put("severity", grade.severity().name().toLowerCase(Locale.ROOT));
      identity.put("direction", grade.direction().name().toLowerCase(Locale.ROOT));
    }
    if (alert.isCompared()) {
      identity.put("compared_with", alert.comparedWith());
    }
    LabelNames.validBeside(OWN_LABELS, alert.labels()).forEach(identity::put);
    labels.forEach(identity::put);
    return identity.put(KEY_LABEL, alert.key());
  }

  /** Event times stay out of startsAt: Alertmanager would compare them with its own clock. */
  @Override
  public String render(Alert alert) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    ObjectNode annotations =
        json.putObject("annotations")
            .put("summary", alert.getSummary())
            .put("id", alert.getId())
            .put("kind", alert.getKind().name())
            .put("started_at", alert.getStartedAt().toString())
            .put("p_value", String.valueOf(alert.getPValue()))
            .put("effect", String.valueOf(alert.getEffect()));
    Resolution resolution = alert.getResolution();
    if (resolution != null) {
      annotations.put("resolution", resolution.name());
    }
    if (alert.getSupersedes() != null) {
      annotations.put("supersedes", alert.getSupersedes());
    }
    if (!alert.getMembers().isEmpty()) {
      annotations.put("members", String.join("\n", alert.getMembers()));
    }
    json.put("generatorURL", AlertLink.of(dashboard, alert));
    return json.toString();
  }

  @Override
  public String body(List<RenderedAlert> alerts, Instant now) {
    Instant leaseEnd = now.plus(LEASE).plus(period.multipliedBy(3));
    Instant past = now.minus(BACKDATED);
    return alerts.stream()
        .map(
            alert ->
                alert.firing()
                    ? timed(labelled(alert), now, leaseEnd)
                    : timed(labelled(alert), past, past))
        .collect(Collectors.joining(",", "[", "]"));
  }

  private String labelled(RenderedAlert alert) {
    return "{\"labels\":" + identity(alert) + "," + alert.json().substring(1);
  }

  /** The body that keeps an application's watchdog firing for {@code lease} more. */
  String watchdog(String application, Instant now, Duration lease) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    ObjectNode identity = json.putObject("labels");
    labels.forEach(identity::put);
    identity.put("alertname", "SurdWatchdog").put("application", application);
    json.putObject("annotations")
        .put("summary", "Surd makes progress. If this alert ends, drift goes unnoticed.");
    json.put("generatorURL", dashboard);
    return "[" + timed(json.toString(), now.minus(BACKDATED), now.plus(lease)) + "]";
  }

  /** Alertmanager keeps the earliest start that it was given for a live alert. */
  private static String timed(String alert, Instant start, Instant end) {
    return "{\"startsAt\":\"%s\",\"endsAt\":\"%s\",".formatted(start, end) + alert.substring(1);
  }
}
