package io.surd.topology.internal.decode;

import io.surd.avro.RejectReason;
import io.surd.schemas.internal.avro.AvroInput;
import io.surd.schemas.internal.avro.MalformedDataException;
import io.surd.schemas.internal.registry.RegistryUnavailableException;
import io.surd.schemas.internal.registry.SchemaAddress;
import io.surd.schemas.internal.registry.SchemaCache;
import io.surd.schemas.internal.serde.Frame;
import io.surd.topology.internal.connect.Codecs;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.settings.Settings;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Turns a record of an input topic into measurements. Thread-safe. */
public final class RecordDecoder {
  /** How one topic is read. */
  private record TopicInput(Format format, TreeReader trees, boolean mayBeOurs) {
    static TopicInput of(Settings settings, Codecs codecs) {
      TreeReader trees = new TreeReader(settings);
      InputFormat choice = settings.get(InputSettings.FORMAT);
      boolean mayBeAvro = choice == InputFormat.AUTO || choice == InputFormat.AVRO;
      Optional<Format> custom =
          codecs.customDeserializer().filter(any -> mayBeAvro).map(DeserializerFormat::new);
      return new TopicInput(custom.orElse(choice.format), trees, mayBeAvro && custom.isEmpty());
    }
  }

  private final int maxBytes;
  private final TopicInput anyTopic;
  private final Map<String, TopicInput> byTopic = new HashMap<>();
  private final @Nullable SchemaCache<KnownSchema> schemas;

  private RecordDecoder(Settings settings, Codecs codecs) {
    this.maxBytes = settings.get(InputSettings.MAX_RECORD_BYTES);
    this.anyTopic = TopicInput.of(settings, codecs);
    InputSettings.byTopic(settings)
        .forEach((topic, own) -> byTopic.put(topic, TopicInput.of(own, codecs)));
    this.schemas =
        codecs
            .registry()
            .map(client -> new SchemaCache<>(client, SchemaCache.Unread.REJECTED, KnownSchema::of))
            .orElse(null);
  }

  public static RecordDecoder of(Settings settings) {
    return of(settings, Codecs.of(settings));
  }

  /** Shares the registry's connections with the serdes. */
  public static RecordDecoder of(Settings settings, Codecs codecs) {
    return new RecordDecoder(settings, codecs);
  }

  /**
   * Gives the sink all of the record's measurements, or throws before it gives any.
   *
   * @throws BadRecordException if the record can never be used
   * @throws RegistryUnavailableException if it should be tried again
   */
  public Skipped decode(
      String topic,
      byte @Nullable [] key,
      byte @Nullable [] value,
      Headers headers,
      long recordTimestamp,
      Consumer<? super Input.Measured> sink) {
    if (value == null) {
      return Skipped.TOMBSTONE;
    }
    long size = (long) value.length + (key == null ? 0 : key.length);
    if (size > maxBytes) {
      throw new BadRecordException(
          RejectReason.TOO_LARGE,
          "the record has " + size + " bytes; max-record-bytes is " + maxBytes);
    }
    TopicInput reader = byTopic.getOrDefault(topic, anyTopic);
    PendingMeasurements pending;
    try {
      Frame frame = reader.mayBeOurs() ? Frame.find(value, headers, Frame.VALUE_HEADER) : null;
      if (frame != null && known(SchemaAddress.ofValue(frame.id(), topic)).exactlyOurs()) {
        RegistryFormat.readMeasurement(
            new AvroInput(value, frame.payloadStart()), recordTimestamp, sink::accept);
        return Skipped.NOTHING;
      }
      Function<Frame, KnownSchema> keySchemas =
          named -> known(SchemaAddress.ofKey(named.id(), topic));
      Function<Frame, KnownSchema> valueSchemas =
          named -> known(SchemaAddress.ofValue(named.id(), topic));
      KafkaKey kafkaKey = new KafkaKey(key, headers, keySchemas);
      pending = new PendingMeasurements();
      InputRecord input =
          new InputRecord(topic, kafkaKey, value, headers, recordTimestamp, valueSchemas, pending);
      reader.format().read(input, reader.trees(), pending);
    } catch (MalformedDataException e) {
      throw new BadRecordException(
          e.isPastLimit() ? RejectReason.TOO_LARGE : RejectReason.UNDECODABLE,
          String.valueOf(e.getMessage()));
    }
    pending.drainTo(sink::accept);
    return pending.skipped();
  }

  private KnownSchema known(SchemaAddress address) {
    if (schemas == null) {
      throw new MalformedDataException(
          "the record names " + address + ", but no registry-url is set");
    }
    return schemas.get(address);
  }
}
