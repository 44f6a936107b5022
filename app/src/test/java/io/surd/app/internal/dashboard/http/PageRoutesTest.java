package io.surd.app.internal.dashboard.http;

import static io.surd.app.internal.dashboard.index.Events.baseline;
import static io.surd.app.internal.dashboard.index.Events.model;
import static io.surd.app.internal.dashboard.index.Events.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.surd.app.internal.dashboard.index.Events;
import io.surd.avro.KeyState;
import io.surd.avro.Model;
import io.surd.avro.ScaleKind;
import io.surd.topology.internal.core.event.Output;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class PageRoutesTest {
  @AutoClose private final TestServer server = new TestServer(Map.of());

  @Test
  void thePageHasNoInlineScriptAndAllItsFilesAreServed() {
    HttpResponse<String> page = server.get("/");
    List<String> files =
        Pattern.compile("(?:src|href)=\"([^#\"]+)\"")
            .matcher(page.body())
            .results()
            .map(match -> match.group(1))
            .toList();

    assertThat(page.headers().firstValue("Content-Security-Policy").orElse(""))
        .contains("default-src 'none'", "script-src 'self';")
        .doesNotContain("unsafe");
    assertThat(page.body()).doesNotContainPattern("<script[^>]*>[^<]");
    assertThat(files)
        .contains("assets/uplot.js", "assets/heat-chart.js")
        .allSatisfy(file -> assertThat(server.get(file).statusCode()).as(file).isEqualTo(200));
  }

  @Test
  void aPastWindowIsShownOverTheBaselineOfItsTime() {
    server.add(Output.BASELINES, "k", baseline("k", 0, uniform(0, 2)));
    server.add(Output.BASELINES, "k", baseline("k", 1, uniform(0, 4)));
    server.add(Output.MODELS, "k", model("k", 1, KeyState.OK));
    server.add(Output.MODELS, "k", model("k", 2, KeyState.OK));
    String first = server.json("/ui/key?key=k").at("/columns/0/id").asText();

    assertThat(baselineMedian("/ui/window?key=k&window=" + first)).isCloseTo(1, within(1e-6));
    assertThat(baselineMedian("/ui/window?key=k")).isCloseTo(2, within(1e-6));
    assertThat(server.json("/ui/window?key=k&window=zz").isNull()).isTrue();
  }

  @Test
  void aPastWindowIsNotShownOverAnotherSeasonalSlotsBaseline() {
    server.add(Output.BASELINES, "k", baseline("k", 1498, uniform(0, 2)));
    server.add(Output.MODELS, "k", model("k", 1499, KeyState.OK));
    server.add(Output.BASELINES, "k", baseline("k", 119, uniform(0, 4)));
    server.add(Output.MODELS, "k", model("k", 1500, KeyState.OK));
    String first = server.json("/ui/key?key=k").at("/columns/0/id").asText();

    assertThat(server.json("/ui/window?key=k&window=" + first).get("baseline").isNull()).isTrue();
    assertThat(baselineMedian("/ui/window?key=k")).isCloseTo(2, within(1e-6));
  }

  @Test
  void anAlertShowsItsWindowWithOrWithoutTheModelsRecord() {
    server.add(Output.ALERTS, "k", Events.firing("k", 3));
    server.add(Output.ALERTS, "k", Events.resolved(Events.firing("k", 3), 4));
    server.add(Output.MODELS, "k", model("k", 2, KeyState.PENDING));
    JsonNode copy = server.json("/ui/window?key=k&alert=k@3");
    server.add(Output.MODELS, "k", model("k", 3, KeyState.FIRING, uniform(20, 30)));
    for (int window = 4; window < 300; window++) {
      server.add(Output.MODELS, "k", model("k", window, KeyState.OK));
    }
    JsonNode original = server.json("/ui/window?key=k&alert=k@3");

    assertThat(copy.get("fit").isNull()).isTrue();
    assertThat(original.at("/fit/residuals")).hasToString("[0.25,-0.5,0.125]");
    for (JsonNode view : List.of(copy, original)) {
      assertThat(view.get("start").asLong()).isEqualTo(Events.minute(3).toEpochMilli());
      assertThat(view.at("/quantiles/0/value").asDouble()).isCloseTo(25, within(1e-6));
      assertThat(view.at("/quantiles/0/baseline").asDouble()).isCloseTo(5, within(1e-6));
    }
  }

  @Test
  void aWindowShowsWhatWasObservedAndWhatIsExtrapolated() {
    Model model = model("k", 0, KeyState.WARMING);
    model.setMean(4.5);
    model.setObserved(Map.of("0.5", 4.0));
    model.setExtrapolated(List.of("0.99"));
    server.add(Output.MODELS, "k", model);

    JsonNode view = server.json("/ui/window?key=k");

    assertThat(view.at("/fit/mean").asDouble()).isEqualTo(4.5);
    assertThat(view.at("/quantiles/0/observed").asDouble()).isEqualTo(4);
    assertThat(view.get("quantiles").findValuesAsText("extrapolated"))
        .containsExactly("false", "true");
  }

  @Test
  void theBandEnclosesTheDensity() {
    server.add(Output.MODELS, "k", model("k", 0, KeyState.WARMING));

    JsonNode curve = server.json("/ui/window?key=k").get("model");

    double height = curve.at("/shape/heights/128").asDouble();
    assertThat(curve.at("/lower/128").asDouble()).isStrictlyBetween(height / 2, height);
    assertThat(curve.at("/upper/128").asDouble()).isStrictlyBetween(height, 1.5 * height);
  }

  @Test
  void aKeyIsSentAgainOnlyWhenItHasChanged() {
    server.add(Output.MODELS, "k", model("k", 0, KeyState.OK));
    String tag = server.get("/ui/key?key=k").headers().firstValue("ETag").orElseThrow();

    server.add(Output.MODELS, "other", model("other", 0, KeyState.OK));
    assertThat(statusWith(tag)).isEqualTo(304);

    server.add(Output.ANOMALIES, "k", Events.anomaly("k", Events.minute(1), 99));
    assertThat(statusWith(tag)).isEqualTo(200);
  }

  @Test
  void aModelFromALaterReleaseIsListedWithoutAPicture() {
    Model later = model("k", 0, KeyState.OK);
    later.getDensity().getComponents().get(0).setScale(ScaleKind.UNKNOWN);
    server.add(Output.MODELS, "k", later);

    JsonNode row = server.json("/ui/keys").at("/items/0/first/row");

    assertThat(row.at("/summary/count").asInt()).isEqualTo(200);
    assertThat(row.get("model").isNull()).isTrue();
  }

  private int statusWith(String tag) {
    return server.send(server.request("/ui/key?key=k").header("If-None-Match", tag)).statusCode();
  }

  private double baselineMedian(String path) {
    return server.json(path).at("/quantiles/0/baseline").asDouble();
  }
}
