package io.surd.app.internal.service;

import io.surd.app.internal.control.CommandClient;
import io.surd.app.internal.control.CommandReport;
import io.surd.app.internal.control.UnfinishedCommand;
import io.surd.app.internal.control.Verb;
import io.surd.app.internal.dashboard.http.Writes;
import io.surd.topology.internal.command.Target;
import io.surd.topology.internal.kafka.admin.Topics;
import io.surd.topology.internal.settings.Settings;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.jspecify.annotations.Nullable;

/** Takes what comes over HTTP to Kafka, like any other client. Thread-safe. */
final class ServiceWrites implements Writes {
  private record Opened(Admin admin, ServiceTopics topics) {}

  private final Settings settings;
  private volatile @Nullable Opened opened;

  ServiceWrites(Settings settings) {
    this.settings = settings;
  }

  /** The server answers before Kafka does. */
  void open(Admin admin, ServiceTopics topics) {
    opened = new Opened(admin, topics);
  }

  @Override
  public boolean isLocal() {
    return settings.get(ServiceSettings.LOCAL);
  }

  @Override
  public CommandReport carryOut(Verb verb, Target target, Duration timeout) {
    Opened kafka = opened;
    if (kafka == null) {
      throw refusal("Surd is starting");
    }
    if (kafka.topics().commands().isEmpty()) {
      throw refusal(
          "Surd runs without topic " + Topics.commands(settings) + ", and its log says why");
    }
    return new CommandClient(kafka.admin(), settings, timeout).carryOut(verb, target);
  }

  private static UnfinishedCommand refusal(String reason) {
    return new UnfinishedCommand(reason, UnfinishedCommand.Fate.NOT_SENT, List.of());
  }
}
