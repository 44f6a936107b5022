package io.surd.app.internal.dashboard.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.surd.app.internal.dashboard.feed.DashboardFeed;
import io.surd.app.internal.dashboard.feed.FeedStatus;
import io.surd.app.internal.dashboard.index.LabelledKey;
import io.surd.app.internal.dashboard.metrics.KeyExposition;
import io.surd.topology.internal.core.key.Selector;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Answers {@code /metrics/keys}. */
final class KeyMetricsRoute implements Handler {
  /** An instance is not ready during a rebalance, and a short one should leave no gap in graphs. */
  private static final Duration TOLERATED_PAUSE = Duration.ofSeconds(30);

  private final DashboardFeed feed;
  private final Probes probes;
  private final int mostKeys;

  KeyMetricsRoute(DashboardFeed feed, Probes probes, int mostKeys) {
    this.feed = feed;
    this.probes = probes;
    this.mostKeys = mostKeys;
  }

  @Override
  public void handle(Context request) throws IOException {
    boolean upToDate = feed.status().state() == FeedStatus.Phase.LIVE && makesProgress(probes);
    KeyExposition exposition =
        new KeyExposition(feed.index(), wanted(request), mostKeys, upToDate, Instant.now());
    request.contentType("text/plain; version=0.0.4; charset=utf-8");
    // Streamed, since it repeats each key's labels on every line.
    Writer out = new BufferedWriter(new OutputStreamWriter(request.outputStream(), UTF_8));
    exposition.writeTo(out);
    out.flush();
  }

  /** A Surd that stands still finds no key silent, so each would keep its last figures. */
  static boolean makesProgress(Probes probes) {
    return probes.stallElsewhere().isEmpty()
        && (probes.whyNotReady().isEmpty() || probes.heartbeatAge().compareTo(TOLERATED_PAUSE) < 0);
  }

  /** Prometheus spells it with brackets, and the rest of the API without. */
  private static Predicate<LabelledKey> wanted(Context request) {
    Query query = new Query(request);
    List<Selector> selectors =
        Stream.of("match[]", "match").flatMap(name -> query.selectors(name).stream()).toList();
    return selectors.isEmpty() ? key -> true : new TimedMatch(selectors, System::nanoTime);
  }
}
