package io.surd.app.internal.dashboard.http;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.http.TooManyRequestsResponse;
import io.javalin.util.JavalinException;
import io.surd.app.internal.dashboard.chart.ViewJson;
import io.surd.app.internal.dashboard.feed.DashboardFeed;
import io.surd.app.internal.dashboard.feed.InputCounts;
import io.surd.app.internal.dashboard.feed.RejectSampler;
import io.surd.app.internal.dashboard.feed.ServiceHealth;
import io.surd.app.internal.error.Failure;
import io.surd.avro.Severity;
import io.surd.topology.internal.settings.Settings;
import java.net.InetAddress;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Semaphore;
import org.eclipse.jetty.util.HostPort;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves the dashboard, the API, the metrics and the probes. */
public final class WebServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
  private static final Set<String> OPEN_PATHS = Set.of("/healthz", "/readyz");

  /** Fewer than the threads, so that the probes answer however many queries wait for Kafka. */
  private static final int MOST_QUERIES_AT_ONCE = 32;

  private static final int MOST_THREADS = 64;
  private static final int LONGEST_REQUEST_HEAD = 64 * 1024;

  /**
   * The largest buffer that Jetty pools. Its usual 8 KiB take 30 system calls for a batch of spans.
   */
  private static final int BYTES_PER_READ = 64 << 10;

  private final AccessControl access;
  private final WriteGuard writeGuard;
  private final CommandRoutes commands;
  private final MeasurementRoutes measurements;
  private final QueuedThreadPool threads = new QueuedThreadPool(MOST_THREADS, 4);
  private final DashboardFeed feed;
  private final RejectSampler rejects;
  private final Probes probes;
  private final PageRoutes page;
  private final KeyMetricsRoute keyMetrics;
  private final Semaphore queries = new Semaphore(MOST_QUERIES_AT_ONCE);
  private final Javalin javalin;

  private WebServer(Settings settings, Probes probes, Writes writes) {
    access = new AccessControl(settings);
    writeGuard = new WriteGuard(settings, writes.isLocal() && access.address().isLoopbackAddress());
    commands = new CommandRoutes(writes);
    measurements = new MeasurementRoutes(settings, writes, threads);
    feed = new DashboardFeed(settings, settings.get(WebSettings.MAX_KEYS));
    rejects = new RejectSampler(settings, probes::input);
    keyMetrics = new KeyMetricsRoute(feed, probes, settings.get(WebSettings.METRICS_KEYS));
    this.probes = probes;
    page = new PageRoutes(feed, this::health, Inlet.of(settings, writeGuard.allowsWriting()));
    javalin =
        Javalin.create(
            config -> {
              configure(config);
              guard(config.routes);
              route(config.routes);
            });
  }

  /** A server that only reads. */
  public static WebServer start(Settings settings, Probes probes) {
    return start(settings, probes, Writes.NONE);
  }

  /** Binds at once, so that the probes answer while Kafka is still starting. */
  public static WebServer start(Settings settings, Probes probes, Writes writes) {
    WebServer server = new WebServer(settings, probes, writes);
    String host = server.access.address().getHostAddress();
    int port = settings.get(WebSettings.PORT);
    try {
      server.javalin.start(host, port);
    } catch (JavalinException e) {
      server.close();
      throw Failure.cannotListen("the dashboard", host, port, "--port and --http-host", e);
    }
    return server;
  }

  /** Starts reading the output topics, in the background. */
  public void follow() {
    feed.start();
    rejects.start();
  }

  /** Puts a short label, such as "Simulated traffic", at the top of every page. */
  public void label(String text) {
    page.label(text);
  }

  /** The dashboard's address, for people. */
  public String url() {
    InetAddress address = access.address();
    String host = address.isAnyLocalAddress() ? "127.0.0.1" : address.getHostAddress();
    return "http://" + HostPort.normalizeHost(host) + ":" + javalin.port() + "/";
  }

  public long firingAlerts(Severity severity) {
    return feed.index().firingAlerts(severity);
  }

  DashboardFeed feed() {
    return feed;
  }

  private ServiceHealth health() {
    List<String> reasons = probes.whyNotReady();
    InputCounts input = rejects.recent().counts();
    return new ServiceHealth(
        reasons.isEmpty(),
        reasons,
        probes.stallElsewhere().orElse(null),
        probes.heartbeatAge().toMillis() / 1e3,
        input,
        input.mostlyRejected(),
        probes.unmeasuredInput(),
        rejects.recent().rejects(Instant.now()));
  }

  private void configure(JavalinConfig config) {
    threads.setName("surd-http");
    config.jetty.threadPool = threads;
    config.jetty.modifyHttpConfiguration(
        http -> {
          http.setRequestHeaderSize(LONGEST_REQUEST_HEAD);
          http.setInputBufferSize(BYTES_PER_READ);
        });
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.http.prefer405over404 = true;
  }

  private void guard(RoutesConfig routes) {
    routes.before(
        request -> {
          Responses.protect(request);
          if (!OPEN_PATHS.contains(request.path())) {
            access.check(request);
          }
        });
    routes.exception(
        HttpResponseException.class,
        (e, request) ->
            measurements.refuse(request, e.getStatus(), String.valueOf(e.getMessage())));
    routes.exception(
        Exception.class,
        (e, request) -> {
          LOG.warn("could not answer {}", request.endpoint().path, e);
          measurements.refuse(
              request, HttpStatus.INTERNAL_SERVER_ERROR.getCode(), Failure.reason(e));
        });
  }

  private void route(RoutesConfig routes) {
    get(routes, "/healthz", request -> probe(request, probes.live(), "ok", "failed"));
    get(routes, "/readyz", request -> readiness(request, probes.whyNotReady()));
    get(
        routes,
        "/metrics",
        request -> Responses.text(request, "text/plain; version=0.0.4", probes.metrics()));
    get(routes, "/metrics/keys", limited(keyMetrics));
    get(routes, "/openapi.json", request -> Responses.json(request, OpenApi.document()));
    Assets.routes().forEach((path, handler) -> get(routes, path, handler));
    page.routes().forEach((path, handler) -> get(routes, path, limited(handler)));
    new KeyRoutes(feed).routes().forEach((path, handler) -> get(routes, path, limited(handler)));
    new Api(feed, this::health)
        .routes()
        .forEach(
            (path, answer) -> get(routes, path, limited(Responses.of(ViewJson.FOR_API, answer))));
    commands.routes().forEach((path, handler) -> post(routes, path, limited(handler)));
    measurements
        .routes()
        .forEach(
            (path, handler) -> {
              post(routes, path, handler);
              routes.after(path, request -> measurements.finish(request, path));
            });
  }

  /** Every route that writes goes through here. */
  private void post(RoutesConfig routes, String path, Handler handler) {
    routes.post(path, writeGuard.around(handler));
  }

  /** Javalin would answer HEAD with 200 by itself, even for a probe that fails. */
  private static void get(RoutesConfig routes, String path, Handler handler) {
    routes.get(path, handler);
    routes.head(path, handler);
  }

  private Handler limited(Handler handler) {
    return request -> {
      if (!queries.tryAcquire()) {
        request.header("Retry-After", "1");
        throw new TooManyRequestsResponse("more than " + MOST_QUERIES_AT_ONCE + " queries at once");
      }
      try {
        handler.handle(request);
      } finally {
        queries.release();
      }
    };
  }

  private static void readiness(Context request, List<String> reasons) {
    probe(request, reasons.isEmpty(), "ready", "not ready\n" + String.join("\n", reasons));
  }

  private static void probe(Context request, boolean passed, String yes, String no) {
    request.status(passed ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE);
    Responses.text(request, "text/plain", (passed ? yes : no) + "\n");
  }

  @Override
  public void close() {
    commands.close();
    measurements.close();
    rejects.close();
    feed.close();
    javalin.stop();
  }
}
