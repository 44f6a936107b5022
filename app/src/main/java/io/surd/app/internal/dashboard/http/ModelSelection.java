package io.surd.app.internal.dashboard.http;

import io.javalin.http.BadRequestResponse;
import io.surd.app.internal.dashboard.index.KeyFilter;
import io.surd.app.internal.dashboard.index.KeyIndex;
import io.surd.app.internal.dashboard.index.KeyOrder;
import io.surd.app.internal.dashboard.index.KeySnapshot;
import io.surd.app.internal.dashboard.index.ListPart;
import io.surd.app.internal.dashboard.index.ListRange;
import io.surd.avro.FitStatus;
import io.surd.avro.Model;
import io.surd.topology.internal.core.event.Output;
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
  static final int MOST_MODELS = 3000;

  /**
   * A component's table takes about 10 KB, and 32 queries may run at once. Most models have a few
   * components, but a large window with many peaks has dozens.
   */
  static final int MOST_COMPONENTS = 3 * MOST_MODELS;

  /** Records that one query may read, with those after its span that it passes on the way. */
  private static final int MOST_READ = 30_000;

  /** The history has no times, so it is read backwards, this many windows of each key at a time. */
  private static final int WINDOWS_AT_ONCE = 8;

  /** Records are decoded in batches, so that a query past a limit is refused before it has all. */
  private static final int RECORDS_AT_ONCE = 1000;

  /** From the best to the worst. */
  private static final List<FitStatus> TRUST =
      List.of(FitStatus.GOOD, FitStatus.WEAK, FitStatus.TOO_FEW, FitStatus.UNKNOWN, FitStatus.POOR);

  /** Whether the query asks for more than one key's latest record. */
  static boolean isAskedBy(Query query) {
    return !query.selectors().isEmpty() || ModelSpan.of(query).isPresent();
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
    List<Model> found =
        load.apply(keys.stream().flatMap(key -> latest.apply(key).stream()).toList());
    requireFew(found);
    return new ModelSelection(found, true);
  }

  private static List<KeySnapshot> keys(Query query, KeyIndex index) {
    if (query.selectors().isEmpty()) {
      return index.key(query.key()).stream().toList();
    }
    ListPart<KeySnapshot> keys =
        index.keys(
            new KeyFilter(query.keyFilter(), null, null),
            KeyOrder.KEY,
            ListRange.first(MOST_MODELS));
    requireAtMost(MOST_MODELS, keys.total(), "keys match");
    return keys.items();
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
      for (int from = 0; from < positions.size(); from += RECORDS_AT_ONCE) {
        int to = Math.min(positions.size(), from + RECORDS_AT_ONCE);
        for (Model model : load.apply(positions.subList(from, to))) {
          if (span.touches(model)) {
            found.add(model);
          }
          if (span.isReachedBy(model)) {
            reached.add(model.getKey());
          }
        }
        requireFew(found);
      }
    }
    return new ModelSelection(
        found, reached.size() == keys.stream().filter(key -> !key.windows().isEmpty()).count());
  }

  private static void requireFew(List<Model> models) {
    requireAtMost(MOST_MODELS, models.size(), "windows match");
    requireAtMost(
        MOST_COMPONENTS,
        models.stream().mapToInt(model -> model.getDensity().getComponents().size()).sum(),
        "components are in the densities that match");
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
