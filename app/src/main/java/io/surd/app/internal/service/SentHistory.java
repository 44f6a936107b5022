package io.surd.app.internal.service;

import io.surd.app.internal.error.Failure;
import io.surd.app.internal.file.FileInput;
import io.surd.app.internal.output.OutputConsumer;
import io.surd.app.internal.terminal.Numbers;
import io.surd.avro.Model;
import io.surd.topology.internal.connect.ConnectionSettings;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.settings.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Warns when old measurements are sent to keys that have moved past them. The service rejects those
 * later and elsewhere, so this goes by the models that were there before, if it may read them.
 */
public final class SentHistory implements Consumer<Input.Value> {
  private static final Logger LOG = LoggerFactory.getLogger(SentHistory.class);
  private static final Duration PRESENT = Duration.ofMinutes(1);
  private static final Duration PATIENCE = Duration.ofSeconds(5);
  private static final Duration POLL = Duration.ofMillis(100);
  private static final int MOST_KEYS = 100_000;
  private static final int MOST_MODELS = 50_000;
  private static final String REMEDY =
      "for the models of history, use 'surd replay' or send it under another key; to train a live"
          + " key on it, use 'surd learn'";

  private final Settings settings;
  private final long presentFrom;
  private final Map<String, Long> earliest = new HashMap<>();
  private Map<TopicPartition, Long> modelEnds = Map.of();
  private boolean isFirstInput;

  public SentHistory(Settings settings, Instant now) {
    this.settings = settings;
    presentFrom = now.minus(PRESENT).toEpochMilli();
  }

  /** Call it before the first measurement leaves, whose own models must not count. */
  public void noteStart(Admin admin) {
    Map<TopicPartition, Long> input = ends(admin, settings.get(ConnectionSettings.INPUT_TOPICS));
    modelEnds = ends(admin, List.of(settings.get(Output.MODELS.topic())));
    isFirstInput = !input.isEmpty() && input.values().stream().allMatch(end -> end == 0);
  }

  @Override
  public void accept(Input.Value value) {
    boolean isOld = value.time() != FileInput.NO_TIME && value.time() < presentFrom;
    if (isOld && (earliest.size() < MOST_KEYS || earliest.containsKey(value.key()))) {
      earliest.merge(value.key(), value.time(), Math::min);
    }
  }

  /** Lines for people. None if nothing was old, or if no key can have been live. */
  public List<String> warning() {
    if (earliest.isEmpty()) {
      return List.of();
    }
    NavigableMap<String, Instant> passed = passedKeys();
    if (!passed.isEmpty()) {
      String key = passed.firstKey();
      return List.of(
          "warning: history went to %s: '%s' has models up to %s, so Surd rejects what falls in its closed windows as LATE"
              .formatted(Numbers.counted(passed.size(), "live key"), key, passed.get(key)),
          REMEDY);
    }
    // A live key need not have a model yet.
    return isFirstInput
        ? List.of()
        : List.of(
            "they go back to %s; a key that is live and past that time rejects them as LATE, which 'surd tail rejects' shows"
                .formatted(Instant.ofEpochMilli(Collections.min(earliest.values()))),
            REMEDY);
  }

  /** The keys whose latest model starts after a measurement that was sent, with its end. */
  private NavigableMap<String, Instant> passedKeys() {
    NavigableMap<String, Instant> passed = new TreeMap<>();
    if (modelEnds.isEmpty()) {
      return passed;
    }
    try (OutputConsumer consumer = new OutputConsumer(settings, List.of(Output.MODELS), Map.of())) {
      for (ConsumerRecord<String, byte[]> record : latestModels(consumer)) {
        if (consumer.decode(record).value() instanceof Model model
            && model.getWindowStart() != null
            && model.getWindowEnd() != null
            && model.getWindowStart().toEpochMilli()
                > earliest.getOrDefault(record.key(), Long.MAX_VALUE)) {
          passed.put(record.key(), model.getWindowEnd());
        }
      }
    } catch (KafkaException e) {
      LOG.debug("cannot read the models: {}", Failure.reason(e));
    }
    return passed;
  }

  /** A key that is live has one near the end of the topic. */
  private Collection<ConsumerRecord<String, byte[]>> latestModels(OutputConsumer consumer) {
    Map<String, ConsumerRecord<String, byte[]>> latest = new HashMap<>();
    Map<TopicPartition, Long> unread = new HashMap<>(modelEnds);
    consumer.assign(unread.keySet());
    unread.forEach(
        (partition, end) ->
            consumer.seek(partition, Math.max(0, end - MOST_MODELS / modelEnds.size())));
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (System.nanoTime() - deadline < 0) {
      unread
          .entrySet()
          .removeIf(end -> consumer.position(end.getKey(), PATIENCE) >= end.getValue());
      if (unread.isEmpty()) {
        break;
      }
      for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
        long end =
            modelEnds.getOrDefault(new TopicPartition(record.topic(), record.partition()), 0L);
        if (record.offset() < end && earliest.containsKey(record.key())) {
          latest.put(record.key(), record);
        }
      }
    }
    return latest.values();
  }

  /** Empty if the cluster does not say. The right to write a topic is enough to ask. */
  private static Map<TopicPartition, Long> ends(Admin admin, List<String> topics) {
    int patience = (int) PATIENCE.toMillis();
    Map<TopicPartition, Long> ends = new HashMap<>();
    try {
      Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
      DescribeTopicsOptions describing = new DescribeTopicsOptions().timeoutMs(patience);
      for (TopicDescription topic :
          Cluster.await(admin.describeTopics(topics, describing).allTopicNames()).values()) {
        topic
            .partitions()
            .forEach(
                each ->
                    asked.put(
                        new TopicPartition(topic.name(), each.partition()), OffsetSpec.latest()));
      }
      Cluster.await(admin.listOffsets(asked, new ListOffsetsOptions().timeoutMs(patience)).all())
          .forEach((partition, end) -> ends.put(partition, end.offset()));
    } catch (CompletionException e) {
      LOG.debug("cannot look up {}: {}", topics, Failure.reason(e));
    }
    return ends;
  }
}
