package io.surd.it.telemetry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.surd.app.internal.local.registry.LocalRegistry;
import io.surd.it.harness.ChildProcess;
import io.surd.it.harness.Events;
import io.surd.it.harness.Http;
import io.surd.it.harness.Ports;
import io.surd.it.harness.Prerequisites;
import io.surd.it.harness.Scratch;
import io.surd.it.harness.SurdProcess;
import io.surd.it.harness.TestBroker;
import io.surd.it.harness.TestPrometheus;
import io.surd.it.service.Committed;
import io.surd.it.service.Site;
import io.surd.topology.internal.core.event.Output;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;

/**
 * A real OpenTelemetry SDK and a real Prometheus feed one service, whose windows last a second.
 * Prometheus runs throughout, so its keys warm up during the first test.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class TelemetryIT {
  private static final int WARM_WINDOWS = 13;
  private static final int SLOW_WINDOWS = 4;
  private static final int RESTART_EVERY = 7;
  private static final int WINDOWS_COMPARED = 10;

  /** Evenly over a factor of ten, since an error depends on where in its bucket the p99 lies. */
  private static final List<Double> MEDIANS = List.of(0.02, 0.032, 0.05, 0.08, 0.126);

  private static final List<String> AWKWARD_KEYS =
      List.of(
          "a/b?c#d <温度> \"quoted\" back\\slash",
          "twin{a.b=\"1\"}",
          "twin{a_b=\"1\"}",
          "twin{aB=\"1\"}",
          "twin{a_b=\"1\",empty=\"\"}",
          "odd{a.b=\"1\",a-b=\"2\",9=\"3\",é=\"4\",__name__=\"5\",quantile=\"6\",le=\"7\"}",
          "odd{state=\"x\",key=\"y\",metric=\"z\",text=\"line\\nbreak \\\"q\\\" \\\\ 😀\"}",
          "own{instance=\"pod-1\",job=\"shop\"}");

  private final int port = Ports.free();
  private final String url = "http://127.0.0.1:" + port;
  @AutoClose private LocalRegistry registry;
  @AutoClose private ChildProcess service;
  @AutoClose private Committed committed;
  @AutoClose private HistogramExporter exporter;
  @AutoClose private TestPrometheus prometheus;
  private final List<JsonNode> events = new ArrayList<>();
  private volatile double slowShare;

  @BeforeAll
  void start() throws IOException {
    registry = LocalRegistry.start(Scratch.directory("schemas"), "127.0.0.1", 0);
    Site site =
        Site.named("telemetry", TestBroker.shared().address(), registry.url())
            .with("http-write", "true")
            .with("window", "1s")
            .with("grace", "1s")
            .with("idle-close", "1m");
    service = site.launch(Scratch.directory("data"), port);
    SurdProcess.awaitReady(service, port);
    committed = new Committed(site, List.of(Output.MODELS, Output.ALERTS, Output.REJECTS));
    exporter = new HistogramExporter(routes());
    // So many shards and so small a batch that a histogram's buckets arrive apart, in any order.
    prometheus =
        new TestPrometheus(
            """
            global: {scrape_interval: 3s}
            scrape_configs:
              - {job_name: shop, scrape_interval: 1s, static_configs: [{targets: ['%1$s']}]}
              - {job_name: surd, static_configs: [{targets: ['127.0.0.1:%2$d']}]}
              - job_name: surd-keys
                metrics_path: /metrics/keys
                honor_labels: true
                static_configs: [{targets: ['127.0.0.1:%2$d']}]
            remote_write:
              - url: http://127.0.0.1:%2$d/api/v1/write
                queue_config: {min_shards: 4, max_samples_per_send: 30, batch_send_deadline: 300ms}
            """
                .formatted(exporter.address(), port));
  }

  private Map<String, ToDoubleFunction<Random>> routes() {
    Map<String, ToDoubleFunction<Random>> routes = new HashMap<>();
    for (LatencyShape shape : LatencyShape.values()) {
      MEDIANS.forEach(median -> routes.put(shape + " " + median, r -> median * shape.draw(r)));
    }
    routes.put(
        "checkout",
        random ->
            (random.nextDouble() < slowShare ? 1.5 : 0.08) * LatencyShape.LOGNORMAL.draw(random));
    return routes;
  }

  @Test
  @Order(1)
  void theSdksSpansAndHistogramAreCountedAcrossRestartsAndASlowdownPages() throws Exception {
    Random random = new Random(15);
    List<double[]> sent = new ArrayList<>();
    Instant slowFrom = Instant.MAX;
    int windows = WARM_WINDOWS + SLOW_WINDOWS;
    // The last three only close the windows before them.
    while (sent.size() < windows + 3) {
      try (InstrumentedApp app = new InstrumentedApp(url)) {
        do {
          slowFrom = sent.size() == WARM_WINDOWS ? Instant.now() : slowFrom;
          double median = sent.size() < WARM_WINDOWS ? 80 : 400;
          double[] millis =
              DoubleStream.generate(() -> median * LatencyShape.LOGNORMAL.draw(random))
                  .limit(400 + sent.size())
                  .toArray();
          app.report(millis);
          sent.add(millis);
          Thread.sleep(1001 - System.currentTimeMillis() % 1000);
        } while (sent.size() % RESTART_EVERY != 0 && sent.size() < windows + 3);
      }
    }

    endTheShapes();
    assertModelled(InstrumentedApp.SPANS, sent.subList(0, windows), 1e-3);
    assertModelled(InstrumentedApp.HISTOGRAM, sent.subList(0, windows), 1);
    assertPagesOnlyAfter(slowFrom, InstrumentedApp.SPANS);
    assertPagesOnlyAfter(slowFrom, InstrumentedApp.HISTOGRAM);
  }

  /** Once there are enough windows to compare, since a busy machine would fall ever more behind. */
  private void endTheShapes() {
    String enough = "sum_over_time(up{job=\"shop\"}[1h]) >= " + 2 * WINDOWS_COMPARED;
    service.until("enough scrapes", () -> !prometheus.query(enough, Instant.now()).isEmpty());
    exporter.exposeOnly("checkout");
  }

  private void assertModelled(String key, List<double[]> sent, double perMilli) {
    awaitRecords(key + " has its models", () -> models(key).size() >= sent.size());
    List<JsonNode> models = models(key);
    for (int i = 0; i < sent.size(); i++) {
      assertThat(models.get(i).path("count").asInt()).as(key).isEqualTo(sent.get(i).length);
      assertThat(models.get(i).path("mean").asDouble() / perMilli)
          .isCloseTo(Arrays.stream(sent.get(i)).average().orElseThrow(), withinPercentage(0.001));
    }
  }

  @Test
  @Order(2)
  void aNewSlowModeInAClassicHistogramPages() {
    String key = keyOf("checkout");
    awaitRecords("it is warm", () -> models(key).size() >= WARM_WINDOWS);
    Instant slowFrom = Instant.now();
    slowShare = 0.1;

    assertPagesOnlyAfter(slowFrom, key);
  }

  @Test
  @Order(3)
  void theP99IsNearerTheExactOneThanHistogramQuantileOnTheSameCounts() throws Exception {
    List<P99Errors> ofShapes = new ArrayList<>();
    for (LatencyShape shape : LatencyShape.values()) {
      List<P99Errors> errors = new ArrayList<>();
      for (double median : MEDIANS) {
        String key = keyOf(shape + " " + median);
        awaitRecords(key + " has its models", () -> models(key).size() >= WINDOWS_COMPARED);
        for (JsonNode model : models(key).subList(0, WINDOWS_COMPARED)) {
          errors.add(P99Errors.of(model, exporter, prometheus));
        }
      }
      ofShapes.add(P99Errors.mean(errors));
      System.out.println("Error of p99, " + shape + ": " + P99Errors.mean(errors));
    }

    P99Errors overall = P99Errors.mean(ofShapes);
    System.out.println("Error of p99, all shapes: " + overall);
    assertThat(overall.surd()).isLessThan(overall.prometheus());
  }

  @Test
  @Order(4)
  void promtoolAndPrometheusTakeAwkwardKeys() throws Exception {
    ArrayNode measurements = JsonNodeFactory.instance.arrayNode();
    Instant start = Instant.now().minusSeconds(5);
    for (int i = 0; i < 400; i++) {
      for (String key : AWKWARD_KEYS) {
        String time = start.plusMillis(10L * i).toString();
        measurements.addObject().put("key", key).put("timestamp", time).put("value", i % 50);
      }
    }
    assertThat(
            Http.post(
                    url + "/api/measurements",
                    measurements.toString(),
                    "Content-Type",
                    "application/json")
                .statusCode())
        .isBetween(200, 299);

    service.until(
        "Prometheus has each key's median",
        () -> scrapedKeys("surd_key_quantile{quantile=\"0.5\"}").containsAll(AWKWARD_KEYS));
    assertThat(scrapedKeys("surd_key_state{instance=\"pod-1\",job=\"shop\"}")).hasSize(1);
    ChildProcess.start(Prerequisites.command("promtool").toString(), "check", "metrics")
        .input(Http.get(url + "/metrics/keys"))
        .succeeds();
  }

  @Test
  @Order(5)
  void everyQueryOfTheGrafanaDashboardHasData() throws Exception {
    List<String> queries = new ArrayList<>(GrafanaQueries.with(Map.of()));
    queries.addAll(
        GrafanaQueries.with(Map.of("metric", HistogramExporter.NAME, "key", keyOf("checkout"))));

    assertThat(queries).hasSizeGreaterThan(20);
    for (String query : queries) {
      service.until(query, () -> !prometheus.query(query, Instant.now()).isEmpty());
    }
  }

  @Test
  @Order(6)
  void surdsOwnSeriesAreWrittenBackAndMakeNoKey() throws Exception {
    String leftOut = "surd_unmodelled_total{reason=\"own_series\"} > 1000";
    service.until("they are counted", () -> !prometheus.query(leftOut, Instant.now()).isEmpty());

    assertThat(scrapedKeys("surd_key_state"))
        .contains(keyOf("checkout"))
        .noneMatch(key -> key.startsWith("surd_"));
    assertThat(prometheus.metrics())
        .containsPattern("(?m)^prometheus_remote_storage_samples_failed_total\\S+ 0$")
        .containsPattern("(?m)^prometheus_remote_storage_samples_dropped_total\\S+ 0$");
  }

  @Test
  @Order(7)
  void whatTheStreamHasCommittedIsPurgedFromTheWritesTopic() {
    TopicPartition writes = new TopicPartition("telemetry-surd-writes", 0);
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", TestBroker.shared().address()))) {
      Callable<Long> earliest =
          () ->
              admin
                  .listOffsets(Map.of(writes, OffsetSpec.earliest()))
                  .partitionResult(writes)
                  .get()
                  .offset();
      service.until("the first parcels are deleted", () -> earliest.call() > 0);
    }
  }

  @AfterAll
  void nothingWentWrongInSurd() {
    assertThat(service.err()).doesNotContain("Exception");
  }

  private void assertPagesOnlyAfter(Instant slowFrom, String key) {
    awaitRecords(key + " pages", () -> !pages(key).isEmpty());
    JsonNode first = pages(key).get(0);
    assertThat(Instant.parse(first.path("windowEnd").asText())).isAfter(slowFrom);
    assertThat(first.path("direction").asText()).isEqualTo("UP");
  }

  private List<String> scrapedKeys(String query) throws IOException, InterruptedException {
    return prometheus.query(query, Instant.now()).stream()
        .map(series -> series.requiredAt("/metric/key").asText())
        .toList();
  }

  private String keyOf(String route) {
    return "%s{instance=\"%s\",job=\"shop\",route=\"%s\"}"
        .formatted(HistogramExporter.NAME, exporter.address(), route);
  }

  private List<JsonNode> pages(String key) {
    return new Events(events)
        .where("type", "alert")
        .where("key", key)
        .where("state", "FIRING")
        .where(alert -> !alert.path("severity").asText().equals("INFO"))
        .all();
  }

  private List<JsonNode> models(String key) {
    return new Events(events).where("type", "model").where("key", key).all();
  }

  /** The topics are never quiet for long, so each look polls them once. */
  private void awaitRecords(String what, BooleanSupplier condition) {
    if (!condition.getAsBoolean()) {
      service.until(what, () -> events.addAll(committed.next().all()) && condition.getAsBoolean());
    }
  }
}
