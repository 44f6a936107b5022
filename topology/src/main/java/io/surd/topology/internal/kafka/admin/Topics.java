package io.surd.topology.internal.kafka.admin;

import io.surd.topology.internal.connect.ConnectionSettings;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.format.RefusedStateException;
import io.surd.topology.internal.kafka.task.StreamSettings;
import io.surd.topology.internal.settings.SettingException;
import io.surd.topology.internal.settings.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Creates the topics that are missing. It changes only one that has replaced a deleted one. */
public final class Topics {
  private static final Map<String, String> LATEST_PER_KEY =
      Map.of(
          TopicConfig.CLEANUP_POLICY_CONFIG,
          TopicConfig.CLEANUP_POLICY_COMPACT,
          TopicConfig.MIN_COMPACTION_LAG_MS_CONFIG,
          millis(Duration.ofHours(24)));

  private Topics() {}

  /**
   * Creates the missing input and output topics, after checking the settings against the state.
   *
   * @throws RefusedStateException if the state was made with other partitioning, or is not safe to
   *     go on with
   * @throws SettingException if the input cannot be used as {@code input-partitioned} says
   * @throws TopicException if Kafka refuses
   */
  public static void ensure(Admin admin, Settings settings) {
    String application = StreamSettings.applicationId(settings);
    List<NewTopic> wanted = wanted(settings);
    List<String> names = new ArrayList<>(wanted.stream().map(NewTopic::name).toList());
    names.add(InternalTopics.changelog(application));
    names.add(InternalTopics.repartition(application));
    Map<String, Integer> existing = partitionCounts(admin, names);
    Optional<Changelog> changelog = changelog(admin, existing, settings);
    // A usual start reads no state, and so needs no partition to have a leader.
    ChangelogReader state = new ChangelogReader(admin, settings);
    checkPartitioning(existing, state::holdsDirectState, settings);
    if (changelog.isPresent()) {
      changelog.get().checkCleanUp();
      GroupOffsets.check(admin, settings, state::holdsState);
    }
    List<NewTopic> toCreate = new ArrayList<>(missing(wanted, existing));
    // Kafka Streams creates its own topics, but gives up where their settings are forbidden.
    toCreate.addAll(
        TopicCreation.forbidden(admin, missing(InternalTopics.wanted(settings), existing)));
    TopicCreation.create(admin, toCreate);
  }

  /** How long local state may lie unused. Empty unless there is a changelog that says. */
  public static Optional<Duration> localStateMaxAge(Admin admin, Settings settings) {
    return changelog(admin, partitionCounts(admin, List.of(changelog(settings))), settings)
        .flatMap(Changelog::tombstoneRetention)
        .map(InternalTopics::localStateMaxAge);
  }

  /** Creates the input topics alone, for a producer that may be first on the cluster. */
  public static void ensureInput(Admin admin, Settings settings) {
    Map<String, Integer> existing =
        partitionCounts(admin, settings.get(ConnectionSettings.INPUT_TOPICS));
    TopicCreation.create(admin, missing(inputs(settings), existing));
  }

  /**
   * Creates a topic of the service if it is missing: the {@link #commands}, the {@link #writes}, or
   * else a compacted one.
   *
   * @throws TopicException if Kafka refuses, or this user may not read and write it
   */
  public static void ensureOwn(Admin admin, String name, Settings settings) {
    OwnTopic.ensure(admin, name, settings);
  }

  /** The changelog's name. */
  public static String changelog(Settings settings) {
    return InternalTopics.changelog(StreamSettings.applicationId(settings));
  }

  /** The name of the topic that takes batches to their keys, unless the input is partitioned. */
  public static String repartition(Settings settings) {
    return InternalTopics.repartition(StreamSettings.applicationId(settings));
  }

  /** The name of the topic of commands and their replies. */
  public static String commands(Settings settings) {
    return StreamSettings.applicationId(settings) + "-surd-commands";
  }

  /** The name of the topic that holds what was written over HTTP. */
  public static String writes(Settings settings) {
    return StreamSettings.applicationId(settings) + "-surd-writes";
  }

  /** Empty if there is no changelog. */
  public static Optional<Uuid> changelogId(Admin admin, Settings settings) {
    String name = changelog(settings);
    return Answers.lookUp(
            admin.describeTopics(List.of(name)).allTopicNames(),
            "topic " + name,
            UnknownTopicOrPartitionException.class)
        .map(topics -> topics.get(name))
        .map(TopicDescription::topicId);
  }

  /**
   * The topics that the topology writes to: the outputs, the internal ones, and these of the
   * service.
   */
  public static List<String> written(Settings settings, List<String> own) {
    return Stream.concat(outputsAndInternal(settings).map(NewTopic::name), own.stream()).toList();
  }

  /**
   * Creates one of the {@link #written} topics, unless it exists.
   *
   * @throws TopicException if Kafka refuses
   */
  public static void createAgain(Admin admin, String name, Settings settings) {
    TopicCreation.create(admin, List.of(wanted(name, settings)));
  }

  /**
   * Gives one of the {@link #written} topics Surd's settings if it has none of its own, as when a
   * broker has created it for a producer.
   *
   * @throws TopicException if Kafka refuses
   */
  public static void adopt(Admin admin, String name, Settings settings) {
    TopicCreation.configureIfBare(admin, wanted(name, settings));
  }

  /**
   * Adds the partitions that a topic lacks which needs as many as the state. Others work with any
   * number.
   *
   * @throws TopicException if Kafka refuses, or there are too many
   */
  public static void fitPartitions(Admin admin, TopicDescription found, Settings settings) {
    String name = found.name();
    int has = found.partitions().size();
    int needs = settings.get(StreamSettings.PARTITIONS);
    if (has != needs
        && List.of(changelog(settings), repartition(settings), commands(settings), writes(settings))
            .contains(name)) {
      Answers.await(
          admin.createPartitions(Map.of(name, NewPartitions.increaseTo(needs))).all(),
          "topic " + name + " needs " + needs + " partitions, and has " + has,
          "add them, or create it anew");
    }
  }

  private static NewTopic wanted(String name, Settings settings) {
    return outputsAndInternal(settings)
        .filter(topic -> topic.name().equals(name))
        .findFirst()
        .orElseGet(() -> OwnTopic.wanted(name, settings));
  }

  private static Stream<NewTopic> outputsAndInternal(Settings settings) {
    return Stream.concat(outputs(settings).stream(), InternalTopics.wanted(settings).stream());
  }

  static List<NewTopic> wanted(Settings settings) {
    return Stream.concat(inputs(settings).stream(), outputs(settings).stream()).toList();
  }

  private static List<NewTopic> outputs(Settings settings) {
    List<NewTopic> topics = new ArrayList<>();
    for (Output output : Output.values()) {
      Map<String, String> cleanUp =
          switch (output) {
            case MODELS, BASELINES, STATUS -> LATEST_PER_KEY;
            case ALERTS -> keptFor(30);
            case ANOMALIES, REJECTS -> keptFor(7);
          };
      topics.add(topic(settings.get(output.topic()), cleanUp, settings));
    }
    return topics;
  }

  /** {@code holdsDirectState} is asked only where a changelog has no repartition topic. */
  static void checkPartitioning(
      Map<String, Integer> existing, BooleanSupplier holdsDirectState, Settings settings) {
    String application = StreamSettings.applicationId(settings);
    int partitions = settings.get(StreamSettings.PARTITIONS);
    boolean direct = settings.get(StreamSettings.INPUT_PARTITIONED);
    Integer ofState = existing.get(InternalTopics.changelog(application));
    String repartition = InternalTopics.repartition(application);
    // A changelog may be alone because it was created ahead, or because the other was deleted.
    boolean wasDirect =
        ofState != null
            && !existing.containsKey(repartition)
            && (direct || holdsDirectState.getAsBoolean());
    if (ofState != null && (ofState != partitions || direct != wasDirect)) {
      throw new RefusedStateException(
          "the state of '"
              + application
              + "' was made with partitions="
              + ofState
              + " and input-partitioned="
              + wasDirect
              + "; keep those, or use another application-id");
    }
    for (String input : settings.get(ConnectionSettings.INPUT_TOPICS)) {
      int found = existing.getOrDefault(input, partitions);
      if (direct && found != partitions) {
        throw new SettingException(
            "with input-partitioned, partitions ("
                + partitions
                + ") must be the number that "
                + input
                + " has ("
                + found
                + ")");
      }
    }
  }

  private static Optional<Changelog> changelog(
      Admin admin, Map<String, Integer> existing, Settings settings) {
    String name = changelog(settings);
    return Optional.ofNullable(existing.get(name)).map(count -> new Changelog(admin, name));
  }

  private static List<NewTopic> missing(List<NewTopic> topics, Map<String, Integer> existing) {
    return topics.stream().filter(topic -> !existing.containsKey(topic.name())).toList();
  }

  private static List<NewTopic> inputs(Settings settings) {
    Map<String, String> config = new HashMap<>(keptFor(7));
    config.put(TopicCreation.MOST_DECOMPRESSED, String.valueOf(32 << 20));
    return settings.get(ConnectionSettings.INPUT_TOPICS).stream()
        .map(name -> topic(name, config, settings))
        .toList();
  }

  private static NewTopic topic(String name, Map<String, String> cleanUp, Settings settings) {
    return new NewTopic(
            name,
            Optional.of(settings.get(StreamSettings.PARTITIONS)),
            settings.get(StreamSettings.REPLICATION).map(Integer::shortValue))
        .configs(cleanUp);
  }

  private static Map<String, String> keptFor(int days) {
    return Map.of(
        TopicConfig.CLEANUP_POLICY_CONFIG,
        TopicConfig.CLEANUP_POLICY_DELETE,
        TopicConfig.RETENTION_MS_CONFIG,
        millis(Duration.ofDays(days)));
  }

  private static String millis(Duration duration) {
    return String.valueOf(duration.toMillis());
  }

  private static Map<String, Integer> partitionCounts(Admin admin, Collection<String> names) {
    Map<String, Integer> counts = new HashMap<>();
    admin
        .describeTopics(names)
        .topicNameValues()
        .forEach(
            (name, future) ->
                Answers.lookUp(future, "topic " + name, UnknownTopicOrPartitionException.class)
                    .ifPresent(topic -> counts.put(name, topic.partitions().size())));
    return counts;
  }
}
