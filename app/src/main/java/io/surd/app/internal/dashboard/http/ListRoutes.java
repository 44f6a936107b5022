package io.surd.app.internal.dashboard.http;

import io.javalin.http.Handler;
import io.surd.app.internal.dashboard.chart.Charts;
import io.surd.app.internal.dashboard.chart.ViewJson;
import io.surd.app.internal.dashboard.chart.Views.AlertRow;
import io.surd.app.internal.dashboard.chart.Views.KeyRow;
import io.surd.app.internal.dashboard.index.AlertEntry;
import io.surd.app.internal.dashboard.index.IncidentFinder;
import io.surd.app.internal.dashboard.index.IncidentList;
import io.surd.app.internal.dashboard.index.KeyIndex;
import io.surd.app.internal.dashboard.index.ListGroup;
import io.surd.app.internal.dashboard.index.ListPart;
import io.surd.app.internal.dashboard.index.PageLists;
import io.surd.app.internal.dashboard.index.PageLists.HistoryReach;
import io.surd.app.internal.dashboard.index.PageLists.ListedKey;
import io.surd.app.internal.dashboard.index.TimeSpan;
import io.surd.app.internal.dashboard.index.TimedChange;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The routes under /ui for the first screen and the lists. */
record ListRoutes(KeyIndex index, Charts charts) {
  /** Of the open ones, and as many of those that are over. */
  private static final int MOST_INCIDENTS = 50;

  private record ChangedRow(KeyRow row, @Nullable TimedChange change) {}

  private record ListAnswer<T>(List<ListGroup<T>> items, int total, @Nullable HistoryReach reach) {}

  Map<String, Handler> routes() {
    return Map.of(
        "/ui/incidents", Responses.of(ViewJson.FOR_PAGE, this::incidents),
        "/ui/keys", Responses.of(ViewJson.FOR_PAGE, this::keys),
        "/ui/alerts", Responses.of(ViewJson.FOR_PAGE, this::alerts));
  }

  private IncidentList incidents(Query query) {
    return span(query)
        .map(span -> IncidentFinder.during(index, span, MOST_INCIDENTS))
        .orElseGet(() -> IncidentFinder.now(index, MOST_INCIDENTS));
  }

  private ListAnswer<ChangedRow> keys(Query query) {
    Optional<TimeSpan> span = span(query);
    ListPart<ListGroup<ListedKey>> part =
        lists(query).keys(query.listedKeys(), query.order(), span.orElse(null));
    List<KeyRow> rows = charts.keyRows(part.map(group -> group.first().key())).items();
    return answer(
        part,
        i -> new ChangedRow(rows.get(i), part.items().get(i).first().change()),
        span.map(given -> PageLists.reach(index, given)).orElse(null));
  }

  private ListAnswer<AlertRow> alerts(Query query) {
    ListPart<ListGroup<AlertEntry>> part =
        lists(query).alerts(query.listedAlerts(), span(query).orElse(TimeSpan.ALWAYS));
    return answer(part, charts.alertRows(part.map(ListGroup::first)).items()::get, null);
  }

  private PageLists lists(Query query) {
    return new PageLists(index, query.text("by").orElse(null), query.range());
  }

  private static <E, T> ListAnswer<T> answer(
      ListPart<ListGroup<E>> part, IntFunction<T> row, @Nullable HistoryReach reach) {
    List<ListGroup<T>> items =
        IntStream.range(0, part.items().size())
            .mapToObj(i -> part.items().get(i).with(row.apply(i)))
            .toList();
    return new ListAnswer<>(items, part.total(), reach);
  }

  /** In milliseconds, however small: the page has read the address already. */
  private static Optional<TimeSpan> span(Query query) {
    Optional<Long> from = query.parsed("from", Long::valueOf);
    Optional<Long> to = query.parsed("to", Long::valueOf);
    return from.isEmpty() && to.isEmpty()
        ? Optional.empty()
        : Optional.of(new TimeSpan(from.orElse(Long.MIN_VALUE), to.orElse(Long.MAX_VALUE)));
  }
}
