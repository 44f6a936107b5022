package io.surd.app.internal.service;

import io.surd.topology.internal.write.Parcel;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * The parcels of requests that were answered with a failure, though some or all reach Kafka. A
 * retry gives the same parcels, which are then not sent again. Thread-safe.
 */
final class AwaitedRetries {
  /** About 2 MB. Past it, the oldest are forgotten. */
  private static final int MOST = 10_000;

  /** From when a parcel was stored. The Collector retries for five minutes. */
  private static final Duration KEPT = Duration.ofMinutes(10);

  /** The future gives the {@link System#nanoTime} at which Kafka confirmed the parcel. */
  private final Map<String, CompletableFuture<Long>> byDigest = new LinkedHashMap<>();

  void expect(Parcel parcel, CompletableFuture<Void> fate) {
    String digest = digestOf(parcel);
    synchronized (this) {
      byDigest.put(digest, fate.thenApply(stored -> System.nanoTime()));
      if (byDigest.size() > MOST) {
        byDigest.remove(byDigest.keySet().iterator().next());
      }
    }
  }

  /** The fate of the same parcel in a failed request, unless Kafka has refused it. */
  Optional<CompletableFuture<Void>> claim(Parcel parcel) {
    if (!awaitsAny()) {
      return Optional.empty();
    }
    String digest = digestOf(parcel);
    synchronized (this) {
      return Optional.ofNullable(byDigest.remove(digest))
          .filter(fate -> !isSpent(fate))
          .map(fate -> fate.thenAccept(at -> {}));
    }
  }

  private synchronized boolean awaitsAny() {
    while (!byDigest.isEmpty() && isSpent(byDigest.values().iterator().next())) {
      byDigest.remove(byDigest.keySet().iterator().next());
    }
    return !byDigest.isEmpty();
  }

  private static boolean isSpent(CompletableFuture<Long> fate) {
    return fate.isDone()
        && (fate.isCompletedExceptionally() || System.nanoTime() - fate.join() > KEPT.toNanos());
  }

  private static String digestOf(Parcel parcel) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(parcel.bytes()));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
