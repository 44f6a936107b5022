package io.surd.app.internal.dashboard.index;

import io.surd.avro.Direction;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Alerts of one key that overlap in time, and so tell of one thing: that against its past, that
 * against its siblings, and those that they took over from.
 *
 * @param lead the worst of those that fire, or of all if none does
 * @param deviation now, while the change goes on, and else when the lead fired
 * @param calmSince null while the change goes on, or if it did not end by recovering
 * @param staleSince since when nothing is known of a key whose values were changed
 */
record KeyIncident(
    List<AlertEntry> alerts,
    AlertEntry lead,
    List<KeyLabel> labels,
    @Nullable Deviation deviation,
    @Nullable Long calmSince,
    @Nullable Long staleSince) {

  static final Comparator<KeyIncident> WORST_FIRST =
      Comparator.comparing(KeyIncident::isOpen)
          .thenComparingDouble(KeyIncident::badness)
          .reversed()
          .thenComparing(incident -> incident.lead.id());

  static List<KeyIncident> allOf(Collection<AlertEntry> alerts, IndexContent content) {
    List<KeyIncident> incidents = new ArrayList<>();
    List<AlertEntry> run = new ArrayList<>();
    long end = Long.MIN_VALUE;
    Comparator<AlertEntry> order =
        Comparator.comparing(AlertEntry::key).thenComparingLong(AlertEntry::startedAt);
    for (AlertEntry alert : alerts.stream().sorted(order).toList()) {
      if (!run.isEmpty()
          && (!run.get(0).key().equals(alert.key())
              || alert.startedAt() > end
              || reverses(alert, run))) {
        incidents.add(of(run, content));
        run = new ArrayList<>();
        end = Long.MIN_VALUE;
      }
      run.add(alert);
      end = Math.max(end, alert.changedUntil());
    }
    if (!run.isEmpty()) {
      incidents.add(of(run, content));
    }
    return incidents;
  }

  /** An outage that takes over from a speed-up did not begin when that did. */
  private static boolean reverses(AlertEntry alert, List<AlertEntry> earlier) {
    return earlier.stream()
        .allMatch(each -> !each.isFiring() && each.nature().isFall() != alert.nature().isFall());
  }

  private static KeyIncident of(List<AlertEntry> alerts, IndexContent content) {
    AlertEntry lead = alerts.stream().max(AlertIndex.BY_PROMINENCE).orElseThrow();
    AlertEntry last =
        alerts.stream().max(Comparator.comparingLong(AlertEntry::changedUntil)).orElseThrow();
    KeyEntry key = content.keys().get(lead.key());
    Long calmSince = last.calmSince();
    Deviation deviation = lead.nature().deviation();
    Long staleSince = null;
    if (lead.isFiring() && key != null) {
      staleSince = lead.nature().isOfTraffic() ? null : key.staleSince(content.newest());
      boolean drifted = alerts.stream().anyMatch(alert -> !alert.nature().compared());
      calmSince = drifted ? key.calmSince(lead) : null;
      deviation = calmSince == null ? key.deviationDuring(lead) : deviation;
    }
    return new KeyIncident(
        alerts, lead, KeyLabel.allOf(lead.labelledKey()), deviation, calmSince, staleSince);
  }

  String key() {
    return lead.key();
  }

  boolean isOpen() {
    return lead.isFiring();
  }

  boolean isRollUp() {
    return alerts.stream().anyMatch(alert -> alert.nature().rollUp());
  }

  long startedAt() {
    return alerts.get(0).startedAt();
  }

  /** Of one that is not open. */
  long endedAt() {
    return alerts.stream()
        .mapToLong(alert -> Objects.requireNonNull(alert.endedAt()))
        .max()
        .orElseThrow();
  }

  @Nullable Deviation easedFrom() {
    Deviation fired = lead.nature().deviation();
    return fired != null && deviation != null && deviation.hasEasedFrom(fired) ? fired : null;
  }

  double badness() {
    return lead.badness(deviation);
  }

  /** When most siblings go one way, those that stay where they were seem to go the other. */
  boolean isLeftBehindBy(Direction most) {
    return lead.nature().direction() != most
        && alerts.stream().allMatch(alert -> alert.nature().compared());
  }
}
