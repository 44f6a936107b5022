package io.surd.app.internal.dashboard.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.surd.app.internal.control.Targets;
import io.surd.schemas.internal.avro.MalformedDataException;
import io.surd.schemas.internal.json.Json;
import io.surd.topology.internal.command.Target;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads which keys a request is for, from its query, or from a body of JSON or a form. */
final class TargetRequest {
  /** Room for the longest selector, however it is escaped. */
  static final int MOST_BYTES = 64 << 10;

  private static final String KEY = "key";

  /** The second is how Prometheus's API spells it. */
  private static final List<String> MATCH = List.of("match", "match[]");

  private static final String USAGE =
      "give one key or one match, as in ?key=NAME or {\"match\": \"SELECTOR\"}";

  private TargetRequest() {}

  /** Refuses any other field, since it may be meant to narrow what is done. */
  static Target of(Context request) {
    List<Map.Entry<String, String>> fields = new ArrayList<>();
    String query = request.queryString();
    fields.addAll(form(query == null ? "" : query));
    // By the content and not its type, since curl -d calls anything a form.
    String body = new String(WriteGuard.body(request, MOST_BYTES), UTF_8).strip();
    fields.addAll(body.startsWith("{") ? json(body) : form(body));
    for (Map.Entry<String, String> field : fields) {
      if (!field.getKey().equals(KEY) && !MATCH.contains(field.getKey())) {
        throw new BadRequestResponse(
            "unknown field " + Query.quoted(field.getKey()) + "; " + USAGE);
      }
    }
    if (fields.stream().distinct().count() != 1) {
      throw new BadRequestResponse(USAGE);
    }
    String name = fields.get(0).getKey();
    String text = fields.get(0).getValue();
    try {
      return Targets.checked(text, MATCH.contains(name));
    } catch (IllegalArgumentException e) {
      throw new BadRequestResponse(
          "bad " + name + " " + Query.quoted(text) + ": " + e.getMessage());
    }
  }

  private static List<Map.Entry<String, String>> json(String body) {
    List<Map.Entry<String, String>> fields = new ArrayList<>();
    try {
      for (Map.Entry<String, JsonNode> field : Json.parse(body).properties()) {
        if (field.getValue().isTextual()) {
          fields.add(Map.entry(field.getKey(), field.getValue().asText()));
        } else if (!field.getValue().isNull()) {
          throw new BadRequestResponse(Query.quoted(field.getKey()) + " is not a string; " + USAGE);
        }
      }
    } catch (MalformedDataException e) {
      throw new BadRequestResponse("bad body: " + e.getMessage());
    }
    return fields;
  }

  private static List<Map.Entry<String, String>> form(String text) {
    List<Map.Entry<String, String>> fields = new ArrayList<>();
    for (String pair : text.split("&", -1)) {
      if (!pair.isEmpty()) {
        String[] parts = pair.split("=", 2);
        fields.add(Map.entry(decoded(parts[0]), parts.length == 2 ? decoded(parts[1]) : ""));
      }
    }
    return fields;
  }

  private static String decoded(String text) {
    try {
      return URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException e) {
      throw new BadRequestResponse(Query.quoted(text) + " is not URL-encoded; write % as %25");
    }
  }
}
