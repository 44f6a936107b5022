package io.surd.app.internal.dashboard.http;

import io.javalin.http.Handler;
import io.surd.app.internal.dashboard.chart.Charts;
import io.surd.app.internal.dashboard.chart.KeyCharts;
import io.surd.app.internal.dashboard.chart.KeyLines;
import io.surd.app.internal.dashboard.chart.Relatives;
import io.surd.app.internal.dashboard.chart.ViewJson;
import io.surd.app.internal.dashboard.chart.Views.AlertRow;
import io.surd.app.internal.dashboard.feed.DashboardFeed;
import io.surd.app.internal.dashboard.index.KeyIndex;
import io.surd.app.internal.dashboard.index.KeySummary;
import io.surd.app.internal.dashboard.index.ListRange;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The routes under /ui for the top of a key's page. Each answers null for what it does not know.
 */
final class KeyRoutes {
  /** A member or a sibling. */
  record RelativeView(KeySummary summary, KeyLines lines) {}

  /** {@link Relatives}, with what there is to draw of each. */
  record RelativesView(@Nullable String label, List<RelativeView> keys, int total) {}

  private final KeyIndex index;
  private final Charts charts;

  KeyRoutes(DashboardFeed feed) {
    index = feed.index();
    charts = new Charts(index, feed.archive());
  }

  Map<String, Handler> routes() {
    return Map.of(
        "/ui/lines",
        Responses.of(ViewJson.FOR_PAGE, this::lines),
        "/ui/relatives",
        Responses.of(ViewJson.FOR_PAGE, this::relatives),
        "/ui/alert",
        Responses.of(ViewJson.FOR_PAGE, this::alert));
  }

  private @Nullable KeyLines lines(Query query) {
    return index.key(query.key()).map(charts::of).map(KeyCharts::lines).orElse(null);
  }

  private @Nullable RelativesView relatives(Query query) {
    return index
        .key(query.key())
        .flatMap(key -> charts.of(key).relatives())
        .map(found -> new RelativesView(found.label(), views(found), found.total()))
        .orElse(null);
  }

  private List<RelativeView> views(Relatives relatives) {
    return relatives.keys().stream()
        .flatMap(name -> index.key(name).stream())
        .map(key -> new RelativeView(key.summary(), charts.of(key).lines()))
        .toList();
  }

  /** A link to an alert outlives its key, and its place among the key's latest. */
  private @Nullable AlertRow alert(Query query) {
    String key = query.key();
    String id = query.text("alert").orElse("");
    return charts
        .alertRows(
            index.alerts(
                each -> each.id().equals(id) && each.key().equals(key), ListRange.first(1)))
        .items()
        .stream()
        .findFirst()
        .orElse(null);
  }
}
