package io.surd.app.internal.service;

import io.surd.app.internal.error.Failure;
import io.surd.app.internal.terminal.Terminal;
import io.surd.topology.internal.connect.ConnectionSettings;
import io.surd.topology.internal.kafka.admin.TopicException;
import io.surd.topology.internal.kafka.admin.Topics;
import io.surd.topology.internal.kafka.task.StreamSettings;
import io.surd.topology.internal.settings.Settings;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.errors.RetriableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The topics that {@code surd run} keeps for itself. Each is empty where the cluster refuses it,
 * since rights that were granted for an earlier release do not cover it.
 */
record ServiceTopics(
    Optional<String> heartbeats,
    Optional<String> firing,
    Optional<String> commands,
    Optional<String> writes) {
  private static final Logger LOG = LoggerFactory.getLogger(ServiceTopics.class);

  static ServiceTopics ensure(Admin admin, Settings settings) {
    String prefix = StreamSettings.applicationId(settings) + "-surd-";
    return new ServiceTopics(
        ensure(
            admin,
            settings,
            prefix + "heartbeats",
            "the probes and metrics show only whether Kafka answers, not whether Surd gets on"),
        ensure(
            admin,
            settings,
            prefix + "firing",
            "a restart forgets alerts that have fired for longer than the alerts topic keeps them"),
        ensure(admin, settings, Topics.commands(settings), "accept, reset and learn do not work"),
        ensure(admin, settings, Topics.writes(settings), "no measurements are taken over HTTP"));
  }

  /** The input topics, and the writes. */
  List<String> sources(Settings settings) {
    return Stream.concat(settings.get(ConnectionSettings.INPUT_TOPICS).stream(), writes.stream())
        .toList();
  }

  List<String> all() {
    return Stream.of(heartbeats, firing, commands, writes).flatMap(Optional::stream).toList();
  }

  private static Optional<String> ensure(
      Admin admin, Settings settings, String topic, String loss) {
    try {
      Topics.ensureOwn(admin, topic, settings);
      return Optional.of(topic);
    } catch (TopicException e) {
      if (Failure.find(e, RetriableException.class).isPresent()) {
        throw e;
      }
      LOG.warn(
          "{}. Until a start with it, {}", Terminal.safe(String.valueOf(e.getMessage())), loss);
      return Optional.empty();
    }
  }
}
