package io.surd.app.internal.local.registry;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.surd.app.internal.local.registry.RegistryContents.SchemaReference;
import io.surd.app.internal.local.registry.RegistryContents.SchemaType;
import io.surd.app.internal.local.registry.RegistryContents.StoredSchema;
import io.surd.app.internal.local.registry.RegistryContents.SubjectVersion;
import io.surd.schemas.internal.avro.MalformedDataException;
import io.surd.schemas.internal.json.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.commons.lang3.EnumUtils;

/** The routes of Confluent's REST API that producers, consumers and their tools call. */
record RegistryApi(SchemaStore store) {
  static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";

  private static final int MAX_BODY_BYTES = 1 << 20;
  private static final int MAX_SUBJECT_CHARS = 1_000;
  private static final String SUBJECT = "/subjects/{subject}";
  private static final String VERSION = SUBJECT + "/versions/{version}";

  void addTo(RoutesConfig routes) {
    routes.get("/", answer(request -> Map.of()));
    routes.get("/schemas/types", answer(request -> List.of(SchemaType.values())));
    routes.get(
        "/schemas/ids/{id}", answer(request -> describe(store.schema(id(request)), request)));
    routes.get("/schemas/ids/{id}/versions", answer(this::usesOfId));
    routes.get(
        "/schemas/guids/{guid}",
        answer(request -> describe(store.schemaByGuid(request.pathParam("guid")), request)));
    routes.get(
        "/subjects",
        answer(
            request ->
                store.liveVersions().stream()
                    .map(SubjectVersion::subject)
                    .distinct()
                    .sorted()
                    .toList()));
    routes.get(SUBJECT + "/versions", answer(request -> numbers(versions(request))));
    routes.get(VERSION, answer(request -> describe(version(request), request)));
    routes.get(VERSION + "/schema", this::bareSchema);
    routes.post(
        SUBJECT + "/versions",
        answerBody(
            (request, body) -> describe(store.register(subject(request), entry(body)), request)));
    routes.post(SUBJECT, answerBody(this::lookUp));
    routes.delete(SUBJECT, answer(request -> delete(versions(request))));
    routes.delete(VERSION, answer(request -> delete(List.of(version(request))).get(0)));
    routes.post(
        "/compatibility" + SUBJECT + "/versions",
        answerBody(
            (request, body) ->
                check(request, body, store.versionsOrNone(subject(request), false))));
    routes.post(
        "/compatibility" + VERSION,
        answerBody((request, body) -> check(request, body, List.of(version(request)))));
    routes.get("/config", answer(request -> Map.of("compatibilityLevel", store.globalLevel())));
    routes.get("/config/{subject}", answer(this::level));
    routes.put("/config", answerBody((request, body) -> setLevel(RegistryContents.GLOBAL, body)));
    routes.put(
        "/config/{subject}", answerBody((request, body) -> setLevel(subject(request), body)));
    routes.get("/mode", answer(request -> Map.of("mode", "READWRITE")));
  }

  private Handler answer(Function<Context, Object> work) {
    return request -> {
      Object result;
      synchronized (store) {
        result = work.apply(request);
      }
      request.json(result).contentType(MEDIA_TYPE);
    };
  }

  /** The body is read outside the lock, so that a slow client holds up no other. */
  private Handler answerBody(BiFunction<Context, JsonNode, Object> work) {
    return request -> {
      JsonNode body = body(request);
      answer(unused -> work.apply(request, body)).handle(request);
    };
  }

  private Object lookUp(Context request, JsonNode body) {
    versions(request);
    return describe(
        store.find(subject(request), entry(body)).orElseThrow(ApiError::noSchema), request);
  }

  private Object usesOfId(Context request) {
    store.schema(id(request));
    return store.liveVersions().stream()
        .filter(version -> version.id() == id(request))
        .map(version -> Map.of("subject", version.subject(), "version", version.version()))
        .toList();
  }

  private List<Integer> delete(List<SubjectVersion> versions) {
    store.delete(versions);
    return numbers(versions);
  }

  private Object check(Context request, JsonNode body, List<SubjectVersion> earlier) {
    List<String> faults = store.faults(subject(request), entry(body), earlier);
    return Map.of("is_compatible", faults.isEmpty(), "messages", faults);
  }

  private Object level(Context request) {
    boolean orGlobal = "true".equals(request.queryParam("defaultToGlobal"));
    if (!orGlobal && store.level(subject(request)).isEmpty()) {
      throw new ApiError(40408, "The subject has no compatibility level of its own.");
    }
    return Map.of(
        "compatibilityLevel", store.level(subject(request)).orElseGet(store::globalLevel));
  }

  private Object setLevel(String subject, JsonNode body) {
    Compatibility level = Compatibility.parse(body.path("compatibility").asText());
    store.setLevel(subject, level);
    return Map.of("compatibility", level);
  }

  private List<SubjectVersion> versions(Context request) {
    return store.versions(subject(request), withDeleted(request));
  }

  private SubjectVersion version(Context request) {
    return store.version(subject(request), request.pathParam("version"), withDeleted(request));
  }

  private Map<String, Object> describe(SubjectVersion version, Context request) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("subject", version.subject());
    fields.put("version", version.version());
    fields.put("id", version.id());
    fields.putAll(describe(store.schema(version.id()), request));
    return fields;
  }

  private Map<String, Object> describe(StoredSchema entry, Context request) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("guid", entry.guid());
    fields.put("schemaType", entry.schemaType());
    if (!entry.references().isEmpty()) {
      fields.put("references", entry.references());
    }
    fields.put("schema", text(entry, request));
    return fields;
  }

  private void bareSchema(Context request) {
    String text;
    synchronized (store) {
      text = text(store.schema(version(request).id()), request);
    }
    request.result(text.getBytes(StandardCharsets.UTF_8)).contentType(MEDIA_TYPE);
  }

  /** Clients that have no parser for .proto text ask for the descriptor. */
  private String text(StoredSchema entry, Context request) {
    return "serialized".equals(request.queryParam("format"))
            && store.parse(entry) instanceof ParsedProtobuf protobuf
        ? protobuf.schema().serialized()
        : entry.schema();
  }

  private StoredSchema entry(JsonNode body) {
    SchemaType type = EnumUtils.getEnum(SchemaType.class, body.path("schemaType").asText("AVRO"));
    if (type == null) {
      throw ApiError.invalidSchema("the built-in registry holds Avro and Protobuf only");
    }
    List<SchemaReference> references = new ArrayList<>();
    for (JsonNode reference : body.path("references")) {
      String subject = reference.path("subject").asText();
      try {
        // "Latest" is pinned now, or the id's meaning would change with that subject.
        int version =
            store.version(subject, reference.path("version").asText("-1"), false).version();
        references.add(new SchemaReference(reference.path("name").asText(), subject, version));
      } catch (ApiError e) {
        throw ApiError.invalidSchema("a reference is unknown: " + e.getMessage());
      }
    }
    String text = body.path("schema").asText();
    try {
      return new StoredSchema(
          type, type == SchemaType.AVRO ? Json.parse(text).toString() : text, references);
    } catch (MalformedDataException e) {
      throw ApiError.invalidSchema(String.valueOf(e.getMessage()));
    }
  }

  private static JsonNode body(Context request) throws IOException {
    byte[] bytes = request.bodyInputStream().readNBytes(MAX_BODY_BYTES + 1);
    if (bytes.length > MAX_BODY_BYTES) {
      throw new ApiError(413, "The request is over 1 MiB.");
    }
    try {
      return Json.parse(bytes);
    } catch (MalformedDataException e) {
      throw new ApiError(400, String.valueOf(e.getMessage()));
    }
  }

  private static List<Integer> numbers(List<SubjectVersion> versions) {
    return versions.stream().map(SubjectVersion::version).toList();
  }

  private static boolean withDeleted(Context request) {
    return "true".equals(request.queryParam("deleted"))
        || "true".equals(request.queryParam("permanent"));
  }

  private static String subject(Context request) {
    String subject = request.pathParam("subject");
    if (subject.length() > MAX_SUBJECT_CHARS) {
      throw new ApiError(42208, "A subject's name has at most 1,000 characters.");
    }
    return subject;
  }

  private static int id(Context request) {
    String id = request.pathParam("id");
    return id.matches("\\d{1,9}") ? Integer.parseInt(id) : 0;
  }
}
