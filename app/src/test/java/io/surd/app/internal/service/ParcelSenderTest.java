package io.surd.app.internal.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.surd.app.internal.error.NotStoredException;
import io.surd.topology.internal.write.Parcel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;

class ParcelSenderTest {
  private static final Duration LONG = Duration.ofMinutes(1);

  private final List<MockProducer<byte[], byte[]>> producers = new ArrayList<>();

  @Test
  void successWaitsForEveryParcelAndEqualRequestsBothCount() {
    ParcelSender sender = new ParcelSender("writes", this::connect, LONG);
    for (int round = 0; round < 2; round++) {
      CompletableFuture<Void> stored = sender.send(request(), 1);
      kafka().completeNext();
      assertThat(stored).isNotDone();
      kafka().completeNext();
      assertThat(stored).isCompleted();
    }
    assertThat(kafka().history()).hasSize(4);
  }

  @Test
  void aRetrySendsOnlyWhatKafkaHasRefused() {
    ParcelSender sender = new ParcelSender("writes", this::connect, LONG);
    CompletableFuture<Void> first = sender.send(request(), 1);
    kafka().completeNext();
    kafka().errorNext(new TopicAuthorizationException("not allowed"));
    assertThatThrownBy(first::join)
        .hasCauseInstanceOf(NotStoredException.class)
        .hasMessageContainingAll("topic writes", "not allowed");

    CompletableFuture<Void> retry = sender.send(request(), 2);
    kafka().completeNext();

    assertThat(retry).isCompleted();
    assertThat(kafka().history()).map(record -> record.partition()).containsExactly(0, 1, 1);
  }

  @Test
  void whileAParcelIsOverdueOthersAreRefusedAndItsRetryCountsOnce() {
    ParcelSender sender = new ParcelSender("writes", this::connect, Duration.ofMillis(200));
    assertThatThrownBy(sender.send(request(), 1)::join).hasMessageContaining("has not confirmed");
    kafka().completeNext();
    assertThatThrownBy(sender::checkOpen).isInstanceOf(NotStoredException.class);

    kafka().completeNext();
    sender.checkOpen();

    assertThat(sender.send(request(), 2)).isCompleted();
    assertThat(kafka().history()).hasSize(2);
  }

  @Test
  void aProducerThatRefusesEverythingIsReplaced() {
    ParcelSender sender = new ParcelSender("writes", this::connect, LONG);
    assertThat(sender.send(request(), 1)).isNotDone();
    kafka().sendException = new KafkaException("in an error state");

    assertThat(sender.send(request(), 2)).isCompletedExceptionally();
    assertThat(sender.send(request(), 3)).isNotDone();

    assertThat(producers).map(MockProducer::closed).containsExactly(true, false);
    assertThat(kafka().history()).hasSize(2);
  }

  private static List<Parcel> request() {
    return List.of(new Parcel(0, new byte[] {1}), new Parcel(1, new byte[] {2}));
  }

  private Producer<byte[], byte[]> connect() {
    producers.add(
        new MockProducer<>(false, null, new ByteArraySerializer(), new ByteArraySerializer()));
    return kafka();
  }

  private MockProducer<byte[], byte[]> kafka() {
    return producers.get(producers.size() - 1);
  }
}
