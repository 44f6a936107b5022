package io.surd.app.internal.dashboard.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.surd.app.internal.error.Failure;
import io.surd.topology.internal.settings.SettingException;
import io.surd.topology.internal.settings.Settings;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AccessControlTest {
  private static final String TOKEN = "correct:horse";

  @Test
  void anAddressBeyondLoopbackNeedsATokenOrAnOptOut() {
    Settings anywhere = Settings.of(Map.of("http-host", "0.0.0.0"));

    assertThatThrownBy(() -> new AccessControl(anywhere))
        .isInstanceOf(SettingException.class)
        .hasMessageContainingAll("http-token", "http-open");
    assertThat(
            new AccessControl(anywhere.with(WebSettings.TOKEN, TOKEN))
                .address()
                .isAnyLocalAddress())
        .isTrue();
    assertThat(
            new AccessControl(anywhere.with(WebSettings.OPEN, "true"))
                .address()
                .isAnyLocalAddress())
        .isTrue();
    assertThat(new AccessControl(Settings.of(Map.of())).address().isLoopbackAddress()).isTrue();
  }

  @Test
  void aTokenGuardsAllButTheProbes() {
    String basic = "Basic " + Base64.getEncoder().encodeToString(("me:" + TOKEN).getBytes(UTF_8));
    try (TestServer server = new TestServer(Map.of("http-token", TOKEN))) {
      for (String path :
          List.of(
              "/",
              "/assets/live.js",
              "/api/keys",
              "/ui/keys",
              "/metrics",
              "/metrics/keys",
              "/openapi.json")) {
        HttpResponse<String> refusal = server.get(path);
        assertThat(refusal.statusCode()).as(path).isEqualTo(401);
        assertThat(refusal.headers().firstValue("WWW-Authenticate").orElse("")).startsWith("Basic");
        assertThat(status(server, path, "Bearer " + TOKEN + "x")).isEqualTo(401);
        assertThat(status(server, path, "Basic %%%")).isEqualTo(401);
        assertThat(status(server, path, "Bearer " + TOKEN)).isEqualTo(200);
        assertThat(status(server, path, basic)).isEqualTo(200);
      }
      assertThat(server.get("/healthz").statusCode()).isEqualTo(200);
      assertThat(server.get("/readyz").statusCode()).isEqualTo(503);
      assertThat(
              server
                  .send(server.request("/readyz").method("HEAD", BodyPublishers.noBody()))
                  .statusCode())
          .isEqualTo(503);
    }
  }

  @Test
  void withoutATokenOnlyLoopbackNamesAreServed() throws IOException {
    try (TestServer server = new TestServer(Map.of());
        TestServer open = new TestServer(Map.of("http-open", "true"))) {
      assertThat(askAs(server, "localhost:1", "/api/keys")).startsWith("HTTP/1.1 200");
      assertThat(askAs(server, "[::1]", "/api/keys")).startsWith("HTTP/1.1 200");
      assertThat(askAs(server, "localhost.example", "/api/keys")).startsWith("HTTP/1.1 403");
      assertThat(askAs(server, "surd.example", "/healthz")).startsWith("HTTP/1.1 200");
      assertThat(askAs(open, "surd.example", "/api/keys")).startsWith("HTTP/1.1 200");
    }
  }

  @Test
  void aTakenPortIsNamedWithItsRemedy() {
    try (TestServer first = new TestServer(Map.of())) {
      String port = String.valueOf(first.address().getPort());

      assertThatThrownBy(() -> WebServer.start(Settings.of(Map.of("port", port)), first))
          .isInstanceOf(Failure.class)
          .hasMessageContainingAll("127.0.0.1:" + port, "--port");
    }
  }

  private static int status(TestServer server, String path, String authorization) {
    return server.send(server.request(path).header("Authorization", authorization)).statusCode();
  }

  /** Java's client will not set the Host header. The connection is to the test's own server. */
  private static String askAs(TestServer server, String host, String path) throws IOException {
    try (Socket socket = new Socket(server.address().getHost(), server.address().getPort())) {
      String request = "GET %s HTTP/1.1\r\nHost: %s\r\nConnection: close\r\n\r\n";
      socket.getOutputStream().write(request.formatted(path, host).getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }
}
