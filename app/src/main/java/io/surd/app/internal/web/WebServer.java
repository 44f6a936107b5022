package io.surd.app.internal.web;

import io.javalin.Javalin;
import io.surd.topology.internal.settings.Settings;

/** Serves the probes and the metrics. */
public final class WebServer implements AutoCloseable {
  private final Javalin javalin;
  private volatile String notice = "";

  private WebServer(Settings settings, Probes probes) {
    Access access = new Access(settings);
    javalin =
        Javalin.create(
            config -> {
              config.startup.showJavalinBanner = false;
              config.routes.get("/healthz", request -> request.status(probes.live() ? 200 : 503));
              config.routes.get("/readyz", request -> request.status(probes.ready() ? 200 : 503));
              config.routes.get("/", request -> request.result(notice));
              config.routes.get(
                  "/metrics",
                  request -> {
                    access.check(request);
                    request.result(probes.metrics());
                  });
            });
    javalin.start(access.address().getHostAddress(), settings.get(WebSettings.PORT));
  }

  /** Binds at once, so that the probes answer while Kafka is still starting. */
  public static WebServer start(Settings settings, Probes probes) {
    return new WebServer(settings, probes);
  }

  /** Starts reading the output topics, in the background. */
  public void follow() {}

  /** Puts a short label, such as "Simulated traffic", at the top of every page. */
  public void label(String text) {
    notice = text;
  }

  /** The dashboard's address, for people. */
  public String url() {
    return "http://127.0.0.1:" + javalin.port() + "/";
  }

  public long firingAlerts() {
    return 0;
  }

  @Override
  public void close() {
    javalin.stop();
  }
}
