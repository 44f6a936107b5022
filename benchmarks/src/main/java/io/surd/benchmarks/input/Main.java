package io.surd.benchmarks.input;

import io.surd.app.internal.local.registry.LocalRegistry;
import io.surd.avro.Measurement;
import io.surd.schemas.internal.avro.RecordType;
import io.surd.topology.internal.connect.Codecs;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.decode.RecordDecoder;
import io.surd.topology.internal.settings.Settings;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.io.DatumReader;
import org.apache.commons.io.file.PathUtils;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;

/**
 * Prints how fast one thread decodes the same measurements from each format. The formats take turns
 * in one JVM, as on a mixed topic, and each is given its best round by the thread's CPU time.
 */
public final class Main {
  private static final RecordType<Measurement> OURS = RecordType.of(Measurement.class);
  private static final int RECORDS = 50_000;
  private static final int ROUNDS = 60;
  private static final int PREFIX_BYTES = 5;

  private record Format(String name, List<byte[]> records, Consumer<byte[]> decode) {}

  private final List<Measurement> measurements;
  private double sum;

  private Main() {
    Random random = new Random(1);
    measurements =
        IntStream.range(0, RECORDS)
            .mapToObj(
                i ->
                    new Measurement(
                        "service-" + random.nextInt(1000),
                        Math.rint(1e5 * Math.exp(random.nextGaussian())) / 1e3,
                        Instant.ofEpochMilli(1_767_607_200_000L + i)))
            .toList();
  }

  public static void main(String[] arguments) throws IOException {
    Path directory = Files.createTempDirectory("surd-input");
    try (LocalRegistry registry = LocalRegistry.start(directory, "127.0.0.1", 0)) {
      Main benchmark = new Main();
      benchmark.report(benchmark.formats(Settings.of(Map.of("registry-url", registry.url()))));
    } finally {
      PathUtils.deleteDirectory(directory);
    }
  }

  private List<Format> formats(Settings settings) {
    Codecs codecs = Codecs.of(settings);
    RecordDecoder decoder = RecordDecoder.of(settings, codecs);
    Headers headers = new RecordHeaders();
    byte[] kafkaKey = "service".getBytes(StandardCharsets.UTF_8);
    Consumer<byte[]> surd =
        record ->
            decoder.decode(
                "in",
                kafkaKey,
                record,
                headers,
                0,
                one -> take(one.key(), ((Input.Value) one).value()));
    DatumReader<Measurement> reader = OURS.readerFor(OURS.schema());
    Consumer<byte[]> avro =
        record -> {
          Measurement read = OURS.read(reader, record, PREFIX_BYTES);
          take(read.getKey(), read.getValue());
        };
    Schema another =
        new Schema.Parser().parse(OURS.schema().toString().replace("Measurement", "Request"));
    String json = "{\"key\":\"%s\",\"value\":%s,\"timestamp\":";
    return List.of(
        new Format("`Measurement`, by Avro's own reader", framed(codecs, OURS.schema()), avro),
        new Format("`Measurement`", framed(codecs, OURS.schema()), surd),
        new Format("Another Avro record", framed(codecs, another), surd),
        new Format("JSON, epoch time", text(json + "%3$d}"), surd),
        new Format("JSON, ISO time", text(json + "\"%4$s\"}"), surd),
        new Format("Line protocol", text("http,service=%s ms=%s %d000000"), surd),
        new Format("Bare number", text("%2$s"), surd));
  }

  private void take(String key, double value) {
    sum += key.isEmpty() ? 0 : value;
  }

  private void report(List<Format> formats) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    double expected = measurements.stream().mapToDouble(Measurement::getValue).sum();
    double[] rates = new double[formats.size()];
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < rates.length; i++) {
        Format format = formats.get(i);
        sum = 0;
        long start = threads.getCurrentThreadCpuTime();
        format.records().forEach(format.decode());
        rates[i] = Math.max(rates[i], 1e3 * RECORDS / (threads.getCurrentThreadCpuTime() - start));
        if (Math.abs(sum / expected - 1) > 1e-9) {
          throw new IllegalStateException(format.name() + " gave other values");
        }
      }
    }
    System.out.println("| Format | Million records/s | Ratio |\n|---|---|---|");
    for (int i = 0; i < rates.length; i++) {
      System.out.printf(
          Locale.ROOT,
          "| %s | %.1f | %.2f |%n",
          formats.get(i).name(),
          rates[i],
          rates[i] / rates[0]);
    }
  }

  private List<byte[]> framed(Codecs codecs, Schema schema) {
    int id = codecs.registry().orElseThrow().register(schema.getName(), schema).id();
    return encoded(
        measurement -> {
          byte[] payload = RecordType.binary(measurement.getSchema(), measurement);
          return ByteBuffer.allocate(PREFIX_BYTES + payload.length)
              .put((byte) 0)
              .putInt(id)
              .put(payload)
              .array();
        });
  }

  /** The template's arguments are the key, the value, the epoch milliseconds and the ISO time. */
  private List<byte[]> text(String template) {
    return encoded(
        measurement -> {
          Instant time = Objects.requireNonNull(measurement.getTimestamp());
          return String.format(
                  Locale.ROOT,
                  template,
                  measurement.getKey(),
                  measurement.getValue(),
                  time.toEpochMilli(),
                  time)
              .getBytes(StandardCharsets.UTF_8);
        });
  }

  private List<byte[]> encoded(Function<Measurement, byte[]> encode) {
    return measurements.stream().map(encode).toList();
  }
}
