package io.surd.topology.internal.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.surd.schemas.internal.json.RecordJson;
import io.surd.topology.internal.command.KeyCommand;
import io.surd.topology.internal.command.Reply;
import io.surd.topology.internal.connect.Codecs;
import io.surd.topology.internal.core.event.Events;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.event.Point;
import io.surd.topology.internal.format.CommandFormat;
import io.surd.topology.internal.kafka.task.PipelineMetrics;
import io.surd.topology.internal.kafka.task.StreamSettings;
import io.surd.topology.internal.kafka.task.TaskSetup;
import io.surd.topology.internal.kafka.task.Warnings;
import io.surd.topology.internal.rulefile.RulesFile;
import io.surd.topology.internal.settings.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;

/** The topology in Kafka's test driver, with one partition, JSON in and JSON out. */
final class Driver implements AutoCloseable {
  static final String INPUT = "surd.measurements";
  static final String WRITES = "writes";
  private static final String COMMANDS = "commands";
  private static final String HEARTBEATS = "heartbeats";

  final PipelineMetrics metrics = new PipelineMetrics();
  final Settings settings;
  private final TopologyTestDriver driver;
  private final Map<Output, List<TestRecord<String, String>>> read = new EnumMap<>(Output.class);
  private Instant now = Instant.ofEpochMilli(Point.START).plus(Duration.ofDays(3));

  Driver(Path stateDirectory, String... given) {
    this(stateDirectory, Duration.ofMinutes(1), given);
  }

  Driver(Path stateDirectory, Duration workBudget, String... given) {
    settings =
        Events.settings(given)
            .withDefaults(
                Map.of(
                    "output-format", "json",
                    "partitions", "1",
                    "kafka.state.dir", stateDirectory.toString()));
    StreamsBuilder builder = new StreamsBuilder();
    Wiring.addTo(
        builder,
        new TaskSetup(
            settings,
            RulesFile.load(settings),
            Codecs.of(settings),
            metrics,
            new Warnings(),
            workBudget,
            Optional.of(HEARTBEATS),
            Optional.of(COMMANDS),
            Optional.of(WRITES),
            () -> 1));
    driver = new TopologyTestDriver(builder.build(), StreamsDefaults.config(settings), now);
  }

  Instant now() {
    return now;
  }

  void send(List<Point> points) {
    for (Point point : points) {
      send(INPUT, new TestRecord<>(point.key().getBytes(UTF_8), point.json().getBytes(UTF_8), now));
    }
  }

  void send(String topic, TestRecord<byte[], byte[]> record) {
    driver
        .createInputTopic(topic, new ByteArraySerializer(), new ByteArraySerializer())
        .pipeInput(record);
  }

  /** Lets wall-clock time pass with the service running. */
  void pass(Duration duration) {
    Duration step = Duration.ofMillis(StreamSettings.heartbeatMillis(settings));
    for (Instant end = now.plus(duration); now.isBefore(end); ) {
      freeze(step);
    }
  }

  /** Lets wall-clock time pass in one step, as for a thread that was stuck. */
  void freeze(Duration duration) {
    now = now.plus(duration);
    driver.advanceWallClockTime(duration);
  }

  /** Everything on a topic so far, tombstones too. */
  List<TestRecord<String, String>> records(Output output) {
    List<TestRecord<String, String>> all = read.computeIfAbsent(output, o -> new ArrayList<>());
    all.addAll(
        driver
            .createOutputTopic(
                settings.get(output.topic()), new StringDeserializer(), new StringDeserializer())
            .readRecordsToList());
    return all;
  }

  /** Those published since the last call. */
  List<String> heartbeats() {
    return driver
        .createOutputTopic(HEARTBEATS, new StringDeserializer(), new StringDeserializer())
        .readValuesToList();
  }

  /** Sends a command, and gives the replies that have come since the last call. */
  List<Reply> command(KeyCommand command) {
    send(COMMANDS, new TestRecord<>(null, CommandFormat.toBytes(command), now));
    return driver
        .createOutputTopic(COMMANDS, new StringDeserializer(), new ByteArrayDeserializer())
        .readValuesToList()
        .stream()
        .map(CommandFormat::replyIn)
        .toList();
  }

  Events events() {
    Events events = new Events();
    for (Output output : Output.values()) {
      for (TestRecord<String, String> record : records(output)) {
        if (record.value() != null) {
          events.emit(output, record.key(), RecordJson.read(record.value(), output.recordType()));
        }
      }
    }
    return events;
  }

  @Override
  public void close() {
    driver.close();
  }
}
