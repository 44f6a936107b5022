package io.surd.it.telemetry;

import com.fasterxml.jackson.databind.JsonNode;
import io.surd.it.harness.TestPrometheus;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;

/**
 * How far two estimates from the same counts are from the p99 of the values behind them, as a share
 * of that.
 */
record P99Errors(double surd, double prometheus) {
  /** Fails unless Prometheus has as many values in the model's window as the model. */
  static P99Errors of(JsonNode model, HistogramExporter exporter, TestPrometheus prometheus)
      throws IOException, InterruptedException {
    String route = model.requiredAt("/labels/route").asText();
    Instant before = Instant.parse(model.required("windowStart").asText()).minusMillis(1);
    Instant last = Instant.parse(model.required("windowEnd").asText()).minusMillis(1);
    String count = lastScraped("_count", route);
    String buckets = lastScraped("_bucket", route);
    double[] values =
        exporter.values(
            route, (long) prometheus.value(count, before), (long) prometheus.value(count, last));
    if (values.length != model.required("count").asLong()) {
      throw new AssertionError("there were " + values.length + " values, but: " + model);
    }
    Arrays.sort(values);
    double exact = values[(int) Math.ceil(0.99 * values.length) - 1];
    long length = Duration.between(before, last).toMillis();
    // A plain difference, since increase() would stretch the counts to the window's edges.
    double interpolated =
        prometheus.value(
            "histogram_quantile(0.99, %s - %s)"
                .formatted(buckets, buckets.replace("])", "] offset " + length + "ms)")),
            last);
    double fitted = model.requiredAt("/quantiles/0.99").asDouble();
    return new P99Errors(Math.abs(fitted / exact - 1), Math.abs(interpolated / exact - 1));
  }

  /** A failed scrape ends a series for the moment, and the last total still holds. */
  private static String lastScraped(String suffix, String route) {
    return "last_over_time(" + HistogramExporter.NAME + suffix + "{route=\"" + route + "\"}[5m])";
  }

  static P99Errors mean(List<P99Errors> all) {
    return new P99Errors(
        all.stream().mapToDouble(P99Errors::surd).average().orElseThrow(),
        all.stream().mapToDouble(P99Errors::prometheus).average().orElseThrow());
  }

  @Override
  public String toString() {
    return "Surd %.1f%%, histogram_quantile %.1f%%".formatted(100 * surd, 100 * prometheus);
  }
}
