package io.surd.app.internal.replay;

import static org.apache.commons.lang3.ObjectUtils.max;
import static org.apache.commons.lang3.ObjectUtils.min;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.surd.avro.Alert;
import io.surd.avro.AlertState;
import io.surd.avro.ChangeKind;
import io.surd.avro.Drift;
import io.surd.avro.KeyState;
import io.surd.avro.Model;
import io.surd.avro.Severity;
import java.time.Duration;
import java.time.Instant;

/** What a replay said about one key. */
public final class KeyTotals {
  final String key;
  boolean rollUp;
  long measurements;
  long remainder;
  long windows;
  long scoredWindows;
  long driftedWindows;
  long firingWindows;
  long alerts;
  long pages;
  long anomalies;
  private Duration resolvedFiring = Duration.ZERO;
  private Instant firingSince = Instant.MAX;
  private Instant firingUntil = Instant.MIN;
  private Instant countedUntil = Instant.MIN;
  private boolean firesAgainstPast;
  private boolean firesAgainstOthers;
  private boolean silent;
  private Instant latest = Instant.MIN;

  KeyTotals(String key) {
    this.key = key;
  }

  void add(Model model) {
    Drift drift = model.getDrift();
    measurements += model.getCount();
    windows++;
    scoredWindows += drift != null ? 1 : 0;
    driftedWindows += drift != null && drift.getDrifted() ? 1 : 0;
    firingWindows += model.getState() == KeyState.FIRING || firesAgainstOthers ? 1 : 0;
    if (model.getWindowEnd() != null) {
      reach(model.getWindowEnd());
    }
  }

  void reach(Instant time) {
    latest = time.isAfter(latest) ? time : latest;
  }

  /** A key that is still silent has been so until the input ended. */
  void endInputAt(Instant end) {
    if (firesAgainstPast && silent) {
      reach(end);
    }
  }

  Instant latest() {
    return latest;
  }

  /** A key's two alerts may overlap, and need not come in the order of their times. */
  void add(Alert alert) {
    boolean fires = alert.getState() == AlertState.FIRING;
    Instant time = alert.getWindowEnd();
    if (alert.getComparedWith() == null) {
      firesAgainstPast = fires;
      silent = alert.getKind() == ChangeKind.SILENCE;
    } else {
      firesAgainstOthers = fires;
    }
    if (fires) {
      alerts++;
      pages += alert.getSeverity() == Severity.INFO ? 0 : 1;
      firingSince = min(firingSince, max(time, countedUntil));
      return;
    }
    reach(time);
    firingUntil = max(firingUntil, time);
    if (!isFiring()) {
      resolvedFiring = firingUpTo(firingUntil);
      countedUntil = firingUntil;
      firingSince = Instant.MAX;
    }
  }

  boolean isFiring() {
    return firesAgainstPast || firesAgainstOthers;
  }

  /** Event time in which an alert was open, up to the end of the last window. */
  Duration firing() {
    return firingUpTo(latest);
  }

  private Duration firingUpTo(Instant end) {
    return end.isAfter(firingSince)
        ? resolvedFiring.plus(Duration.between(firingSince, end))
        : resolvedFiring;
  }

  public String json(boolean withoutTimes) {
    ObjectNode tree =
        JsonNodeFactory.instance
            .objectNode()
            .put("type", "summary")
            .put("key", key)
            .put("measurements", measurements)
            .put("remainder", remainder)
            .put("windows", windows)
            .put("scoredWindows", scoredWindows)
            .put("driftedWindows", driftedWindows)
            .put("alerts", alerts)
            .put("pages", pages)
            .put("firingWindows", firingWindows);
    return tree.put("firingMillis", withoutTimes ? null : Long.valueOf(firing().toMillis()))
        .put("stillFiring", isFiring())
        .put("anomalies", anomalies)
        .put("rollUp", rollUp)
        .toString();
  }
}
