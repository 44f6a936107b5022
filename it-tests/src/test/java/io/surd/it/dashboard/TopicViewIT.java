package io.surd.it.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.surd.app.internal.dashboard.http.WebServer;
import io.surd.avro.KeyState;
import io.surd.avro.Model;
import io.surd.estimator.Estimator;
import io.surd.estimator.Fit;
import io.surd.estimator.FitOptions;
import io.surd.it.harness.ChildProcess;
import io.surd.it.harness.Http;
import io.surd.it.harness.TestBroker;
import io.surd.schemas.internal.json.Json;
import io.surd.schemas.internal.json.RecordJson;
import io.surd.schemas.internal.model.ModelRecords;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.settings.Settings;
import java.net.HttpURLConnection;
import java.net.URI;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

/** The server as a consumer of a real broker's topics. */
class TopicViewIT {
  private static final String MODELS = "view.models";

  private final String broker = TestBroker.shared().address();
  private final Fit fit =
      Estimator.of(FitOptions.defaults()).fit(new Random(1).doubles(100).toArray());

  @Test
  void showsWhatIsCommittedAndReadsOldRecordsBack() throws Exception {
    Settings settings =
        Settings.of(Map.of("bootstrap-server", broker, "output-format", "json", "port", "0"));
    for (Output output : Output.values()) {
      settings = settings.with(output.topic(), "view." + output.label());
    }
    try (WebServer server = WebServer.start(settings, new HealthyProbes());
        Admin admin = Admin.create(Map.of("bootstrap.servers", broker));
        Producer<String, String> producer = transactionalProducer()) {
      server.follow();
      awaitAnswer(server, "ui/summary", "/feed/detail", "topic view.models does not exist");
      admin
          .createTopics(
              Arrays.stream(Output.values())
                  .map(output -> new NewTopic("view." + output.label(), 2, (short) 1))
                  .toList())
          .all()
          .get();
      write(producer);
      awaitAnswer(server, "api/keys?q=last", "/total", "1");
      awaitAnswer(server, "ui/summary", "/feed/state", "LIVE");

      assertThat(get(server, "api/keys?sort=key").findValuesAsText("key"))
          .containsExactly("bulky", "last", "old");
      assertThat(get(server, "ui/summary").at("/feed/unreadable").asInt()).isEqualTo(1);
      assertThat(status(server, "api/model?key=aborted")).isEqualTo(404);

      admin
          .deleteRecords(Map.of(new TopicPartition(MODELS, 1), RecordsToDelete.beforeOffset(1)))
          .all()
          .get();
      assertThat(get(server, "api/models?key=old").findValuesAsText("count"))
          .containsExactly("3", "2");
      assertThat(Http.get(server.url() + "api/model?key=old"))
          .isEqualTo(RecordJson.write(model("old", 3)) + "\n");
    }
  }

  private void write(Producer<String, String> producer) {
    producer.initTransactions();
    producer.beginTransaction();
    send(producer, model("old", 1));
    send(producer, model("old", 2));
    send(producer, model("expired", 1));
    producer.commitTransaction();

    producer.beginTransaction();
    send(producer, model("aborted", 1));
    send(producer, model("old", 99));
    producer.flush();
    producer.abortTransaction();

    producer.beginTransaction();
    send(producer, model("old", 3));
    producer.send(new ProducerRecord<>(MODELS, 1, "expired", null));
    producer.send(new ProducerRecord<>(MODELS, 1, "foreign", "not a model"));
    // Together these are larger than the server's cache, so they push the others out of it.
    Model bulky = model("bulky", 1);
    bulky.setMultipliers(Collections.nCopies(100_000, 0.0));
    for (int i = 0; i < 24; i++) {
      send(producer, bulky);
    }
    send(producer, model("last", 1));
    producer.commitTransaction();
  }

  private Model model(String key, int window) {
    Model model = ModelRecords.of(key, fit);
    model.setCount(window);
    model.setState(KeyState.OK);
    model.setWindowStart(Instant.ofEpochSecond(60L * window));
    model.setWindowEnd(Instant.ofEpochSecond(60L * window + 60));
    return model;
  }

  private static void send(Producer<String, String> producer, Model model) {
    producer.send(new ProducerRecord<>(MODELS, 1, model.getKey(), RecordJson.write(model)));
  }

  private Producer<String, String> transactionalProducer() {
    return new KafkaProducer<>(
        Map.of("bootstrap.servers", broker, "transactional.id", "view"),
        new StringSerializer(),
        new StringSerializer());
  }

  private static void awaitAnswer(WebServer server, String path, String field, String text) {
    await()
        .atMost(ChildProcess.PATIENCE)
        .untilAsserted(() -> assertThat(get(server, path).at(field).asText()).isEqualTo(text));
  }

  private static JsonNode get(WebServer server, String path) throws Exception {
    return Json.parse(Http.get(server.url() + path));
  }

  private static int status(WebServer server, String path) throws Exception {
    return ((HttpURLConnection) URI.create(server.url() + path).toURL().openConnection())
        .getResponseCode();
  }
}
