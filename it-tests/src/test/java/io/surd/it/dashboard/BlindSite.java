package io.surd.it.dashboard;

import com.fasterxml.jackson.databind.JsonNode;
import io.surd.avro.KeyState;
import io.surd.avro.KeyTrouble;
import io.surd.avro.Model;
import io.surd.avro.Status;
import io.surd.estimator.Estimator;
import io.surd.estimator.Fit;
import io.surd.estimator.FitOptions;
import io.surd.it.harness.ChildProcess;
import io.surd.it.harness.Events;
import io.surd.it.harness.Http;
import io.surd.it.harness.Ports;
import io.surd.it.harness.Scratch;
import io.surd.it.harness.SurdProcess;
import io.surd.it.harness.TestBroker;
import io.surd.schemas.internal.json.RecordJson;
import io.surd.schemas.internal.model.ModelRecords;
import io.surd.topology.SurdTopology;
import io.surd.topology.internal.core.event.Output;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/** A service whose {@code value-fields} names a field that its input lacks. */
final class BlindSite implements AutoCloseable {
  /** The field that the input has instead, which a reject then names. */
  static final String FIELD = "<img src=x>";

  private static final String INPUT = "blind.measurements";

  private final Map<String, Object> config =
      Map.of("bootstrap.servers", TestBroker.shared().address());
  private final Admin admin = Admin.create(config);
  private final Producer<String, String> producer =
      new KafkaProducer<>(config, new StringSerializer(), new StringSerializer());
  private final Fit fit =
      Estimator.of(FitOptions.defaults()).fit(new Random(1).doubles(100).toArray());
  private final Map<String, String> settings = new HashMap<>();
  private final int port = Ports.free();
  private ChildProcess service;

  BlindSite() {
    settings.put("bootstrap-server", TestBroker.shared().address());
    settings.put("application-id", "blind");
    settings.put("partitions", "1");
    settings.put("input-topics", INPUT);
    settings.put("output-format", "json");
    settings.put("value-fields", "latency");
    for (Output output : Output.values()) {
      settings.put(output.topic().name(), "blind." + output.label());
    }
    SurdTopology.createTopics(admin, settings);
  }

  /** A status with the trouble, and then a model in the state. Either may be null. */
  void publish(String key, KeyState state, KeyTrouble trouble) {
    String detail = trouble == null ? null : "<img src=x> is " + trouble;
    Status status =
        new Status(key, Instant.EPOCH, 0L, 30L, false, trouble, detail, null, List.of());
    producer.send(new ProducerRecord<>("blind.status", key, RecordJson.write(status)));
    if (state != null) {
      Model model = ModelRecords.of(key, fit);
      model.setState(state);
      model.setWindowStart(Instant.EPOCH);
      model.setWindowEnd(Instant.ofEpochSecond(60));
      producer.send(new ProducerRecord<>("blind.models", key, RecordJson.write(model)));
    }
    producer.flush();
  }

  /** Returns the page's address. */
  String start() {
    List<String> arguments = new ArrayList<>(List.of("run", "--port=" + port));
    settings.forEach((name, text) -> arguments.add("--" + name + "=" + text));
    arguments.add("--data-dir=" + Scratch.directory("data"));
    service = SurdProcess.start(arguments.toArray(String[]::new));
    SurdProcess.awaitReady(service, port);
    return "http://127.0.0.1:" + port + "/";
  }

  void sendWithoutTheValueField() {
    for (int i = 0; i < 200; i++) {
      producer.send(
          new ProducerRecord<>(INPUT, "cart", "{\"service\":\"cart\",\"" + FIELD + "\":12}"));
    }
    producer.flush();
  }

  void deleteInput() throws ExecutionException, InterruptedException {
    admin.deleteTopics(List.of(INPUT)).all().get();
  }

  JsonNode health() throws IOException, InterruptedException {
    return Events.parse(Http.get("http://127.0.0.1:" + port + "/api/health"));
  }

  @Override
  public void close() {
    if (service != null) {
      service.close();
    }
    producer.close();
    admin.close();
  }
}
