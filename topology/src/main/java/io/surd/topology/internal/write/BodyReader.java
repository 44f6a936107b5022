package io.surd.topology.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.surd.avro.RejectReason;
import io.surd.schemas.internal.avro.MalformedDataException;
import io.surd.topology.internal.connect.ConnectionSettings;
import io.surd.topology.internal.core.monitor.Admission;
import io.surd.topology.internal.core.rules.WindowSettings;
import io.surd.topology.internal.decode.BadRecordException;
import io.surd.topology.internal.decode.InputSettings;
import io.surd.topology.internal.decode.RecordDecoder;
import io.surd.topology.internal.decode.Skipped;
import io.surd.topology.internal.decode.otlp.OtlpReader;
import io.surd.topology.internal.decode.prometheus.RemoteWriteReader;
import io.surd.topology.internal.decode.series.Harvest;
import io.surd.topology.internal.decode.series.Unmodelled;
import io.surd.topology.internal.kafka.task.StreamSettings;
import io.surd.topology.internal.settings.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/** Decodes the bodies of requests, once, so that the stream need only unpack them. Thread-safe. */
public final class BodyReader implements AutoCloseable {
  /** Stands in for the topic's name, which is the key of a bare number that has no other. */
  private static final String NO_TOPIC = "/api/measurements";

  private final RecordDecoder text;
  private final OtlpReader otlp;
  private final RemoteWriteReader remoteWrite;
  private final Admission admission;
  private final int partitions;

  /** The types of Prometheus's metrics are kept in {@code typeFile}. */
  public BodyReader(Settings settings, Path typeFile) {
    text = RecordDecoder.of(forText(settings));
    otlp = InputSettings.otlpReader(settings);
    remoteWrite =
        new RemoteWriteReader(
            InputSettings.keyFields(settings),
            settings.get(WindowSettings.MAX_KEY_LENGTH),
            typeFile);
    admission = new Admission(settings);
    partitions = settings.get(StreamSettings.PARTITIONS);
  }

  /** The field settings alone: the topics' format, serdes and registry say nothing of a body. */
  private static Settings forText(Settings settings) {
    Map<String, String> fields = settings.only(InputSettings.ALL, List.of());
    fields.remove("input-format");
    return Settings.of(fields).with(ConnectionSettings.OUTPUT_FORMAT, "json");
  }

  /**
   * Reads a body that has been decompressed.
   *
   * @throws BadRecordException if nothing of it can be used
   */
  public Outcome read(BodyForm form, byte[] body, long received) {
    Packing packing = new Packing(admission, partitions, received);
    try {
      if (form instanceof BodyForm.Otlp request) {
        return pack(otlp.read(body, request.signal(), request.encoding()), packing, 0, 0);
      }
      if (form instanceof BodyForm.RemoteWrite request) {
        RemoteWriteReader.Taken taken = remoteWrite.read(body, request.sender(), received);
        return pack(taken.harvest(), packing, taken.samples(), taken.histograms());
      }
    } catch (MalformedDataException e) {
      throw new BadRecordException(
          e.isPastLimit() ? RejectReason.TOO_LARGE : RejectReason.UNDECODABLE,
          String.valueOf(e.getMessage()));
    }
    return readText(bytesOf(((BodyForm.Text) form).key()), body, received, packing);
  }

  private Outcome readText(byte @Nullable [] key, byte[] body, long received, Packing packing) {
    Skipped skipped = text.decode(NO_TOPIC, key, body, new RecordHeaders(), received, packing);
    Outcome outcome =
        packing.finish(Objects.requireNonNullElseGet(skipped.unmodelled(), Unmodelled::new), 0, 0);
    if (outcome.parcels().isEmpty() && !skipped.metrics().isEmpty()) {
      throw new BadRecordException(
          RejectReason.UNDECODABLE,
          Skipped.inWords(skipped.metrics().stream().map(Supplier::get).distinct().toList()));
    }
    return outcome;
  }

  private static Outcome pack(Harvest harvest, Packing packing, long samples, long histograms) {
    harvest.measured().forEach(packing);
    return packing.finish(harvest.unmodelled(), samples, histograms);
  }

  private static byte @Nullable [] bytesOf(@Nullable String key) {
    return key == null ? null : key.getBytes(UTF_8);
  }

  @Override
  public void close() {
    remoteWrite.close();
  }
}
