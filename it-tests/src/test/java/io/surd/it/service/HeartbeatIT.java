package io.surd.it.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.surd.app.internal.local.registry.LocalRegistry;
import io.surd.it.harness.ChildProcess;
import io.surd.it.harness.Http;
import io.surd.it.harness.Ports;
import io.surd.it.harness.Scratch;
import io.surd.it.harness.TestAlertmanager;
import io.surd.it.harness.TestBroker;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A service says whether it could see input, and takes none over HTTP that it cannot keep. */
class HeartbeatIT {
  private static final int TIMEOUT_SECONDS = 6;

  private static final int KEYS = 4;
  private static final int PER_REQUEST = 50;

  private final int port = Ports.free();
  private final String base = "http://127.0.0.1:" + port;

  @Test
  void aServiceIsReadyAndTakesWritesOnlyWhileTheBrokerIsThere() throws Exception {
    TestAlertmanager manager = new TestAlertmanager();
    try (TestBroker broker = TestBroker.start(Ports.free(), Map.of());
        LocalRegistry registry = LocalRegistry.start(Scratch.directory("schemas"), "127.0.0.1", 0);
        ChildProcess alertmanager = manager.start(manager.url() + "/no-pager");
        ChildProcess service =
            Site.named("idle", broker.address(), registry.url())
                .with("heartbeat-timeout", TIMEOUT_SECONDS + "s")
                .with("http-write", "true")
                .with("alertmanager-url", manager.url())
                .with("alertmanager-watchdog", "true")
                .run(Scratch.directory("data"), port)) {
      alertmanager.until("the watchdog fires", () -> alerts(manager).contains("SurdWatchdog"));
      service.until("it is ready", () -> Http.isUp(base + "/readyz"));

      assertThat(metric("surd_records_total")).isZero();
      assertThat(post(1).statusCode()).isEqualTo(200);

      broker.close();
      // The first waits for Kafka in vain, and so the second is not even tried.
      for (int request : List.of(2, 3)) {
        HttpResponse<String> refusal = post(request);
        assertThat(refusal.statusCode()).isEqualTo(503);
        assertThat(refusal.headers().firstValue("Retry-After")).isPresent();
      }
      service.until("it is not ready", () -> !Http.isUp(base + "/readyz"));
      service.until("it says why", () -> Http.body(base + "/readyz").contains("no heartbeat"));
      assertThat(metric("surd_heartbeat_age_seconds")).isGreaterThan(TIMEOUT_SECONDS);
      assertThat(metric("surd_ready")).isZero();
      assertThat(Http.isUp(base + "/healthz")).isTrue();
      alertmanager.until("the watchdog lapses", () -> !alerts(manager).contains("SurdWatchdog"));

      broker.restart();
      service.until("it is ready again", () -> Http.isUp(base + "/readyz"));
      alertmanager.until("the watchdog is back", () -> alerts(manager).contains("SurdWatchdog"));

      service.until("a retry is taken", () -> post(2).statusCode() == 200);
      assertThat(post(3).statusCode()).isEqualTo(200);
      assertThat(post(4).statusCode()).isEqualTo(200);
      try (Committed committed =
          new Committed(Site.named("idle", broker.address(), registry.url()))) {
        service.until("the window closes", () -> committed.soFar("model").all().size() == KEYS);
        assertThat(committed.soFar("model").texts("count")).containsOnly("" + 3 * PER_REQUEST);
      }
    }
  }

  /** The first three requests fall into one window, and the fourth closes it. */
  private HttpResponse<String> post(int request) throws Exception {
    long time =
        Instant.parse("2025-03-01T00:00:00Z")
            .plusSeconds(request < 4 ? request : 75)
            .toEpochMilli();
    return Http.post(
        base + "/api/measurements",
        IntStream.range(0, KEYS * PER_REQUEST)
            .mapToObj(
                i ->
                    "{\"key\":\"k%d\",\"value\":%d,\"timestamp\":%d}"
                        .formatted(i % KEYS, i, time + i))
            .collect(Collectors.joining("\n")));
  }

  private static String alerts(TestAlertmanager manager) throws Exception {
    return Http.get(manager.url() + "/api/v2/alerts");
  }

  private double metric(String name) throws Exception {
    return Http.get(base + "/metrics")
        .lines()
        .filter(line -> line.startsWith(name + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
        .findAny()
        .orElseThrow();
  }
}
