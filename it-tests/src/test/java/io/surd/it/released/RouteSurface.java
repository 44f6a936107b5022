package io.surd.it.released;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.surd.it.harness.Events;
import io.surd.it.harness.Http;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Asks every route of the OpenAPI document, with each of its parameters. */
final class RouteSurface {
  private static final Map<String, String> EXAMPLES =
      Map.of("key", Latencies.TROUBLED, "x", "10,30", "p", "0.5,1");

  /** No parameter takes this, or it matches nothing: a route that ignores it does not read it. */
  private static final String NONSENSE = "nonsense";

  private static final Pattern ADDRESS_PART = Pattern.compile("\\bpart\\(\"(\\w+)\"\\)");

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final List<String> lines = new ArrayList<>();
  private final String url;
  private final JsonNode document;

  RouteSurface(String url) throws IOException, InterruptedException {
    this.url = url;
    document = Events.parse(Http.get(url + "/openapi.json"));
  }

  List<String> lines() throws IOException, InterruptedException {
    for (Map.Entry<String, JsonNode> route : document.path("paths").properties()) {
      if (route.getValue().has("get")) {
        route(route.getKey(), route.getValue().path("get"));
      }
    }
    route("/", MissingNode.getInstance());
    ADDRESS_PART
        .matcher(Http.get(url + "/assets/route.js"))
        .results()
        .forEach(part -> lines.add("the page reads /#" + part.group(1)));
    return lines;
  }

  private void route(String path, JsonNode operation) throws IOException, InterruptedException {
    List<JsonNode> parameters =
        operation.path("parameters").valueStream().map(this::resolved).toList();
    Map<String, String> required = new TreeMap<>();
    for (JsonNode parameter : parameters) {
      // A route that has come to take a selector in the place of a key is asked as before.
      if (parameter.path("required").asBoolean()
          || parameter.equals(document.at("/components/parameters/keyUnlessMatch"))) {
        String name = parameter.path("name").asText();
        required.put(name, EXAMPLES.getOrDefault(name, NONSENSE));
      }
    }
    HttpResponse<String> plain = ask("GET", path, required);
    String type = plain.headers().firstValue("Content-Type").orElse("").replaceFirst(";.*", "");
    lines.add(
        "GET " + path + " with " + required.keySet() + ": " + plain.statusCode() + " " + type);
    lines.add("HEAD " + path + ": " + ask("HEAD", path, required).statusCode());
    for (JsonNode parameter : parameters) {
      parameter(path, parameter, required, plain.body());
    }
  }

  private void parameter(
      String path, JsonNode parameter, Map<String, String> required, String plain)
      throws IOException, InterruptedException {
    String name = parameter.path("name").asText();
    String subject = "GET " + path + "?" + name;
    JsonNode schema = parameter.path("schema");
    lines.add(subject + " is of type " + schema.path("type").asText());
    if (schema.has("default")) {
      lines.add(subject + " is by default " + schema.path("default").asText());
    }
    HttpResponse<String> refused = ask("GET", path, with(required, name, NONSENSE));
    if (!refused.body().equals(plain)) {
      lines.add(subject + " is read, and nonsense gets " + refused.statusCode());
    }
    List<String> values = new ArrayList<>();
    schema.path("enum").forEach(value -> values.add(value.asText()));
    if (schema.path("type").asText().equals("integer")) {
      values.add(schema.path("minimum").asText());
    }
    for (String value : values) {
      int status = ask("GET", path, with(required, name, value)).statusCode();
      lines.add(subject + "=" + value + ": " + status);
    }
  }

  /** Also notes the shape of the API's answers, errors included. */
  private HttpResponse<String> ask(String method, String path, Map<String, String> parameters)
      throws IOException, InterruptedException {
    String query =
        parameters.entrySet().stream()
            .map(entry -> entry.getKey() + "=" + URLEncoder.encode(entry.getValue(), UTF_8))
            .collect(Collectors.joining("&"));
    HttpResponse<String> response =
        client.send(
            HttpRequest.newBuilder(URI.create(url + path + "?" + query))
                .method(method, HttpRequest.BodyPublishers.noBody())
                .build(),
            HttpResponse.BodyHandlers.ofString());
    if (method.equals("GET") && path.startsWith("/api/")) {
      String source = "GET " + path + " " + response.statusCode();
      lines.addAll(JsonShape.of(source, List.of(Events.parse(response.body()))));
    }
    return response;
  }

  private JsonNode resolved(JsonNode node) {
    return node.has("$ref") ? document.at(node.path("$ref").asText().substring(1)) : node;
  }

  private static Map<String, String> with(Map<String, String> map, String name, String value) {
    Map<String, String> more = new TreeMap<>(map);
    more.put(name, value);
    return more;
  }
}
