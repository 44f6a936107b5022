package io.surd.topology.internal.kafka.admin;

import io.surd.topology.internal.kafka.task.StreamSettings;
import io.surd.topology.internal.settings.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** A topic of the service, which it both writes and reads. */
final class OwnTopic {
  private static final int MOST_LOOKS = 50;
  private static final Duration PAUSE = Duration.ofMillis(100);

  /** Time enough for a service that is away to come back and find its commands. */
  private static final Duration COMMAND_RETENTION = Duration.ofDays(1);

  private static final Map<String, String> COMMANDS_CONFIG =
      Map.of(
          TopicConfig.CLEANUP_POLICY_CONFIG,
          TopicConfig.CLEANUP_POLICY_DELETE,
          TopicConfig.RETENTION_MS_CONFIG,
          String.valueOf(COMMAND_RETENTION.toMillis()),
          // A sender's wrong clock must neither expire a command nor hold it back.
          TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG,
          "LogAppendTime");

  /** As long as an input topic's. What the stream has committed is purged long before. */
  private static final Duration WRITES_RETENTION = Duration.ofDays(7);

  private static final Map<String, String> WRITES_CONFIG =
      Map.of(
          TopicConfig.CLEANUP_POLICY_CONFIG,
          TopicConfig.CLEANUP_POLICY_DELETE,
          TopicConfig.RETENTION_MS_CONFIG,
          String.valueOf(WRITES_RETENTION.toMillis()),
          // A purge frees whole segments only.
          TopicConfig.SEGMENT_BYTES_CONFIG,
          String.valueOf(50 << 20),
          // The stream must hold a time against the same clock as the route that answered for it.
          TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG,
          "CreateTime");

  private OwnTopic() {}

  /** Checks the rights too, since a write that is refused would stop the stream. */
  static void ensure(Admin admin, String name, Settings settings) {
    Optional<TopicDescription> found = describe(admin, name);
    if (found.isEmpty()) {
      TopicCreation.create(admin, List.of(wanted(name, settings)));
    }
    // The brokers learn of a new topic a moment after the controller has answered.
    for (int look = 0; found.isEmpty() && look < MOST_LOOKS; look++) {
      LockSupport.parkNanos(look == 0 ? 0 : PAUSE.toNanos());
      found = describe(admin, name);
    }
    Set<AclOperation> rights = found.map(TopicDescription::authorizedOperations).orElse(null);
    if (rights != null && !rights.containsAll(Set.of(AclOperation.READ, AclOperation.WRITE))) {
      throw new TopicException(
          "cannot use topic " + name + "; this user needs Read and Write on it",
          new TopicAuthorizationException(Set.of(name)));
    }
    found.ifPresent(topic -> Topics.fitPartitions(admin, topic, settings));
  }

  /**
   * The commands and the writes have a partition for each of the state's. The others have one,
   * compacted.
   */
  static NewTopic wanted(String name, Settings settings) {
    Optional<Short> replicas = settings.get(StreamSettings.REPLICATION).map(Integer::shortValue);
    Map<String, String> config =
        Map.of(Topics.commands(settings), COMMANDS_CONFIG, Topics.writes(settings), WRITES_CONFIG)
            .get(name);
    return config != null
        ? new NewTopic(name, Optional.of(settings.get(StreamSettings.PARTITIONS)), replicas)
            .configs(config)
        : new NewTopic(name, Optional.of(1), replicas).configs(InternalTopics.CHANGELOG_CONFIG);
  }

  private static Optional<TopicDescription> describe(Admin admin, String name) {
    DescribeTopicsOptions options = new DescribeTopicsOptions().includeAuthorizedOperations(true);
    return Answers.await(
            admin.describeTopics(List.of(name), options).allTopicNames(),
            "cannot look up topic " + name,
            "this user needs Read, Write and Create on it",
            UnknownTopicOrPartitionException.class)
        .map(topics -> topics.get(name));
  }
}
