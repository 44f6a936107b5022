package io.surd.topology.internal.decode.series;

import io.surd.topology.internal.decode.series.Unmodelled.Reason;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Counts all that an instance has not modelled, and names it in the log. Thread-safe. */
public final class UnmodelledInput {
  private static final Logger LOG = LoggerFactory.getLogger(UnmodelledInput.class);

  /** A sender repeats the same metrics for ever, so the log says it seldom. */
  private static final long PERIOD_NANOS = TimeUnit.MINUTES.toNanos(10);

  private final LongSupplier nanoTime;
  private final Map<Reason, Long> counts = new EnumMap<>(Reason.class);
  private final Map<String, Map<Reason, Notice>> bySource = new TreeMap<>();

  /** The latest of one source and reason. */
  private record Notice(long soFar, String words, long seenAt, long loggedAt) {
    String text(String source) {
      return soFar + " points or spans from " + source + " were not modelled: " + words;
    }
  }

  public UnmodelledInput(LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
  }

  /** The source is a topic or a route, and never a sender's own text. */
  public void add(String source, Unmodelled unmodelled) {
    unmodelled.reasons().forEach(reason -> add(source, reason, unmodelled));
  }

  private synchronized void add(String source, Reason reason, Unmodelled unmodelled) {
    counts.merge(reason, unmodelled.count(reason), Long::sum);
    if (reason == Reason.OWN_SERIES) {
      return;
    }
    long now = nanoTime.getAsLong();
    Map<Reason, Notice> notices =
        bySource.computeIfAbsent(source, unused -> new EnumMap<>(Reason.class));
    Notice last = notices.getOrDefault(reason, new Notice(0, "", now, now - PERIOD_NANOS));
    boolean isDue = now - last.loggedAt() >= PERIOD_NANOS;
    Notice next =
        new Notice(
            last.soFar() + unmodelled.count(reason),
            unmodelled.describe(reason),
            now,
            isDue ? now : last.loggedAt());
    notices.put(reason, next);
    if (isDue) {
      LOG.atLevel(reason.isError() ? Level.WARN : Level.INFO).log("{}", next.text(source));
    }
  }

  public synchronized long count(Reason reason) {
    return counts.getOrDefault(reason, 0L);
  }

  /** A clause for each source and error of the last ten minutes. */
  public synchronized List<String> notices() {
    long now = nanoTime.getAsLong();
    return bySource.entrySet().stream()
        .flatMap(
            source ->
                source.getValue().entrySet().stream()
                    .filter(latest -> latest.getKey().isError())
                    .map(Map.Entry::getValue)
                    .filter(notice -> now - notice.seenAt() < PERIOD_NANOS)
                    .map(notice -> notice.text(source.getKey())))
        .toList();
  }
}
