package io.surd.app.internal.service;

import io.surd.app.internal.error.Failure;
import io.surd.app.internal.error.NotStoredException;
import io.surd.topology.internal.connect.ConnectionSettings;
import io.surd.topology.internal.settings.Settings;
import io.surd.topology.internal.write.Parcel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * Puts the parcels of requests into the writes topic. Thread-safe.
 *
 * <p>The producer never gives a parcel up, so none is stored unknown to this class. A request does
 * give up, and until its parcels are stored, others are refused at once.
 */
final class ParcelSender implements AutoCloseable {
  /** Half of the 10 s after which OpenTelemetry's SDKs give up. */
  static final Duration PATIENCE = Duration.ofSeconds(5);

  /** After a send that failed, so that those who queue behind it need not each wait in turn. */
  private static final Duration REST = Duration.ofSeconds(1);

  /** Twice what one request may come to. */
  private static final long BUFFER_BYTES = 64 << 20;

  private final String topic;
  private final Supplier<Producer<byte[], byte[]>> connect;
  private final Duration patience;
  private final AwaitedRetries retries = new AwaitedRetries();
  private final AtomicInteger overdue = new AtomicInteger();
  private @Nullable Producer<byte[], byte[]> producer;
  private boolean closed;
  private volatile long restsUntil = System.nanoTime();
  private volatile String lastFault = "";

  /** Connects at the first parcel, since most instances are never written to. */
  ParcelSender(String topic, Supplier<Producer<byte[], byte[]>> connect, Duration patience) {
    this.topic = topic;
    this.connect = connect;
    this.patience = patience;
  }

  static Producer<byte[], byte[]> producer(Settings settings) {
    Map<String, Object> config = new HashMap<>();
    config.put(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
    config.putAll(ConnectionSettings.kafka(settings));
    config.computeIfPresent(ProducerConfig.CLIENT_ID_CONFIG, (name, id) -> id + "-writes");
    // What the answers promise must not depend on settings that were meant for the stream.
    config.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
    config.put(ProducerConfig.ACKS_CONFIG, "all");
    config.put(ProducerConfig.RETRIES_CONFIG, Integer.MAX_VALUE);
    config.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, Integer.MAX_VALUE);
    config.put(ProducerConfig.LINGER_MS_CONFIG, 0);
    config.put(ProducerConfig.BUFFER_MEMORY_CONFIG, BUFFER_BYTES);
    config.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, PATIENCE.toMillis());
    return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
  }

  /** Throws {@link NotStoredException} if a request need not be decoded. */
  void checkOpen() {
    if (overdue.get() > 0) {
      throw new NotStoredException("Kafka has not yet confirmed earlier writes; try again");
    }
    if (System.nanoTime() - restsUntil < 0) {
      throw new NotStoredException(lastFault);
    }
  }

  /** Completes when Kafka has them all, or else with {@link NotStoredException}. */
  CompletableFuture<Void> send(List<Parcel> parcels, long received) {
    long deadline = System.nanoTime() + patience.toNanos();
    List<CompletableFuture<Void>> fates = new ArrayList<>();
    for (Parcel parcel : parcels) {
      CompletableFuture<Void> fate = retries.claim(parcel).orElseGet(() -> send(parcel, received));
      fates.add(fate);
      if (fate.isCompletedExceptionally()) {
        break;
      }
    }
    CompletableFuture<Void> all =
        CompletableFuture.allOf(fates.toArray(CompletableFuture<?>[]::new));
    return all.copy()
        .orTimeout(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)
        .exceptionally(
            thrown -> {
              for (int i = 0; i < fates.size(); i++) {
                retries.expect(parcels.get(i), fates.get(i));
              }
              throw thrown instanceof TimeoutException ? late(all) : failed(thrown);
            });
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It only counts.
  private NotStoredException late(CompletableFuture<Void> all) {
    overdue.incrementAndGet();
    all.whenComplete((done, thrown) -> overdue.decrementAndGet());
    return new NotStoredException(
        "Kafka has not confirmed the write within " + patience.toSeconds() + " s; try again");
  }

  private NotStoredException failed(Throwable thrown) {
    lastFault = "cannot write to topic " + topic + ": " + Failure.reason(thrown);
    restsUntil = System.nanoTime() + REST.toNanos();
    return new NotStoredException(lastFault);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
  private CompletableFuture<Void> send(Parcel parcel, long received) {
    CompletableFuture<Void> fate = new CompletableFuture<>();
    Producer<byte[], byte[]> used = null;
    try {
      used = connected();
      used.send(
          new ProducerRecord<>(topic, parcel.partition(), received, null, parcel.bytes()),
          (stored, thrown) -> {
            if (thrown == null) {
              fate.complete(null);
            } else {
              fate.completeExceptionally(thrown);
            }
          });
    } catch (KafkaException | IllegalStateException e) {
      // Faults that pass go to the callback. After any other, a producer refuses everything.
      discard(used);
      fate.completeExceptionally(e);
    }
    return fate;
  }

  private synchronized Producer<byte[], byte[]> connected() {
    if (closed) {
      throw new IllegalStateException("Surd is stopping");
    }
    if (producer == null) {
      producer = connect.get();
    }
    return producer;
  }

  @SuppressWarnings("ReferenceEquality") // Another thread may have replaced it already.
  private synchronized void discard(@Nullable Producer<byte[], byte[]> spent) {
    if (spent != null && spent == producer) {
      producer = null;
      spent.close(Duration.ZERO);
    }
  }

  /** Requests that still wait get their time. */
  @Override
  public synchronized void close() {
    closed = true;
    if (producer != null) {
      producer.close(overdue.get() > 0 ? Duration.ZERO : patience);
      producer = null;
    }
  }
}
