package io.surd.benchmarks.stream;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceRequest;
import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.common.v1.InstrumentationScope;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.resource.v1.Resource;
import io.opentelemetry.proto.trace.v1.ResourceSpans;
import io.opentelemetry.proto.trace.v1.ScopeSpans;
import io.opentelemetry.proto.trace.v1.Span;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/** Export requests as an SDK makes them: one service's HTTP server spans, with ten attributes. */
final class SpanBatches {
  /** The SDKs' default. */
  static final int SPANS = 512;

  static final int SERVICES = 10;
  static final int ROUTES = 10;

  /** Simulated time between two spans: a window of 10 s then has 5,000 for each key. */
  static final long GAP_NANOS = 20_000;

  private static final int TEMPLATES = 4_096;

  private final Random random = new Random(1);
  private final List<ByteString> templates =
      IntStream.range(0, TEMPLATES).mapToObj(i -> span(i).toByteString()).toList();
  private long clock;
  private int made;

  SpanBatches(long startMillis) {
    clock = startMillis * 1_000_000;
  }

  /**
   * Each span is a template's bytes with its times behind them, so that the sender costs little.
   */
  synchronized byte[] next() {
    UnknownFieldSet.Field.Builder spans = UnknownFieldSet.Field.newBuilder();
    for (int i = 0; i < SPANS; i++) {
      clock += GAP_NANOS;
      long nanos = (long) (20e6 * Math.exp(0.5 * random.nextGaussian()));
      Span times =
          Span.newBuilder().setStartTimeUnixNano(clock - nanos).setEndTimeUnixNano(clock).build();
      spans.addLengthDelimited(
          templates.get(random.nextInt(TEMPLATES)).concat(times.toByteString()));
    }
    ScopeSpans.Builder scope =
        ScopeSpans.newBuilder()
            .setScope(InstrumentationScope.newBuilder().setName("http-server").setVersion("2.9.0"))
            .setUnknownFields(
                UnknownFieldSet.newBuilder()
                    .addField(ScopeSpans.SPANS_FIELD_NUMBER, spans.build())
                    .build());
    String service = "service-" + made++ % SERVICES;
    Resource.Builder resource =
        Resource.newBuilder()
            .addAttributes(text("service.name", service))
            .addAttributes(text("service.version", "1.42.0"))
            .addAttributes(text("k8s.pod.name", service + "-6d4cf56db6-x7k2p"))
            .addAttributes(text("deployment.environment.name", "production"))
            .addAttributes(text("telemetry.sdk.language", "java"));
    return ExportTraceServiceRequest.newBuilder()
        .addResourceSpans(ResourceSpans.newBuilder().setResource(resource).addScopeSpans(scope))
        .build()
        .toByteArray();
  }

  static byte[] gzip(byte[] body) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(body);
    }
    return packed.toByteArray();
  }

  private Span span(int number) {
    String route = "/api/things" + number % ROUTES + "/{id}";
    return Span.newBuilder()
        .setTraceId(id(16))
        .setSpanId(id(8))
        .setParentSpanId(id(8))
        .setName("GET " + route)
        .setKind(Span.SpanKind.SPAN_KIND_SERVER)
        .addAttributes(text("http.request.method", "GET"))
        .addAttributes(text("http.route", route))
        .addAttributes(text("url.path", route.replace("{id}", "" + random.nextInt(1_000_000))))
        .addAttributes(text("url.scheme", "https"))
        .addAttributes(text("server.address", "shop.example"))
        .addAttributes(text("client.address", "192.0.2." + random.nextInt(256)))
        .addAttributes(text("user_agent.original", "Mozilla/5.0 (X11; Linux x86_64) Firefox/140.0"))
        .addAttributes(text("network.protocol.version", "1.1"))
        .addAttributes(whole("http.response.status_code", 200))
        .addAttributes(whole("thread.id", random.nextInt(200)))
        .build();
  }

  private ByteString id(int length) {
    byte[] id = new byte[length];
    random.nextBytes(id);
    return ByteString.copyFrom(id);
  }

  private static KeyValue text(String name, String text) {
    return attribute(name, AnyValue.newBuilder().setStringValue(text));
  }

  private static KeyValue whole(String name, long number) {
    return attribute(name, AnyValue.newBuilder().setIntValue(number));
  }

  private static KeyValue attribute(String name, AnyValue.Builder value) {
    return KeyValue.newBuilder().setKey(name).setValue(value).build();
  }
}
