package io.surd.app.internal.dashboard.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.UnknownFieldSet;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceRequest;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceResponse;
import io.surd.app.internal.control.CommandReport;
import io.surd.app.internal.control.Verb;
import io.surd.app.internal.error.NotStoredException;
import io.surd.schemas.internal.json.Json;
import io.surd.topology.internal.command.Target;
import io.surd.topology.internal.format.ParcelReader;
import io.surd.topology.internal.settings.Settings;
import io.surd.topology.internal.write.BodyForm;
import io.surd.topology.internal.write.BodyReader;
import io.surd.topology.internal.write.Outcome;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xerial.snappy.Snappy;

class MeasurementRoutesTest implements Writes {
  private static final String TYPE = "Content-Type";
  private static final String ENCODING = "Content-Encoding";
  private static final String PROTOBUF = "application/x-protobuf";
  private static final String JSON = "application/json";
  private static final String PLAIN = "/api/measurements";
  private static final String TRACES = "/v1/traces";
  private static final String REMOTE = "/api/v1/write";
  private static final int LIMIT = 1 << 20;
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** The series {@code up}, with the value 1 at the time 1, in versions 1 and 2. */
  private static final String SAMPLE = "120b09000000000000f03f1001";

  private static final String FIRST = "0a1d0a0e0a085f5f6e616d655f5f12027570" + SAMPLE;
  private static final String SECOND = "220022085f5f6e616d655f5f220275702a110a020102" + SAMPLE;

  @TempDir private Path directory;
  private final List<String> keys = new CopyOnWriteArrayList<>();
  private volatile CompletableFuture<String> kafka = CompletableFuture.completedFuture("stored");

  @AutoClose
  private TestServer server = new TestServer(Map.of("max-request-bytes", "" + LIMIT), this);

  @Override
  public boolean isLocal() {
    return true;
  }

  @Override
  public CommandReport carryOut(Verb verb, Target target, Duration timeout) {
    return NONE.carryOut(verb, target, timeout);
  }

  @Override
  public CompletableFuture<Outcome> take(String route, BodyForm form, byte[] body) {
    Outcome outcome =
        new BodyReader(Settings.of(Map.of("partitions", "1")), directory.resolve("types"))
            .read(form, body, 1_700_000_000_000L);
    outcome
        .parcels()
        .forEach(each -> ParcelReader.read(each.bytes()).forEach(one -> keys.add(one.key())));
    return kafka.thenApply(stored -> outcome);
  }

  @Test
  void textIsTakenWhateverItsTypeAndAnsweredWithCountsAndReasons() throws Exception {
    String form = "application/x-www-form-urlencoded";
    HttpResponse<byte[]> some =
        post(
            PLAIN,
            utf8("{\"key\":\"a&b=%\",\"value\":1} {\"key\":\"b\",\"value\":NaN}"),
            TYPE,
            form);
    assertThat(post(PLAIN + "?key=c", utf8("42\n43"), TYPE, form).statusCode()).isEqualTo(200);
    assertThat(post(PLAIN, gzip(utf8("cpu idle=3")), ENCODING, "gzip").statusCode()).isEqualTo(200);

    assertThat(keys).containsExactly("a&b=%", "b", "c", "c", "cpu_idle");
    assertThat(some.statusCode()).isEqualTo(200);
    JsonNode answer = Json.parse(text(some));
    assertThat(answer.get("accepted").asInt()).isEqualTo(1);
    assertThat(answer.at("/reasons/0/reason").asText()).isEqualTo("NOT_FINITE");
    JsonNode document = server.json("/openapi.json");
    assertThat(answer.fieldNames())
        .toIterable()
        .allMatch(document.at("/components/schemas/Written/properties")::has);
    assertThat(List.of(PLAIN, TRACES, "/v1/metrics", REMOTE))
        .allMatch(path -> document.get("paths").path(path).has("post"));
    for (String useless : List.of("", "[]", "{\"key\":", "{\"key\":\"b\",\"value\":NaN}")) {
      HttpResponse<byte[]> refusal = post(PLAIN, utf8(useless));
      assertThat(refusal.statusCode()).isEqualTo(400);
      assertThat(Json.parse(text(refusal)).get("error").asText()).isNotEmpty();
    }
  }

  @Test
  void whatTextLeavesOutIsNamed() throws Exception {
    String spans =
        """
        {"resourceSpans":[{"scopeSpans":[{"spans":[
          {"name":"endless"},{"startTimeUnixNano":1,"endTimeUnixNano":2}]}]}]}""";
    JsonNode partly = Json.parse(text(post(PLAIN, utf8(spans))));
    HttpResponse<byte[]> none = post(PLAIN, utf8("door state=\"open\""));

    assertThat(partly.get("accepted").asInt()).isEqualTo(1);
    assertThat(partly.at("/reasons/0/detail").asText()).contains("endless");
    assertThat(none.statusCode()).isEqualTo(400);
    assertThat(text(none)).contains("no numeric field", "door", "state");
  }

  @Test
  void otlpIsAnsweredInItsOwnEncoding() throws Exception {
    ExportTraceServiceRequest.Builder spans = ExportTraceServiceRequest.newBuilder();
    var scope = spans.addResourceSpansBuilder().addScopeSpansBuilder();
    scope.addSpansBuilder().setName("pay").setStartTimeUnixNano(1).setEndTimeUnixNano(2);
    HttpResponse<byte[]> whole =
        post(TRACES, gzip(spans.build().toByteArray()), TYPE, PROTOBUF, ENCODING, "gzip");
    scope.addSpansBuilder().setName("endless").setStartTimeUnixNano(1);
    HttpResponse<byte[]> partly = post(TRACES, spans.build().toByteArray(), TYPE, PROTOBUF);
    String summary =
        "{\"resourceMetrics\":[{\"scopeMetrics\":[{\"metrics\":[{\"name\":\"gc\",\"summary\":{\"dataPoints\":[{}]}}]}]}]}";
    HttpResponse<byte[]> json = post("/v1/metrics", utf8(summary), TYPE, JSON + "; charset=utf-8");
    HttpResponse<byte[]> broken = post(TRACES, new byte[] {10, 99}, TYPE, PROTOBUF);

    assertThat(List.of(whole, partly, json, broken))
        .map(each -> each.statusCode() + " " + header(each, TYPE))
        .containsExactly("200 " + PROTOBUF, "200 " + PROTOBUF, "200 " + JSON, "400 " + PROTOBUF);
    assertThat(whole.body()).isEmpty();
    var partial = ExportTraceServiceResponse.parseFrom(partly.body()).getPartialSuccess();
    assertThat(partial.getRejectedSpans()).isEqualTo(1);
    assertThat(partial.getErrorMessage()).contains("endless");
    assertThat(Json.parse(text(json)).at("/partialSuccess/rejectedDataPoints").textValue())
        .isEqualTo("1");
    assertThat(statusMessage(broken)).contains("not OTLP");
    assertThat(post(TRACES, utf8("{}"), TYPE, "text/plain").statusCode()).isEqualTo(415);
    assertThat(post(TRACES, utf8("{}"), TYPE, JSON, ENCODING, "br").statusCode()).isEqualTo(415);
  }

  @Test
  void remoteWriteIsTakenInBothVersions() throws Exception {
    String second = PROTOBUF + ";proto=io.prometheus.write.v2.Request";
    assertThat(post(REMOTE, snappy(FIRST), TYPE, PROTOBUF, ENCODING, "snappy").statusCode())
        .isEqualTo(204);
    HttpResponse<byte[]> answer = post(REMOTE, snappy(SECOND), TYPE, second, ENCODING, "snappy");
    HttpResponse<byte[]> nameless = post(REMOTE, snappy(FIRST + "0a0d" + SAMPLE), TYPE, PROTOBUF);

    assertThat(keys).containsExactly("up", "up", "up");
    assertThat(List.of(answer, nameless))
        .map(
            each ->
                each.statusCode() + " " + header(each, "X-Prometheus-Remote-Write-Samples-Written"))
        .containsExactly("204 1", "400 1");
    assertThat(text(nameless)).contains("no metric name");
    assertThat(post(REMOTE, snappy(SECOND), TYPE, second + "3").statusCode()).isEqualTo(415);
    assertThat(post(REMOTE, new byte[0], TYPE, PROTOBUF).statusCode()).isEqualTo(400);
  }

  @Test
  void nothingIsAnsweredBeforeKafkaHasAndAFailureIsOneToRetry() throws Exception {
    kafka = new CompletableFuture<>();
    CompletableFuture<HttpResponse<byte[]>> answer =
        CLIENT.sendAsync(
            request(REMOTE, snappy(FIRST), TYPE, PROTOBUF).build(),
            HttpResponse.BodyHandlers.ofByteArray());
    await().until(() -> !keys.isEmpty());
    assertThat(answer).isNotDone();

    kafka.completeExceptionally(new NotStoredException("Kafka is away"));

    for (HttpResponse<byte[]> each :
        List.of(answer.get(), post(PLAIN, utf8("1")), post(TRACES, new byte[0], TYPE, PROTOBUF))) {
      assertThat(each.statusCode() + " " + header(each, "Retry-After")).isEqualTo("503 1");
      assertThat(text(each)).contains("Kafka is away");
    }
  }

  @Test
  void aBodyPastTheLimitIsRefusedHoweverItComes() throws Exception {
    byte[] large = new byte[LIMIT + 1];
    HttpRequest chunked =
        request(TRACES, large, TYPE, JSON)
            .POST(HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large)))
            .build();

    assertThat(
            List.of(
                post(PLAIN, large),
                post(TRACES, new byte[8 * LIMIT], TYPE, JSON),
                CLIENT.send(chunked, HttpResponse.BodyHandlers.ofByteArray()),
                post(TRACES, gzip(large), TYPE, JSON, ENCODING, "gzip"),
                post(REMOTE, Snappy.compress(large)),
                post(REMOTE, HexFormat.of().parseHex("ffffffff0f00"))))
        .allMatch(each -> each.statusCode() == 413 && text(each).contains("1,048,576 bytes"));
    assertThat(post(TRACES, utf8("{}" + " ".repeat(LIMIT - 2)), TYPE, JSON).statusCode())
        .isEqualTo(200);
  }

  @Test
  void gzipOfNothingButEmptyMembersIsTheSendersFault() throws Exception {
    String member = new String(gzip(new byte[0]), ISO_8859_1);
    byte[] members = member.repeat(LIMIT / member.length()).getBytes(ISO_8859_1);

    assertThat(post(PLAIN, members, ENCODING, "gzip").statusCode()).isEqualTo(400);
  }

  @Test
  void slowSendersHoldNoThreadAndOnlyTheRoomThatTheyHaveFilled() throws Exception {
    List<Socket> senders = new ArrayList<>();
    try {
      while (senders.size() < 100) {
        senders.add(stalled(1));
      }
      assertThat(server.get("/healthz").statusCode()).isEqualTo(200);
      assertThat(post(PLAIN, utf8("1")).statusCode()).isEqualTo(200);

      while (senders.size() < 104) {
        senders.add(stalled(LIMIT - 1));
      }
      // The probe itself may take the room from a stalled sender, which is then refused.
      await()
          .pollInSameThread()
          .until(
              () -> {
                byte[] largest = utf8("{}" + " ".repeat(LIMIT - 2));
                boolean full = post(TRACES, largest, TYPE, JSON).statusCode() == 503;
                if (!full) {
                  senders.add(stalled(LIMIT - 1));
                }
                return full;
              });
      assertThat(server.get("/api/keys").statusCode()).isEqualTo(200);
    } finally {
      for (Socket sender : senders) {
        sender.close();
      }
    }
    await()
        .until(
            () -> post(TRACES, utf8("{}" + " ".repeat(LIMIT - 2)), TYPE, JSON).statusCode() == 200);
  }

  @Test
  void theGuardsOfAllWritesHold() throws Exception {
    assertThat(post(PLAIN, utf8("1"), "Origin", "https://other.example").statusCode())
        .isEqualTo(403);
    server.close();
    server = new TestServer(Map.of("http-write", "false"), this);
    assertThat(statusMessage(post(TRACES, new byte[0], TYPE, PROTOBUF))).contains("http-write");
    server.close();
    String token = "a-token-of-some-length";
    server = new TestServer(Map.of("http-token", token), this);
    assertThat(post(REMOTE, snappy(FIRST)).statusCode()).isEqualTo(401);
    assertThat(keys).isEmpty();
    assertThat(post(REMOTE, snappy(FIRST), "Authorization", "Bearer " + token).statusCode())
        .isEqualTo(204);
  }

  /** Has announced a body as large as may be, and has sent this much of it. */
  private Socket stalled(int sent) throws IOException {
    Socket socket = new Socket(server.address().getHost(), server.address().getPort());
    String head = "POST %s HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: %d\r\n\r\n";
    socket
        .getOutputStream()
        .write((head.formatted(PLAIN, LIMIT) + " ".repeat(sent)).getBytes(ISO_8859_1));
    return socket;
  }

  private HttpRequest.Builder request(String path, byte[] body, String... headers) {
    HttpRequest.Builder request =
        server.request(path).POST(HttpRequest.BodyPublishers.ofByteArray(body));
    return headers.length == 0 ? request : request.headers(headers);
  }

  private HttpResponse<byte[]> post(String path, byte[] body, String... headers) throws Exception {
    return CLIENT.send(
        request(path, body, headers).build(), HttpResponse.BodyHandlers.ofByteArray());
  }

  private static String statusMessage(HttpResponse<byte[]> answer) throws IOException {
    return UnknownFieldSet.parseFrom(answer.body())
        .getField(2)
        .getLengthDelimitedList()
        .get(0)
        .toStringUtf8();
  }

  private static String header(HttpResponse<byte[]> answer, String name) {
    return answer.headers().firstValue(name).orElse("");
  }

  private static String text(HttpResponse<byte[]> answer) {
    return new String(answer.body(), UTF_8);
  }

  private static byte[] utf8(String text) {
    return text.getBytes(UTF_8);
  }

  private static byte[] snappy(String hex) throws IOException {
    return Snappy.compress(HexFormat.of().parseHex(hex));
  }

  private static byte[] gzip(byte[] body) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(body);
    }
    return packed.toByteArray();
  }
}
