package io.surd.benchmarks.input;

import io.surd.app.internal.registry.LocalRegistry;
import io.surd.avro.Measurement;
import io.surd.schemas.internal.avro.RecordType;
import io.surd.schemas.internal.registry.RegistryClient;
import io.surd.topology.internal.connect.Codecs;
import io.surd.topology.internal.input.RecordDecoder;
import io.surd.topology.internal.settings.Settings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.apache.avro.Schema;
import org.apache.avro.io.DatumReader;
import org.apache.commons.io.file.PathUtils;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** Decodes the same measurements, one a record, from each format. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the fields, or calls prepare.
public class DecodeBenchmark {
  static final String REFERENCE = "Measurement by Avro's own reader";

  private static final RecordType<Measurement> OURS = RecordType.of(Measurement.class);
  private static final int RECORDS = 1024;
  private static final int PREFIX_BYTES = 5;

  @Param({
    REFERENCE,
    "Measurement",
    "Another Avro record",
    "JSON, epoch time",
    "JSON, ISO time",
    "Line protocol",
    "Bare number"
  })
  public String format;

  private final byte[][] records = new byte[RECORDS][];
  private final byte[] kafkaKey = "service".getBytes(StandardCharsets.UTF_8);
  private final Headers headers = new RecordHeaders();
  private final DatumReader<Measurement> avroReader = OURS.readerFor(OURS.schema());
  private RecordDecoder decoder;
  private boolean reference;
  private int next;

  @Setup
  public void prepare() throws IOException {
    Path directory = Files.createTempDirectory("surd-input");
    try (LocalRegistry registry = LocalRegistry.start(directory, "127.0.0.1", 0)) {
      Map<String, String> given = new HashMap<>(Map.of("registry-url", registry.url()));
      Schema schema = OURS.schema();
      if (format.equals("Another Avro record")) {
        schema = new Schema.Parser().parse(schema.toString().replace("Measurement", "Request"));
        given.putAll(
            Map.of("key-fields", "key", "value-fields", "value", "time-field", "timestamp"));
      }
      Codecs codecs = Codecs.of(Settings.of(given));
      RegistryClient client = codecs.registry().orElseThrow();
      int id = client.register("in-value", schema).id();
      Random random = new Random(1);
      for (int i = 0; i < RECORDS; i++) {
        Instant time = Instant.ofEpochMilli(1_767_607_200_000L + i);
        double value = Math.rint(1e5 * Math.exp(random.nextGaussian())) / 1e3;
        records[i] =
            encode(id, new Measurement("service-" + random.nextInt(1000), value, time), time);
      }
      reference = format.equals(REFERENCE);
      decoder = RecordDecoder.of(Settings.of(given), codecs);
      decoder.decode("in", kafkaKey, records[0], headers, 0, (key, time, value) -> {});
    } finally {
      PathUtils.deleteDirectory(directory);
    }
  }

  @Benchmark
  public void decode(Blackhole sink) {
    byte[] record = records[next++ & (RECORDS - 1)];
    if (reference) {
      sink.consume(OURS.read(avroReader, record, PREFIX_BYTES));
      return;
    }
    decoder.decode(
        "in",
        kafkaKey,
        record,
        headers,
        0,
        (key, time, value) -> {
          sink.consume(key);
          sink.consume(time);
          sink.consume(value);
        });
  }

  private byte[] encode(int id, Measurement measurement, Instant time) {
    String json =
        "{\"key\":\""
            + measurement.getKey()
            + "\",\"value\":"
            + measurement.getValue()
            + ",\"timestamp\":";
    String text =
        switch (format) {
          case "JSON, epoch time" -> json + time.toEpochMilli() + "}";
          case "JSON, ISO time" -> json + "\"" + time + "\"}";
          case "Line protocol" ->
              "http,service="
                  + measurement.getKey()
                  + " ms="
                  + measurement.getValue()
                  + " "
                  + time.toEpochMilli()
                  + "000000";
          case "Bare number" -> String.valueOf(measurement.getValue());
          default -> "";
        };
    if (!text.isEmpty()) {
      return text.getBytes(StandardCharsets.UTF_8);
    }
    byte[] payload = RecordType.binary(Measurement.getClassSchema(), measurement);
    return ByteBuffer.allocate(PREFIX_BYTES + payload.length)
        .put((byte) 0)
        .putInt(id)
        .put(payload)
        .array();
  }
}
