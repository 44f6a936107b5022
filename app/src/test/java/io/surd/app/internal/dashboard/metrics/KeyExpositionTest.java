package io.surd.app.internal.dashboard.metrics;

import static io.surd.app.internal.dashboard.index.Events.firing;
import static io.surd.app.internal.dashboard.index.Events.minute;
import static io.surd.app.internal.dashboard.index.Events.model;
import static io.surd.app.internal.dashboard.index.Events.status;
import static io.surd.app.internal.dashboard.index.Events.trouble;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.surd.app.internal.dashboard.index.KeyIndex;
import io.surd.app.internal.dashboard.index.LatestWindows;
import io.surd.avro.KeyState;
import io.surd.avro.KeyTrouble;
import io.surd.avro.Model;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.key.Key;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KeyExpositionTest {
  private static final int INDEXED_KEYS = 50;

  /** The text format's grammar. */
  private static final String PAIR = "(?!__)([a-zA-Z_]\\w*)=\"(?:[^\"\\\\\n]|\\\\[\"\\\\n])*+\"";

  private KeyIndex index = emptyIndex();

  @Test
  void aKeyHasItsFiguresUnderItsOwnLabelsAndThoseOfItsRules() throws IOException {
    String key = "ms{service=\"cart\"}";
    Model model = model(key, 7, KeyState.FIRING);
    model.setQuantiles(Map.of("0.01", -1.5, "0.999", Double.POSITIVE_INFINITY));
    model.setLabels(Map.of("service", "cart", "team", "shop"));
    index.accept(Output.MODELS, key, model, 0);
    index.accept(Output.ALERTS, key, firing(key, 7), 0);

    String labels =
        "{key=\"ms{service=\\\"cart\\\"}\",metric=\"ms\",service=\"cart\",team=\"shop\"";
    assertThat(samples())
        .containsExactly(
            "surd_key_quantile" + labels + ",quantile=\"0.01\"} -1.5",
            "surd_key_quantile" + labels + ",quantile=\"0.999\"} Inf",
            "surd_key_window_measurements" + labels + "} 200",
            "surd_key_p_value" + labels + "} 1.0E-9",
            "surd_key_effect" + labels + "} 0.5",
            "surd_key_age_seconds" + labels + "} 120.0",
            "surd_key_state" + labels + ",state=\"firing\",severity=\"warning\"} 1");
  }

  @Test
  void whatIsNotKnownYetHasNoSeries() throws IOException {
    index.accept(Output.STATUS, "k", status("k", minute(0), 1), 0);
    assertThat(samples())
        .containsExactly("surd_key_state{key=\"k\",metric=\"k\",state=\"waiting\"} 1");

    add("k", 0, KeyState.WARMING);
    assertThat(String.join("\n", samples()))
        .contains("surd_key_quantile", "state=\"warming\"")
        .doesNotContain("p_value", "effect");
  }

  @ParameterizedTest
  @EnumSource(names = {"SILENT", "STALLED", "REJECTED", "DAMAGED"})
  void aStaleKeyKeepsOnlyItsAgeAndState(KeyTrouble trouble) throws IOException {
    add("k", 0, KeyState.OK);
    index.accept(Output.STATUS, "k", trouble("k", trouble), 0);

    assertThat(samples()).hasSize(2).first().asString().endsWith("} 540.0");
    assertThat(samples().get(1)).containsIgnoringCase("\"troubled\",trouble=\"" + trouble);
  }

  @Test
  void aModelFromBeforeASilenceDoesNotComeBackWithTheKey() throws IOException {
    add("k", 0, KeyState.OK);
    index.accept(Output.STATUS, "k", trouble("k", KeyTrouble.SILENT), 0);
    index.accept(Output.STATUS, "k", status("k", minute(8), 1), 1);
    assertThat(samples()).noneMatch(line -> line.startsWith("surd_key_quantile"));

    add("k", 8, KeyState.OK);
    index.accept(Output.STATUS, "k", status("k", minute(10), 1), 2);
    assertThat(samples()).anyMatch(line -> line.startsWith("surd_key_quantile"));
  }

  @Test
  void nothingIsCurrentWhileSurdIsNot() throws IOException {
    add("k", 8, KeyState.OK);

    assertThat(lines(10, false))
        .filteredOn(line -> line.startsWith("surd_key_"))
        .containsExactly(
            "surd_key_age_seconds{key=\"k\",metric=\"k\"} 60.0",
            "surd_key_state{key=\"k\",metric=\"k\",state=\"unknown\"} 1");
  }

  @Test
  void theCapKeepsTheKeysInTroubleAndSaysWhatItLeftOut() throws IOException {
    add("x", 0, KeyState.OK);
    index.accept(Output.STATUS, "x", trouble("x", KeyTrouble.SILENT), 0);
    add("y", 0, KeyState.PENDING);
    add("z", 0, KeyState.FIRING);
    assertThat(lines(3, true)).contains("surd_keys_left_out 0", "surd_keys_index_full 0");
    for (int calm = 0; calm < INDEXED_KEYS; calm++) {
      add("calm" + calm, 0, KeyState.OK);
    }

    assertThat(lines(3, true))
        .contains("surd_keys_listed 3", "surd_keys_left_out 47", "surd_keys_index_full 1")
        .noneMatch(line -> line.contains("calm"));
  }

  @Test
  void noLabelIsLostToAnotherOfItsName() throws IOException {
    String key = "m{a.b=\"1\",a_b=\"2\",__name__=\"3\",state=\"4\",le=\"5\",9=\"6\",job=\"7\"}";
    add(key, 0, KeyState.OK);

    assertThat(samples())
        .last()
        .asString()
        .endsWith(
            "metric=\"m\",_9=\"6\",a_b=\"2\",exported___name__=\"3\",exported_a_b=\"1\","
                + "exported_le=\"5\",exported_state=\"4\",job=\"7\",state=\"ok\"} 1");
  }

  @Test
  void camelCaseBecomesSnakeCase() throws IOException {
    add("m{podName=\"1\",pod_name=\"2\",DC=\"3\"}", 0, KeyState.OK);

    assertThat(samples())
        .allMatch(line -> line.contains("DC=\"3\",exported_pod_name=\"1\",pod_name=\"2\""));
  }

  @Property(tries = 200, seed = "15")
  void anyKeysGiveValidSeriesAndNoneTwice(@ForAll("awkwardKeys") Set<String> keys)
      throws IOException {
    index = emptyIndex();
    keys.forEach(key -> add(key, 0, KeyState.OK));

    List<String> series =
        samples().stream().map(line -> line.replaceFirst(" \\S+\\z", "")).toList();
    assertThat(series).hasSize(7 * keys.size()).doesNotHaveDuplicates();
    for (String each : series) {
      assertThat(each).matches("\\w+\\{" + PAIR + "(," + PAIR + ")*}");
      assertThat(Pattern.compile(PAIR).matcher(each).results().map(pair -> pair.group(1)))
          .doesNotHaveDuplicates();
    }
  }

  @Provide
  Arbitrary<Set<String>> awkwardKeys() {
    Arbitrary<String> texts =
        Arbitraries.of("a", "\"", "\\", "\n", "\r", "?", "{", "温", "\ud83d", "\ude00", "\ufffd")
            .list()
            .ofMaxSize(2)
            .map(parts -> String.join("", parts));
    Arbitrary<String> names =
        Arbitraries.of(
            "", "a.b", "a_b", "é", "1", "__name__", "key", "exported_key", "metric", "quantile");
    Arbitrary<String> labelled =
        Combinators.combine(texts, Arbitraries.maps(names, texts).ofMaxSize(4))
            .as((name, labels) -> Key.of(name, labels).text());
    return Arbitraries.oneOf(texts, labelled).set().ofMaxSize(30);
  }

  private static KeyIndex emptyIndex() {
    return new KeyIndex(INDEXED_KEYS, 1000, LatestWindows::new);
  }

  private void add(String key, int window, KeyState state) {
    index.accept(Output.MODELS, key, model(key, window, state), window);
  }

  private List<String> samples() throws IOException {
    return lines(INDEXED_KEYS, true).stream().filter(line -> line.startsWith("surd_key_")).toList();
  }

  /** As they arrive, at minute 10. */
  private List<String> lines(int mostKeys, boolean upToDate) throws IOException {
    StringBuilder text = new StringBuilder();
    new KeyExposition(index, key -> true, mostKeys, upToDate, minute(10)).writeTo(text);
    return List.of(new String(text.toString().getBytes(UTF_8), UTF_8).split("\n", -1));
  }
}
