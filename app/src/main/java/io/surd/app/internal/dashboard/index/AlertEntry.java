package io.surd.app.internal.dashboard.index;

import io.surd.avro.ChangeKind;
import io.surd.avro.Resolution;
import io.surd.avro.Severity;
import io.surd.schemas.internal.model.Severities;
import org.jspecify.annotations.Nullable;

/**
 * An alert from its start to its end, with times in epoch milliseconds.
 *
 * @param calmSince when the change itself ended, if the alert has resolved for that reason
 * @param firstRecord the position of its FIRING record, or of the other if that was never seen
 * @param lastRecord the position of its latest record
 */
public record AlertEntry(
    String id,
    LabelledKey labelledKey,
    Severity severity,
    AlertNature nature,
    long startedAt,
    @Nullable Long calmSince,
    @Nullable Long endedAt,
    @Nullable Resolution resolution,
    long firstRecord,
    long lastRecord) {

  private static final int GRADES = 2 * Severities.ALL.size();

  /** No values at all count as a change by a factor of 1,000. */
  private static final double SIZE_OF_SILENCE = Math.log(1000);

  public String key() {
    return labelledKey.text();
  }

  public boolean isFiring() {
    return endedAt == null;
  }

  /** The time until which the key was changed: the greatest long while the alert fires. */
  long changedUntil() {
    return calmSince != null ? calmSince : endedAt != null ? endedAt : Long.MAX_VALUE;
  }

  /** By severity, and a rise above a fall. */
  int grade() {
    return 2 * Severities.ALL.indexOf(severity) + (nature.isFall() ? 0 : 1);
  }

  /** From 0 to under 1: by grade, and within that by the size of a deviation. */
  double badness(@Nullable Deviation deviation) {
    double unknown = nature.kind() == ChangeKind.SILENCE ? SIZE_OF_SILENCE : 0;
    double size = deviation == null ? unknown : deviation.size();
    return (grade() + size / (1 + size)) / GRADES;
  }

  /** As it was when it fired. */
  double badness() {
    return badness(nature.deviation());
  }

  TimedChange change() {
    return TimedChange.of(startedAt, changedUntil(), nature.deviation(), true);
  }
}
