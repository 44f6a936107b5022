package io.surd.app.internal.dashboard.index;

import io.surd.avro.Alert;
import io.surd.avro.ChangeKind;
import io.surd.avro.Direction;
import org.jspecify.annotations.Nullable;

/**
 * What an alert's first record says of the change.
 *
 * @param compared whether it is against other keys, and not against the key's own past
 * @param rollUp whether it names members
 * @param firedAt the end of the window that raised it
 */
public record AlertNature(
    ChangeKind kind,
    Direction direction,
    Levels normal,
    @Nullable Deviation deviation,
    boolean compared,
    boolean rollUp,
    long firedAt,
    long windowMillis) {

  static AlertNature of(Alert alert) {
    long end = alert.getWindowEnd().toEpochMilli();
    return new AlertNature(
        alert.getKind(),
        alert.getDirection(),
        Levels.before(alert),
        Levels.deviationOf(alert),
        alert.getComparedWith() != null,
        !alert.getMembers().isEmpty(),
        end,
        end - alert.getWindowStart().toEpochMilli());
  }

  boolean isOfTraffic() {
    return kind == ChangeKind.TRAFFIC || kind == ChangeKind.SILENCE;
  }

  /** Lower values are mostly good news, as less traffic never is. */
  boolean isFall() {
    return direction == Direction.DOWN && !isOfTraffic();
  }
}
