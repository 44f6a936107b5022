package io.surd.app.internal.control;

import io.surd.app.internal.terminal.Numbers;
import io.surd.topology.internal.kafka.task.StreamSettings;
import io.surd.topology.internal.settings.Settings;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;

/** What some topics hold at one moment, and the wait until the service has committed it all. */
final class EarlierInput {
  private static final Duration PAUSE = Duration.ofMillis(50);

  /** Longer than the service takes between commits while it works. */
  private static final Duration STANDSTILL = Duration.ofMillis(500);

  /** After this, a standstill that cannot be looked into is taken for the end. */
  private static final Duration BLIND_PATIENCE = Duration.ofSeconds(10);

  private final Admin admin;
  private final Settings settings;
  private final TimeLimit limit;

  /** Of the partitions that are still awaited. They include transactions that are open. */
  private final Map<TopicPartition, Long> ends = new HashMap<>();

  /** Before these, no measurement is left to read. */
  private final Map<TopicPartition, Long> passed = new HashMap<>();

  private final Set<TopicPartition> committed = new HashSet<>();
  private boolean mayRead = true;

  private EarlierInput(Admin admin, Settings settings, TimeLimit limit) {
    this.admin = admin;
    this.settings = settings;
    this.limit = limit;
  }

  /** Gives a warning if it cannot be sure. Throws when the time is over. */
  static Optional<String> await(
      Admin admin, Settings settings, List<String> topics, TimeLimit limit) {
    try {
      EarlierInput input = new EarlierInput(admin, settings, limit);
      input.note(topics);
      return input.await();
    } catch (AuthorizationException e) {
      return warning(
          "this user may not see the offsets of %s in group %s"
              .formatted(String.join(", ", topics), StreamSettings.applicationId(settings)));
    }
  }

  private void note(List<String> topics) {
    Set<TopicPartition> partitions = new HashSet<>();
    for (TopicDescription topic :
        limit.await(admin.describeTopics(topics).allTopicNames()).values()) {
      topic
          .partitions()
          .forEach(each -> partitions.add(new TopicPartition(topic.name(), each.partition())));
    }
    ends.putAll(offsets(partitions, OffsetSpec.latest()));
    offsets(partitions, OffsetSpec.earliest()).forEach(this::pass);
  }

  private Map<TopicPartition, Long> offsets(Set<TopicPartition> partitions, OffsetSpec which) {
    Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
    partitions.forEach(partition -> asked.put(partition, which));
    Map<TopicPartition, Long> offsets = new HashMap<>();
    limit
        .await(admin.listOffsets(asked).all())
        .forEach((partition, found) -> offsets.put(partition, found.offset()));
    return offsets;
  }

  private Optional<String> await() {
    TimeLimit still = new TimeLimit(STANDSTILL);
    TimeLimit blind = new TimeLimit(BLIND_PATIENCE);
    while (!ends.isEmpty()) {
      if (limit.left().compareTo(PAUSE) < 0) {
        throw limit.missed("Surd has not worked off the earlier input: " + remainder());
      }
      if (readCommits()) {
        still = new TimeLimit(STANDSTILL);
        blind = new TimeLimit(BLIND_PATIENCE);
        continue;
      }
      // A group that starts at the latest offset never commits what was there before it.
      if (blind.isOver() && (!mayRead || ends.keySet().stream().noneMatch(committed::contains))) {
        return warning("Surd does not get on with " + remainder());
      }
      if (still.isOver() && mayRead) {
        skipWhatHoldsNoRecord();
        still = new TimeLimit(STANDSTILL);
      } else {
        limit.pause(PAUSE);
      }
    }
    return Optional.empty();
  }

  /** Says whether the group has moved on in a partition that is awaited. */
  private boolean readCommits() {
    long before = left();
    limit
        .await(
            admin
                .listConsumerGroupOffsets(StreamSettings.applicationId(settings))
                .partitionsToOffsetAndMetadata())
        .forEach(
            (partition, offset) -> {
              if (offset != null) {
                committed.add(partition);
                pass(partition, offset.offset());
              }
            });
    return left() < before;
  }

  /** Transactions' markers and aborted records have offsets, which the group may never commit. */
  private void skipWhatHoldsNoRecord() {
    KafkaConsumer<String, byte[]> consumer = CommandChannel.reader(settings);
    try {
      Set<TopicPartition> open = new HashSet<>(ends.keySet());
      consumer.assign(open);
      open.forEach(partition -> consumer.seek(partition, passed.getOrDefault(partition, 0L)));
      TimeLimit look = new TimeLimit(STANDSTILL.multipliedBy(4));
      while (!open.isEmpty() && !look.isOver() && !limit.isOver()) {
        for (ConsumerRecord<String, byte[]> record : consumer.poll(CommandChannel.POLL)) {
          TopicPartition partition = new TopicPartition(record.topic(), record.partition());
          if (open.remove(partition)) {
            pass(partition, record.offset());
            consumer.pause(Set.of(partition));
          }
        }
        open.forEach(partition -> pass(partition, consumer.position(partition, STANDSTILL)));
        open.retainAll(ends.keySet());
      }
    } catch (AuthorizationException e) {
      mayRead = false;
    } catch (TimeoutException e) {
      limit.pause(PAUSE);
    } finally {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
  }

  private void pass(TopicPartition partition, long offset) {
    if (passed.merge(partition, offset, Math::max) >= ends.getOrDefault(partition, 0L)) {
      ends.remove(partition);
    }
  }

  private long left() {
    return ends.entrySet().stream()
        .mapToLong(end -> end.getValue() - passed.getOrDefault(end.getKey(), 0L))
        .sum();
  }

  private String remainder() {
    List<String> topics =
        ends.keySet().stream().map(TopicPartition::topic).distinct().sorted().toList();
    return "up to " + Numbers.counted(left(), "record") + " of " + String.join(", ", topics);
  }

  private static Optional<String> warning(String reason) {
    return Optional.of(
        reason + ", so the command may have overtaken measurements that were sent before it");
  }
}
