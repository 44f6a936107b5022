package io.surd.app.internal.control;

import io.surd.topology.internal.command.KeyCommand;
import io.surd.topology.internal.command.Reply;
import io.surd.topology.internal.connect.ConnectionSettings;
import io.surd.topology.internal.core.health.DamagedStateException;
import io.surd.topology.internal.format.CommandFormat;
import io.surd.topology.internal.settings.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Writes commands to the commands topic, and reads the committed replies to them. */
final class CommandChannel implements AutoCloseable {
  static final Duration POLL = Duration.ofMillis(100);

  /** So many of the largest records fit the producer's buffer, and a send never waits for room. */
  private static final int MOST_UNDER_WAY = 16;

  /** How long a send may wait to learn where the topic is. */
  private static final int MOST_BLOCK_MILLIS = 10_000;

  /** A command on its way to one partition. */
  record Letter(int partition, KeyCommand command) {
    static List<Letter> toAll(int partitions, KeyCommand command) {
      return IntStream.range(0, partitions).mapToObj(each -> new Letter(each, command)).toList();
    }
  }

  private record Debt(int partition, String id) {}

  private final String topic;
  private final Producer<String, byte[]> producer;
  private final KafkaConsumer<String, byte[]> consumer;
  private final Set<Debt> unanswered = new HashSet<>();

  CommandChannel(Settings settings, String topic) {
    this.topic = topic;
    consumer = reader(settings);
    try {
      producer = producer(settings);
    } catch (RuntimeException e) {
      consumer.close();
      throw e;
    }
  }

  static KafkaConsumer<String, byte[]> reader(Settings settings) {
    Map<String, Object> config = ConnectionSettings.reader(settings);
    // Several may run at once in the service, and Kafka numbers only those without a name.
    config.remove(ConsumerConfig.CLIENT_ID_CONFIG);
    config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, (int) POLL.toMillis());
    return new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer());
  }

  private static Producer<String, byte[]> producer(Settings settings) {
    Map<String, Object> config = new HashMap<>(ConnectionSettings.kafka(settings));
    config.remove(ProducerConfig.CLIENT_ID_CONFIG);
    // A retry must not make two commands of one.
    config.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
    config.put(ProducerConfig.ACKS_CONFIG, "all");
    config.put(ProducerConfig.LINGER_MS_CONFIG, 0);
    config.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, MOST_BLOCK_MILLIS);
    return new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer());
  }

  /** Returns once Kafka has them all. Replies to earlier letters no longer count. */
  void send(List<Letter> letters, TimeLimit limit) {
    unanswered.clear();
    Map<TopicPartition, Long> firstOffsets = new HashMap<>();
    for (int from = 0; from < letters.size(); from += MOST_UNDER_WAY) {
      List<Future<RecordMetadata>> underWay = new ArrayList<>();
      for (Letter letter : letters.subList(from, Math.min(letters.size(), from + MOST_UNDER_WAY))) {
        underWay.add(send(letter, limit));
      }
      for (Future<RecordMetadata> each : underWay) {
        RecordMetadata stored = limit.await(each);
        firstOffsets.putIfAbsent(new TopicPartition(topic, stored.partition()), stored.offset());
      }
    }
    consumer.assign(firstOffsets.keySet());
    firstOffsets.forEach(consumer::seek);
  }

  private Future<RecordMetadata> send(Letter letter, TimeLimit limit) {
    String id = letter.command().id();
    unanswered.add(new Debt(letter.partition(), id));
    Future<RecordMetadata> stored =
        producer.send(
            new ProducerRecord<>(
                topic, letter.partition(), id, CommandFormat.toBytes(letter.command())));
    if (stored.isDone()) {
      // A refusal comes at once, or after a wait that each further letter would repeat.
      limit.await(stored);
    }
    return stored;
  }

  /** Waits a moment, and hands over the replies that have come. */
  void poll(Consumer<Reply> replies) {
    for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
      Reply reply = replyIn(record.value());
      if (reply != null && unanswered.contains(new Debt(record.partition(), reply.id()))) {
        if (!(reply instanceof Reply.Receipt receipt) || receipt.last()) {
          unanswered.remove(new Debt(record.partition(), reply.id()));
        }
        replies.accept(reply);
      }
    }
  }

  /** Null for a command, or for a stray record, which the service sets aside and logs. */
  private static @Nullable Reply replyIn(byte @Nullable [] record) {
    try {
      return record == null ? null : CommandFormat.replyIn(record);
    } catch (DamagedStateException e) {
      return null;
    }
  }

  /** The partitions that have not finished with their letters, in order. */
  List<Integer> awaited() {
    return unanswered.stream().map(Debt::partition).distinct().sorted().toList();
  }

  /** What Kafka has not acknowledged by now is not sent any more. */
  @Override
  public void close() {
    try {
      producer.close(Duration.ZERO);
    } finally {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
  }
}
