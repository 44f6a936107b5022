package io.surd.app.internal.local.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import io.surd.app.internal.error.Failure;
import io.surd.schemas.internal.json.Json;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocalRegistryTest {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final String FIRST =
      "{'type':'record','name':'R','fields':[{'name':'a','type':'int'}]}";
  private static final String WIDER = FIRST.replace("int", "long");

  @TempDir Path directory;
  private LocalRegistry registry;

  @BeforeEach
  void start() {
    registry = LocalRegistry.start(directory, "127.0.0.1", 0);
  }

  @AfterEach
  void stop() {
    registry.close();
  }

  @Test
  void oneSchemaHasOneIdInEverySubjectAndSpelling() throws Exception {
    assertThat(register("s", FIRST).path("id").asInt()).isEqualTo(1);
    assertThat(
            register("s", "{'name':'R', 'type':'record','fields':[{'type':'int','name':'a'}]}")
                .path("id")
                .asInt())
        .isEqualTo(1);
    assertThat(register("a%2Fb", FIRST).path("id").asInt()).isEqualTo(1);
    assertThat(register("s", WIDER).path("id").asInt()).isEqualTo(2);
    assertThat(call("GET", "/subjects", "")).hasToString("[\"a/b\",\"s\"]");
    assertThat(call("GET", "/subjects/s/versions", "")).hasToString("[1,2]");
    assertThat(call("POST", "/subjects/s", body(FIRST)).path("version").asInt()).isEqualTo(1);
    assertThat(call("GET", "/subjects/s/versions/latest/schema", ""))
        .hasToString(WIDER.replace('\'', '"'));
  }

  @Test
  void idsAndLevelsSurviveARestartAndADeletion() throws Exception {
    JsonNode first = register("s", FIRST);
    call("PUT", "/config/s", "{\"compatibility\":\"FULL\"}");
    assertThat(call("DELETE", "/subjects/s", "")).hasToString("[1]");
    stop();
    start();
    assertThat(call("GET", "/subjects", "")).isEmpty();
    assertThat(call("GET", "/schemas/ids/1", "").path("schema")).isEqualTo(first.path("schema"));
    assertThat(call("GET", "/schemas/guids/" + first.path("guid").asText(), "").path("schema"))
        .isEqualTo(first.path("schema"));
    assertThat(call("GET", "/config/s", "").path("compatibilityLevel").asText()).isEqualTo("FULL");
    assertThat(register("s", "'string'").path("id").asInt()).isEqualTo(2);
  }

  /** Avro promotes an int to a long, and not the reverse. */
  @ParameterizedTest
  @CsvSource({"BACKWARD,true,false", "FORWARD,false,true", "FULL,false,false", "NONE,true,true"})
  void eachLevelAllowsWhatItsNameSays(String level, boolean widen, boolean narrow)
      throws Exception {
    call("PUT", "/config", "{\"compatibility\":\"" + level + "\"}");
    register("up", FIRST);
    register("down", WIDER);
    assertThat(
            call("POST", "/compatibility/subjects/up/versions/latest", body(WIDER))
                .path("is_compatible")
                .asBoolean())
        .isEqualTo(widen);
    assertThat(register("up", WIDER).path("error_code").asInt()).isEqualTo(widen ? 0 : 409);
    assertThat(register("down", FIRST).path("error_code").asInt()).isEqualTo(narrow ? 0 : 409);
  }

  @Test
  void aTransitiveLevelLooksPastTheLatestVersion() throws Exception {
    register("s", FIRST);
    register("s", "{'type':'record','name':'R','fields':[]}");
    call("PUT", "/config/s", "{\"compatibility\":\"BACKWARD_TRANSITIVE\"}");
    String retyped = FIRST.replace("'int'", "'string','default':''");
    assertThat(register("s", retyped).path("error_code").asInt()).isEqualTo(409);
    call("PUT", "/config/s", "{\"compatibility\":\"BACKWARD\"}");
    assertThat(register("s", retyped).path("version").asInt()).isEqualTo(3);
  }

  @Test
  void everyFaultHasConfluentsCode() throws Exception {
    register("s", FIRST);
    assertThat(code("GET", "/subjects/none/versions", "")).isEqualTo(40401);
    assertThat(code("GET", "/subjects/s/versions/2", "")).isEqualTo(40402);
    assertThat(code("GET", "/schemas/ids/99999999999", "")).isEqualTo(40403);
    assertThat(code("POST", "/subjects/s", body(WIDER))).isEqualTo(40403);
    assertThat(code("POST", "/subjects/s/versions", body("'Unknown'"))).isEqualTo(42201);
    assertThat(code("POST", "/subjects/s/versions", body("[".repeat(10_000)))).isEqualTo(42201);
    assertThat(code("GET", "/subjects/s/versions/zero", "")).isEqualTo(42202);
    assertThat(code("PUT", "/config", "{\"compatibility\":\"SOME\"}")).isEqualTo(42203);
    assertThat(code("GET", "/associations/resources/x", "")).isEqualTo(404);
    assertThat(code("POST", "/subjects/s", "not json")).isEqualTo(400);
    assertThat(code("POST", "/subjects/s", " ".repeat((1 << 20) + 1))).isEqualTo(413);
    assertThat(code("DELETE", "/subjects/s", "", "Origin", "http://page.example")).isEqualTo(40301);
  }

  @Test
  void aTakenPortIsNamedWithItsRemedy() {
    int port = URI.create(registry.url()).getPort();
    assertThatThrownBy(() -> LocalRegistry.start(directory, "127.0.0.1", port))
        .isInstanceOf(Failure.class)
        .hasMessageContainingAll("127.0.0.1:" + port, "--registry-url");
  }

  @ParameterizedTest
  @CsvSource({
    "'{\"formatVersion\":3}',newer Surd",
    "'{\"formatVersion\":1}',cannot read",
    "'{\"form',cannot read",
    "'',cannot read"
  })
  void aFileThatCannotBeUsedIsRefusedAndLeftAlone(String text, String message) throws Exception {
    Path file = Files.writeString(directory.resolve("schemas.json"), text);
    assertThatThrownBy(this::start).isInstanceOf(Failure.class).hasMessageContaining(message);
    assertThat(file).hasContent(text);
  }

  @Test
  void theFirstFileFormatOpens() throws Exception {
    stop();
    Files.writeString(
        directory.resolve("schemas.json"),
        """
        {"formatVersion":1,"schemas":[{"schema":"\\"int\\"","references":[]}],
         "versions":[{"subject":"s","version":1,"id":1,"deleted":false}],"levels":{"":"FULL"}}
        """);
    start();
    assertThat(call("GET", "/subjects/s/versions/1/schema", "").asText()).isEqualTo("int");
    assertThat(call("GET", "/config", "").path("compatibilityLevel").asText()).isEqualTo("FULL");
  }

  @Test
  void protobufIsKeptAsTextAndServedAsADescriptorOnRequest() throws Exception {
    String text = "syntax = 'proto3'; package p; message M { N n = 1; message N { int32 a = 1; } }";
    assertThat(call("POST", "/subjects/s/versions", protobuf(text)).path("id").asInt()).isOne();
    stop();
    start();
    JsonNode stored = call("GET", "/schemas/ids/1", "");
    assertThat(stored.path("schemaType").asText()).isEqualTo("PROTOBUF");
    assertThat(stored.path("schema").asText()).isEqualTo(text.replace('\'', '"'));
    String serialized = call("GET", "/schemas/ids/1?format=serialized", "").path("schema").asText();
    FieldDescriptorProto field =
        FileDescriptorProto.parseFrom(Base64.getDecoder().decode(serialized))
            .getMessageType(0)
            .getField(0);
    assertThat(field.getTypeName()).isEqualTo(".p.M.N");
    assertThat(field.getType()).isEqualTo(FieldDescriptorProto.Type.TYPE_MESSAGE);
    assertThat(call("POST", "/subjects/s", protobuf(serialized)).path("version").asInt()).isOne();
    assertThat(register("s", FIRST).path("error_code").asInt()).isEqualTo(409);
  }

  @ParameterizedTest
  @CsvSource({
    "message M { optional int64 a = 1; optional string b = 2; },0",
    "message M {},0",
    "message M { optional double a = 1; },409",
    "message M { optional int32 a = 1; required int32 b = 2; },409",
    "message Other { optional int32 a = 1; },409",
    "message M { optional Unknown a = 1; },42201",
    "message M {,42201"
  })
  void protobufEvolvesAsItsWireFormatAllows(String next, int code) throws Exception {
    call("POST", "/subjects/s/versions", protobuf("message M { optional int32 a = 1; }"));
    assertThat(code("POST", "/subjects/s/versions", protobuf(next))).isEqualTo(code);
  }

  private static String protobuf(String schema) {
    return "{\"schemaType\":\"PROTOBUF\"," + body(schema).substring(1);
  }

  private JsonNode register(String subject, String schema) throws Exception {
    return call("POST", "/subjects/" + subject + "/versions", body(schema));
  }

  private static String body(String schema) {
    return "{\"schema\":" + TextNode.valueOf(schema.replace('\'', '"')) + "}";
  }

  private int code(String method, String path, String body, String... headers) throws Exception {
    return call(method, path, body, headers).path("error_code").asInt();
  }

  private JsonNode call(String method, String path, String body, String... headers)
      throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(registry.url() + path))
            .method(method, HttpRequest.BodyPublishers.ofString(body));
    if (headers.length > 0) {
      request.headers(headers);
    }
    HttpResponse<String> response =
        HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
    JsonNode answer = Json.parse(response.body());
    assertThat(answer.path("error_code").asText("200"))
        .startsWith(String.valueOf(response.statusCode()));
    return answer;
  }
}
