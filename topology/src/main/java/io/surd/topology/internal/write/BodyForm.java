package io.surd.topology.internal.write;

import io.surd.topology.internal.decode.otlp.OtlpReader;
import io.surd.topology.internal.decode.prometheus.RemoteWriteSender;
import org.jspecify.annotations.Nullable;

/** What a request's route and head say of its body. */
public sealed interface BodyForm {
  /** JSON, line protocol or numbers. {@code key} stands in for a record's Kafka key. */
  record Text(@Nullable String key) implements BodyForm {}

  /** An OTLP export request. */
  record Otlp(OtlpReader.Signal signal, OtlpReader.Encoding encoding) implements BodyForm {}

  /** A remote write request. */
  record RemoteWrite(RemoteWriteSender sender) implements BodyForm {}
}
