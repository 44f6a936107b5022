package io.surd.topology.internal.kafka.admin;

import static java.util.stream.Collectors.joining;

import io.surd.topology.internal.connect.ConnectionSettings;
import io.surd.topology.internal.format.RefusedStateException;
import io.surd.topology.internal.kafka.task.StreamSettings;
import io.surd.topology.internal.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** The group's offsets are the only record of which input the state already holds. */
final class GroupOffsets {
  private GroupOffsets() {}

  /** Throws {@link RefusedStateException} if there is state, and they are lost. */
  static void check(Admin admin, Settings settings, BooleanSupplier holdsState) {
    String group = StreamSettings.applicationId(settings);
    // Asked twice, since another instance may make its first commit in between.
    if (!isGone(admin, group) || !holdsState.getAsBoolean() || !isGone(admin, group)) {
      return;
    }
    List<String> topics = new ArrayList<>(settings.get(ConnectionSettings.INPUT_TOPICS));
    if (!settings.get(StreamSettings.INPUT_PARTITIONED)) {
      topics.add(InternalTopics.repartition(group));
    }
    Stream.of(Topics.commands(settings), Topics.writes(settings))
        .filter(topic -> hasTopic(admin, topic))
        .forEach(topics::add);
    throw new RefusedStateException(
        "'"
            + group
            + "' has state, but its consumer group has expired or was deleted, so input would be"
            + " counted twice; use another application-id, or keep the state and skip the input so"
            + " far with: kafka-consumer-groups.sh --bootstrap-server BROKER --group "
            + group
            + topics.stream().map(topic -> " --topic " + topic).collect(joining())
            + " --reset-offsets --to-latest --execute");
  }

  /**
   * A group that lives on without offsets has had its first transaction aborted, or its topics
   * deleted. Either way the state holds nothing of the input that there is.
   */
  private static boolean isGone(Admin admin, String group) {
    return hasNone(admin, group) && !exists(admin, group);
  }

  /** The commands and the writes that Kafka still holds would be taken again. */
  private static boolean hasTopic(Admin admin, String topic) {
    return Answers.lookUp(
            admin.describeTopics(List.of(topic)).allTopicNames(),
            "topic " + topic,
            UnknownTopicOrPartitionException.class,
            AuthorizationException.class)
        .isPresent();
  }

  /** A user who may not ask cannot join the group either, and hears so from Kafka Streams. */
  private static boolean hasNone(Admin admin, String group) {
    return Answers.lookUp(
            admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata(),
            "the offsets of group " + group,
            AuthorizationException.class)
        .filter(offsets -> offsets.isEmpty())
        .isPresent();
  }

  /** Brokers before 4.0 describe a missing group as dead. */
  private static boolean exists(Admin admin, String group) {
    return Answers.lookUp(
            admin.describeConsumerGroups(List.of(group)).all(),
            "group " + group,
            GroupIdNotFoundException.class)
        .map(groups -> groups.get(group))
        .filter(found -> found.groupState() != GroupState.DEAD)
        .isPresent();
  }
}
