package io.surd.app.internal.dashboard.http;

import io.javalin.http.BadRequestResponse;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.http.Header;
import io.javalin.http.HttpStatus;
import io.javalin.http.ServiceUnavailableResponse;
import io.surd.app.internal.error.NotStoredException;
import io.surd.avro.RejectReason;
import io.surd.topology.internal.decode.BadRecordException;
import io.surd.topology.internal.decode.InputSettings;
import io.surd.topology.internal.decode.otlp.OtlpReader.Signal;
import io.surd.topology.internal.settings.Settings;
import io.surd.topology.internal.write.BodyForm;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;

/**
 * The routes that take measurements. None of the server's threads waits for a sender or for Kafka,
 * and a few threads of their own decode, so the dashboard and the probes answer under any load.
 */
final class MeasurementRoutes implements AutoCloseable {
  /** Senders give up after 10 to 30 s. */
  private static final Duration BODY_PATIENCE = Duration.ofSeconds(30);

  /** All bodies that are being read or wait to be decoded fit the room of this many largest. */
  private static final int LARGEST_AT_ONCE = 4;

  /** Each holds one decompressed body, and what is made of it. */
  private static final int MOST_DECODERS = 4;

  private static final String RETRY_AFTER_SECONDS = "1";
  private static final String PLAIN = "/api/measurements";

  private final Map<String, WriteProtocol> protocols = new LinkedHashMap<>();
  private final Writes writes;
  private final BodyLimit textLimit;
  private final BodyLimit telemetryLimit;
  private final Semaphore room;
  private final Executor server;
  private final ExecutorService decoders =
      Executors.newFixedThreadPool(
          Math.min(MOST_DECODERS, Runtime.getRuntime().availableProcessors()),
          BasicThreadFactory.builder().namingPattern("surd-write-%d").daemon(true).build());

  /** Answers are written on {@code server}, so that none holds up the producer's thread. */
  MeasurementRoutes(Settings settings, Writes writes, Executor server) {
    this.writes = writes;
    this.server = server;
    textLimit = BodyLimit.of(InputSettings.MAX_RECORD_BYTES, settings);
    telemetryLimit = BodyLimit.of(WebSettings.MAX_REQUEST_BYTES, settings);
    room = new Semaphore(LARGEST_AT_ONCE * Math.max(textLimit.bytes(), telemetryLimit.bytes()));
    protocols.put(PLAIN, new PlainProtocol());
    protocols.put("/v1/traces", new OtlpProtocol(Signal.TRACES));
    protocols.put("/v1/metrics", new OtlpProtocol(Signal.METRICS));
    protocols.put("/api/v1/write", new RemoteWriteProtocol());
  }

  Map<String, Handler> routes() {
    Map<String, Handler> routes = new LinkedHashMap<>();
    protocols.forEach(
        (path, protocol) -> routes.put(path, request -> begin(request, path, protocol)));
    return routes;
  }

  /** Gives an error the form that the request's route promises. */
  void refuse(Context request, int status, String message) {
    WriteProtocol protocol = protocols.get(StringUtils.stripEnd(request.path(), "/"));
    if (protocol == null) {
      Responses.error(request, status, message);
      return;
    }
    if (status == HttpStatus.SERVICE_UNAVAILABLE.getCode()) {
      request.header("Retry-After", RETRY_AFTER_SECONDS);
    }
    protocol.refuse(request, status, message);
  }

  /** Runs after each of the routes, and after whatever has kept a request from it. */
  void finish(Context request, String route) {
    RequestBody body = bodyOf(request, route);
    if (request.method().equals(HandlerType.POST) && body.isUnderWay()) {
      request.future(body::discard);
    }
  }

  private RequestBody bodyOf(Context request, String route) {
    return Objects.requireNonNull(
        request.attributeOrCompute(
            RequestBody.class.getName(),
            any -> new RequestBody(request.req(), limitOf(route), room)));
  }

  private BodyLimit limitOf(String route) {
    return route.equals(PLAIN) ? textLimit : telemetryLimit;
  }

  private void begin(Context request, String route, WriteProtocol protocol) {
    BodyLimit limit = limitOf(route);
    limit.check(request.req().getContentLengthLong(), "");
    BodyForm form = protocol.formOf(request);
    ContentEncoding encoding =
        ContentEncoding.of(request.header(Header.CONTENT_ENCODING), protocol.usualEncoding());
    RequestBody body = bodyOf(request, route);
    request.future(
        () ->
            body.read(BODY_PATIENCE)
                .thenComposeAsync(
                    sent -> {
                      try (body) {
                        return writes.take(route, form, encoding.undo(sent, limit));
                      }
                    },
                    decoders)
                .handleAsync(
                    (outcome, thrown) -> {
                      if (thrown != null) {
                        body.close();
                        throw new CompletionException(refusalFor(thrown));
                      }
                      protocol.answer(request, outcome);
                      return outcome;
                    },
                    server));
  }

  /** Back-pressure is 503, and not 429, which Prometheus retries only if it is told to. */
  private static Throwable refusalFor(Throwable thrown) {
    Throwable cause =
        thrown instanceof CompletionException && thrown.getCause() != null
            ? thrown.getCause()
            : thrown;
    String message = String.valueOf(cause.getMessage());
    if (cause instanceof BadRecordException bad) {
      return bad.reason() == RejectReason.TOO_LARGE
          ? new ContentTooLargeResponse(message)
          : new BadRequestResponse(message);
    }
    if (cause instanceof RejectedExecutionException) {
      return new ServiceUnavailableResponse("Surd is stopping");
    }
    return cause instanceof NotStoredException ? new ServiceUnavailableResponse(message) : cause;
  }

  @Override
  public void close() {
    decoders.shutdown();
  }
}
