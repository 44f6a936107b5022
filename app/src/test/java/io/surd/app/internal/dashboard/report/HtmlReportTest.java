package io.surd.app.internal.dashboard.report;

import static io.surd.app.internal.dashboard.index.Events.minute;
import static io.surd.app.internal.dashboard.index.Events.model;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.surd.app.internal.dashboard.index.Events;
import io.surd.app.internal.dashboard.index.KeyIndex;
import io.surd.avro.KeyState;
import io.surd.avro.KeyTrouble;
import io.surd.avro.Model;
import io.surd.avro.Status;
import io.surd.topology.internal.core.event.Output;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HtmlReportTest {
  private final HtmlReport report = new HtmlReport();
  @TempDir Path folder;

  @Test
  void keysAndTitleStayTextAndNothingComesFromElsewhere() throws IOException {
    Events.ODD_KEYS.forEach(key -> report.emit(Output.MODELS, key, model(key, 0, KeyState.OK)));

    String html = write("<b>title</b>");

    assertThat(html).doesNotContain("<img", "<b>", "</script><!--");
    assertThat(html).doesNotContainPattern("(src=\"|href=\"|url\\(\")(?!data:|#)");
    assertThat(data(html).get("keys").valueStream().map(key -> key.at("/row/summary/key").asText()))
        .containsExactlyInAnyOrderElementsOf(Events.ODD_KEYS);
  }

  @Test
  void aLongRunIsShownWholeAndKeepsItsOneBadWindow() throws IOException {
    for (int window = 0; window < 1500; window++) {
      KeyState state = window == 701 ? KeyState.PENDING : KeyState.OK;
      report.emit(Output.MODELS, "k", model("k", window, state));
    }

    JsonNode view = data(write("run")).at("/keys/0/views/linear");

    List<JsonNode> columns = view.get("columns").valueStream().toList();
    assertThat(columns).hasSizeBetween(KeyIndex.DEEPEST_HISTORY / 2, KeyIndex.DEEPEST_HISTORY);
    assertThat(view.get("windowsPerColumn").asInt()).isEqualTo(8);
    assertThat(columns.get(0).get("start").asLong()).isEqualTo(minute(0).toEpochMilli());
    assertThat(columns.get(columns.size() - 1).get("end").asLong())
        .isEqualTo(minute(1500).toEpochMilli());
    assertThat(columns)
        .filteredOn(column -> column.get("drifted").asBoolean())
        .extracting(column -> column.get("start").asLong())
        .containsExactly(minute(696).toEpochMilli());
  }

  @Test
  void aLongGaugeIsShownWholeWithItsSpikeAndItsLastValue() throws IOException {
    for (int window = 0; window < 6000; window++) {
      double value = window == 701 ? 900 : window;
      report.emit(Output.STATUS, "g", Events.gauge("g", window, window == 702 ? -5 : value));
    }

    JsonNode lines = data(write("gauge")).at("/keys/0/lines");

    assertThat(lines.get("points")).hasSize(3000);
    assertThat(lines.at("/points/0/start").asLong()).isEqualTo(minute(0).toEpochMilli());
    assertThat(lines.at("/points/350/max").asDouble()).isEqualTo(900);
    assertThat(lines.at("/points/351/min").asDouble()).isEqualTo(-5);
    assertThat(lines.at("/points/2999/p50").asDouble()).isEqualTo(5998.5);
    assertThat(lines.at("/latest/p50").asDouble()).isEqualTo(5999);
  }

  @Test
  void holdsTheWorstOfManyKeysAndSaysSo() throws IOException {
    for (int key = 0; key < ReportContent.MOST_KEYS + 100; key++) {
      Status thin = Events.status("k" + key, minute(0), 7);
      report.emit(Output.STATUS, thin.getKey(), Status.newBuilder(thin).setExpired(true).build());
    }
    report.emit(Output.MODELS, "z", model("z", 3, KeyState.FIRING));
    report.emit(Output.ALERTS, "z", Events.firing("z", 3));

    JsonNode data = data(write("many"));

    assertThat(data.at("/summary/omitted").asText())
        .isEqualTo("This report holds the worst 500 of 601 keys.");
    assertThat(data.at("/keys/0/windows").has("alert:z@3")).isTrue();
    assertThat(data.at("/keys/1/row/summary/waitingFor").asText()).contains("7 of 30");
  }

  @Test
  void aTroubleOutlastsTheEndOfTheInput() throws IOException {
    report.emit(Output.MODELS, "k", model("k", 0, KeyState.OK));
    report.emit(Output.STATUS, "k", Events.trouble("k", KeyTrouble.STALLED));
    report.emit(
        Output.STATUS,
        "k",
        Status.newBuilder(Events.status("k", minute(2), 7)).setExpired(true).build());

    JsonNode data = data(write("stalled"));

    assertThat(data.at("/keys/0/row/summary/state").asText()).isEqualTo("TROUBLED");
    assertThat(data.at("/keys/0/row/summary/detail").asText()).isEqualTo("why k");
    assertThat(data.at("/summary/troubles/STALLED").asInt()).isEqualTo(1);
  }

  @Test
  void aFitHasNoHistory() throws IOException {
    Model whole =
        Model.newBuilder(model("k", 0, KeyState.WARMING))
            .setWindowStart(null)
            .setWindowEnd(null)
            .setState(null)
            .build();
    report.emit(Output.MODELS, "k", whole);

    JsonNode data = data(write("fit"));

    assertThat(data.get("kind").asText()).isEqualTo("fit");
    assertThat(data.at("/keys/0/views/log/columns")).isEmpty();
    assertThat(data.at("/keys/0/windows/latest/linear/model/upper")).isNotEmpty();
  }

  private String write(String title) throws IOException {
    report.write(folder.resolve("report.html"), title, false);
    return Files.readString(folder.resolve("report.html"));
  }

  private static JsonNode data(String html) throws IOException {
    return new ObjectMapper()
        .readTree(StringUtils.substringBetween(html, "type=\"application/json\">", "</script>"));
  }
}
