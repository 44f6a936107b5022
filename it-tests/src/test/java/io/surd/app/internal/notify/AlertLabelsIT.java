package io.surd.app.internal.notify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.surd.it.harness.ChildProcess;
import io.surd.it.harness.Events;
import io.surd.it.harness.Http;
import io.surd.it.harness.TestAlertmanager;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** A real Alertmanager refuses a bad label's name, and ends an alert only under all its labels. */
class AlertLabelsIT {
  private static final Map<String, String> ODD =
      Map.of("host.name", "a\n\"b\"", "5xx", "c", "温度", "d", "", "e", "__name__", "f", "key", "g");

  private final TestAlertmanager server = new TestAlertmanager();
  private final Receiver receiver =
      new Alertmanager(
          Alertmanager.endpoint(URI.create(server.url())), Map.of(), Duration.ofSeconds(30), "");
  private final Backlog backlog =
      new Backlog("surd", receiver, new SeverityFilter(SeverityFilter.Least.INFO, ""), 0);

  @Test
  void theTwoAlertsOfAKeyEndOneByOneThoughTheirLabelsHaveChanged() throws Exception {
    ChildProcess running = server.start(server.url() + "/no-pager");

    try (running) {
      assertThat(activeAfter(true, ODD, null)).hasSize(1);
      assertThat(activeAfter(true, ODD, "others")).hasSize(2);
      assertThat(activeAfter(false, Map.of("team", "new"), null))
          .singleElement()
          .satisfies(
              alert -> assertThat(alert.at("/labels/compared_with").asText()).isEqualTo("others"),
              alert -> assertThat(alert.at("/labels/host_name").asText()).isEqualTo("a\n\"b\""),
              alert -> assertThat(alert.get("labels")).hasSize(ODD.size() + 3));
      assertThat(activeAfter(false, Map.of(), "others")).isEmpty();
    }
  }

  private Iterable<JsonNode> activeAfter(
      boolean firing, Map<String, String> labels, @Nullable String comparedWith) throws Exception {
    backlog.add(
        new RenderedAlert(
            0,
            0,
            Instant.EPOCH,
            "surd",
            "k",
            "against " + comparedWith,
            firing,
            Instant.EPOCH,
            null,
            labels,
            comparedWith,
            false,
            false,
            "{\"annotations\":{}}"));
    new AlertDelivery(receiver, new DeliveryCounts(), InstantSource.system()).run(List.of(backlog));
    return Events.parse(Http.get(server.url() + "/api/v2/alerts"));
  }
}
