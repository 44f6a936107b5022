package io.surd.topology.internal.core.monitor;

import io.surd.avro.Reject;
import io.surd.avro.RejectReason;
import io.surd.avro.Status;
import io.surd.avro.ThinWindow;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.core.event.Rejects;
import io.surd.topology.internal.core.health.Diagnosis;
import io.surd.topology.internal.core.sender.Senders;
import io.surd.topology.internal.core.window.ClosedWindow;
import io.surd.topology.internal.core.window.KeyWindows;
import io.surd.topology.internal.core.window.WindowRules;
import java.time.Instant;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Makes the records that say why a key's measurements are in no model. */
final class Statuses {
  private Statuses() {}

  /** {@code givenUp} says that those which are waiting will never be in one. */
  static Status of(
      String key,
      Instant time,
      long waiting,
      WindowRules rules,
      boolean givenUp,
      @Nullable Diagnosis trouble) {
    Status status = new Status();
    status.setKey(key);
    status.setTimestamp(time);
    status.setWaiting(waiting);
    status.setNeeded(rules.needed());
    status.setExpired(givenUp);
    if (trouble != null) {
      status.setTrouble(trouble.kind());
      status.setDetail(trouble.detail());
      status.setSkewMillis(trouble.skew() == 0 ? null : trouble.skew());
    }
    return status;
  }

  static ThinWindow thin(ClosedWindow window) {
    double[] values = window.sorted();
    double mean = Arrays.stream(values).map(value -> value / values.length).sum();
    return new ThinWindow(
        Instant.ofEpochMilli(window.start()),
        Instant.ofEpochMilli(window.end()),
        window.count(),
        window.min(),
        values[(values.length - 1) / 2] / 2 + values[values.length / 2] / 2,
        Math.max(window.min(), Math.min(window.max(), mean)),
        window.max());
  }

  static Reject tooManySenders(Input input) {
    return Rejects.refused(
        input,
        RejectReason.TOO_MANY_KEYS,
        "the key has "
            + Senders.MOST
            + " senders already; does one of their attributes keep changing?");
  }

  /** {@code latest} is the key's time. */
  static Reject reject(
      Input input, long time, KeyWindows.Outcome outcome, long latest, WindowRules rules) {
    Instant at = Instant.ofEpochMilli(time);
    if (outcome == KeyWindows.Outcome.LATE) {
      return Rejects.refused(
          input,
          RejectReason.LATE,
          "the window of " + at + " has closed; the key is at " + Instant.ofEpochMilli(latest));
    }
    return Rejects.refused(
        input,
        RejectReason.TOO_MANY_WINDOWS,
        "a window for "
            + at
            + " would pass max-open-windows ("
            + rules.maxOpenWindows()
            + "); check the producer's clock");
  }
}
