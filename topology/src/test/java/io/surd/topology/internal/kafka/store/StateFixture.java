package io.surd.topology.internal.kafka.store;

import static io.surd.topology.internal.core.event.Point.MINUTE;
import static io.surd.topology.internal.core.event.Point.START;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.surd.schemas.internal.json.RecordJson;
import io.surd.topology.internal.connect.Codecs;
import io.surd.topology.internal.core.event.Events;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.event.Point;
import io.surd.topology.internal.core.rules.RuleBook;
import io.surd.topology.internal.format.BatchWriter;
import io.surd.topology.internal.format.Manifest;
import io.surd.topology.internal.format.MapStore;
import io.surd.topology.internal.format.Origin;
import io.surd.topology.internal.kafka.task.PipelineMetrics;
import io.surd.topology.internal.kafka.task.Publisher;
import io.surd.topology.internal.kafka.task.TaskSetup;
import io.surd.topology.internal.kafka.task.Warnings;
import io.surd.topology.internal.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.streams.processor.api.MockProcessorContext;

/**
 * A task's store as a release left it: in the middle of {@link Point#incident}, with the alert
 * firing and something in every section that so short a run can fill. A file has one entry a line,
 * key and value in Base64.
 *
 * <p>When the format's version goes up, run {@link #main} in the module's folder to add the new
 * version's file. The old files stay as they are.
 */
final class StateFixture {
  static final Path FOLDER = Path.of("src/test/resources/state");

  static final List<Point> POINTS = List.copyOf(Point.incident());

  /** The points before this are taken or in the inbox. */
  static final long CUT = START + 17 * MINUTE + 55_000;

  /** The points before this are taken. */
  private static final long DEFERRED = START + 16 * MINUTE + 55_000;

  private static final Settings SETTINGS =
      Events.settings("output-format=json", "reservoir=80", "grace=50s");

  final MapStore store = new MapStore();
  final PipelineMetrics metrics = new PipelineMetrics();
  private final MockProcessorContext<String, byte[]> context = new MockProcessorContext<>();
  int inputPartitions = Integer.MAX_VALUE;

  public static void main(String[] args) throws IOException {
    Base64.Encoder base64 = Base64.getEncoder();
    List<String> lines = new ArrayList<>();
    ofThisRelease()
        .store
        .scan(
            new byte[0],
            (address, value) ->
                lines.add(base64.encodeToString(address) + " " + base64.encodeToString(value)));
    Files.write(file(Manifest.FORMAT), lines, StandardOpenOption.CREATE_NEW);
  }

  static Path file(int format) {
    return FOLDER.resolve("format-" + format + ".txt");
  }

  static StateFixture read(int format) throws IOException {
    StateFixture fixture = new StateFixture();
    Base64.Decoder base64 = Base64.getDecoder();
    for (String line : Files.readAllLines(file(format))) {
      String[] entry = line.split(" ", -1);
      fixture.store.put(base64.decode(entry[0]), base64.decode(entry[1]));
    }
    return fixture;
  }

  static StateFixture ofThisRelease() {
    StateFixture fixture = new StateFixture();
    KeyTask task = fixture.open(Duration.ofHours(1));
    for (long from = START; from < DEFERRED; from += 5_000) {
      task.receive(batch(from, from + 5_000), START);
    }
    // The next window's closing is in this batch, and ends the one step that a tick must take.
    KeyTask outOfTime = fixture.open(Duration.ZERO);
    outOfTime.receive(batch(DEFERRED, CUT), START);
    outOfTime.tick();
    return fixture;
  }

  KeyTask open(Duration budget) {
    context.setCurrentSystemTimeMs(START);
    TaskSetup setup =
        new TaskSetup(
            SETTINGS,
            RuleBook.of(SETTINGS),
            Codecs.of(SETTINGS),
            metrics,
            new Warnings(),
            budget,
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            () -> inputPartitions);
    return new KeyTask(setup, context, store);
  }

  /** The incident's points from one time up to another. */
  static byte[] batch(long from, long to) {
    BatchWriter batch = new BatchWriter();
    for (Point point : POINTS) {
      if (point.time() >= from && point.time() < to) {
        byte[] key = point.key().getBytes(UTF_8);
        Origin origin = new Origin("in", 0, point.time(), key, point.json().getBytes(UTF_8));
        batch.add(origin, point.input());
      }
    }
    return batch.take();
  }

  Events events() {
    Events events = new Events();
    for (Output output : Output.values()) {
      for (var sent : context.forwarded(Publisher.sinkName(KeyProcessor.NAME, output))) {
        String json = new String(sent.record().value(), UTF_8);
        events.emit(output, sent.record().key(), RecordJson.read(json, output.recordType()));
      }
    }
    return events;
  }
}
