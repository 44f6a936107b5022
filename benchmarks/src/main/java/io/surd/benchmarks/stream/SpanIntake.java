package io.surd.benchmarks.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceRequest;
import io.surd.benchmarks.tables.Markdown;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.zip.GZIPInputStream;

/** Spans over HTTP for each second of the service's CPU, beside parsing them and nothing else. */
final class SpanIntake {
  private static final int AT_ONCE = 4;

  /** Compressing costs the sender more than all else, so that round is this many times shorter. */
  private static final int GZIP_SHORTER = 3;

  private static final int PARSED_REQUESTS = 2_000;
  private static final int PARSED_ROUNDS = 8;
  private static final Duration LONGEST_LAG = Duration.ofMinutes(10);

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final SpanBatches batches =
      new SpanBatches(System.currentTimeMillis() - Duration.ofDays(1).toMillis());
  private final Process service;
  private final BufferedReader readings;
  private final URI address;
  private long sent;

  private SpanIntake(Process service) throws IOException {
    this.service = service;
    readings = service.inputReader(UTF_8);
    address = URI.create(Rig.line(readings));
  }

  static void run(Rig rig, int spans) throws IOException, InterruptedException {
    Map<String, String> settings = rig.application("spans", "spans-input");
    settings.put("data-dir", settings.remove("kafka.state.dir"));
    settings.putAll(
        Map.of("port", "0", "http-write", "true", "window", "10s", "kafka.client.id", "spans"));
    // A pause between two rounds must not close windows that the next one still fills.
    settings.put("idle-close", "1h");
    Process service = rig.start(ServiceWorker.class, List.of(), settings);
    try {
      new SpanIntake(service).report(spans / SpanBatches.SPANS);
    } finally {
      service.destroy();
      service.waitFor();
    }
  }

  private void report(int requests) throws IOException, InterruptedException {
    send(requests / 10, true);
    // At the usual size that is twelve windows, so every key has a baseline and is scored.
    send(requests * 3 / 2, false);
    Markdown.table(
        "Spans for each second of CPU",
        "Body | Bytes a span | Parsing alone | The routes | Of parsing | The whole service | Of parsing");
    for (boolean gzip : List.of(false, true)) {
      long[] before = cpuNanos();
      int measured = gzip ? requests / GZIP_SHORTER : requests;
      long bytes = send(measured, gzip);
      long[] after = cpuNanos();
      double spans = (double) measured * SpanBatches.SPANS;
      double routes = spans * 1e9 / (after[0] - before[0]);
      double whole = spans * 1e9 / (after[1] - before[1]);
      double parsing = parsingAlone(gzip);
      Markdown.row(
          "%s | %.0f | %,.0f | %,.0f | %.2f | %,.0f | %.2f",
          gzip ? "Protobuf, gzip" : "Protobuf",
          bytes / spans,
          parsing,
          routes,
          routes / parsing,
          whole,
          whole / parsing);
    }
  }

  /** Returns the bytes sent, once every span so far is in a window or a model. */
  private long send(int requests, boolean gzip) throws IOException, InterruptedException {
    Deque<CompletableFuture<HttpResponse<String>>> underWay = new ArrayDeque<>();
    long bytes = 0;
    for (int i = 0; i < requests; i++) {
      byte[] body = gzip ? SpanBatches.gzip(batches.next()) : batches.next();
      bytes += body.length;
      HttpRequest request =
          HttpRequest.newBuilder(address.resolve("/v1/traces"))
              .header("Content-Type", "application/x-protobuf")
              .header("Content-Encoding", gzip ? "gzip" : "identity")
              .POST(HttpRequest.BodyPublishers.ofByteArray(body))
              .build();
      underWay.add(client.sendAsync(request, HttpResponse.BodyHandlers.ofString()));
      while (underWay.size() > (i == requests - 1 ? 0 : AT_ONCE - 1)) {
        HttpResponse<String> answer = underWay.remove().join();
        if (answer.statusCode() != 200 || !answer.body().isEmpty()) {
          throw new IOException("the service answered " + answer.statusCode() + answer.body());
        }
      }
    }
    sent += (long) requests * SpanBatches.SPANS;
    long deadline = System.nanoTime() + LONGEST_LAG.toNanos();
    while (done() != sent) {
      if (System.nanoTime() - deadline > 0) {
        throw new IOException(sent + " spans were sent, and " + done() + " are in windows");
      }
      Thread.sleep(200);
    }
    return bytes;
  }

  private long done() throws IOException, InterruptedException {
    return client
        .send(
            HttpRequest.newBuilder(address.resolve("/metrics")).build(),
            HttpResponse.BodyHandlers.ofLines())
        .body()
        .filter(line -> line.matches("surd_measurements_(modelled_total|waiting) .*"))
        .mapToLong(line -> (long) Double.parseDouble(line.substring(line.indexOf(' '))))
        .sum();
  }

  private long[] cpuNanos() throws IOException {
    service.getOutputStream().write('\n');
    service.getOutputStream().flush();
    return Arrays.stream(Rig.line(readings).split(" ", -1)).mapToLong(Long::parseLong).toArray();
  }

  /** With the generated classes, on this thread: the best of some rounds. */
  private static double parsingAlone(boolean gzip) throws IOException {
    SpanBatches source = new SpanBatches(System.currentTimeMillis());
    List<byte[]> bodies = new ArrayList<>();
    while (bodies.size() < SpanBatches.SERVICES) {
      bodies.add(gzip ? SpanBatches.gzip(source.next()) : source.next());
    }
    double perSecond = 0;
    for (int round = 0; round < PARSED_ROUNDS; round++) {
      long spans = 0;
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      for (int i = 0; i < PARSED_REQUESTS; i++) {
        byte[] body = bodies.get(i % bodies.size());
        byte[] plain =
            gzip ? new GZIPInputStream(new ByteArrayInputStream(body)).readAllBytes() : body;
        spans +=
            ExportTraceServiceRequest.parseFrom(plain)
                .getResourceSpans(0)
                .getScopeSpans(0)
                .getSpansCount();
      }
      long nanos = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
      perSecond = Math.max(perSecond, spans * 1e9 / nanos);
    }
    return perSecond;
  }
}
