package io.surd.app.internal.service;

import io.surd.topology.internal.write.Outcome;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongSupplier;

/**
 * Finds the routes that have lately been sent only what cannot be modelled. A summary beside good
 * data is no fault of the service, so it gives no notice. Thread-safe.
 */
final class UnmeasuredRoutes {
  /** Several of the intervals at which senders report. */
  private static final long LATELY_NANOS = Duration.ofMinutes(10).toNanos();

  private record Fruitless(long at, String cause) {}

  private final LongSupplier nanoTime;
  private final Map<String, Long> measuredAt = new HashMap<>();
  private final Map<String, Fruitless> latest = new TreeMap<>();

  UnmeasuredRoutes(LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
  }

  synchronized void note(String route, Outcome outcome) {
    long now = nanoTime.getAsLong();
    Long measured = measuredAt.get(route);
    if (outcome.accepted() > 0) {
      measuredAt.put(route, now);
      latest.remove(route);
    } else if (outcome.unmodelled().rejected() > 0
        && (measured == null || now - measured >= LATELY_NANOS)) {
      latest.put(route, new Fruitless(now, outcome.unmodelled().message()));
    }
  }

  /** A clause for each such route. */
  synchronized List<String> notices() {
    long now = nanoTime.getAsLong();
    return latest.entrySet().stream()
        .filter(route -> now - route.getValue().at() < LATELY_NANOS)
        .map(
            route ->
                "requests to %s give no measurement: the latest had %s"
                    .formatted(route.getKey(), route.getValue().cause()))
        .toList();
  }
}
