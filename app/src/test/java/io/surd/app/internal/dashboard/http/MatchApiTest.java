package io.surd.app.internal.dashboard.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.surd.app.internal.dashboard.index.Events;
import io.surd.app.internal.dashboard.index.LabelledKey;
import io.surd.avro.Alert;
import io.surd.avro.Anomaly;
import io.surd.avro.KeyState;
import io.surd.avro.Model;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.key.Selector;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatchApiTest {
  private static final String MAIL = "wait{queue=\"mail\"}";
  private static final String PRINT = "wait{queue=\"print\"}";

  @AutoClose private final TestServer server = new TestServer(Map.of());

  @BeforeEach
  void publish() {
    add(MAIL, Map.of("queue", "mail", "team", "post"));
    // As a release wrote it that knew no labels.
    add(PRINT, Map.of());
    add("load", Map.of("team", "post"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"/api/keys", "/api/alerts", "/api/anomalies"})
  void aListIsFilteredByNameAndLabels(String list) {
    assertThat(keys(list + "?" + match("wait"))).containsExactlyInAnyOrder(MAIL, PRINT);
    assertThat(keys(list + "?" + match("{queue=~'p.*'}"))).containsExactly(PRINT);
    assertThat(keys(list + "?" + match("{team='post'}"))).containsExactlyInAnyOrder(MAIL, "load");
    assertThat(keys(list + "?q=wait&" + match("{team='post'}"))).containsExactly(MAIL);
    assertThat(keys(list + "?" + match("load") + "&" + match("{team=''}")))
        .containsExactlyInAnyOrder(PRINT, "load");
    assertThat(server.get(list + "?" + match("wait{queue=mail}")))
        .satisfies(
            answer -> assertThat(answer.statusCode()).isEqualTo(400),
            answer -> assertThat(answer.body()).contains("a value in quotes at character 12"));
  }

  @Test
  void aKeyHasItsOwnLabelsAndThoseOfItsLatestModel() {
    Model moved = Events.model(MAIL, 2, KeyState.OK);
    moved.setLabels(Map.of("queue", "all", "team", "desk"));
    server.add(Output.MODELS, MAIL, moved);
    server.add(Output.ALERTS, MAIL, Events.firing(MAIL, 0));

    assertThat(server.json("/api/keys?sort=key").findValues("labels"))
        .map(labels -> labels.toString().replace("\"", ""))
        .containsExactly("{team:post}", "{queue:all,team:desk}", "{queue:print}");
  }

  @Test
  void aMatchThatHoldsTheIndexForLongIsGivenUp() {
    AtomicLong nanos = new AtomicLong();
    TimedMatch match =
        new TimedMatch(List.of(Selector.parse("load")), () -> nanos.addAndGet(3_000_000_000L));
    LabelledKey key = new LabelledKey("load", Map.of());

    assertThat(match.test(key)).isTrue();
    assertThatThrownBy(() -> match.test(key)).hasMessageContaining("takes over 5 s");
  }

  private void add(String key, Map<String, String> labels) {
    Model model = Events.model(key, 1, KeyState.FIRING);
    model.setLabels(labels);
    server.add(Output.MODELS, key, model);
    Alert alert = Events.firing(key, 1);
    alert.setLabels(labels);
    server.add(Output.ALERTS, key, alert);
    Anomaly anomaly = Events.anomaly(key, Events.minute(1), 99);
    anomaly.setLabels(labels);
    server.add(Output.ANOMALIES, key, anomaly);
  }

  private static String match(String selector) {
    return "match=" + URLEncoder.encode(selector, UTF_8);
  }

  private List<String> keys(String path) {
    return server.json(path).findValuesAsText("key");
  }
}
