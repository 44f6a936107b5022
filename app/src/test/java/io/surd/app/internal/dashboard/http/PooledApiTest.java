package io.surd.app.internal.dashboard.http;

import static io.surd.app.internal.dashboard.http.TestServer.encoded;
import static io.surd.app.internal.dashboard.index.Events.minute;
import static io.surd.app.internal.dashboard.index.Events.model;
import static io.surd.app.internal.dashboard.index.Events.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.surd.app.internal.dashboard.index.Events;
import io.surd.avro.KeyState;
import io.surd.avro.Model;
import io.surd.estimator.Density;
import io.surd.estimator.Estimator;
import io.surd.estimator.FitOptions;
import io.surd.estimator.parameters.Component;
import io.surd.estimator.parameters.Parameters;
import io.surd.estimator.parameters.PointMass;
import io.surd.estimator.parameters.Scale;
import io.surd.schemas.internal.model.ModelRecords;
import io.surd.topology.internal.core.event.Output;
import java.net.http.HttpResponse;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Quantiles, cdfs and densities over a span of time and a selector. */
class PooledApiTest {
  private static final String A = "ms{pod=\"a\"}";
  private static final String B = "ms{pod=\"b\"}";

  private static TestServer server;

  /**
   * Pod a is even on [w, w + 1] in window w. Pod b has thrice the count: half 0, half on [50, 60].
   */
  @BeforeAll
  static void start() {
    server = new TestServer(Map.of());
    for (int window = 0; window < 20; window++) {
      server.add(Output.MODELS, A, model(A, window, KeyState.OK, uniform(window, window + 1)));
    }
    Model busy =
        model(
            B,
            19,
            KeyState.OK,
            Events.flat(Scale.Kind.IDENTITY, 50, 60, List.of(new PointMass(0, 0.5))));
    busy.setCount(600);
    busy.setLabels(Map.of("pod", "b", "team", "shop"));
    server.add(Output.MODELS, B, busy);
    server.add(Output.BASELINES, A, Events.baseline(A, 5, uniform(0, 4)));
    for (int key = 0; key <= ModelSelection.MOST_MODELS; key++) {
      String name = "many{n=\"" + key + "\"}";
      server.add(Output.MODELS, name, model(name, 0, KeyState.OK));
    }
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Test
  void aSpanTakesTheWindowsThatOverlapIt() {
    String key = "/api/quantile?p=0,0.25,1&key=" + encoded(A);
    JsonNode answer =
        server.json(key + "&from=2026-01-01T01:02:30+01:00&to=" + minute(6).getEpochSecond());

    assertThat(numbers(answer.get("x"))).containsExactly(new double[] {2, 3, 6}, within(1e-9));
    assertThat(answer.get("windowStart").asText()).isEqualTo("2026-01-01T00:02:00Z");
    assertThat(answer.get("windowEnd").asText()).isEqualTo("2026-01-01T00:06:00Z");
    assertThat(answer.get("count").asInt()).isEqualTo(800);
    assertThat(answer.get("complete").asBoolean()).isTrue();
    JsonNode all = server.json(key + "&from=" + minute(-5).toEpochMilli());
    assertThat(all.get("models").asInt()).isEqualTo(20);
    assertThat(all.get("complete").asBoolean()).isFalse();
  }

  @Test
  void aSelectorWeighsEachKeysLatestModelByItsCount() {
    JsonNode density = server.json("/api/density?match=ms&x=19.5,55");

    assertThat(numbers(density.get("pdf")))
        .containsExactly(new double[] {0.25, 0.0375}, within(1e-9));
    assertThat(density.at("/pointMasses/0/mass").asDouble()).isEqualTo(0.375);
    assertThat(density.get("keys").asInt()).isEqualTo(2);
    assertThat(density.get("key").isNull()).isTrue();
    assertThat(numbers(server.json("/api/cdf?match=ms&x=30").get("survival")))
        .containsExactly(0.375);
    double[] quantiles = numbers(server.json("/api/quantile?match=ms&p=0.375,0.5").get("x"));
    assertThat(quantiles[0]).isZero();
    assertThat(quantiles[1]).isCloseTo(19.5, within(1e-9));
    assertThat(server.json("/api/cdf?match=ms&of=baseline&x=1").at("/cdf/0").asDouble())
        .isCloseTo(0.25, within(1e-9));
  }

  @Test
  void selectorsChooseTheKeysThatTheyDoInAList() {
    String ofRule = "&match=" + encoded("{team=\"shop\"}");

    assertThat(server.json("/api/cdf?x=1" + ofRule).get("count").asInt()).isEqualTo(600);
    assertThat(server.json("/api/cdf?x=1&match=" + encoded(A) + ofRule).get("count").asInt())
        .isEqualTo(800);
    assertThat(server.json("/api/cdf?x=1&match=ms&key=" + encoded(A)).get("count").asInt())
        .isEqualTo(200);
  }

  @Test
  void fewModelsWithTooManyComponentsAreRefused() {
    int parts = 1000;
    Component part = uniform(0, 1).parameters().components().get(0).withWeight(1.0 / parts);
    Density peaks =
        Density.of(new Parameters(List.of(), Collections.nCopies(parts, part), List.of(), 0, 9, 0));
    for (int window = 0; window <= ModelSelection.MOST_COMPONENTS / parts; window++) {
      server.add(Output.MODELS, "peaks", model("peaks", window, KeyState.OK, peaks));
    }
    String query = "/api/cdf?x=0.5&key=peaks&from=";

    assertThat(server.json(query + minute(1)).at("/cdf/0").asDouble()).isCloseTo(0.5, within(1e-9));
    assertThat(server.get(query + minute(0)).body()).contains("over 9000 components");
  }

  @Test
  void fittedWindowsOfSeveralKeysAgreeWithTheirPooledValues() {
    SplittableRandom random = new SplittableRandom(1);
    DoubleStream.Builder pooled = DoubleStream.builder();
    for (int window = 0; window < 8; window++) {
      for (int pod = 1; pod <= 3; pod++) {
        String key = "fitted{pod=\"" + pod + "\"}";
        double median = pod * pod * (1 + 0.2 * window);
        double[] values =
            DoubleStream.generate(() -> median * Math.exp(0.5 * random.nextGaussian()))
                .limit(1200 / pod)
                .toArray();
        Model model = ModelRecords.of(key, Estimator.of(FitOptions.defaults()).fit(values));
        model.setWindowStart(minute(window));
        model.setWindowEnd(minute(window + 1));
        server.add(Output.MODELS, key, model);
        Arrays.stream(pod != 2 && window >= 2 ? values : new double[0]).forEach(pooled);
      }
    }
    double[] values = pooled.build().toArray();
    double[] probabilities = {0.01, 0.5, 0.9, 0.99, 0.999};

    JsonNode answer =
        server.json(
            "/api/quantile?p=0.01,0.5,0.9,0.99,0.999&from="
                + minute(2)
                + "&match="
                + encoded("fitted{pod=~\"1|3\"}"));

    assertThat(answer.get("count").asInt()).isEqualTo(values.length);
    for (int i = 0; i < probabilities.length; i++) {
      double p = probabilities[i];
      double x = answer.get("x").get(i).asDouble();
      assertThat((double) Arrays.stream(values).filter(value -> value <= x).count() / values.length)
          .isCloseTo(p, within(3 * Math.sqrt(p * (1 - p) / values.length)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "from=2026-01-01T00:00:00Z, 400, key is missing",
    "match=ms&from=yesterday, 400, bad from",
    "match=ms&to=12, 400, bad to",
    "match=ms&from=1767225700&to=1767225600, 400, from must be before to",
    "match=ms%7Bpod, 400, bad match",
    "match=ms&of=baseline&from=0, 400, do not go with of=baseline",
    "match=many, 400, over 3000 keys match",
    "match=nothing, 503, no model is of those keys",
    "match=ms&from=2027-01-01T00:00:00Z, 503, no model is of those keys"
  })
  void whatCannotBeAnsweredIsRefusedWithItsCause(String query, int status, String cause) {
    HttpResponse<String> response = server.get("/api/cdf?x=1&" + query);

    assertThat(response.statusCode()).isEqualTo(status);
    assertThat(response.body()).contains(cause);
  }

  @Test
  void tooManyQuantilesOfTooManyModelsAreRefused() {
    String query = "/api/quantile?match=" + encoded("many{n=~\"1.*\"}") + "&p=0.5";

    assertThat(server.json(query).at("/x/0").asDouble()).isCloseTo(5, within(1e-9));
    assertThat(server.get(query + ",0.5".repeat(99)).body()).contains("too many numbers");
  }

  private static double[] numbers(JsonNode array) {
    double[] numbers = new double[array.size()];
    Arrays.setAll(numbers, i -> array.get(i).asDouble());
    return numbers;
  }
}
