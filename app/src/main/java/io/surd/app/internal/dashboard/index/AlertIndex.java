package io.surd.app.internal.dashboard.index;

import io.surd.avro.Alert;
import io.surd.avro.AlertState;
import io.surd.avro.Severity;
import io.surd.schemas.internal.model.Severities;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Every alert that fires, and those that ended last. */
final class AlertIndex {
  static final int MOST_RESOLVED = 20_000;

  /** A key has at most one alert against its own past, and one against other keys. */
  private record AlertSlot(String key, boolean compared) {}

  private final Map<AlertSlot, AlertEntry> firingBySlot = new HashMap<>();
  private final NavigableSet<AlertEntry> resolved =
      new TreeSet<>(
          Comparator.<AlertEntry>comparingLong(alert -> Objects.requireNonNull(alert.endedAt()))
              .thenComparing(AlertEntry::id));

  /** Returns whether the record is the first of its alert. */
  boolean add(String key, Alert alert, long position) {
    if (alert.getState() == AlertState.UNKNOWN) {
      return false;
    }
    AlertSlot slot = new AlertSlot(key, alert.getComparedWith() != null);
    // An unended alert that loses its slot was cut off by a reset of the state.
    AlertEntry open = firingBySlot.get(slot);
    boolean known = open != null && open.id().equals(alert.getId());
    if (known) {
      firingBySlot.remove(slot);
    }
    long first = known ? Objects.requireNonNull(open).firstRecord() : position;
    long started = alert.getStartedAt().toEpochMilli();
    Severity severity = Severities.of(alert);
    LabelledKey labelled = LabelledKey.of(key, alert.getLabels());
    if (alert.getState() == AlertState.FIRING) {
      firingBySlot.put(
          slot,
          new AlertEntry(alert.getId(), labelled, severity, started, null, null, first, position));
    } else {
      long ended = alert.getWindowEnd().toEpochMilli();
      resolved.add(
          new AlertEntry(
              alert.getId(),
              labelled,
              severity,
              started,
              ended,
              alert.getResolution(),
              first,
              position));
      if (resolved.size() > MOST_RESOLVED) {
        resolved.pollFirst();
      }
    }
    return !known;
  }

  /** The worse of the key's open alerts. */
  Optional<AlertEntry> firing(String key) {
    return Stream.of(false, true)
        .flatMap(compared -> Stream.ofNullable(firingBySlot.get(new AlertSlot(key, compared))))
        .max(Comparator.comparing(alert -> Severities.ALL.indexOf(alert.severity())));
  }

  int firingCount() {
    return firingBySlot.size();
  }

  long firingCount(Severity severity) {
    return firingBySlot.values().stream().filter(alert -> alert.severity() == severity).count();
  }

  Stream<AlertEntry> all() {
    return Stream.concat(firingBySlot.values().stream(), resolved.stream());
  }
}
