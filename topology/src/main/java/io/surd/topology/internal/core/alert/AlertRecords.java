package io.surd.topology.internal.core.alert;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.surd.avro.Alert;
import io.surd.avro.AlertState;
import io.surd.avro.Resolution;
import io.surd.topology.internal.core.sketch.Pool;
import io.surd.topology.internal.core.window.ClosedWindow;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The two records of an incident that has fired. */
public final class AlertRecords {
  private final String key;
  private final Incident incident;
  private final Incident.Alarm alarm;
  private final @Nullable String comparedWith;

  /** For an incident against the key's own past. */
  public AlertRecords(String key, Incident incident, Incident.Alarm alarm) {
    this(key, incident, alarm, null);
  }

  public AlertRecords(
      String key, Incident incident, Incident.Alarm alarm, @Nullable String comparedWith) {
    this.comparedWith = comparedWith;
    this.key = key;
    this.incident = incident;
    this.alarm = alarm;
  }

  public Alert firing() {
    Change change = alarm.change();
    Alert alert = new Alert();
    String identity = incident.startedAt() + "/" + incident.serial() + "/" + key;
    identity = comparedWith == null ? identity : comparedWith + "/" + identity;
    alert.setId(UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)).toString());
    alert.setKey(key);
    alert.setComparedWith(comparedWith);
    alert.setState(AlertState.FIRING);
    alert.setSeverity(alarm.severity());
    alert.setDirection(change.direction());
    alert.setSupersedes(alarm.supersedes());
    alert.setStartedAt(Instant.ofEpochMilli(incident.startedAt()));
    alert.setWindowStart(Instant.ofEpochMilli(incident.lastStart()));
    alert.setWindowEnd(Instant.ofEpochMilli(incident.lastEnd()));
    alert.setSummary(change.summary());
    alert.setKind(change.kind());
    alert.setPValue(change.pValue());
    alert.setEffect(change.effect());
    alert.setQuantilesBefore(byProbability(change.before()));
    alert.setQuantilesAfter(byProbability(change.after()));
    Gain gain = change.gain();
    if (gain != null) {
      alert.setMovedFrom(gain.from());
      alert.setMovedTo(gain.to());
      alert.setMovedShareBefore(gain.shareBefore());
      alert.setMovedShareAfter(gain.shareAfter());
    }
    return alert;
  }

  /** The incident's last windows were calm, up to this one. */
  public Alert recovered(ClosedWindow window) {
    String lasted = Phrases.windows(incident.windows() - incident.calm());
    SortedSample now = new SortedSample(window.sorted());
    Phrases say = new Phrases(now.quantile(0.9) - now.quantile(0.1));
    String summary;
    if (isOfTraffic()) {
      summary = "recovered: measurements come at their usual rate again";
    } else if (window.count() == 1) {
      summary = "recovered after " + lasted + ": now " + say.value(window.min());
    } else if (isOfRate()) {
      summary = "recovered after " + lasted + ": " + ones(now.shareBelow(1));
    } else {
      summary =
          String.format(
              "recovered after %s: median %s, p99 %s",
              lasted, say.value(now.quantile(0.5)), say.value(now.quantile(0.99)));
    }
    Alert alert = resolved(Resolution.RECOVERED, summary);
    long calmSince = window.end() - incident.calm() * (window.end() - window.start());
    alert.setCalmSince(Instant.ofEpochMilli(Math.max(incident.startedAt(), calmSince)));
    return alert;
  }

  /** The change has lasted, and {@code now} is what it has settled at. */
  public Alert accepted(Pool now) {
    return settled("accepted as the new normal", now);
  }

  /** The outage is over, though the key is not quite where it was. */
  public Alert eased(Pool now) {
    return settled("eased to a new normal", now);
  }

  public Alert superseded(Change successor) {
    return resolved(Resolution.SUPERSEDED, "superseded by a new alert: " + successor.summary());
  }

  public Alert acceptedByOperator() {
    return resolved(
        Resolution.NEW_NORMAL,
        "accepted as the new normal by an operator, after " + Phrases.windows(incident.windows()));
  }

  /** What the alert rested on is being forgotten at some time. */
  public Alert expired(long time, String summary) {
    Alert alert = resolved(Resolution.EXPIRED, summary);
    alert.setWindowEnd(Instant.ofEpochMilli(Math.max(time, incident.lastEnd())));
    return alert;
  }

  private Alert settled(String how, Pool now) {
    return resolved(
        Resolution.NEW_NORMAL,
        how + " after " + Phrases.windows(incident.windows()) + ": " + figures(now));
  }

  private String figures(Pool now) {
    if (isOfTraffic()) {
      return alarm.change().summary();
    }
    if (isOfRate()) {
      return ones(now.shareBelow(1));
    }
    Phrases say = new Phrases(now.quantile(0.9) - now.quantile(0.1));
    String median = say.quantile(0.5, before(0.5), now.quantile(0.5));
    return now.size() == 1
        ? median
        : median + ", " + say.quantile(0.99, before(0.99), now.quantile(0.99));
  }

  private Alert resolved(Resolution resolution, String summary) {
    Alert alert = firing();
    alert.setState(AlertState.RESOLVED);
    alert.setResolution(resolution);
    alert.setSummary(summary);
    return alert;
  }

  private boolean isOfTraffic() {
    return alarm.cause() != null && alarm.cause().view().isOfTraffic();
  }

  private boolean isOfRate() {
    return alarm.change().summary().startsWith(Told.RATE);
  }

  private static String ones(double zeros) {
    return Phrases.percent(1 - zeros) + " of values are 1";
  }

  private double before(double probability) {
    return alarm.change().before()[Change.PROBABILITIES.indexOf(probability)];
  }

  /** The quantiles of a {@link Change}, as records name them. */
  public static Map<String, Double> byProbability(double[] quantiles) {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int i = 0; i < quantiles.length; i++) {
      named.put(Change.PROBABILITIES.get(i).toString(), quantiles[i]);
    }
    return named;
  }
}
