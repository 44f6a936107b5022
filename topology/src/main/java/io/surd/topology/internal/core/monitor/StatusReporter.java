package io.surd.topology.internal.core.monitor;

import io.surd.avro.Status;
import io.surd.avro.ThinWindow;
import io.surd.topology.internal.core.event.EventSink;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.health.Diagnosis;
import io.surd.topology.internal.core.health.KeyHealth;
import io.surd.topology.internal.core.window.ClosedWindow;
import io.surd.topology.internal.core.window.Closing;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Makes one key's statuses, which say why its measurements are in no model, and knows when. */
final class StatusReporter {
  /** A key whose thin windows all close into models has no other reason for a status. */
  private static final int MOST_THIN_WINDOWS = 8;

  private final String key;
  private final long needed;
  private final KeyHealth health;
  private final EventSink sink;

  /** For the next status, which nearly always follows at once. They are not stored. */
  private final List<ThinWindow> thinWindows = new ArrayList<>(0);

  private long reported;

  StatusReporter(String key, long needed, KeyHealth health, EventSink sink, long reported) {
    this.key = key;
    this.needed = needed;
    this.health = health;
    this.sink = sink;
    this.reported = reported;
  }

  /** How many measurements were waiting at the last status; 0 after a model. */
  long reported() {
    return reported;
  }

  void closed(Closing closing) {
    reported = closing.modelled() == null ? reported : 0;
    if (closing.window().count() < needed) {
      thinWindows.add(thin(closing.window()));
    }
  }

  boolean hasThinWindows() {
    return !thinWindows.isEmpty();
  }

  /** Whether there is a new trouble, or thin windows have piled up. */
  boolean hasNews() {
    return health.takeNews() || thinWindows.size() >= MOST_THIN_WINDOWS;
  }

  /** {@code givenUp} says that those which are waiting will never be in a model. */
  void report(Instant time, long waiting, boolean givenUp) {
    Status status = new Status();
    status.setKey(key);
    status.setTimestamp(time);
    status.setWaiting(waiting);
    status.setNeeded(needed);
    status.setExpired(givenUp);
    status.setThinWindows(List.copyOf(thinWindows));
    Diagnosis trouble = health.trouble();
    if (trouble != null) {
      status.setTrouble(trouble.kind());
      status.setDetail(trouble.detail());
      status.setSkewMillis(trouble.skew() == 0 ? null : trouble.skew());
    }
    reported = waiting;
    health.takeNews();
    thinWindows.clear();
    sink.emit(Output.STATUS, key, status);
  }

  private static ThinWindow thin(ClosedWindow window) {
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
}
