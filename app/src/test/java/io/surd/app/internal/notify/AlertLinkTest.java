package io.surd.app.internal.notify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.surd.app.internal.dashboard.index.Events;
import io.surd.avro.Alert;
import io.surd.schemas.internal.json.Json;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class AlertLinkTest {
  private static final Endpoint UNUSED =
      new Endpoint(URI.create("http://127.0.0.1/"), Optional.empty());
  private static final String DASHBOARD = "https://ops.example/surd/";

  @Test
  void bothReceiversGetOneLinkForTheStartAndTheEnd() {
    Alert firing = Events.firing("a{b=\"c &#\"}", 3);
    firing.setId("7");
    String link = DASHBOARD + "#key=a%7Bb%3D%22c+%26%23%22%7D&alert=7";
    Alertmanager manager = new Alertmanager(UNUSED, Map.of(), Duration.ZERO, DASHBOARD);

    for (Alert alert : new Alert[] {firing, Events.resolved(firing, 9)}) {
      JsonNode posted = Json.parse(new Webhook(UNUSED, DASHBOARD).render(alert));
      assertThat(posted.get("url").asText()).isEqualTo(link);
      assertThat(posted.get("key").asText()).isEqualTo(alert.getKey());
      assertThat(Json.parse(manager.render(alert)).get("generatorURL").asText()).isEqualTo(link);
    }
  }
}
