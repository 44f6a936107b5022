package io.surd.app.internal.dashboard.http;

import static io.surd.app.internal.dashboard.http.TestServer.encoded;
import static io.surd.app.internal.dashboard.index.Events.model;
import static org.assertj.core.api.Assertions.assertThat;

import io.surd.avro.KeyState;
import io.surd.topology.internal.core.event.Output;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class KeyMetricsRouteTest {
  @AutoClose private final TestServer server = new TestServer(Map.of("metrics-keys", "2"));

  @BeforeEach
  void addKeys() {
    for (String key : List.of("a{pod=\"1\"}", "b{pod=\"2\"}", "温度")) {
      server.add(Output.MODELS, key, model(key, 0, KeyState.OK));
    }
  }

  @Test
  void selectorsChooseTheKeysBeforeTheCapApplies() {
    assertThat(server.get("/metrics/keys").body()).contains("surd_keys_left_out 1\n");

    HttpResponse<String> two =
        server.get(
            "/metrics/keys?match%5B%5D=b&match%5B%5D=" + encoded("{__name__=\"温度\",pod=\"\"}"));
    assertThat(two.headers().firstValue("Content-Type").orElse("")).contains("version=0.0.4");
    assertThat(two.body())
        .contains("surd_keys_left_out 0\n", "metric=\"b\"", "metric=\"温度\"")
        .doesNotContain("metric=\"a\"");
    assertThat(server.get("/metrics/keys?match=a").body()).contains("surd_keys_listed 1\n");
  }

  @Test
  void aBadSelectorIsRefused() {
    HttpResponse<String> refusal = server.get("/metrics/keys?match%5B%5D=" + encoded("{pod"));

    assertThat(refusal.statusCode()).isEqualTo(400);
    assertThat(refusal.body()).contains("bad match[] '{pod'");
  }

  @Test
  void keysAreUnknownUntilTheTopicsHaveBeenRead() {
    assertThat(server.get("/metrics/keys").body())
        .contains("state=\"unknown\"")
        .doesNotContain("state=\"ok\"", "quantile=");
  }

  @Test
  void onlyALongPauseCountsAsStandingStill() {
    assertThat(KeyMetricsRoute.makesProgress(server)).isTrue();
    server.heartbeatAge = Duration.ofMinutes(1);
    assertThat(KeyMetricsRoute.makesProgress(server)).isFalse();
  }
}
