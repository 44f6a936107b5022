package io.surd.benchmarks.stream;

import io.surd.topology.SurdMetric;
import io.surd.topology.SurdTopology;
import io.surd.topology.internal.Replay;
import io.surd.topology.internal.connect.ConnectionSettings;
import io.surd.topology.internal.kafka.StreamsDefaults;
import io.surd.topology.internal.kafka.admin.InternalTopics;
import io.surd.topology.internal.kafka.task.StreamSettings;
import io.surd.topology.internal.settings.Settings;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;

/**
 * The process under measurement. Its arguments are a kind, marks (counts of records) and settings.
 * It prints a {@link Reading} as it passes each mark, and ends after the last.
 */
public final class Worker {
  enum Kind {
    SURD,
    DECODE_ONLY
  }

  /** A mark that pauses until a byte comes on standard input, with a reading on either side. */
  static final long PAUSE = -1;

  private static final Duration LONGEST_STALL = Duration.ofMinutes(10);

  private final Settings settings;
  private final List<SurdMetric> metrics;
  private final LongAdder decoded = new LongAdder();
  private final KafkaStreams streams;
  private double wallOfReadings;
  private double cpuOfReadings;

  private Worker(Kind kind, Map<String, String> given) {
    settings = Settings.of(given);
    SurdTopology surd = SurdTopology.of(given);
    metrics = surd.metrics();
    StreamsBuilder builder = new StreamsBuilder();
    surd.addTo(builder);
    streams =
        kind == Kind.SURD
            ? new KafkaStreams(builder.build(), surd.streamsConfig())
            : DecodeOnly.create(settings, decoded);
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    Map<String, String> given = settingsIn(Arrays.copyOfRange(args, 2, args.length));
    Kind kind = Kind.valueOf(args[0]);
    if (kind == Kind.SURD) {
      warmUpFits();
    }
    Worker worker = new Worker(kind, given);
    try (KafkaStreams streams = worker.streams) {
      streams.start();
      for (String mark : args[1].split(",", -1)) {
        if (Long.parseLong(mark) == PAUSE) {
          streams.pause();
          System.out.println(worker.read().line());
          if (System.in.read() < 0) {
            return;
          }
        } else {
          worker.await(Long.parseLong(mark));
        }
        System.out.println(worker.read().line());
        streams.resume();
      }
    }
  }

  static Map<String, String> settingsIn(String[] pairs) {
    Map<String, String> given = new HashMap<>();
    for (String pair : pairs) {
      given.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
    }
    return given;
  }

  /** A run has millions of records before its first mark, but too few windows for the JIT. */
  private static void warmUpFits() {
    Replay pipeline = new Replay(Settings.of(Map.of()), (o, key, event) -> {});
    new Traffic(60).windows(60, 2_000, m -> pipeline.accept(Traffic.input(m)));
  }

  /** Surd has finished with a record when it is in a window or a model. */
  private long done() {
    return decoded.sum()
        + metric("surd.measurements.modelled")
        + metric("surd.measurements.waiting");
  }

  private long metric(String name) {
    return (long)
        metrics.stream().filter(one -> one.name().equals(name)).findFirst().orElseThrow().value();
  }

  private void await(long mark) throws IOException, InterruptedException {
    long best = -1;
    long movedAt = 0;
    while (best < mark || streams.state() != KafkaStreams.State.RUNNING) {
      long done = done();
      // While a task works, what it has just modelled also counts as waiting.
      if (done > best && done <= decoded.sum() + metric("surd.measurements")) {
        best = done;
        movedAt = System.nanoTime();
      }
      if (streams.state().hasStartedOrFinishedShuttingDown()
          || System.nanoTime() - movedAt > LONGEST_STALL.toNanos()) {
        throw new IOException("the topology stopped after " + best + " records");
      }
      Thread.sleep(20);
    }
  }

  /** The collection that a reading forces is left out of the later readings' times. */
  private Reading read() throws IOException {
    long records = done();
    long fits = metric("surd.fits");
    double wall = System.nanoTime() / 1e9;
    double cpu = processCpu();
    double threadCpu = threadCpu();
    String input = settings.get(ConnectionSettings.INPUT_TOPICS).get(0);
    double inputBytes = bytes("bytes-consumed-total", input);
    double changelogBytes =
        bytes("byte-total", InternalTopics.changelog(StreamSettings.applicationId(settings)));
    double beforeCollection = System.nanoTime() / 1e9;
    ManagementFactory.getMemoryMXBean().gc();
    double pause = System.nanoTime() / 1e9 - beforeCollection;
    double collectionCpu = processCpu() - cpu;
    Reading reading =
        new Reading(
            (double) records,
            wall - wallOfReadings,
            cpu - cpuOfReadings,
            threadCpu,
            (double) fits,
            inputBytes,
            changelogBytes,
            (double) ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed(),
            peakResident(),
            (double) size(new File(StreamsDefaults.config(settings).getProperty("state.dir"))));
    wallOfReadings += pause;
    cpuOfReadings += collectionCpu;
    return reading;
  }

  private double bytes(String metric, String topic) {
    return streams.metrics().entrySet().stream()
        .filter(entry -> entry.getKey().name().equals(metric))
        .filter(entry -> !entry.getKey().group().startsWith("stream"))
        .filter(entry -> topic.equals(entry.getKey().tags().get("topic")))
        .mapToDouble(entry -> (Double) entry.getValue().metricValue())
        .sum();
  }

  private static double processCpu() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
  }

  private static double threadCpu() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().matches(".*-StreamThread-\\d+"))
        .mapToDouble(thread -> ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()))
        .map(nanos -> nanos / 1e9)
        .sum();
  }

  private static double peakResident() throws IOException {
    Path status = Path.of("/proc/self/status");
    if (!Files.exists(status)) {
      return 0;
    }
    return Files.readAllLines(status).stream()
        .filter(line -> line.startsWith("VmHWM:"))
        .mapToDouble(line -> 1024 * Double.parseDouble(line.replaceAll("\\D", "")))
        .sum();
  }

  /** Unlike a walk, this does not mind RocksDB deleting files meanwhile. */
  private static long size(File file) {
    File[] children = file.listFiles();
    return children == null ? file.length() : Arrays.stream(children).mapToLong(Worker::size).sum();
  }
}
