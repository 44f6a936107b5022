package io.surd.app.internal.service;

import io.surd.app.internal.control.CommandClient;
import io.surd.app.internal.control.CommandReport;
import io.surd.app.internal.control.UnfinishedCommand;
import io.surd.app.internal.control.Verb;
import io.surd.app.internal.dashboard.http.Writes;
import io.surd.app.internal.error.NotStoredException;
import io.surd.topology.internal.command.Target;
import io.surd.topology.internal.decode.series.UnmodelledInput;
import io.surd.topology.internal.kafka.admin.Topics;
import io.surd.topology.internal.settings.Settings;
import io.surd.topology.internal.write.BodyForm;
import io.surd.topology.internal.write.BodyReader;
import io.surd.topology.internal.write.Outcome;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.admin.Admin;
import org.jspecify.annotations.Nullable;

/** Takes what comes over HTTP to Kafka, like any other client. Thread-safe. */
final class ServiceWrites implements Writes, AutoCloseable {
  private record Opened(Admin admin, ServiceTopics topics, BodyReader bodies) {}

  private final Settings settings;
  private final UnmodelledInput unmodelled = new UnmodelledInput(System::nanoTime);
  private final UnmeasuredRoutes unmeasured = new UnmeasuredRoutes(System::nanoTime);
  private final ParcelSender sender;
  private volatile @Nullable Opened opened;

  ServiceWrites(Settings settings) {
    this.settings = settings;
    sender =
        new ParcelSender(
            Topics.writes(settings), () -> ParcelSender.producer(settings), ParcelSender.PATIENCE);
  }

  /** The server answers before Kafka does. */
  void open(Admin admin, ServiceTopics topics, DataDirectory data) {
    opened = new Opened(admin, topics, new BodyReader(settings, data.metricTypes()));
  }

  UnmodelledInput unmodelled() {
    return unmodelled;
  }

  List<String> unmeasuredRoutes() {
    return unmeasured.notices();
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
      throw refusal(lacks(Topics.commands(settings)));
    }
    return new CommandClient(kafka.admin(), settings, timeout).carryOut(verb, target);
  }

  @Override
  public CompletableFuture<Outcome> take(String route, BodyForm form, byte[] body) {
    Opened kafka = opened;
    if (kafka == null) {
      throw new NotStoredException("Surd is starting");
    }
    if (kafka.topics().writes().isEmpty()) {
      throw new NotStoredException(lacks(Topics.writes(settings)));
    }
    sender.checkOpen();
    long received = System.currentTimeMillis();
    Outcome outcome = kafka.bodies().read(form, body, received);
    return sender
        .send(outcome.parcels(), received)
        .thenApply(
            stored -> {
              // Only now, or each retry would count again.
              unmodelled.add(route, outcome.unmodelled());
              unmeasured.note(route, outcome);
              return outcome;
            });
  }

  @Override
  public void close() {
    sender.close();
    Optional.ofNullable(opened).ifPresent(kafka -> kafka.bodies().close());
  }

  private static String lacks(String topic) {
    return "Surd runs without topic " + topic + ", and its log says why";
  }

  private static UnfinishedCommand refusal(String reason) {
    return new UnfinishedCommand(reason, UnfinishedCommand.Fate.NOT_SENT, List.of());
  }
}
