package io.surd.app.internal.heartbeat;

import io.surd.app.internal.output.OutputConsumer;
import io.surd.topology.internal.connect.Heartbeat;
import io.surd.topology.internal.kafka.task.StreamSettings;
import io.surd.topology.internal.settings.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the committed heartbeats of all instances, on a thread of its own. */
public final class HeartbeatReader implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(HeartbeatReader.class);
  private static final Duration POLL = Duration.ofMillis(500);
  private static final Duration LOOK_EVERY = Duration.ofSeconds(2);
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private final String topic;
  private final List<String> inputs;
  private final HeartbeatAges ages;
  private final OutputConsumer consumer;
  private final Thread thread = new Thread(this::run, "surd-heartbeats");
  private volatile boolean closed;
  private long nextLook = System.nanoTime();

  private HeartbeatReader(Settings settings, String topic, List<String> inputs) {
    this.topic = topic;
    this.inputs = inputs;
    ages =
        new HeartbeatAges(
            settings.get(StreamSettings.PARTITIONS),
            settings.get(StreamSettings.INPUT_PARTITIONED),
            System::nanoTime);
    // An old heartbeat says nothing of the present.
    consumer =
        new OutputConsumer(
            settings, List.of(), Map.of(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "latest"));
  }

  public static HeartbeatReader start(Settings settings, String topic, List<String> inputs) {
    HeartbeatReader reader = new HeartbeatReader(settings, topic, inputs);
    reader.thread.setDaemon(true);
    reader.thread.start();
    return reader;
  }

  public Pulse pulse() {
    return ages;
  }

  private void run() {
    try (consumer) {
      while (!closed) {
        try {
          step();
        } catch (KafkaException e) {
          LOG.debug("cannot read heartbeats, as their age will show", e);
          LockSupport.parkNanos(POLL.toNanos());
        }
      }
    }
  }

  private void step() {
    if (System.nanoTime() - nextLook >= 0) {
      try {
        lookAtTopics();
      } finally {
        nextLook = System.nanoTime() + LOOK_EVERY.toNanos();
      }
    }
    if (consumer.assignment().isEmpty()) {
      LockSupport.parkNanos(POLL.toNanos());
      return;
    }
    for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
      Heartbeat.read(record.value()).ifPresent(ages::add);
    }
  }

  /** The consumer does not follow the input, so it asks Kafka about that each time. */
  private void lookAtTopics() {
    consumer.assign(
        consumer.partitionsFor(topic, PATIENCE).stream()
            .map(each -> new TopicPartition(topic, each.partition()))
            .toList());
    List<PartitionInfo> input =
        inputs.stream().flatMap(name -> consumer.partitionsFor(name, PATIENCE).stream()).toList();
    ages.expect(
        input.stream().mapToInt(each -> each.partition() + 1).max().orElse(0),
        input.stream()
            .filter(each -> each.leader() == null || each.leader().isEmpty())
            .map(PartitionInfo::partition)
            .collect(Collectors.toSet()));
  }

  @Override
  public void close() {
    closed = true;
    consumer.wakeup();
    LockSupport.unpark(thread);
  }
}
