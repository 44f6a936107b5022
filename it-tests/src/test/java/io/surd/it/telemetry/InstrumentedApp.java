package io.surd.it.telemetry;

import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.metrics.DoubleHistogram;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.autoconfigure.AutoConfiguredOpenTelemetrySdk;
import io.opentelemetry.sdk.common.CompletableResultCode;
import io.surd.it.harness.ChildProcess;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** One run of an application, with the OpenTelemetry SDK told only where to send, and how. */
final class InstrumentedApp implements AutoCloseable {
  static final String SPANS =
      "span_duration_seconds{service_name=\"unknown_service:java\",span_name=\"GET /cart\"}";
  static final String HISTOGRAM =
      "cart_duration{http_route=\"/cart\",service_name=\"unknown_service:java\"}";

  private static final Attributes ROUTE =
      Attributes.of(AttributeKey.stringKey("http.route"), "/cart");

  private final OpenTelemetrySdk sdk;
  private final Tracer tracer;
  private final DoubleHistogram durations;

  InstrumentedApp(String endpoint) {
    sdk =
        AutoConfiguredOpenTelemetrySdk.builder()
            .addPropertiesCustomizer(
                others ->
                    Map.of(
                        "otel.exporter.otlp.endpoint",
                        endpoint,
                        "otel.exporter.otlp.protocol",
                        "http/protobuf"))
            .build()
            .getOpenTelemetrySdk();
    tracer = sdk.getTracer("shop");
    durations = sdk.getMeter("shop").histogramBuilder("cart.duration").setUnit("ms").build();
  }

  /** Notes requests that have just ended, each as a span and in the histogram, and sends them. */
  void report(double[] millis) {
    Instant end = Instant.now();
    for (double each : millis) {
      Instant start = end.minusNanos(Math.round(each * 1e6));
      tracer.spanBuilder("GET /cart").setStartTimestamp(start).startSpan().end(end);
      durations.record(each, ROUTE);
    }
    await(sdk.getSdkMeterProvider().forceFlush());
    await(sdk.getSdkTracerProvider().forceFlush());
  }

  private static void await(CompletableResultCode result) {
    if (!result.join(ChildProcess.PATIENCE.toSeconds(), TimeUnit.SECONDS).isSuccess()) {
      throw new IllegalStateException("the SDK could not send", result.getFailureThrowable());
    }
  }

  /** The SDK sends its totals once more as it stops. */
  @Override
  public void close() {
    await(sdk.shutdown());
  }
}
