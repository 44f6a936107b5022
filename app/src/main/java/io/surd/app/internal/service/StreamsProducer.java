package io.surd.app.internal.service;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** A stream thread's producer. Kafka retries a commit that names a deleted topic for ever. */
final class StreamsProducer extends KafkaProducer<byte[], byte[]> {
  private static final Duration CLOSE_PATIENCE = Duration.ofSeconds(5);

  private final Set<String> quietTopics;
  private final Map<TopicPartition, OffsetAndMetadata> committed = new HashMap<>();
  private final Map<TopicPartition, OffsetAndMetadata> uncommitted = new HashMap<>();

  StreamsProducer(Map<String, Object> config, Set<String> quietTopics) {
    super(config, new ByteArraySerializer(), new ByteArraySerializer());
    this.quietTopics = quietTopics;
  }

  @Override
  public void beginTransaction() {
    uncommitted.clear();
    super.beginTransaction();
  }

  /**
   * Kafka Streams names the commands and the writes in every commit, though they may rarely move.
   * Leaving one out while it stands still lets it be deleted without stopping the stream. An
   * offset's metadata has its record's time, so the same offset in a new topic is news.
   */
  @Override
  public void sendOffsetsToTransaction(
      Map<TopicPartition, OffsetAndMetadata> offsets, ConsumerGroupMetadata group) {
    Map<TopicPartition, OffsetAndMetadata> news = new HashMap<>(offsets);
    news.entrySet().removeAll(committed.entrySet());
    uncommitted.putAll(offsets);
    uncommitted.keySet().removeIf(partition -> !quietTopics.contains(partition.topic()));
    // It takes at least one offset for the group to fence a thread that it has given up.
    super.sendOffsetsToTransaction(news.isEmpty() ? offsets : news, group);
  }

  @Override
  public void commitTransaction() {
    // If the commit fails, it may still have happened.
    committed.keySet().removeAll(uncommitted.keySet());
    super.commitTransaction();
    committed.putAll(uncommitted);
  }

  /**
   * A thread that waited for such a commit would stay in the group and hold its successor up. What
   * counts was committed before.
   */
  @Override
  public void close() {
    close(CLOSE_PATIENCE);
  }
}
