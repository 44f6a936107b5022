package io.surd.app.internal.dashboard.http;

import static io.surd.app.internal.dashboard.http.TestServer.encoded;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.surd.app.internal.control.CommandReport;
import io.surd.app.internal.control.UnfinishedCommand;
import io.surd.app.internal.control.Verb;
import io.surd.schemas.internal.json.Json;
import io.surd.topology.internal.command.Reply;
import io.surd.topology.internal.command.Target;
import java.io.ByteArrayInputStream;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class CommandRoutesTest implements Writes {
  private static final String SELECTOR = "ms{pod=~\"a.+\"}";

  private final List<String> asked = new CopyOnWriteArrayList<>();
  private volatile Supplier<List<Reply.Deed>> deeds =
      () -> List.of(new Reply.Deed("k", true, "done"));
  private boolean local = true;
  @AutoClose private final TestServer server = new TestServer(Map.of(), this);

  @Override
  public boolean isLocal() {
    return local;
  }

  @Override
  public CommandReport carryOut(Verb verb, Target target, Duration timeout) {
    asked.add(verb + (target.isSelector() ? " match " : " key ") + target.text());
    return new CommandReport(deeds.get(), List.of());
  }

  @Test
  void theTargetMayBeInTheQueryInJsonOrInAForm() {
    post("/api/accept?key=" + encoded("a&b 温度"), "");
    post("/api/accept", "{\"key\": \"a&b 温度\", \"match\": null}");
    post("/api/accept", "key=" + encoded("a&b 温度") + "\n");
    post("/api/reset?match=" + encoded(SELECTOR), "{}");
    post("/api/reset", " {\"match\": \"" + SELECTOR.replace("\"", "\\\"") + "\"}");
    post("/api/reset", "match[]=" + encoded(SELECTOR));

    assertThat(asked.subList(0, 3)).containsOnly("ACCEPT key a&b 温度");
    assertThat(asked.subList(3, 6)).containsOnly("RESET match " + SELECTOR);
  }

  @Test
  void aRequestThatIsUnclearOrTooLargeSendsNothing() {
    for (String body :
        List.of(
            "",
            "key=",
            "key=a&key=b",
            "key=a&match=a",
            "key=%zz",
            "match=a{",
            "[1]",
            "{\"key\"",
            "{\"key\": 1}",
            "{\"key\": \"a\", \"dryRun\": \"yes\"}")) {
      assertThat(post("/api/reset", body).statusCode()).as(body).isEqualTo(400);
    }
    assertThat(post("/api/reset?key=a", "key=b").statusCode()).isEqualTo(400);
    byte[] large = new byte[(64 << 10) + 1];
    for (HttpRequest.BodyPublisher body :
        List.of(
            BodyPublishers.ofByteArray(large),
            BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large)))) {
      assertThat(server.send(server.request("/api/reset").POST(body)).statusCode()).isEqualTo(413);
    }
    assertThat(server.get("/api/reset?key=a").statusCode()).isEqualTo(405);
    assertThat(asked).isEmpty();
  }

  @Test
  void theAnswerCountsEachKeyOnceAndListsTheChangedFirst() {
    deeds =
        () ->
            IntStream.range(0, 3000)
                .mapToObj(i -> new Reply.Deed("k" + i / 2, i == 1999, "text"))
                .toList();

    JsonNode answer = Json.parse(post("/api/accept?match=k", "").body());

    assertThat(answer.get("matched").asInt()).isEqualTo(1500);
    assertThat(answer.get("changed").asInt()).isEqualTo(1);
    assertThat(answer.get("keys"))
        .hasSize(1000)
        .first()
        .hasToString("{\"key\":\"k999\",\"changed\":true,\"text\":\"text\"}");
    JsonNode document = server.json("/openapi.json");
    assertThat(answer.fieldNames())
        .toIterable()
        .allMatch(document.at("/components/schemas/CommandReport/properties")::has);
    assertThat(new CommandRoutes(this).routes().keySet())
        .allMatch(path -> document.get("paths").path(path).has("post"));
  }

  @Test
  void theStatusSaysWhatBecameOfTheCommand() {
    deeds = List::of;
    HttpResponse<String> unmatched = post("/api/accept?key=k", "");
    assertThat(unmatched.statusCode()).isEqualTo(404);
    assertThat(unmatched.body()).contains("no key matched 'k'");

    Map.of(
            UnfinishedCommand.Fate.NOT_SENT,
            503,
            UnfinishedCommand.Fate.SENT,
            504,
            UnfinishedCommand.Fate.IN_DOUBT,
            504)
        .forEach(
            (fate, status) -> {
              deeds =
                  () -> {
                    throw new UnfinishedCommand("it is late", fate, List.of());
                  };
              HttpResponse<String> response = post("/api/accept?key=k", "");
              assertThat(response.statusCode()).isEqualTo(status);
              assertThat(Json.parse(response.body()).get("error").asText())
                  .startsWith("it is late; ");
            });
  }

  @Test
  void commandsThatWaitAreCappedAndHoldNoQueryUp() {
    CompletableFuture<List<Reply.Deed>> done = new CompletableFuture<>();
    deeds = done::join;
    List<CompletableFuture<Integer>> waiting =
        IntStream.range(0, CommandRoutes.MOST_AT_ONCE)
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                        () -> status(server), task -> new Thread(task).start()))
            .toList();
    await().atMost(Duration.ofMinutes(1)).until(() -> asked.size() == CommandRoutes.MOST_AT_ONCE);

    assertThat(status(server)).isEqualTo(429);
    assertThat(server.get("/api/keys").statusCode()).isEqualTo(200);
    done.complete(List.of(new Reply.Deed("k", true, "done")));
    assertThat(waiting).extracting(CompletableFuture::join).containsOnly(200);
    assertThat(status(server)).isEqualTo(200);
  }

  @Test
  void aPageOfAnotherSiteMayNotWrite() {
    String own = "http://" + server.address().getAuthority();
    assertThat(status(server, "Origin", "https://other.example")).isEqualTo(403);
    assertThat(status(server, "Origin", "http://127.0.0.1:1")).isEqualTo(403);
    assertThat(status(server, "Origin", "null")).isEqualTo(403);
    assertThat(status(server, "Sec-Fetch-Site", "cross-site")).isEqualTo(403);
    assertThat(status(server, "Sec-Fetch-Site", "same-site", "Origin", own)).isEqualTo(403);
    assertThat(asked).isEmpty();

    assertThat(status(server, "Origin", own)).isEqualTo(200);
    assertThat(status(server, "Sec-Fetch-Site", "same-origin", "Origin", "https://proxy.example"))
        .isEqualTo(200);
  }

  @Test
  void writingIsOnOnlyWhenLocalOrAskedForAndNeedsTheToken() {
    try (TestServer off = new TestServer(Map.of("http-write", "false"), this)) {
      assertThat(status(off)).isEqualTo(403);
    }
    local = false;
    try (TestServer plain = new TestServer(Map.of(), this);
        TestServer on =
            new TestServer(Map.of("http-write", "true", "http-token", "secret"), this)) {
      assertThat(status(plain)).isEqualTo(403);
      assertThat(status(on)).isEqualTo(401);
      assertThat(asked).isEmpty();
      assertThat(status(on, "Authorization", "Bearer secret")).isEqualTo(200);
    }
  }

  private HttpResponse<String> post(String path, String body) {
    return server.send(server.request(path).POST(BodyPublishers.ofString(body)));
  }

  private static int status(TestServer server, String... headers) {
    HttpRequest.Builder request = server.request("/api/accept?key=k").POST(BodyPublishers.noBody());
    return server.send(headers.length == 0 ? request : request.headers(headers)).statusCode();
  }
}
