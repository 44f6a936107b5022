package io.surd.schemas.internal.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.net.HttpURLConnection;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * The calls of Confluent's REST API that serdes need. It is thread-safe and caches no schema. Every
 * call may throw {@link RegistryException}.
 */
public final class RegistryClient {
  private static final int MAX_REFERENCES = 100;

  /** A subject outside the default context is spelt {@code :.context:subject}. */
  private static final Pattern CONTEXT = Pattern.compile(":\\.[^:]*:");

  private interface Getter {
    Optional<JsonNode> get(String path);
  }

  private final RegistryHttp http;
  private final String query;
  private volatile @Nullable SchemaId own;

  public RegistryClient(RegistryConfig config) {
    this.http = new RegistryHttp(config);
    this.query = config.flag("normalize.schemas", false) ? "?normalize=true" : "";
  }

  /** Adds a version to the subject, unless it has this one. */
  public Registration register(String subject, Schema schema) {
    return http.post(pathOf(subject) + "/versions" + query, request(schema))
        .map(answer -> registration(answer, schema))
        .orElseThrow(() -> new RegistryException("the registry did not take subject " + subject));
  }

  /** The subject's version that equals this schema. */
  public Optional<Registration> lookUp(String subject, Schema schema) {
    return http.post(pathOf(subject) + query, request(schema))
        .map(answer -> registration(answer, schema))
        // Some registries compare the text, so that white space alone hides a schema.
        .or(() -> latest(subject).filter(latest -> latest.schema().equals(schema)));
  }

  public Optional<Registration> latest(String subject) {
    return http.get(pathOf(subject) + "/versions/latest")
        .map(answer -> registration(answer, avro(answer, "the latest version of " + subject)));
  }

  /**
   * Empty if the registry does not know the id.
   *
   * @param retrying whether a passing fault is worth the pauses between retries
   * @throws DeclinedException if it withholds the schema, or one that the schema refers to
   */
  Optional<WriterSchema> fetch(SchemaAddress address, boolean retrying) {
    Getter getter = retrying ? http::get : http::getOnce;
    try {
      return find(getter, address, "")
          .map(answer -> parse(getter, answer, contextOf(getter, answer, address)));
    } catch (RegistryException e) {
      throw isDecline(e) ? new DeclinedException(e) : e;
    }
  }

  /** Whether the registry hands this schema over at present. */
  boolean serves(SchemaAddress address) {
    return answers(() -> find(http::getOnce, address, ""));
  }

  /** Whether it hands over a schema that this client writes with. */
  boolean servesOwnSchema() {
    SchemaId id = own;
    return id != null && answers(() -> http.getOnce(pathOf(id)));
  }

  /** Whether it takes the credentials for a call that concerns no subject. */
  boolean letsIn() {
    return answers(() -> http.getOnce("/schemas/types"));
  }

  private static boolean answers(Supplier<Optional<JsonNode>> call) {
    try {
      return call.get().isPresent();
    } catch (RegistryException e) {
      if (isDecline(e)) {
        return false;
      }
      throw e;
    }
  }

  private static boolean isDecline(RegistryException e) {
    return !(e instanceof RegistryUnavailableException unavailable) || unavailable.isAnswer();
  }

  /**
   * Asks under the topic's subject, and then under none: the producer may name its subjects
   * otherwise, and a registry need not look beyond the one that it is given.
   */
  private Optional<JsonNode> find(Getter getter, SchemaAddress address, String resource) {
    String path = pathOf(address.id()) + resource;
    Optional<JsonNode> underSubject;
    try {
      underSubject =
          address.subject().flatMap(subject -> getter.get(path + "?subject=" + encoded(subject)));
    } catch (RegistryUnavailableException e) {
      // Rights may be given for the producer's subjects only.
      if (e.hasStatus(HttpURLConnection.HTTP_FORBIDDEN) && hasOneContext(getter)) {
        return Optional.of(getter.get(path).orElseThrow(() -> e));
      }
      throw e;
    }
    return underSubject.or(() -> getter.get(path));
  }

  /** Whether an id alone is known to stand for one schema. */
  private boolean hasOneContext(Getter getter) {
    if (http.namesContext()) {
      return true;
    }
    try {
      return getter
          .get("/contexts")
          .map(
              names ->
                  names.isArray()
                      && names.valueStream().allMatch(name -> name.asText().equals(".")))
          .orElse(true);
    } catch (RegistryUnavailableException e) {
      if (!e.isMisconfigured()) {
        throw e;
      }
      // A registry without contexts has no such route.
      return e.hasStatus(HttpURLConnection.HTTP_NOT_FOUND);
    }
  }

  /** Where a schema's references are. Older registries name its subject only when asked. */
  private String contextOf(Getter getter, JsonNode answer, SchemaAddress address) {
    if (answer.has("subject") || answer.path("references").isEmpty()) {
      return contextOf(answer.path("subject").asText());
    }
    try {
      return find(getter, address, "/versions")
          .map(versions -> contextOf(versions.path(0).path("subject").asText()))
          .orElse("");
    } catch (RegistryException e) {
      if (e instanceof RegistryUnavailableException unavailable && !unavailable.isMisconfigured()) {
        throw e;
      }
      return ""; // Not every registry offers this call, or allows it.
    }
  }

  /** Empty for the default context. */
  private static String contextOf(String subject) {
    Matcher context = CONTEXT.matcher(subject);
    return context.lookingAt() ? context.group() : "";
  }

  private Schema avro(JsonNode answer, String what) {
    WriterSchema parsed = parse(http::get, answer, contextOf(answer.path("subject").asText()));
    if (parsed instanceof WriterSchema.Avro avro) {
      return avro.schema();
    }
    throw new RegistryException(
        what
            + (parsed instanceof WriterSchema.Unreadable why
                ? " " + why.reason()
                : " is not Avro"));
  }

  private WriterSchema parse(Getter getter, JsonNode answer, String context) {
    String type = answer.path("schemaType").asText("AVRO");
    if (type.equals("JSON")) {
      return new WriterSchema.JsonSchema();
    }
    if (!type.equals("AVRO") && !type.equals("PROTOBUF")) {
      return new WriterSchema.Unreadable("is " + type + ", and Surd reads Avro, Protobuf and JSON");
    }
    boolean isAvro = type.equals("AVRO");
    String source = answer.path("schema").asText();
    try {
      if (!isAvro) {
        Map<String, String> imports = new HashMap<>();
        new References(getter, true, imports::put).follow(answer, context);
        return new WriterSchema.Protobuf(source, imports);
      }
      // The producer's library took the schema, so names and defaults are not judged again.
      Schema.Parser parser =
          new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false);
      new References(getter, false, (name, text) -> parser.parse(text)).follow(answer, context);
      return new WriterSchema.Avro(parser.parse(source));
    } catch (KafkaException e) {
      throw e; // From the call for a reference: it says nothing lasting about the schema.
    } catch (RuntimeException e) {
      return new WriterSchema.Unreadable(
          "is not a usable " + (isAvro ? "Avro" : "Protobuf") + " schema: " + e.getMessage());
    }
  }

  /** Fetches what one schema refers to, each once, and each before those that refer to it. */
  private static final class References {
    private final Getter getter;
    private final boolean byName;
    private final BiConsumer<String, String> taker;
    private final Set<String> met = new HashSet<>();

    /**
     * Gives the taker each reference's name and text.
     *
     * @param byName whether one subject may be needed under two names, as imports are
     */
    References(Getter getter, boolean byName, BiConsumer<String, String> taker) {
      this.getter = getter;
      this.byName = byName;
      this.taker = taker;
    }

    void follow(JsonNode answer, String context) {
      for (JsonNode reference : answer.path("references")) {
        String name = reference.path("name").asText();
        String named = reference.path("subject").asText();
        String subject = contextOf(named).isEmpty() ? context + named : named;
        int version = reference.path("version").asInt(-1);
        if (!met.add(byName ? name : subject)) {
          continue;
        }
        if (met.size() > MAX_REFERENCES) {
          throw new IllegalArgumentException("it has over " + MAX_REFERENCES + " references");
        }
        // Confluent keeps a deleted version readable for the schemas that still refer to it.
        String path = pathOf(subject) + "/versions/" + (version < 0 ? "latest" : version);
        JsonNode referred =
            getter
                .get(path + "?deleted=true")
                .orElseThrow(() -> new RegistryException("the schema refers to a missing " + path));
        follow(referred, contextOf(subject));
        taker.accept(name, referred.path("schema").asText());
      }
    }
  }

  private static JsonNode request(Schema schema) {
    return JsonNodeFactory.instance.objectNode().put("schema", schema.toString());
  }

  private Registration registration(JsonNode answer, Schema schema) {
    if (!answer.path("id").canConvertToInt()) {
      throw new RegistryException("the registry's answer has no schema id; check its URL");
    }
    int id = answer.path("id").intValue();
    own = new SchemaId.Serial(id);
    return new Registration(id, guid(answer), schema);
  }

  private static Optional<UUID> guid(JsonNode answer) {
    return Optional.of(answer.path("guid").asText())
        .filter(text -> text.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}"))
        .map(UUID::fromString);
  }

  private static String pathOf(String subject) {
    return "/subjects/" + encoded(subject);
  }

  private static String encoded(String subject) {
    return URLEncoder.encode(subject, StandardCharsets.UTF_8).replace("+", "%20");
  }

  private static String pathOf(SchemaId id) {
    return id instanceof SchemaId.Serial serial
        ? "/schemas/ids/" + serial.number()
        : "/schemas/guids/" + ((SchemaId.Guid) id).uuid();
  }
}
