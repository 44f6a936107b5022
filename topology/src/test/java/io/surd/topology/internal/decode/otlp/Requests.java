package io.surd.topology.internal.decode.otlp;

import io.opentelemetry.proto.collector.metrics.v1.ExportMetricsServiceRequest;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceRequest;
import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.metrics.v1.ResourceMetrics;
import io.opentelemetry.proto.metrics.v1.ScopeMetrics;
import io.opentelemetry.proto.trace.v1.ResourceSpans;
import io.opentelemetry.proto.trace.v1.Span;
import io.surd.topology.internal.decode.otlp.OtlpReader.Encoding;
import io.surd.topology.internal.decode.otlp.OtlpReader.Signal;
import io.surd.topology.internal.decode.series.Harvest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Export requests: recorded, built with the generated classes, or written as JSON. */
public final class Requests {
  static final OtlpReader READER = new OtlpReader(List.of(), 512);

  private Requests() {}

  /** As OpenTelemetry's JavaScript SDK 2.12 serialized it. */
  public static byte[] recorded(String file) {
    try {
      return Files.readAllBytes(Path.of("src/test/resources/otlp", file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** From second 1 to second 3. */
  public static Span span(String name) {
    return Span.newBuilder()
        .setName(name)
        .setStartTimeUnixNano(1_000_000_000L)
        .setEndTimeUnixNano(3_000_000_000L)
        .build();
  }

  public static byte[] traces(List<KeyValue> resource, Span... spans) {
    ResourceSpans.Builder all = ResourceSpans.newBuilder();
    all.getResourceBuilder().addAllAttributes(resource);
    all.addScopeSpansBuilder().addAllSpans(List.of(spans));
    return ExportTraceServiceRequest.newBuilder().addResourceSpans(all).build().toByteArray();
  }

  static Harvest readMetrics(List<KeyValue> resource, ScopeMetrics.Builder scope) {
    ResourceMetrics.Builder all = ResourceMetrics.newBuilder().addScopeMetrics(scope);
    all.getResourceBuilder().addAllAttributes(resource);
    return READER.read(
        ExportMetricsServiceRequest.newBuilder().addResourceMetrics(all).build().toByteArray(),
        Signal.METRICS,
        Encoding.PROTOBUF);
  }

  static KeyValue attribute(String name, String text) {
    return KeyValue.newBuilder()
        .setKey(name)
        .setValue(AnyValue.newBuilder().setStringValue(text))
        .build();
  }

  /** The items of one scope, with single quotes for double ones. */
  static Harvest readJson(Signal signal, String items) {
    String request =
        signal == Signal.TRACES
            ? "{'resourceSpans':[{'scopeSpans':[{'spans':[%s]}]}]}"
            : "{'resourceMetrics':[{'scopeMetrics':[{'metrics':[%s]}]}]}";
    byte[] body = request.formatted(items).replace('\'', '"').getBytes(StandardCharsets.UTF_8);
    return READER.read(body, signal, Encoding.JSON);
  }
}
