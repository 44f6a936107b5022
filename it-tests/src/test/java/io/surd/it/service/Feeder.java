package io.surd.it.service;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.surd.avro.Measurement;
import io.surd.it.harness.Events;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Writes measurements without a pause, with incidents all along, whatever happens to Surd. */
final class Feeder implements AutoCloseable {
  static final List<String> KEYS = IntStream.range(0, 5).mapToObj(k -> "key-" + k).toList();

  private static final int MOST_MINUTES = 4_000;
  private static final long PAUSE_NANOS = 400_000_000;

  /** Avro's single-object encoding puts a marker and a fingerprint before the record. */
  private static final int SINGLE_OBJECT_HEADER = 10;

  private final Workload workload;
  private final String topic;
  private final Producer<String, byte[]> producer;
  private final CompletableFuture<Void> feeding;
  private volatile int schemaId;
  private volatile boolean stopped;

  Feeder(Site site, Workload workload) throws IOException, InterruptedException {
    this.workload = workload;
    topic = site.settings().get("input-topics");
    schemaId = register(site, Events.parse(Measurement.getClassSchema().toString()).toString());
    producer =
        new KafkaProducer<>(
            Map.of("bootstrap.servers", site.settings().get("bootstrap-server")),
            new StringSerializer(),
            new ByteArraySerializer());
    feeding = CompletableFuture.runAsync(this::feed, task -> new Thread(task).start());
  }

  /** Registers a schema with one more field, which takes no bytes, and returns its id. */
  static int registerNewSchema(Site site) throws IOException, InterruptedException {
    ObjectNode schema = (ObjectNode) Events.parse(Measurement.getClassSchema().toString());
    ((ArrayNode) schema.get("fields"))
        .addObject()
        .put("name", "spare")
        .put("type", "null")
        .putNull("default");
    return register(site, schema.toString());
  }

  void writeWith(int id) {
    schemaId = id;
  }

  private void feed() {
    while (!stopped && workload.minutes() < MOST_MINUTES) {
      int minute = workload.minutes();
      for (Measurement row : workload.minute(KEYS, key -> (minute + 3 * key) % 30 >= 25)) {
        producer.send(new ProducerRecord<>(topic, row.getKey(), framed(row)));
      }
      producer.flush();
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }

  private byte[] framed(Measurement row) {
    try {
      ByteBuffer body = row.toByteBuffer().position(SINGLE_OBJECT_HEADER);
      return ByteBuffer.allocate(5 + body.remaining())
          .put((byte) 0)
          .putInt(schemaId)
          .put(body)
          .array();
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private static int register(Site site, String schema) throws IOException, InterruptedException {
    String subject = site.settings().get("input-topics") + "-value";
    URI versions =
        URI.create(site.settings().get("registry-url") + "/subjects/" + subject + "/versions");
    HttpRequest request =
        HttpRequest.newBuilder(versions)
            .header("Content-Type", "application/vnd.schemaregistry.v1+json")
            .POST(
                HttpRequest.BodyPublishers.ofString(
                    JsonNodeFactory.instance.objectNode().put("schema", schema).toString()))
            .build();
    String answer =
        HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString()).body();
    return Events.parse(answer).required("id").asInt();
  }

  @Override
  public void close() {
    stopped = true;
    feeding.join();
    producer.close();
  }
}
