package io.surd.topology.internal.kafka.task;

import io.surd.topology.internal.connect.Codecs;
import io.surd.topology.internal.connect.ConnectionSettings;
import io.surd.topology.internal.core.rules.RuleBook;
import io.surd.topology.internal.rulefile.RulesFile;
import io.surd.topology.internal.settings.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.stream.Stream;

/**
 * What all the processors of one topology share.
 *
 * @param workBudget how long a thread may work on windows before it must commit
 * @param heartbeatTopic where the key tasks publish heartbeats, if anywhere
 * @param commandsTopic where they take commands from, and reply to, if anywhere
 * @param writesTopic where the HTTP routes put their parcels, if anywhere
 * @param inputPartitions at least as many as the widest input topic has at present
 */
public record TaskSetup(
    Settings settings,
    RuleBook rules,
    Codecs codecs,
    PipelineMetrics metrics,
    Warnings warnings,
    Duration workBudget,
    Optional<String> heartbeatTopic,
    Optional<String> commandsTopic,
    Optional<String> writesTopic,
    IntSupplier inputPartitions) {
  /** Far under the 10 s after which a transaction times out. */
  private static final Duration WORK_BUDGET = Duration.ofMillis(500);

  public static TaskSetup of(Settings settings) {
    return new TaskSetup(
        settings,
        RulesFile.load(settings),
        Codecs.of(settings),
        new PipelineMetrics(),
        new Warnings(),
        WORK_BUDGET,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        () -> Integer.MAX_VALUE);
  }

  public TaskSetup withHeartbeatsTo(String topic) {
    return new TaskSetup(
        settings,
        rules,
        codecs,
        metrics,
        warnings,
        workBudget,
        Optional.of(topic),
        commandsTopic,
        writesTopic,
        inputPartitions);
  }

  public TaskSetup withCommandsOn(String topic) {
    return new TaskSetup(
        settings,
        rules,
        codecs,
        metrics,
        warnings,
        workBudget,
        heartbeatTopic,
        Optional.of(topic),
        writesTopic,
        inputPartitions);
  }

  public TaskSetup withWritesOn(String topic) {
    return new TaskSetup(
        settings,
        rules,
        codecs,
        metrics,
        warnings,
        workBudget,
        heartbeatTopic,
        commandsTopic,
        Optional.of(topic),
        inputPartitions);
  }

  public TaskSetup withInputPartitions(IntSupplier count) {
    return new TaskSetup(
        settings,
        rules,
        codecs,
        metrics,
        warnings,
        workBudget,
        heartbeatTopic,
        commandsTopic,
        writesTopic,
        count);
  }

  /** All that the source tasks read. */
  public List<String> sourceTopics() {
    return Stream.concat(
            settings.get(ConnectionSettings.INPUT_TOPICS).stream(), writesTopic.stream())
        .toList();
  }

  public boolean repartitions() {
    return !settings.get(StreamSettings.INPUT_PARTITIONED);
  }

  /** How many partitions of the state one source task feeds. */
  public int partitionsFed() {
    return repartitions() ? settings.get(StreamSettings.PARTITIONS) : 1;
  }

  public RegistryWait registryWait() {
    return new RegistryWait(metrics, warnings);
  }
}
