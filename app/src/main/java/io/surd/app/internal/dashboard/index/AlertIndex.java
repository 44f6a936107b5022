package io.surd.app.internal.dashboard.index;

import io.surd.avro.Alert;
import io.surd.avro.AlertState;
import io.surd.avro.Severity;
import io.surd.schemas.internal.model.Severities;
import java.time.Instant;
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

  /** Which of a key's alerts speaks for it. That against its past is the easier to read. */
  static final Comparator<AlertEntry> BY_PROMINENCE =
      Comparator.comparing(AlertEntry::isFiring)
          .thenComparingInt(AlertEntry::grade)
          .thenComparing(alert -> !alert.nature().compared())
          .thenComparingDouble(AlertEntry::badness);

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
    boolean fires = alert.getState() == AlertState.FIRING;
    AlertEntry first = known ? open : null;
    Instant calmSince = alert.getCalmSince();
    AlertEntry entry =
        new AlertEntry(
            alert.getId(),
            LabelledKey.of(key, alert.getLabels()),
            Severities.of(alert),
            first == null ? AlertNature.of(alert) : first.nature(),
            alert.getStartedAt().toEpochMilli(),
            calmSince == null ? null : calmSince.toEpochMilli(),
            fires ? null : alert.getWindowEnd().toEpochMilli(),
            fires ? null : alert.getResolution(),
            first == null ? position : first.firstRecord(),
            position);
    if (fires) {
      firingBySlot.put(slot, entry);
    } else {
      resolved.add(entry);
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
        .max(BY_PROMINENCE);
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
