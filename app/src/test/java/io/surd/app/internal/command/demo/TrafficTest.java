package io.surd.app.internal.command.demo;

import static java.util.Map.entry;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static org.assertj.core.api.Assertions.assertThat;

import io.surd.avro.Alert;
import io.surd.avro.Anomaly;
import io.surd.avro.Measurement;
import io.surd.avro.Reject;
import io.surd.topology.internal.Replay;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.settings.Settings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrafficTest {
  private static final Instant START = Instant.parse("2025-06-01T00:00:00Z");

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void aCycleTellsItsStoriesAndNothingElse(long seed) {
    List<SpecificRecord> events = new ArrayList<>();
    Replay pipeline =
        new Replay(Settings.of(DemoDefaults.PACE), (output, key, event) -> events.add(event));
    Traffic traffic = new Traffic(START, seed);
    for (int second = 1; second <= SimulatedKey.CYCLE_SECONDS; second++) {
      traffic.advanceTo(START.plusSeconds(second), pipeline::accept);
    }

    Map<String, String> stories =
        only(Alert.class, events).stream()
            .collect(groupingBy(Alert::getKey, mapping(TrafficTest::step, joining(" "))));
    String page = "WARNING RECOVERED";
    String habit = "INFO RECOVERED";
    assertThat(stories)
        .containsOnly(
            entry("simulated.checkout_ms", "CRITICAL RECOVERED"),
            entry("simulated.search_ms", page),
            entry("simulated.oven_celsius", page),
            entry("simulated.login_ms", "WARNING SUPERSEDED CRITICAL RECOVERED"),
            entry("simulated.reports_ms", String.join(" ", page, page, page, habit, habit)),
            entry("simulated.pool_in_use", "CRITICAL RECOVERED"),
            entry("simulated.db_ms", "CRITICAL RECOVERED"),
            entry("simulated.errors{service=\"pay\"}", "CRITICAL RECOVERED"),
            entry("simulated.api_ms{service=\"pay\",pod=\"1\"}", "CRITICAL RECOVERED"),
            entry("simulated.api_ms{service=\"pay\",pod=\"2\"}", "CRITICAL RECOVERED"),
            entry("simulated.api_ms{service=\"pay\",pod=\"3\"}", "CRITICAL RECOVERED"),
            entry("simulated.api_ms{service=\"cart\",pod=\"1\"}", page),
            entry("simulated.api_ms{service=\"cart\",pod=\"2\"}", page));
    assertThat(only(Anomaly.class, events)).extracting(Anomaly::getValue).contains(9100.0);
    assertThat(only(Reject.class, events))
        .extracting(reject -> reject.getReason().name())
        .containsExactly("LATE");
  }

  @Test
  void aSlowMachineGetsTheSameTraffic() {
    List<Measurement> atOnce = new ArrayList<>();
    List<Measurement> inSteps = new ArrayList<>();
    new Traffic(START, 7).advanceTo(START.plusMillis(300), into(atOnce));
    Traffic stepped = new Traffic(START, 7);
    for (int millis = 100; millis <= 300; millis += 100) {
      stepped.advanceTo(START.plusMillis(millis), into(inSteps));
    }

    assertThat(inSteps).hasSize(1112).containsExactlyInAnyOrderElementsOf(atOnce);
  }

  private static String step(Alert alert) {
    return String.valueOf(
        alert.getResolution() == null ? alert.getSeverity() : alert.getResolution());
  }

  private static Consumer<Input.Value> into(List<Measurement> list) {
    return one ->
        list.add(new Measurement(one.key(), one.value(), Instant.ofEpochMilli(one.time())));
  }

  private static <T> List<T> only(Class<T> type, List<SpecificRecord> events) {
    return events.stream().filter(type::isInstance).map(type::cast).toList();
  }
}
