package io.surd.app.internal.dashboard.http;

import static io.surd.app.internal.dashboard.http.TestServer.encoded;
import static io.surd.app.internal.dashboard.index.Events.minute;
import static io.surd.app.internal.dashboard.index.Events.model;
import static io.surd.app.internal.dashboard.index.Events.uniform;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.surd.app.internal.dashboard.index.Events;
import io.surd.avro.Alert;
import io.surd.avro.KeyState;
import io.surd.avro.Model;
import io.surd.avro.PointMass;
import io.surd.topology.internal.core.event.Output;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class KeyRoutesTest {
  private static final TestServer SERVER = new TestServer(Map.of());

  @AfterAll
  static void stop() {
    SERVER.close();
  }

  @Test
  void linesAreTheObservedQuantilesAndElseTheModels() {
    Model observed = model("q", 0, KeyState.OK);
    observed.setObserved(Map.of("0.5", 4.0, "0.9", 8.0, "0.99", 9.5));
    add(observed);
    add(model("q", 1, KeyState.FIRING, uniform(20, 30)));

    JsonNode lines = get("lines", "q");

    assertThat(lines.get("form").asText()).isEqualTo("QUANTILES");
    assertThat(lines.get("points").findValuesAsText("p50")).containsExactly("4.0", "25.0");
    assertThat(lines.get("points").findValuesAsText("suspect")).containsExactly("false", "true");
  }

  @Test
  void zerosAndOnesAreARateButOtherValuesBetweenThemAreNot() {
    Model errors = model("errors", 0, KeyState.OK, uniform(0, 1));
    errors.getDensity().setComponents(List.of());
    errors.getDensity().setPointMasses(List.of(new PointMass(0.0, 0.3), new PointMass(1.0, 0.7)));
    add(errors);
    Model one = model("errors", 1, KeyState.OK, uniform(0, 1));
    one.getDensity().getComponents().get(0).setWeight(0.005);
    one.getDensity().setPointMasses(List.of(new PointMass(0.0, 0.995)));
    one.setMean(0.005);
    add(one);
    add(model("load", 0, KeyState.OK, uniform(0, 1)));

    assertThat(get("lines", "errors").get("form").asText()).isEqualTo("RATE");
    assertThat(get("lines", "errors").get("points").findValuesAsText("rate"))
        .containsExactly("0.7", "0.005");
    assertThat(get("lines", "load").get("form").asText()).isEqualTo("QUANTILES");
  }

  @Test
  void aGaugeShowsItsValuesInPlaceOfTheModelThatTheyWereCarriedInto() {
    for (int window = 0; window < 4; window++) {
      SERVER.add(Output.STATUS, "gauge", Events.gauge("gauge", window, 40 + window));
    }
    Model carried = model("gauge", 0, KeyState.OK);
    carried.setWindowEnd(minute(3));
    carried.setCount(3);
    add(carried);

    JsonNode lines = get("lines", "gauge");

    assertThat(lines.get("form").asText()).isEqualTo("VALUES");
    assertThat(lines.get("points").findValuesAsText("p50"))
        .containsExactly("40.0", "41.0", "42.0", "43.0");
  }

  @Test
  void aThinFirstWindowDoesNotHideTheBusyOneThatTookItIn() {
    SERVER.add(Output.STATUS, "busy", Events.gauge("busy", 0, 40));
    Model busy = model("busy", 1, KeyState.OK);
    busy.setWindowStart(minute(0));
    add(busy);

    assertThat(get("lines", "busy").get("points").findValuesAsText("p50")).containsExactly("5.0");
  }

  @Test
  void aRollUpHasItsWorstMembersAndSomeHealthyOnes() {
    add(model("wait{queue=\"a\"}", 0, KeyState.OK));
    add(model("wait{queue=\"b\",pod=\"99\"}", 0, KeyState.FIRING));
    add(model("waiting{queue=\"a\",pod=\"99\"}", 0, KeyState.FIRING));
    for (int pod = 10; pod < 50; pod++) {
      String key = "wait{queue=\"a\",pod=\"" + pod + "\"}";
      add(model(key, 0, pod < 30 ? KeyState.OK : KeyState.FIRING));
    }

    JsonNode members = get("relatives", "wait{queue=\"a\"}");

    assertThat(members.get("label").isNull()).isTrue();
    assertThat(members.get("total").asInt()).isEqualTo(40);
    assertThat(members.get("keys").valueStream().map(key -> key.at("/summary/state").asText()))
        .hasSize(12)
        .startsWith("FIRING")
        .endsWith("FIRING", "OK", "OK", "OK");
  }

  @Test
  void siblingsDifferInTheLabelThatAnAlertComparesAndElseInTheOneThatGivesMost() {
    String canary = "score{zone=\"1\",version=\"new\"}";
    String stable = "score{zone=\"1\",version=\"a \\\"b\\\"\"}";
    add(model(stable, 0, KeyState.OK));
    for (int zone = 1; zone <= 3; zone++) {
      add(model("score{zone=\"" + zone + "\",version=\"new\"}", 0, KeyState.OK));
    }
    assertThat(get("relatives", canary).get("label").asText()).isEqualTo("zone");

    Alert alert = Events.firing(canary, 1);
    alert.setComparedWith("score{zone=\"1\",version!=\"new\"}");
    SERVER.add(Output.ALERTS, canary, alert);

    assertThat(get("relatives", canary).findValuesAsText("key")).containsExactly(stable);
  }

  @Test
  void keysOfOneNameGetOneKindOfAxisThoughEachAloneWouldNot() {
    for (String key : List.of("alone", "pods{pod=\"1\"}")) {
      add(model(key, 0, KeyState.OK, uniform(8, 12)));
    }
    add(model("pods{pod=\"2\"}", 0, KeyState.FIRING, uniform(800, 1200)));

    assertThat(get("key", "alone").at("/axis/scale").asText()).isEqualTo("linear");
    assertThat(get("key", "pods{pod=\"1\"}").at("/axis/scale").asText()).isEqualTo("log");
    assertThat(get("key", "pods{pod=\"2\"}").at("/axis/scale").asText()).isEqualTo("log");
  }

  @Test
  void anAlertIsFoundAfterItsKeyHasGone() {
    Alert firing = Events.firing("gone", 3);
    Alert resolved = Events.resolved(firing, 10);
    resolved.setCalmSince(minute(8));
    SERVER.add(Output.ALERTS, "gone", firing);
    SERVER.add(Output.ALERTS, "gone", resolved);

    JsonNode alert = SERVER.json("ui/alert?key=gone&alert=" + encoded(firing.getId()));

    assertThat(get("key", "gone").isNull()).isTrue();
    assertThat(alert.get("summary").asText()).isEqualTo("shifted up");
    assertThat(alert.get("calmSince").asLong()).isEqualTo(minute(8).toEpochMilli());
    assertThat(SERVER.json("ui/alert?key=gone&alert=other").isNull()).isTrue();
  }

  private static void add(Model model) {
    SERVER.add(Output.MODELS, model.getKey(), model);
  }

  private static JsonNode get(String route, String key) {
    return SERVER.json("ui/" + route + "?key=" + encoded(key));
  }
}
