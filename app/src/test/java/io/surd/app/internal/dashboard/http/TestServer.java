package io.surd.app.internal.dashboard.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.surd.app.internal.dashboard.feed.InputCounts;
import io.surd.app.internal.output.OutputEvent;
import io.surd.schemas.internal.json.Json;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.settings.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.TopicPartition;

/** A server on a free loopback port that is alive but not ready, and is handed its records. */
final class TestServer implements Probes, AutoCloseable {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  volatile List<String> unmeasured = List.of();
  volatile Duration heartbeatAge = Duration.ZERO;

  private final WebServer server;
  private long offset;

  TestServer(Map<String, String> settings) {
    this(settings, Writes.NONE);
  }

  TestServer(Map<String, String> settings, Writes writes) {
    server = WebServer.start(Settings.of(settings).with(WebSettings.PORT, "0"), this, writes);
  }

  static String encoded(String text) {
    return URLEncoder.encode(text, UTF_8);
  }

  void add(Output output, String key, SpecificRecord record) {
    server
        .feed()
        .accept(
            new OutputEvent(
                output, key, record, new TopicPartition("t", 2), offset++, Instant.EPOCH, ""));
  }

  URI address() {
    return URI.create(server.url());
  }

  HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(address().resolve(path));
  }

  HttpResponse<String> send(HttpRequest.Builder request) {
    try {
      return CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  HttpResponse<String> get(String path) {
    return send(request(path));
  }

  JsonNode json(String path) {
    HttpResponse<String> response = get(path);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return Json.parse(response.body());
  }

  @Override
  public boolean live() {
    return true;
  }

  @Override
  public List<String> whyNotReady() {
    return List.of("Surd is starting");
  }

  @Override
  public Optional<String> stallElsewhere() {
    return Optional.empty();
  }

  @Override
  public Duration heartbeatAge() {
    return heartbeatAge;
  }

  @Override
  public InputCounts input() {
    return InputCounts.NONE;
  }

  @Override
  public List<String> unmeasuredInput() {
    return unmeasured;
  }

  @Override
  public String metrics() {
    return "up 1\n";
  }

  @Override
  public void close() {
    server.close();
  }
}
