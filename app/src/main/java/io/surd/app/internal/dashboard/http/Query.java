package io.surd.app.internal.dashboard.http;

import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.surd.app.internal.dashboard.index.AlertEntry;
import io.surd.app.internal.dashboard.index.Cursor;
import io.surd.app.internal.dashboard.index.DisplayState;
import io.surd.app.internal.dashboard.index.KeyFilter;
import io.surd.app.internal.dashboard.index.KeyIndex;
import io.surd.app.internal.dashboard.index.KeyIndex.AnomalyEntry;
import io.surd.app.internal.dashboard.index.KeyOrder;
import io.surd.app.internal.dashboard.index.KeySearch;
import io.surd.app.internal.dashboard.index.KeySnapshot;
import io.surd.app.internal.dashboard.index.LabelledKey;
import io.surd.app.internal.dashboard.index.ListPart;
import io.surd.app.internal.dashboard.index.ListRange;
import io.surd.avro.AlertState;
import io.surd.avro.KeyTrouble;
import io.surd.topology.internal.core.key.Selector;
import io.surd.topology.internal.settings.Parsers;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.commons.lang3.StringUtils;

/** A request's parameters. A bad one is answered with 400 and what was expected. */
record Query(Context request) {
  static final int MOST_ITEMS = 1000;
  private static final int USUAL_ITEMS = 100;
  private static final int MOST_OFFSET = 10_000_000;
  private static final int LONGEST_SEARCH = 200;
  private static final int LONGEST_ECHO = 60;

  String key() {
    String key = request.queryParam("key");
    if (key == null) {
      throw new BadRequestResponse("key is missing; add ?key=NAME, URL-encoded");
    }
    return key;
  }

  Optional<String> text(String name) {
    return Optional.ofNullable(request.queryParam(name)).filter(text -> !text.isEmpty());
  }

  /** Keys that pass both {@code q} and {@code match}, where given. */
  private Predicate<LabelledKey> search() {
    String text = text("q").orElse("");
    if (text.length() > LONGEST_SEARCH) {
      throw new BadRequestResponse("q is longer than " + LONGEST_SEARCH + " characters");
    }
    List<Selector> selectors = selectors();
    KeySearch words = new KeySearch(text);
    return selectors.isEmpty() ? words : words.and(new TimedMatch(selectors, System::nanoTime));
  }

  List<Selector> selectors() {
    return selectors("match");
  }

  List<Selector> selectors(String name) {
    return request.queryParams(name).stream()
        .filter(each -> !each.isEmpty())
        .map(each -> parse(name, each, Selector::parse))
        .toList();
  }

  /** Keys that pass {@code q}, {@code match} and {@code key}, where given. */
  Predicate<LabelledKey> keyFilter() {
    Optional<String> exact = text("key");
    Predicate<LabelledKey> search = search();
    return key -> (exact.isEmpty() || exact.get().equals(key.text())) && search.test(key);
  }

  ListPart<KeySnapshot> keys(KeyIndex index) {
    return index.keys(listedKeys(), order(), range());
  }

  KeyFilter listedKeys() {
    Predicate<LabelledKey> search = search();
    List<DisplayState> known =
        List.copyOf(EnumSet.range(DisplayState.FIRING, DisplayState.WAITING));
    return new KeyFilter(
        search,
        choice("state", known, DisplayState::name).orElse(null),
        choice("trouble", List.of(KeyTrouble.values()), KeyTrouble::name).orElse(null),
        choice("stale", List.of(true, false), String::valueOf).orElse(null));
  }

  KeyOrder order() {
    return choice("sort", List.of(KeyOrder.values()), KeyOrder::label).orElse(KeyOrder.WORST);
  }

  ListPart<AlertEntry> alerts(KeyIndex index) {
    return index.alerts(listedAlerts(), range());
  }

  Predicate<AlertEntry> listedAlerts() {
    Predicate<LabelledKey> keys = keyFilter();
    Optional<Boolean> firing =
        choice("state", List.of(AlertState.FIRING, AlertState.RESOLVED), AlertState::name)
            .map(state -> state == AlertState.FIRING);
    return alert ->
        (firing.isEmpty() || firing.get() == alert.isFiring()) && keys.test(alert.labelledKey());
  }

  ListPart<AnomalyEntry> anomalies(KeyIndex index) {
    return index.anomalies(keyFilter(), range());
  }

  int limit() {
    return parsed("limit", Parsers.integer(1, MOST_ITEMS)).orElse(USUAL_ITEMS);
  }

  ListRange range() {
    return new ListRange(
        parsed("cursor", Cursor::parse).orElse(null),
        parsed("offset", Parsers.integer(0, MOST_OFFSET)).orElse(0),
        limit());
  }

  /** Numbers given with commas, by repeating the name, or both. */
  List<Double> numbers(String name, Function<String, Double> parser) {
    List<String> texts =
        request.queryParams(name).stream()
            .flatMap(text -> Arrays.stream(text.split(",", -1)))
            .toList();
    if (texts.isEmpty() || texts.size() > MOST_ITEMS) {
      throw new BadRequestResponse(
          name + " needs from 1 to " + MOST_ITEMS + " numbers, as in " + name + "=0.5,0.99");
    }
    return texts.stream().map(text -> parse(name, text.strip(), parser)).toList();
  }

  <T> Optional<T> choice(String name, List<T> options, Function<T, String> label) {
    return parsed(
        name,
        text ->
            options.stream()
                .filter(option -> label.apply(option).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            "expected one of "
                                + String.join(", ", options.stream().map(label).toList()))));
  }

  <T> Optional<T> parsed(String name, Function<String, T> parser) {
    return text(name).map(text -> parse(name, text, parser));
  }

  private static <T> T parse(String name, String text, Function<String, T> parser) {
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw new BadRequestResponse("bad " + name + " " + quoted(text) + ": " + e.getMessage());
    }
  }

  static String quoted(String text) {
    return "'" + StringUtils.abbreviate(text, LONGEST_ECHO) + "'";
  }
}
