package io.surd.app.internal.dashboard.http;

import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.http.TooManyRequestsResponse;
import io.surd.app.internal.control.CommandReport;
import io.surd.app.internal.control.Targets;
import io.surd.app.internal.control.UnfinishedCommand;
import io.surd.app.internal.control.Verb;
import io.surd.app.internal.dashboard.chart.ViewJson;
import io.surd.topology.internal.command.Target;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;

/** The routes of the commands. They wait for Surd on threads of their own, and not the server's. */
final class CommandRoutes implements AutoCloseable {
  /** Under the minute after which proxies and clients commonly give up. */
  static final Duration TIMEOUT = Duration.ofSeconds(30);

  /** Each has a thread, a producer and a consumer. */
  static final int MOST_AT_ONCE = 8;

  private final Writes writes;
  private final Semaphore places = new Semaphore(MOST_AT_ONCE);
  private final ExecutorService waiters =
      Executors.newCachedThreadPool(
          BasicThreadFactory.builder().namingPattern("surd-command-%d").daemon(true).build());

  CommandRoutes(Writes writes) {
    this.writes = writes;
  }

  Map<String, Handler> routes() {
    Map<String, Handler> routes = new LinkedHashMap<>();
    for (Verb verb : Verb.values()) {
      routes.put("/api/" + verb.label(), request -> begin(request, verb));
    }
    return routes;
  }

  private void begin(Context request, Verb verb) {
    Target target = TargetRequest.of(request);
    request.future(
        () ->
            CompletableFuture.supplyAsync(() -> carryOut(verb, target), waiters)
                .thenAccept(report -> answer(request, target, report)));
  }

  private CommandReport carryOut(Verb verb, Target target) {
    if (!places.tryAcquire()) {
      throw new TooManyRequestsResponse(
          "more than " + MOST_AT_ONCE + " commands at once; match takes many keys in one");
    }
    try {
      return writes.carryOut(verb, target, TIMEOUT);
    } catch (UnfinishedCommand e) {
      HttpStatus status =
          e.fate() == UnfinishedCommand.Fate.NOT_SENT
              ? HttpStatus.SERVICE_UNAVAILABLE
              : HttpStatus.GATEWAY_TIMEOUT;
      throw new HttpResponseException(status.getCode(), String.valueOf(e.getMessage()));
    } finally {
      places.release();
    }
  }

  private static void answer(Context request, Target target, CommandReport report) {
    Map<String, Object> answer = new LinkedHashMap<>();
    if (report.deeds().isEmpty()) {
      request.status(HttpStatus.NOT_FOUND);
      answer.put("error", Targets.noneMatched(target, "match"));
    }
    answer.put("matched", report.deeds().size());
    answer.put("changed", report.changed());
    answer.put("keys", report.deeds().stream().limit(Query.MOST_ITEMS).toList());
    answer.put("warnings", report.warnings());
    Responses.json(request, ViewJson.FOR_API.write(answer));
  }

  @Override
  public void close() {
    waiters.shutdownNow();
  }
}
