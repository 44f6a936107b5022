package io.surd.it.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.OptionalInt;

/** Plain requests to the servers that tests start. */
public final class Http {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private Http() {}

  public static boolean isUp(String url) throws InterruptedException {
    return status(url, PATIENCE).orElse(0) == 200;
  }

  /** Empty if no answer comes in time. */
  public static OptionalInt status(String url, Duration patience) throws InterruptedException {
    try {
      return OptionalInt.of(send(url, patience).statusCode());
    } catch (IOException e) {
      return OptionalInt.empty();
    }
  }

  /** The body of a 200 answer. */
  public static String get(String url) throws IOException, InterruptedException {
    HttpResponse<String> response = send(url, PATIENCE);
    assertThat(response.statusCode()).as("status of %s: %s", url, response.body()).isEqualTo(200);
    return response.body();
  }

  /** The body, whatever the status. */
  public static String body(String url) throws IOException, InterruptedException {
    return send(url, PATIENCE).body();
  }

  /** The headers are names and values in turn. */
  public static HttpResponse<String> post(String url, String body, String... headers)
      throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url))
            .timeout(ChildProcess.PATIENCE)
            .POST(HttpRequest.BodyPublishers.ofString(body));
    return CLIENT.send(
        (headers.length == 0 ? request : request.headers(headers)).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  private static HttpResponse<String> send(String url, Duration patience)
      throws IOException, InterruptedException {
    return CLIENT.send(
        HttpRequest.newBuilder(URI.create(url)).timeout(patience).build(),
        HttpResponse.BodyHandlers.ofString());
  }
}
