package io.surd.app.internal.dashboard.http;

import static io.surd.app.internal.dashboard.index.Events.minute;
import static io.surd.app.internal.dashboard.index.Events.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.surd.app.internal.dashboard.index.Events;
import io.surd.app.internal.dashboard.index.KeyIndex;
import io.surd.avro.KeyState;
import io.surd.avro.Model;
import io.surd.estimator.Density;
import io.surd.estimator.parameters.Parameters;
import io.surd.estimator.parameters.PointMass;
import io.surd.topology.internal.core.event.Output;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ListRoutesTest {
  private final TestServer server =
      new TestServer(Map.of("registry-url", "http://user:secret@127.0.0.1:1"));

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void keysGoByHowFarTheyAreFromNormalInTheFigureThatSuitsThem() {
    changed("double", uniform(0, 10), uniform(0, 20));
    changed("tenth", uniform(0, 10), uniform(0, 1));
    changed("errors", ones(0.01), ones(0.7));
    changed("signed", uniform(-10, 10.2), uniform(-9, 13));

    JsonNode keys = server.json("/api/keys?sort=change").get("keys");
    assertThat(keys.findValuesAsText("key")).containsExactly("errors", "tenth", "double", "signed");
    assertThat(keys.findValuesAsText("figure"))
        .containsExactly("RATE", "MEDIAN", "MEDIAN", "MEDIAN");
    assertThat(keys.at("/0/deviation/now").asDouble()).isCloseTo(0.7, within(1e-6));
    assertThat(keys.at("/1/deviation/size").asDouble()).isCloseTo(Math.log(10), within(1e-5));
    assertThat(keys.at("/3/deviation/relative").asBoolean()).isFalse();
  }

  @Test
  void aSpanListsWhatChangedInItAndSaysWhereTheHistoryEnds() {
    int windows = KeyIndex.DEEPEST_HISTORY + 20;
    for (int window = 0; window < windows; window++) {
      add("early", window, window == 100 ? 50 : 10);
      add("late", window, window == 200 ? 30 : 10);
    }

    JsonNode late = server.json("/ui/keys?from=" + minute(150).toEpochMilli());
    assertThat(listed(late)).containsExactly("late", "early");
    assertThat(late.at("/items/0/first/change/start").asLong())
        .isEqualTo(minute(200).toEpochMilli());
    assertThat(late.at("/items/0/first/change/deviation/now").asDouble())
        .isCloseTo(15, within(1e-4));
    assertThat(late.at("/reach/shortKeys").asInt()).isZero();
    JsonNode all = server.json("/ui/keys?from=0");
    assertThat(listed(all)).containsExactly("early", "late");
    assertThat(all.at("/reach/completeFrom").asLong()).isEqualTo(minute(20).toEpochMilli());
    assertThat(listed(server.json("/ui/keys?to=" + minute(10).toEpochMilli()))).isEmpty();
    assertThat(server.get("/ui/keys?from=noon").statusCode()).isEqualTo(400);
  }

  @Test
  void aGroupIsLedByItsWorstKey() {
    List.of("a{zone=\"x\"}", "b{zone=\"y\"}", "c{zone=\"y\"}", "d").forEach(key -> add(key, 1, 10));
    server.add(Output.ALERTS, "c{zone=\"y\"}", Events.firing("c{zone=\"y\"}", 1));

    JsonNode groups = server.json("/ui/keys?by=zone");
    assertThat(listed(groups)).containsExactly("c{zone=\"y\"}", "a{zone=\"x\"}", "d");
    assertThat(groups.at("/items/0").toString())
        .startsWith("{\"value\":\"y\",\"total\":2,\"firing\":1");
  }

  @Test
  void aStaleKeyKeepsItsStateInTheApiButComesBeforeHealthyOnes() {
    add("fresh", 59, 10);
    add("stopped", 29, 10);

    assertThat(server.json("/api/keys").findValuesAsText("key"))
        .containsExactly("stopped", "fresh");
    JsonNode stale = server.json("/api/keys?stale=true&state=OK");
    assertThat(stale.findValuesAsText("staleSince")).containsExactly("2026-01-01T00:30:00Z");
  }

  @Test
  void theCommandForAFirstMeasurementHoldsNoPassword() {
    assertThat(server.get("/ui/summary").body())
        .contains("bootstrap-server")
        .doesNotContain("secret");
  }

  private static List<String> listed(JsonNode answer) {
    return StreamSupport.stream(answer.get("items").spliterator(), false)
        .map(item -> item.at("/first/row/summary/key").asText())
        .toList();
  }

  private static Density ones(double rate) {
    List<PointMass> points = List.of(new PointMass(0, 1 - rate), new PointMass(1, rate));
    return Density.of(new Parameters(points, List.of(), List.of(), 0, 200, 0));
  }

  private void changed(String key, Density normal, Density now) {
    Model baseline = Events.baseline(key, 0, normal);
    baseline.setQuantiles(
        Map.of(
            "0.01",
            normal.quantile(0.01),
            "0.5",
            normal.quantile(0.5),
            "0.99",
            normal.quantile(0.99)));
    server.add(Output.BASELINES, key, baseline);
    server.add(Output.MODELS, key, Events.model(key, 1, KeyState.PENDING, now));
  }

  private void add(String key, int window, double greatest) {
    KeyState state = greatest == 10 ? KeyState.OK : KeyState.PENDING;
    server.add(Output.MODELS, key, Events.model(key, window, state, uniform(0, greatest)));
  }
}
