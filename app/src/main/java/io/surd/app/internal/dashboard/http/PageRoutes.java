package io.surd.app.internal.dashboard.http;

import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.Header;
import io.javalin.http.HttpStatus;
import io.javalin.http.ServiceUnavailableResponse;
import io.surd.app.internal.dashboard.chart.ChartAxis.Spacing;
import io.surd.app.internal.dashboard.chart.Charts;
import io.surd.app.internal.dashboard.chart.KeyCharts;
import io.surd.app.internal.dashboard.chart.ViewJson;
import io.surd.app.internal.dashboard.chart.Views.KeyView;
import io.surd.app.internal.dashboard.chart.Views.Overview;
import io.surd.app.internal.dashboard.chart.Views.WayIn;
import io.surd.app.internal.dashboard.chart.Views.WindowView;
import io.surd.app.internal.dashboard.chart.WindowChart;
import io.surd.app.internal.dashboard.feed.DashboardFeed;
import io.surd.app.internal.dashboard.feed.ServiceHealth;
import io.surd.app.internal.dashboard.index.KeyIndex;
import io.surd.app.internal.dashboard.index.KeySnapshot;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The routes under /ui. They serve the page alone, and may change with it. */
final class PageRoutes {
  private static final String FULL =
      "There are more keys than dashboard-keys allows. Of the others, only those that fire are"
          + " listed.";

  /** Revisions count from zero in every process, and a page may outlive one or talk to several. */
  private final String process = UUID.randomUUID().toString().substring(0, 8);

  private final KeyIndex index;
  private final DashboardFeed feed;
  private final Supplier<ServiceHealth> health;
  private final Charts charts;
  private final WayIn wayIn;
  private volatile String label = "";

  PageRoutes(DashboardFeed feed, Supplier<ServiceHealth> health, WayIn wayIn) {
    this.wayIn = wayIn;
    this.health = health;
    this.feed = feed;
    index = feed.index();
    charts = new Charts(index, feed.archive());
  }

  void label(String text) {
    label = text;
  }

  Map<String, Handler> routes() {
    Map<String, Handler> routes = new HashMap<>(new ListRoutes(index, charts).routes());
    routes.put("/ui/summary", Responses.of(ViewJson.FOR_PAGE, query -> overview()));
    routes.put("/ui/key", this::key);
    routes.put("/ui/window", Responses.of(ViewJson.FOR_PAGE, this::window));
    return routes;
  }

  private Overview overview() {
    KeyIndex.IndexTotals totals = index.totals();
    String revision = process + "-" + totals.revision() + "-" + feed.archive().shortfalls();
    String omitted = totals.full() ? FULL : "";
    return new Overview(
        label,
        feed.status(),
        health.get(),
        totals.counts(),
        totals.troubles(),
        totals.stale(),
        totals.oldest(),
        totals.newest(),
        totals.firingAlerts(),
        wayIn,
        omitted,
        revision);
  }

  /** The page asks every second, and most keys change once a minute, hence the entity tag. */
  private void key(Context request) {
    Query query = new Query(request);
    Optional<KeySnapshot> key = index.key(query.key());
    if (key.isEmpty()) {
      Responses.json(request, "null");
      return;
    }
    // A key turns stale through the records of others.
    boolean stale = key.get().summary().staleSince() != null;
    String revision = process + "-" + key.get().revision() + (stale ? "-stale" : "");
    String tag = "W/\"" + revision + "\"";
    request.header(Header.CACHE_CONTROL, "private, no-cache");
    if (tag.equals(request.header(Header.IF_NONE_MATCH))) {
      request.status(HttpStatus.NOT_MODIFIED);
      return;
    }
    KeyCharts ofKey = charts.of(key.get());
    KeyView view = ofKey.overTime(scale(query).orElse(null), revision);
    if (ofKey.isComplete()) {
      request.header(Header.ETAG, tag);
    }
    Responses.json(request, ViewJson.FOR_PAGE.write(view));
  }

  private @Nullable WindowView window(Query query) {
    Spacing scale = scale(query).orElse(Spacing.LINEAR);
    Optional<KeyCharts> key = index.key(query.key()).map(charts::of);
    Optional<WindowChart> window = key.flatMap(ofKey -> chosen(query, ofKey));
    if (window.isEmpty() && key.isPresent() && !key.get().isComplete()) {
      throw new ServiceUnavailableResponse("Kafka did not give the window in time");
    }
    return window.map(chart -> chart.view(scale, true)).orElse(null);
  }

  private static Optional<WindowChart> chosen(Query query, KeyCharts key) {
    Optional<String> alert = query.text("alert");
    if (alert.isPresent()) {
      return key.alert(alert.get());
    }
    return query
        .text("window")
        .map(key::window)
        .orElseGet(() -> key.latest(query.text("latest").orElse("")));
  }

  private static Optional<Spacing> scale(Query query) {
    return query.choice("scale", List.of(Spacing.values()), Spacing::label);
  }
}
