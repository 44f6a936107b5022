package io.surd.topology.internal.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.surd.avro.Alert;
import io.surd.avro.Severity;
import io.surd.topology.SurdTopology;
import io.surd.topology.internal.core.event.Events;
import io.surd.topology.internal.core.event.Fleet;
import io.surd.topology.internal.core.event.Point;
import io.surd.topology.internal.kafka.task.PipelineMetrics;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A fleet under one rules file, in the stream. */
class FleetTest {
  @TempDir private Path folder;

  @Test
  void theStreamAndAReplayAgreeOnAFleet() throws IOException {
    String rules = Fleet.setting(folder, Fleet.RULES);
    List<Point> points = Fleet.points();
    Events streamed;
    try (Driver driver = new Driver(folder, rules)) {
      driver.send(points);
      driver.pass(Duration.ofMinutes(2));
      streamed = driver.events();
      assertThat(driver.metrics.count(PipelineMetrics.Count.DROPPED))
          .isEqualTo(points.stream().filter(point -> point.key().contains("dev")).count());
    }

    assertThat(streamed.results())
        .isEqualTo(Events.replay(Events.settings(rules), points).results())
        .allSatisfy((name, records) -> assertThat(name).doesNotContain("dev", "\0"));
    assertThat(streamed.rejects()).isEmpty();
    assertThat(streamed.modelsOf(Fleet.QUEUE))
        .hasSize(2 * Fleet.MINUTES)
        .allMatch(model -> model.getLabels().equals(Map.of("team", "shop")));
    assertThat(streamed.modelsOf(Fleet.SERVICE))
        .hasSize(Fleet.MINUTES)
        .allMatch(model -> model.getCount() == Fleet.PODS * Fleet.PER_MINUTE)
        .allMatch(model -> model.getLabels().equals(Map.of("service", "cart")));
    assertThat(streamed.modelsOf("requests_total"))
        .hasSize(Fleet.MINUTES)
        .allSatisfy(model -> assertThat(model.getMin()).isCloseTo(7, within(1e-9)))
        .allSatisfy(model -> assertThat(model.getMax()).isCloseTo(7, within(1e-9)));
    assertThat(streamed.firedOn(Fleet.SERVICE).get(0).getMembers()).containsExactly(Fleet.pod(1));
    assertThat(streamed.firedOn(Fleet.CANARY))
        .singleElement()
        .returns(Fleet.STABLE, Alert::getComparedWith)
        .returns(Severity.WARNING, Alert::getSeverity)
        .returns(Map.of("version", "canary"), Alert::getLabels);
    assertThat(streamed.firedOn(Fleet.STABLE)).isEmpty();
  }

  @Test
  void groupsAreRefusedWhereKeysStayOnTheirInputPartitions() throws IOException {
    String file = Fleet.setting(folder, Fleet.RULES).substring("rules=".length());

    assertThatThrownBy(() -> SurdTopology.of(Map.of("rules", file, "input-partitioned", "true")))
        .hasMessageContaining("input-partitioned");
  }
}
