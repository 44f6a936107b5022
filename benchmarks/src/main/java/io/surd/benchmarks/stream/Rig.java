package io.surd.benchmarks.stream;

import io.surd.app.internal.local.LocalBroker;
import io.surd.app.internal.local.registry.LocalRegistry;
import io.surd.avro.Measurement;
import io.surd.topology.internal.connect.Codecs;
import io.surd.topology.internal.connect.ConnectionSettings;
import io.surd.topology.internal.kafka.admin.Topics;
import io.surd.topology.internal.settings.Settings;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.utils.Utils;

/** A real broker and a registry in this process, on loopback, with their data in a new folder. */
final class Rig implements AutoCloseable {
  private static final String HOST = "127.0.0.1";

  private final Path directory;
  private final String bootstrap;
  private final LocalBroker broker;
  private final LocalRegistry registry;
  private final Admin admin;
  private final KafkaProducer<byte[], byte[]> producer;

  Rig() throws IOException {
    directory = Files.createTempDirectory("surd-benchmark");
    int port = LocalBroker.freePort();
    bootstrap = HOST + ":" + port;
    broker = LocalBroker.start(directory.resolve("kafka"), HOST, port);
    registry = LocalRegistry.start(directory.resolve("registry"), HOST, LocalBroker.freePort());
    Map<String, Object> config = new HashMap<>(Map.of("bootstrap.servers", bootstrap));
    admin = Admin.create(config);
    config.put(ProducerConfig.BATCH_SIZE_CONFIG, 256 << 10);
    config.put(ProducerConfig.LINGER_MS_CONFIG, 20);
    producer = new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
  }

  /** The settings of an application that reads {@code input}. Its topics are created. */
  Map<String, String> application(String id, String input) {
    Map<String, String> settings = new HashMap<>();
    settings.put("bootstrap-server", bootstrap);
    settings.put("registry-url", registry.url());
    settings.put("application-id", id);
    settings.put("input-topics", input);
    settings.put("kafka.state.dir", directory.resolve(id).toString());
    Topics.ensure(admin, Settings.of(settings));
    return settings;
  }

  /** Sends measurements to an application's input, in Avro and keyed by their series. */
  Consumer<Measurement> sender(Map<String, String> application) {
    Settings settings = Settings.of(application);
    String topic = settings.get(ConnectionSettings.INPUT_TOPICS).get(0);
    Serializer<Measurement> serializer = Codecs.of(settings).serde(Measurement.class).serializer();
    return measurement ->
        send(
            new ProducerRecord<>(
                topic,
                measurement.getKey().getBytes(StandardCharsets.UTF_8),
                serializer.serialize(topic, new RecordHeaders(), measurement)));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A lost record keeps the run from its last mark.
  void send(ProducerRecord<byte[], byte[]> record) {
    producer.send(record);
  }

  Admin admin() {
    return admin;
  }

  /** Starts a {@link Worker} in a JVM of its own, with a heap of 1 GB. */
  Process start(Worker.Kind kind, Map<String, String> settings, List<Long> marks)
      throws IOException {
    String joined = String.join(",", marks.stream().map(String::valueOf).toList());
    return start(Worker.class, List.of(kind.name(), joined), settings);
  }

  Process start(Class<?> main, List<String> arguments, Map<String, String> settings)
      throws IOException {
    producer.flush();
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx1g", "-Dorg.slf4j.simpleLogger.defaultLogLevel=error"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(arguments);
    settings.forEach((name, value) -> command.add(name + "=" + value));
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
  }

  /** Runs a worker to its last mark, and returns what it read at each. */
  List<Reading> run(Worker.Kind kind, Map<String, String> settings, List<Long> marks)
      throws IOException {
    Process worker = start(kind, settings, marks);
    try {
      List<Reading> readings =
          worker.inputReader(StandardCharsets.UTF_8).lines().map(Reading::parse).toList();
      if (readings.size() != marks.size()) {
        throw new IOException("the worker ended before its last mark");
      }
      return readings;
    } finally {
      worker.destroy();
    }
  }

  /**
   * Runs a worker through the first {@code warmUp} records, and measures it on the rest. Those are
   * sent while it pauses, or its sources would run ahead and do part of their work unmeasured.
   *
   * @param traffic gives the same {@code total} records each time
   */
  Reading measure(
      Worker.Kind kind,
      Map<String, String> settings,
      Consumer<Consumer<Measurement>> traffic,
      long warmUp,
      long total)
      throws IOException, InterruptedException {
    traffic.accept(part(sender(settings), 0, warmUp));
    Process worker = start(kind, settings, List.of(warmUp, Worker.PAUSE, total));
    try (BufferedReader readings = worker.inputReader(StandardCharsets.UTF_8)) {
      next(readings);
      next(readings);
      traffic.accept(part(sender(settings), warmUp, total));
      producer.flush();
      worker.getOutputStream().write('\n');
      worker.getOutputStream().flush();
      Reading before = next(readings);
      return next(readings).since(before);
    } finally {
      worker.destroy();
      worker.waitFor();
    }
  }

  private static Reading next(BufferedReader readings) throws IOException {
    return Reading.parse(line(readings));
  }

  static String line(BufferedReader readings) throws IOException {
    String line = readings.readLine();
    if (line == null) {
      throw new IOException("the worker ended before its last mark");
    }
    return line;
  }

  private static Consumer<Measurement> part(Consumer<Measurement> sender, long from, long to) {
    long[] seen = {0};
    return measurement -> {
      long index = seen[0]++;
      if (index >= from && index < to) {
        sender.accept(measurement);
      }
    };
  }

  @Override
  public void close() throws IOException {
    producer.close();
    admin.close();
    registry.close();
    broker.close();
    Utils.delete(directory.toFile());
  }
}
