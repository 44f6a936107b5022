package io.surd.app.internal.notify;

import static org.assertj.core.api.Assertions.assertThat;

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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Alertmanager judges an alert's times by its own clock. */
class ClockSkewIT {

  @ParameterizedTest
  @ValueSource(strings = {"PT2S", "PT25S", "PT10M", "-PT30M"})
  void anAlertFiresAndResolvesWhateverSurdsClockSays(Duration surdAhead) throws Exception {
    TestAlertmanager server = new TestAlertmanager();
    Endpoint endpoint = Alertmanager.endpoint(URI.create(server.url()));
    Receiver receiver = new Alertmanager(endpoint, Map.of(), Duration.ofSeconds(30), "");
    InstantSource clock = InstantSource.offset(InstantSource.system(), surdAhead);
    Backlog backlog =
        new Backlog("surd", receiver, new SeverityFilter(SeverityFilter.Least.INFO, ""), 0);
    ChildProcess running = server.start(server.url() + "/no-pager");

    try (running) {
      for (boolean firing : List.of(true, false, true)) {
        backlog.add(
            new RenderedAlert(
                0,
                0,
                Instant.EPOCH,
                "surd",
                "a",
                "id",
                firing,
                Instant.EPOCH,
                null,
                Map.of(),
                null,
                false,
                false,
                "{\"annotations\":{}}"));
        // As after a restart, when nothing is known of the other clock.
        new AlertDelivery(receiver, new DeliveryCounts(), clock).run(List.of(backlog));

        assertThat(backlog.size()).isZero();
        assertThat(Events.parse(Http.get(server.url() + "/api/v2/alerts"))).hasSize(firing ? 1 : 0);
      }
    }
  }
}
