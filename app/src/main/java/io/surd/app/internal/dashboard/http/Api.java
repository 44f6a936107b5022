package io.surd.app.internal.dashboard.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.ServiceUnavailableResponse;
import io.surd.app.internal.dashboard.feed.DashboardFeed;
import io.surd.app.internal.dashboard.feed.FeedStatus;
import io.surd.app.internal.dashboard.feed.ServiceHealth;
import io.surd.app.internal.dashboard.index.AlertEntry;
import io.surd.app.internal.dashboard.index.Archive;
import io.surd.app.internal.dashboard.index.DisplayState;
import io.surd.app.internal.dashboard.index.KeyIndex;
import io.surd.app.internal.dashboard.index.KeyIndex.AnomalyEntry;
import io.surd.app.internal.dashboard.index.KeySnapshot;
import io.surd.app.internal.dashboard.index.ListPart;
import io.surd.avro.Model;
import io.surd.schemas.internal.json.RecordJson;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.settings.Parsers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** The routes under /api, as openapi.json promises them. */
record Api(DashboardFeed feed, Supplier<ServiceHealth> service) {
  /** Bounds one query's time. A cdf or a density of one model counts as 1. */
  private static final int MOST_CDFS = 3_000_000;

  private static final int CDFS_PER_QUANTILE = 50;

  /** What each path answers. */
  Map<String, Function<Query, @Nullable Object>> routes() {
    return Map.of(
        "/api/keys", query -> list("keys", query.keys(feed.index()).map(KeySnapshot::summary)),
        "/api/model", query -> RecordJson.tree(latest(query, Output.MODELS)),
        "/api/baseline", query -> RecordJson.tree(latest(query, Output.BASELINES)),
        "/api/models", this::models,
        "/api/alerts", this::alerts,
        "/api/anomalies", this::anomalies,
        "/api/density", this::density,
        "/api/cdf", this::cdf,
        "/api/quantile", this::quantile,
        "/api/health", query -> health());
  }

  private Object health() {
    KeyIndex.IndexTotals totals = feed.index().totals();
    Map<DisplayState, Integer> states = new EnumMap<>(totals.counts());
    states.remove(DisplayState.FITTED);
    Map<String, Object> answer = new LinkedHashMap<>();
    answer.put("service", service.get());
    answer.put("states", states);
    answer.put("troubles", totals.troubles());
    answer.put("current", isCurrent());
    return answer;
  }

  private Object models(Query query) {
    int limit = query.limit();
    List<Long> positions = new ArrayList<>(key(query).windowPositions());
    Collections.reverse(positions);
    return Map.of("models", trees(Output.MODELS, positions.stream().limit(limit).toList()));
  }

  private Object alerts(Query query) {
    ListPart<Long> positions = query.alerts(feed.index()).map(AlertEntry::lastRecord);
    return list("alerts", positions.with(trees(Output.ALERTS, positions.items())));
  }

  private Object anomalies(Query query) {
    ListPart<Long> positions = query.anomalies(feed.index()).map(AnomalyEntry::position);
    return list("anomalies", positions.with(trees(Output.ANOMALIES, positions.items())));
  }

  private Object density(Query query) {
    List<Double> x = query.numbers("x", Parsers::finite);
    return evaluate(
        query,
        x.size(),
        density ->
            List.of(
                Map.entry("x", x),
                Map.entry("pdf", x.stream().map(density::density).toList()),
                Map.entry("pointMasses", density.pointMasses())));
  }

  private Object cdf(Query query) {
    List<Double> x = query.numbers("x", Parsers::finite);
    return evaluate(
        query,
        x.size(),
        density ->
            List.of(
                Map.entry("x", x),
                Map.entry("cdf", x.stream().map(density::cdf).toList()),
                Map.entry("survival", x.stream().map(density::survival).toList())));
  }

  private Object quantile(Query query) {
    List<Double> p = query.numbers("p", Parsers.number(0, 1));
    return evaluate(
        query,
        p.size() * CDFS_PER_QUANTILE,
        density ->
            List.of(Map.entry("p", p), Map.entry("x", p.stream().map(density::quantile).toList())));
  }

  /** Says which models answered, and how far they can be trusted, before the figures. */
  private Object evaluate(
      Query query, int costPerModel, Function<PooledDensity, List<Map.Entry<String, ?>>> figures) {
    List<Output> sources = List.of(Output.MODELS, Output.BASELINES);
    Output source = query.choice("of", sources, Api::singular).orElse(Output.MODELS);
    ModelSelection chosen =
        ModelSelection.isAskedBy(query)
            ? ModelSelection.of(query, source, feed.index(), at -> load(source, Model.class, at))
            : new ModelSelection(List.of(latest(query, source)), true);
    int models = chosen.models().size();
    if (models == 0) {
      throw absent(query.request(), "no " + singular(source) + " is of those keys and that time");
    }
    if (models * costPerModel > MOST_CDFS) {
      throw new BadRequestResponse(
          "too many numbers for " + models + " models; ask for fewer at once");
    }
    Map<String, @Nullable Object> answer = new LinkedHashMap<>();
    answer.put("key", query.request().queryParam("key"));
    answer.put("of", singular(source));
    answer.putAll(chosen.describe());
    figures
        .apply(new PooledDensity(chosen.models()))
        .forEach(each -> answer.put(each.getKey(), each.getValue()));
    return answer;
  }

  private Model latest(Query query, Output output) {
    KeySnapshot key = key(query);
    Optional<Long> position = output == Output.MODELS ? key.latestModel() : key.latestBaseline();
    List<Model> found = load(output, Model.class, position.stream().toList());
    if (found.isEmpty()) {
      String waitingFor = key.summary().waitingFor();
      throw absent(
          query.request(),
          "key %s has no %s yet%s"
              .formatted(
                  Query.quoted(query.key()),
                  singular(output),
                  waitingFor == null ? "" : "; it is waiting for " + waitingFor));
    }
    return found.get(0);
  }

  private KeySnapshot key(Query query) {
    return feed.index()
        .key(query.key())
        .orElseThrow(() -> absent(query.request(), "no key " + Query.quoted(query.key())));
  }

  /** Until the topics have been read, a missing thing may only be late. */
  private RuntimeException absent(Context request, String message) {
    if (isCurrent()) {
      return new NotFoundResponse(message);
    }
    request.header("Retry-After", "1");
    return new ServiceUnavailableResponse(message + ", but the topics are not read to their end");
  }

  private boolean isCurrent() {
    return feed.status().state() == FeedStatus.Phase.LIVE;
  }

  private List<ObjectNode> trees(Output output, List<Long> positions) {
    return load(output, output.recordType(), positions).stream().map(RecordJson::tree).toList();
  }

  private <R extends SpecificRecord> List<R> load(
      Output output, Class<R> type, List<Long> positions) {
    Archive.Loaded<R> loaded = feed.archive().load(output, type, positions);
    if (!loaded.complete()) {
      throw new ServiceUnavailableResponse("Kafka did not give the records in time; try again");
    }
    return loaded.at(positions);
  }

  private Object list(String name, ListPart<?> page) {
    Map<String, @Nullable Object> answer = new LinkedHashMap<>();
    answer.put(name, page.items());
    answer.put("total", page.total());
    answer.put("next", page.next());
    answer.put("current", isCurrent());
    return answer;
  }

  private static String singular(Output output) {
    return output == Output.MODELS ? "model" : "baseline";
  }
}
