package io.surd.it.recipes;

import static org.awaitility.Awaitility.await;

import io.surd.app.internal.service.Service;
import io.surd.app.internal.terminal.StopSignal;
import io.surd.it.harness.ChildProcess;
import io.surd.it.harness.Events;
import io.surd.it.harness.TestBroker;
import io.surd.it.service.Committed;
import io.surd.it.service.Site;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.settings.Settings;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/** The service in this JVM, with the flags of a recipe's {@code surd run}. */
final class RecipeService implements AutoCloseable {
  private final String broker = TestBroker.shared().address();
  private final String id;
  private final Site site;
  private final Service service;

  RecipeService(Recipe recipe) {
    id = recipe.folder().getFileName().toString();
    // With one partition, there is only one task to start.
    site = Site.named(id, broker, "").with("output-format", "json").with("partitions", "1");
    site.settings().remove("registry-url");
    Map<String, String> settings = new HashMap<>(site.settings());
    settings.put("port", "0");
    settings.put("data-dir", recipe.folder().resolve("data").toString());
    settings.putAll(recipe.runSettings());
    service = new Service(Settings.of(settings));
  }

  void start() {
    try (StopSignal stop = new StopSignal()) {
      service.start(stop);
    }
  }

  /** The flags that lead a command to this service. */
  String[] address() {
    return new String[] {"--bootstrap-server", broker, "--application-id", id};
  }

  /** Sends the records, and gives the alerts once a window that ends at {@code end} has closed. */
  Events alertsOn(List<String> records, Instant end) {
    Map<String, Object> config = Map.of("bootstrap.servers", broker);
    try (var producer =
        new KafkaProducer<>(config, new StringSerializer(), new StringSerializer())) {
      records.forEach(record -> producer.send(new ProducerRecord<>(id + ".measurements", record)));
    }
    try (Committed committed = new Committed(site, List.of(Output.MODELS, Output.ALERTS))) {
      await()
          .atMost(ChildProcess.PATIENCE)
          .failFast(service::check)
          .until(
              () ->
                  committed.soFar("model").texts("windowEnd").stream()
                      .map(Instant::parse)
                      .anyMatch(end::equals));
      return committed.soFar("alert");
    }
  }

  @Override
  public void close() {
    service.close();
  }
}
