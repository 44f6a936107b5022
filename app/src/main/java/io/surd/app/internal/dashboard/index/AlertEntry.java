package io.surd.app.internal.dashboard.index;

import io.surd.avro.Resolution;
import io.surd.avro.Severity;
import org.jspecify.annotations.Nullable;

/**
 * An alert from its start to its end, with times in epoch milliseconds.
 *
 * @param firstRecord the position of its FIRING record, or of the other if that was never seen
 * @param lastRecord the position of its latest record
 */
public record AlertEntry(
    String id,
    LabelledKey labelledKey,
    Severity severity,
    long startedAt,
    @Nullable Long endedAt,
    @Nullable Resolution resolution,
    long firstRecord,
    long lastRecord) {

  public String key() {
    return labelledKey.text();
  }

  public boolean isFiring() {
    return endedAt == null;
  }
}
