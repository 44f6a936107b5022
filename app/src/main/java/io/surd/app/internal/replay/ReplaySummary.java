package io.surd.app.internal.replay;

import io.surd.avro.Alert;
import io.surd.avro.Model;
import io.surd.avro.Reject;
import io.surd.avro.RejectReason;
import io.surd.avro.Status;
import io.surd.topology.internal.core.event.EventSink;
import io.surd.topology.internal.core.event.Output;
import java.time.Instant;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.avro.specific.SpecificRecord;

/** Adds up a replay's events by key, and its rejects by reason. */
public final class ReplaySummary implements EventSink {
  /** How many measurements were rejected for one reason, and what the first was told. */
  record RejectCount(long count, String firstDetail) {}

  private final Map<String, String> troubles = new TreeMap<>();
  private final Map<String, KeyTotals> byKey = new TreeMap<>();
  private final Map<RejectReason, RejectCount> rejects = new EnumMap<>(RejectReason.class);
  private boolean rejected;

  @Override
  public void emit(Output output, String key, SpecificRecord event) {
    if (event instanceof Reject reject) {
      count(reject);
    } else if (event instanceof Alert alert) {
      of(key).add(alert);
    } else if (event instanceof Status status && status.getExpired()) {
      of(key).reach(status.getTimestamp());
      of(key).remainder += status.getWaiting();
      of(key).measurements += status.getWaiting();
    } else if (event instanceof Status status && status.getDetail() != null) {
      troubles.put(key, status.getDetail());
    } else if (output == Output.MODELS) {
      of(key).add((Model) event);
    } else if (output == Output.ANOMALIES) {
      of(key).anomalies++;
    }
  }

  /** A measurement counts once, though its key and each of its groups may reject it. */
  private void count(Reject reject) {
    if (!rejected) {
      rejects.merge(
          reject.getReason(),
          new RejectCount(1, reject.getDetail()),
          (before, one) -> new RejectCount(before.count() + 1, before.firstDetail()));
    }
    rejected = true;
  }

  /** Call it before the events of each measurement. */
  public void nextMeasurement() {
    rejected = false;
  }

  /** Call it after the last event. */
  public void finish(Set<String> rollUps) {
    keys().forEach(key -> key.rollUp = rollUps.contains(key.key));
    keys().stream()
        .map(KeyTotals::latest)
        .max(Instant::compareTo)
        .ifPresent(end -> keys().forEach(key -> key.endInputAt(end)));
  }

  /** In the order of their names. */
  public Collection<KeyTotals> keys() {
    return byKey.values();
  }

  Map<RejectReason, RejectCount> rejects() {
    return rejects;
  }

  /** The last trouble that each key had, if it had any. */
  Map<String, String> troubles() {
    return troubles;
  }

  private KeyTotals of(String key) {
    return byKey.computeIfAbsent(key, KeyTotals::new);
  }
}
