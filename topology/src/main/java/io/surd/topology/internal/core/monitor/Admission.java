package io.surd.topology.internal.core.monitor;

import io.surd.avro.Reject;
import io.surd.avro.RejectReason;
import io.surd.topology.internal.core.event.Aggregate;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.core.event.Rejects;
import io.surd.topology.internal.core.rules.WindowSettings;
import io.surd.topology.internal.settings.Settings;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The checks on an input that need no state. */
public final class Admission {
  private static final long EARLIEST = Instant.parse("0001-01-01T00:00:00Z").toEpochMilli();
  private static final long LATEST = Instant.parse("9999-01-01T00:00:00Z").toEpochMilli();

  private final int maxKeyLength;
  private final long maxFuture;

  public Admission(Settings settings) {
    maxKeyLength = settings.get(WindowSettings.MAX_KEY_LENGTH);
    maxFuture = settings.get(WindowSettings.MAX_FUTURE).toMillis();
  }

  /** Null if the input, which was handed in at {@code received}, may go on. */
  public @Nullable Reject check(Input input, long received) {
    String key = input.key();
    long time = input.time();
    if (key.length() > maxKeyLength) {
      return Rejects.of(
          key,
          RejectReason.KEY_TOO_LONG,
          "the key has " + key.length() + " characters; max-key-length is " + maxKeyLength);
    }
    if (input instanceof Input.Value one && !Double.isFinite(one.value())) {
      return Rejects.of(key, RejectReason.NOT_FINITE, "the value is " + one.value());
    }
    if (input instanceof Input.Report report
        && report.aggregate() instanceof Aggregate.Total counter
        && !Double.isFinite(counter.total())) {
      return Rejects.of(key, RejectReason.NOT_FINITE, "the counter reads " + counter.total());
    }
    if (time < EARLIEST) {
      return Rejects.of(key, RejectReason.LATE, "the time " + time + " ms is before the year 1");
    }
    if (time > LATEST || time - maxFuture > received) {
      return Rejects.of(
          key,
          RejectReason.FUTURE,
          "the time " + Instant.ofEpochMilli(time) + " is further ahead than max-future allows");
    }
    return null;
  }
}
