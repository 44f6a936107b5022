package io.surd.app.internal.dashboard.http;

import io.javalin.http.BadRequestResponse;
import io.surd.app.internal.dashboard.index.KeyIndex;
import io.surd.app.internal.dashboard.index.KeySnapshot;
import io.surd.avro.FitStatus;
import io.surd.avro.Model;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.key.Key;
import io.surd.topology.internal.core.key.Selector;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The models that answer a query.
 *
 * @param complete false if a key's remembered windows begin after the span does
 */
record ModelSelection(List<Model> models, boolean complete) {
  /** A density's tables take about 10 KB, and 32 queries may run at once. */
  static final int MOST_MODELS = 3000;

  /** Records that one query may read, with those after its span that it passes on the way. */
  private static final int MOST_READ = 30_000;

  /** The history has no times, so it is read backwards, this many windows of each key at a time. */
  private static final int WINDOWS_AT_ONCE = 8;

  /** From the best to the worst. */
  private static final List<FitStatus> TRUST =
      List.of(FitStatus.GOOD, FitStatus.WEAK, FitStatus.TOO_FEW, FitStatus.UNKNOWN, FitStatus.POOR);

  /** Whether the query asks for more than one key's latest record. */
  static boolean isAskedBy(Query query) {
    return query.text("match").isPresent() || ModelSpan.of(query).isPresent();
  }

  /** {@code load} reads the source's records at some positions. */
  static ModelSelection of(
      Query query, Output source, KeyIndex index, Function<List<Long>, List<Model>> load) {
    Optional<ModelSpan> span = ModelSpan.of(query);
    if (span.isPresent() && source != Output.MODELS) {
      throw new BadRequestResponse(
          "from and to choose windows, so they do not go with of=baseline");
    }
    List<KeySnapshot> keys = keys(query, index);
    if (span.isPresent()) {
      return within(span.get(), keys, load);
    }
    Function<KeySnapshot, Optional<Long>> latest =
        source == Output.MODELS ? KeySnapshot::latestModel : KeySnapshot::latestBaseline;
    return new ModelSelection(
        load.apply(keys.stream().flatMap(key -> latest.apply(key).stream()).toList()), true);
  }

  private static List<KeySnapshot> keys(Query query, KeyIndex index) {
    Optional<Selector> selector = query.parsed("match", Selector::parse);
    boolean one = selector.isEmpty() || query.text("key").isPresent();
    List<String> names =
        (one ? List.of(query.key()) : index.keyTexts())
            .stream()
                .filter(text -> selector.isEmpty() || matches(selector.get(), new Key(text)))
                .limit(MOST_MODELS + 1)
                .sorted()
                .toList();
    requireAtMost(MOST_MODELS, names.size(), "keys match");
    return names.stream().flatMap(text -> index.key(text).stream()).toList();
  }

  private static boolean matches(Selector selector, Key key) {
    return selector.matches(key.name(), key.labels());
  }

  private static ModelSelection within(
      ModelSpan span, List<KeySnapshot> keys, Function<List<Long>, List<Model>> load) {
    List<Model> found = new ArrayList<>();
    Set<String> reached = new HashSet<>();
    int read = 0;
    for (int back = 0; back < KeyIndex.DEEPEST_HISTORY; back += WINDOWS_AT_ONCE) {
      List<Long> positions = new ArrayList<>();
      for (KeySnapshot key : keys) {
        int end =
            reached.contains(key.summary().key()) ? 0 : Math.max(0, key.windows().size() - back);
        key.windows()
            .subList(Math.max(0, end - WINDOWS_AT_ONCE), end)
            .forEach(window -> positions.add(window.position()));
      }
      read += positions.size();
      requireAtMost(MOST_READ, read, "windows would have to be read");
      for (Model model : load.apply(positions)) {
        if (span.touches(model)) {
          found.add(model);
        }
        if (span.isReachedBy(model)) {
          reached.add(model.getKey());
        }
      }
      requireAtMost(MOST_MODELS, found.size(), "windows match");
    }
    return new ModelSelection(
        found, reached.size() == keys.stream().filter(key -> !key.windows().isEmpty()).count());
  }

  private static void requireAtMost(int most, int count, String what) {
    if (count > most) {
      throw new BadRequestResponse("over " + most + " " + what + "; narrow match, from or to");
    }
  }

  /**
   * Says what the models cover, and how far the worst of them can be trusted. There must be some.
   */
  Map<String, @Nullable Object> describe() {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("windowStart", first(Model::getWindowStart, Comparator.naturalOrder()));
    fields.put("windowEnd", first(Model::getWindowEnd, Comparator.reverseOrder()));
    fields.put(
        "status",
        models.stream()
            .map(Model::getStatus)
            .max(Comparator.comparing(TRUST::indexOf))
            .orElseThrow());
    fields.put("keys", models.stream().map(Model::getKey).distinct().count());
    fields.put("models", models.size());
    fields.put("count", models.stream().mapToLong(Model::getCount).sum());
    fields.put("complete", complete);
    return fields;
  }

  private @Nullable Instant first(
      Function<Model, @Nullable Instant> time, Comparator<Instant> order) {
    return models.stream().map(time).filter(Objects::nonNull).min(order).orElse(null);
  }
}
