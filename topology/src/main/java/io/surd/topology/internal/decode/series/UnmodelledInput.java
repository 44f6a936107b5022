package io.surd.topology.internal.decode.series;

import io.surd.topology.internal.decode.series.Unmodelled.Reason;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Counts what topics or routes have not modelled, and names it in the log. Thread-safe. */
public final class UnmodelledInput {
  /** The metric of these counts, which has a series for each {@link Reason#label}. */
  public static final String METRIC = "surd.unmodelled";

  private static final Logger LOG = LoggerFactory.getLogger(UnmodelledInput.class);

  /** A sender repeats the same metrics for ever, so the log says it seldom. */
  private static final long PERIOD_NANOS = TimeUnit.MINUTES.toNanos(10);

  private final LongSupplier nanoTime;
  private final Map<Reason, Long> counts = new EnumMap<>(Reason.class);
  private final Map<Subject, Long> loggedAt = new HashMap<>();

  private record Subject(String source, Reason reason) {}

  public UnmodelledInput(LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
  }

  /** The source is a topic or a route, and never a sender's own text. */
  public void add(String source, Unmodelled unmodelled) {
    for (Reason reason : unmodelled.reasons()) {
      if (add(new Subject(source, reason), unmodelled.count(reason))) {
        LOG.atLevel(reason.isError() ? Level.WARN : Level.INFO)
            .log("not modelled from {}: {}", source, unmodelled.describe(reason));
      }
    }
  }

  /** Returns whether the log should name it. */
  private synchronized boolean add(Subject subject, long count) {
    counts.merge(subject.reason(), count, Long::sum);
    long now = nanoTime.getAsLong();
    Long last = loggedAt.get(subject);
    if (subject.reason() == Reason.OWN_SERIES || (last != null && now - last < PERIOD_NANOS)) {
      return false;
    }
    loggedAt.put(subject, now);
    return true;
  }

  public synchronized long count(Reason reason) {
    return counts.getOrDefault(reason, 0L);
  }
}
