package io.surd.app.internal.dashboard.http;

import static io.surd.app.internal.dashboard.http.TestServer.encoded;
import static io.surd.app.internal.dashboard.index.Events.firing;
import static io.surd.app.internal.dashboard.index.Events.minute;
import static io.surd.app.internal.dashboard.index.Events.model;
import static io.surd.app.internal.dashboard.index.Events.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.surd.app.internal.dashboard.index.Events;
import io.surd.avro.KeyState;
import io.surd.avro.Model;
import io.surd.estimator.parameters.PointMass;
import io.surd.estimator.parameters.Scale;
import io.surd.schemas.internal.json.RecordJson;
import io.surd.topology.internal.core.event.Output;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

class ApiTest {
  /** A fifth at 0, and the rest evenly on [10, 20]. */
  private static final Model LATEST =
      model(
          "k",
          2,
          KeyState.FIRING,
          Events.flat(Scale.Kind.IDENTITY, 10, 20, List.of(new PointMass(0, 0.2))));

  private static TestServer server;

  @BeforeAll
  static void start() {
    server = new TestServer(Map.of());
    server.add(Output.MODELS, "k", model("k", 1, KeyState.OK));
    server.add(Output.MODELS, "k", LATEST);
    server.add(Output.BASELINES, "k", Events.baseline("k", 0, uniform(0, 4)));
    server.add(Output.ALERTS, "k", firing("k", 2));
    server.add(Output.ANOMALIES, "k", Events.anomaly("k", minute(1), 77));
    server.add(Output.ANOMALIES, "k", Events.anomaly("k", minute(2), 99));
    server.add(Output.STATUS, "thin", Events.status("thin", minute(0), 12));
    for (String key : Events.ODD_KEYS) {
      server.add(Output.MODELS, key, model(key, 0, KeyState.OK));
      server.add(Output.ALERTS, key, firing(key, 1));
      server.add(Output.ALERTS, key, Events.resolved(firing(key, 1), 2));
    }
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Test
  void aModelIsTheLineThatTheCommandsPrint() {
    assertThat(server.get("/api/model?key=k").body()).isEqualTo(RecordJson.write(LATEST) + "\n");
    assertThat(server.json("/api/baseline?key=k").get("type").asText()).isEqualTo("baseline");
    assertThat(server.json("/api/models?key=k").findValuesAsText("windowEnd"))
        .containsExactly("2026-01-01T00:03:00Z", "2026-01-01T00:02:00Z");
  }

  @Test
  void listsKeysPageByPage() {
    List<String> keys = new ArrayList<>();
    String cursor = "";
    for (int page = 0; page < 3; page++) {
      JsonNode answer = server.json("/api/keys?sort=key&limit=2&cursor=" + cursor);
      assertThat(answer.get("total").asInt()).isEqualTo(6);
      keys.addAll(answer.findValuesAsText("key"));
      cursor = answer.get("next").textValue();
    }

    assertThat(cursor).isNull();
    assertThat(keys).hasSize(6).isSorted().containsAll(Events.ODD_KEYS);
    JsonNode worst = server.json("/api/keys").at("/keys/0");
    assertThat(worst.get("state").asText()).isEqualTo("FIRING");
    assertThat(worst.get("windowEnd").asText()).isEqualTo("2026-01-01T00:03:00Z");
    assertThat(worst.get("p50").asDouble()).isCloseTo(13.75, within(1e-6));
    assertThat(server.json("/api/keys?state=waiting").findValuesAsText("key"))
        .containsExactly("thin");
  }

  @Test
  void listsTheLatestRecordOfEachAlertAndTheLatestAnomalyFirst() {
    assertThat(server.json("/api/alerts").findValuesAsText("state"))
        .containsExactly("FIRING", "RESOLVED", "RESOLVED", "RESOLVED", "RESOLVED");
    assertThat(server.json("/api/alerts?state=FIRING").findValuesAsText("id"))
        .containsExactly("k@2");
    assertThat(server.json("/api/anomalies?key=k").findValuesAsText("value"))
        .containsExactly("99.0", "77.0");
  }

  @Test
  void evaluatesTheModelOrTheBaseline() {
    assertFigures("/api/density?key=k&x=5,15", "pdf", 0, 0.08);
    assertFigures("/api/cdf?key=k&x=-1,0&x=15", "cdf", 0, 0.2, 0.6);
    assertFigures("/api/cdf?key=k&x=15", "survival", 0.4);
    assertFigures("/api/quantile?key=k&p=0.1,0.6,1", "x", 0, 15, 20);
    assertFigures("/api/quantile?key=k&p=0.25&of=baseline", "x", 1);
    assertThat(server.json("/api/density?key=k&x=0").get("pointMasses"))
        .hasToString("[{\"value\":0.0,\"mass\":0.2}]");
  }

  @ParameterizedTest
  @FieldSource("io.surd.app.internal.dashboard.index.Events#ODD_KEYS")
  void anyTextIsAKey(String key) {
    assertThat(server.json("/api/model?key=" + encoded(key)).get("key").asText()).isEqualTo(key);
    assertThat(server.json("/api/keys?q=" + encoded(key)).findValuesAsText("key"))
        .containsExactly(key);
    assertThat(server.json("/api/alerts?key=" + encoded(key)).findValuesAsText("key"))
        .containsExactly(key);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /api/model                   | 400 | key is missing
          /api/keys?limit=1001         | 400 | bad limit '1001'
          /api/keys?offset=-1          | 400 | bad offset '-1'
          /api/keys?sort=best          | 400 | expected one of worst, key
          /api/keys?cursor=abc         | 400 | the 'next' of an earlier answer
          /api/alerts?state=ok         | 400 | expected one of FIRING, RESOLVED
          /api/cdf?key=k               | 400 | x needs from 1 to 1000 numbers
          /api/cdf?key=k&x=1,NaN       | 400 | bad x 'NaN'
          /api/quantile?key=k&p=99     | 400 | bad p '99'
          /api/model?key=thin          | 503 | waiting for 18 more measurements
          /api/model?key=other         | 503 | the topics are not read to their end
          /api/nothing                 | 404 | /api/nothing
          """)
  void refusalsNameTheCause(String path, int status, String cause) {
    HttpResponse<String> response = server.get(path);

    assertThat(response.statusCode()).isEqualTo(status);
    assertThat(response.headers().firstValue("Content-Type").orElse("")).contains("json");
    assertThat(response.body()).startsWith("{\"error\":").contains(cause);
  }

  @Test
  void theOpenApiDocumentHasEveryRouteAndEveryFieldThatIsSent() {
    JsonNode document = server.json("/openapi.json");
    List<String> paths =
        names(document.get("paths")).stream()
            .filter(path -> document.get("paths").get(path).has("get"))
            .toList();
    assertThat(paths.stream().filter(path -> path.startsWith("/api/")))
        .containsExactlyInAnyOrderElementsOf(new Api(null, null).routes().keySet());
    assertThat(document.findValuesAsText("$ref"))
        .allSatisfy(ref -> assertThat(document.at(ref.substring(1)).isObject()).as(ref).isTrue());

    for (String path : paths.stream().filter(each -> each.startsWith("/api/")).toList()) {
      JsonNode schema =
          document.get("paths").get(path).at("/get/responses/200").findValue("schema");
      assertDescribed(server.json(path + "?key=k&x=1&p=0.5"), schema, document, path);
    }
  }

  private static void assertDescribed(JsonNode value, JsonNode schema, JsonNode root, String at) {
    List<JsonNode> parts = new ArrayList<>(List.of(schema));
    for (int i = 0; i < parts.size(); i++) {
      JsonNode part = parts.get(i);
      if (part.has("$ref")) {
        parts.add(root.at(part.get("$ref").asText().substring(1)));
      }
      part.path("allOf").forEach(parts::add);
      part.path("oneOf").forEach(parts::add);
    }
    for (String name : names(value)) {
      JsonNode field = child(parts, "/properties/" + name, "/additionalProperties");
      assertThat(field).as("%s.%s", at, name).isNotNull();
      assertDescribed(value.get(name), field, root, at + "." + name);
    }
    if (value.isArray()) {
      value.forEach(item -> assertDescribed(item, child(parts, "/items"), root, at));
    }
  }

  private static JsonNode child(List<JsonNode> parts, String... pointers) {
    return parts.stream()
        .flatMap(part -> List.of(pointers).stream().map(part::at))
        .filter(JsonNode::isObject)
        .findFirst()
        .orElse(null);
  }

  private static List<String> names(JsonNode object) {
    return object.properties().stream().map(Map.Entry::getKey).toList();
  }

  private static void assertFigures(String path, String field, double... expected) {
    assertThat(server.json(path).get(field).valueStream().mapToDouble(JsonNode::asDouble).toArray())
        .containsExactly(expected, within(1e-6));
  }
}
