package io.surd.app.internal.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import io.surd.topology.internal.settings.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AlertDeliveryTest {
  private record Request(String path, String authorization, String body) {}

  private final List<Request> requests = new CopyOnWriteArrayList<>();
  private final DeliveryCounts counts = new DeliveryCounts();
  private Backlog backlog;
  private HttpServer server;
  private volatile int status = 200;
  private Instant now = Instant.now();

  @BeforeEach
  void listen() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.add(
              new Request(
                  exchange.getRequestURI().toString(),
                  exchange.getRequestHeaders().getFirst("Authorization"),
                  new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
          exchange.sendResponseHeaders(status, -1);
          exchange.close();
        });
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private URI address(String user, String path) {
    return URI.create("http://" + user + "127.0.0.1:" + server.getAddress().getPort() + path);
  }

  private AlertDelivery webhook() {
    Endpoint endpoint = new Endpoint(address("", "/hook?a=b"), Optional.of("t0ken"));
    return deliveryTo(new Webhook(endpoint, "http://surd.example/"));
  }

  private AlertDelivery deliveryTo(Receiver receiver) {
    backlog = new Backlog("surd", receiver, new SeverityFilter(SeverityFilter.Least.INFO, ""), 0);
    return new AlertDelivery(receiver, counts, () -> now);
  }

  private static RenderedAlert alert(long offset, boolean firing, String json) {
    return new RenderedAlert(
        0,
        offset,
        Instant.EPOCH,
        "surd",
        "a",
        "id",
        firing,
        Instant.EPOCH,
        null,
        Map.of(),
        null,
        false,
        false,
        json);
  }

  private void runAfter(AlertDelivery delivery, long millis) throws InterruptedException {
    now = now.plusMillis(millis);
    delivery.run(List.of(backlog));
  }

  @Test
  void aFailedRequestIsTriedAgainAfterAPauseAndNothingOvertakesIt() throws InterruptedException {
    AlertDelivery delivery = webhook();
    backlog.add(alert(0, true, "start"));
    backlog.add(alert(1, false, "end"));

    status = 503;
    runAfter(delivery, 0);
    runAfter(delivery, 100);
    status = 204;
    runAfter(delivery, 500);

    assertThat(requests).extracting(Request::body).containsExactly("start", "start", "end");
    assertThat(requests.get(0)).isEqualTo(new Request("/hook?a=b", "Bearer t0ken", "start"));
    assertThat(counts.delivered()).hasValue(2);
    assertThat(counts.failedRequests()).hasValue(1);
  }

  @Test
  void aWrongTokenLosesNothingButARefusedBodyBlocksNothing() throws InterruptedException {
    AlertDelivery delivery = webhook();
    backlog.add(alert(0, true, "start"));

    status = 401;
    runAfter(delivery, 0);
    assertThat(backlog.size()).isOne();
    status = 400;
    runAfter(delivery, 500);

    assertThat(backlog.size()).isZero();
    assertThat(counts.refused()).hasValue(1);
  }

  @Test
  void alertmanagerIsRemindedUntilTheResolution() throws InterruptedException {
    Endpoint endpoint = Alertmanager.endpoint(address("Aladdin:open%20sesame@", "/am/"));
    AlertDelivery delivery =
        deliveryTo(new Alertmanager(endpoint, Map.of(), Duration.ofSeconds(30), ""));
    // The server answers with the true time, so the test's 30 s lie around it.
    Instant start = now.minusSeconds(15);
    backlog.readUpTo(0);
    runAfter(delivery, -15_000);

    backlog.add(alert(0, true, "{\"annotations\":{}}"));
    runAfter(delivery, 1_000);
    runAfter(delivery, 29_000);
    backlog.add(alert(1, false, "{\"annotations\":{}}"));
    runAfter(delivery, 1_000);
    runAfter(delivery, 60_000);

    assertThat(requests)
        .extracting(
            request -> Instant.parse(request.body().replaceAll(".*endsAt\":\"([^\"]*).*", "$1")))
        .containsExactly(
            start.plusSeconds(1 + 990), start.plusSeconds(30 + 990), start.plusSeconds(31 - 60));
    assertThat(requests.get(0).path()).isEqualTo("/am/api/v2/alerts");
    // The example of RFC 7617.
    assertThat(requests.get(0).authorization()).isEqualTo("Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==");
    assertThat(endpoint).hasToString("127.0.0.1:" + server.getAddress().getPort());
  }

  @Test
  void aMalformedAddressIsNotRepeated() {
    Settings settings = Settings.of(Map.of("webhook-url", "http://me:hunter 2@127.0.0.1/"));

    assertThatThrownBy(() -> settings.get(NotifySettings.WEBHOOK_URL))
        .hasMessageContaining("percent-encoded")
        .hasMessageNotContaining("hunter");
  }
}
