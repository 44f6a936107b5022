package io.surd.schemas;

import io.surd.schemas.internal.avro.RecordType;
import io.surd.schemas.internal.json.Json;
import io.surd.schemas.internal.json.RecordJson;
import io.surd.schemas.internal.registry.RegistryClient;
import io.surd.schemas.internal.registry.RegistryConfig;
import io.surd.schemas.internal.serde.RegistryDeserializer;
import io.surd.schemas.internal.serde.RegistrySerializer;
import io.surd.schemas.internal.serde.WriteOptions;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;

/**
 * Kafka serdes for the values of Surd's topics; the keys are plain strings. They come configured,
 * are thread-safe, and pass tombstones on as null.
 *
 * <p>Bytes that are no such record raise Kafka's {@code SerializationException}. A registry that is
 * away or refuses raises a {@code KafkaException} that is not one, and the record may be tried
 * again.
 */
public final class SurdSerdes {
  private SurdSerdes() {}

  /**
   * Avro in Confluent's wire format.
   *
   * @param type a class of {@code io.surd.avro}, such as {@code Model.class}
   * @param config {@code schema.registry.url} and Confluent's other settings. Unknown names are
   *     ignored, so a consumer's whole {@code Properties} will do.
   * @throws org.apache.kafka.common.config.ConfigException if a setting is missing or malformed
   */
  public static <R extends SpecificRecord> Serde<R> avro(Class<R> type, Map<?, ?> config) {
    RegistryConfig settings = new RegistryConfig(config);
    RegistryClient client = new RegistryClient(settings);
    RecordType<R> recordType = RecordType.of(type);
    return Serdes.serdeFrom(
        new RegistrySerializer<>(recordType, client, WriteOptions.of(settings)),
        new RegistryDeserializer<>(recordType, client));
  }

  /** The JSON that Surd writes with {@code output-format json}. It needs no registry. */
  public static <R extends SpecificRecord> Serde<R> json(Class<R> type) {
    return Serdes.serdeFrom(
        (topic, record) ->
            record == null ? null : RecordJson.write(record).getBytes(StandardCharsets.UTF_8),
        (topic, bytes) -> bytes == null ? null : RecordJson.read(Json.parse(bytes), type));
  }
}
