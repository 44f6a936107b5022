package io.surd.it.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.surd.it.harness.ChildProcess;
import io.surd.it.harness.Events;
import io.surd.it.harness.Http;
import io.surd.it.harness.Ports;
import io.surd.it.harness.Scratch;
import io.surd.it.harness.SurdProcess;
import io.surd.it.harness.TestBroker;
import io.surd.topology.internal.core.event.Output;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** A key's page in a real browser, on half an hour from 10:00 in which much goes wrong at 10:24. */
class KeyPageIT {
  private static final Instant START = Instant.parse("2026-01-05T10:00:00Z");
  private static final String MARKUP = "<img src=x> it's";
  private static final String SERVICE = "wait_ms{service=\"pay\"}";

  private static Browser browser;
  private static Path data;
  private static String report;

  @BeforeAll
  static void start() throws IOException {
    Path folder = Scratch.directory("key-page");
    data = Files.writeString(folder.resolve("incident.csv"), incident());
    String rules =
        "rules: [{match: wait_ms, rollup-without: [pod], compare: pod}, {match: orders, traffic-alerts: true}]";
    Path file = folder.resolve("report.html");
    try (ChildProcess replay =
        SurdProcess.start(
            "replay",
            data.toString(),
            "--rules=" + Files.writeString(folder.resolve("rules.yaml"), rules),
            "--report=" + file)) {
      browser = new Browser();
      replay.succeeds();
    }
    report = file.toUri().toString();
  }

  private static String incident() {
    Random random = new Random(16);
    DoubleSupplier noise = () -> Math.exp(0.1 * random.nextGaussian());
    StringBuilder rows = new StringBuilder("timestamp,key,value\n");
    for (int second = 0; second < 30 * 60; second++) {
      int minute = second / 60;
      boolean broken = minute >= 24;
      Map<String, Double> values = new HashMap<>();
      values.put("db_ms", (minute >= 27 ? 300 : broken ? 200 : 4) * noise.getAsDouble());
      values.put("login_ms", (minute >= 18 && minute < 24 ? 1500 : 150) * noise.getAsDouble());
      values.put("errors", second % 60 < (broken ? 42 : minute % 3) ? 1.0 : 0.0);
      values.put(pod("a"), 300 * noise.getAsDouble());
      values.put(pod("b"), 300 * noise.getAsDouble());
      values.put(pod(MARKUP), (broken ? 6000 : 300) * noise.getAsDouble());
      if (minute < 20) {
        values.put("orders", 1.0 + second % 7);
      }
      if (minute < 15) {
        values.put("stopped", noise.getAsDouble());
      }
      if (second % 60 == 0) {
        values.put("heap_bytes", 1e6 * (broken ? 95 : 41 + Math.round(Math.sin(2 * minute))));
      }
      Instant time = START.plusSeconds(second);
      values.forEach(
          (key, value) ->
              rows.append(time + ",\"" + key.replace("\"", "\"\"") + "\"," + value + "\n"));
    }
    return rows.toString();
  }

  private static String pod(String name) {
    return "wait_ms{service=\"pay\",pod=\"" + name + "\"}";
  }

  @AfterEach
  void nothingWentWrongOnThePage() {
    assertThat(browser.texts("img")).isEmpty();
    assertThat(browser.console()).isEmpty();
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void nowIsToldFromWhenItFiredAndTheUsualLinesComeFirst() {
    open(report, "db_ms");

    assertThat(browser.text(".now"))
        .containsPattern("The median is (29|30)\\d\\hms, against (3\\.9|4)[.\\d]*\\hms normally")
        .contains("10:24:00, 6 min ago, and is not over");
    assertThat(browser.text(".banner")).contains("When it fired").containsPattern("→ (19|20)\\d");
    assertThat(browser.texts(".latest dt"))
        .containsExactly("p50 now", "p90 now", "p99 now", "Count now");
    assertThat(browser.texts(".card > header > :first-child"))
        .containsSubsequence("Percentiles over time", "Density", "Heat map", "Where it differs");
    assertThat(browser.text("article").toLowerCase(Locale.ROOT)).containsOnlyOnce("coverage");
    browser.awaitCharts("lines", "density", "heat");
  }

  @Test
  void errorsAreARateAndAGaugeIsItsValues() {
    open(report, "errors");
    assertThat(browser.text(".now")).containsPattern("The rate is 70%, against 1\\.\\d+% normally");
    browser.awaitCharts("lines");

    open(report, "heap_bytes");
    assertThat(browser.text(".now")).containsPattern("The value is 95\\hMB, against 41\\hMB");
    assertThat(browser.texts("#coverage:not([hidden])")).as("a chart without p-values").isEmpty();
    browser.click("#lines summary");
    browser.awaitText("#lines tbody", "10:00:00 – 10:01:00");
    assertThat(browser.texts("#lines tbody td:nth-child(2)"))
        .hasSize(30)
        .endsWith("40\u00a0MB", "42\u00a0MB", "41\u00a0MB");
  }

  @Test
  void anOutageIsToldFromTheWaitToResolve() {
    open(report, "login_ms");

    assertThat(browser.text(".now")).contains("normal range", "No alert is firing");
    assertThat(browser.text(".banner")).contains("Lasted 6 min", "10:24:00", "3 min more");
    assertThat(browser.text("#lines .legend")).contains("waiting to resolve");
  }

  @Test
  void aKeyThatStoppedIsStaleAndItsAxisRunsUpToNow() {
    open(report, "stopped");

    assertThat(browser.text(".title .pills")).contains("Stale").doesNotContain("OK");
    assertThat(browser.text(".now")).contains("No data since", "10:15:00, for 15 min");
    browser.click(".span-control > button");
    assertThat(browser.run("return document.querySelector('[name=to]').value"))
        .isEqualTo("2026-01-05T10:30");
  }

  /** A silence has no window to show. */
  @Test
  void theAlertOfASilenceOpensFromTheFirstScreen() {
    browser.open(report + "#view=overview");
    browser.awaitText(".subject[data-id=orders]", "silent");
    browser.click(".subject[data-id=orders] .row-link");

    browser.awaitText(".banner", "Silent: no measurement");
    assertThat(browser.address()).contains("alert=");
    assertThat(browser.text(".title .pills")).contains("Critical");
    assertThat(browser.text(".now")).contains("No data since", "10:20:00");
    browser.awaitText(".window", "Latest window");
    browser.awaitCharts("lines", "density", "heat");
  }

  @Test
  void aRollUpShowsItsMembersAndAPodItsSiblingsOnOneKindOfAxis() {
    open(report, SERVICE);
    assertThat(browser.texts("#relatives tbody th")).hasSize(4).startsWith("All together", MARKUP);
    assertThat(browser.text(".now")).contains("1 of its 3 members is firing");
    browser.awaitCharts("relatives");

    for (String name : new String[] {"a", MARKUP}) {
      open(report, pod(name));
      assertThat(browser.texts("#relatives tbody th")).hasSize(3).contains("b");
      assertThat(browser.text(".controls > nav [aria-current]")).isEqualTo("Log");
    }
    browser.click("#accept");
    assertThat(browser.text("dialog pre"))
        .isEqualTo("surd accept 'wait_ms{service=\"pay\",pod=\"<img src=x> it'\\''s\"}'");
    assertThat(browser.texts("#confirm:not([hidden])")).isEmpty();
  }

  @Test
  void aSpanIsChosenByKeyOrByDragAndBackUndoesIt() {
    open(report, "db_ms");
    String all = browser.address();
    assertThat(browser.text(".history")).contains("10:00:00");

    browser.type("+");
    browser.awaitText(".span-control [aria-current]", "10:15:00 – 10:30:00");
    browser.type("[");
    browser.awaitText(".span-control [aria-current]", "10:07:30 – 10:22:30");
    browser.run("history.go(-2)");
    browser.awaitText(".span-control [aria-current]", "All");
    assertThat(browser.address()).isEqualTo(all);

    browser.drag("#lines .u-over", 0.5, 0.8);
    browser.until("the address has the span", () -> browser.address().contains("&to="));
    assertThat(timeInAddress("from"))
        .isCloseTo(START.plusSeconds(900), within(5, ChronoUnit.SECONDS));
    assertThat(timeInAddress("to"))
        .isCloseTo(START.plusSeconds(1440), within(5, ChronoUnit.SECONDS));
  }

  private static Instant timeInAddress(String part) {
    return Instant.parse(browser.address().replaceFirst(".*&" + part + "=([^&]*).*", "$1"));
  }

  @Test
  void aKeyIsAcceptedAndResetByKeyboardAndTheLinkToItsAlertOutlivesIt() throws Exception {
    Map<String, String> settings = new HashMap<>();
    settings.put("SURD_BOOTSTRAP_SERVER", TestBroker.shared().address());
    settings.put("SURD_APPLICATION_ID", "keypage");
    settings.put("SURD_PARTITIONS", "1");
    settings.put("SURD_INPUT_TOPICS", "keypage.measurements");
    settings.put("SURD_OUTPUT_FORMAT", "json");
    settings.put("SURD_DATA_DIR", Scratch.directory("data").toString());
    for (Output output : Output.values()) {
      settings.put("SURD_" + output.name() + "_TOPIC", "keypage." + output.label());
    }
    int port = Ports.free();
    String address = "http://127.0.0.1:" + port + "/";
    String alerts = address + "api/alerts?key=db_ms";
    try (ChildProcess surd = SurdProcess.start(settings, "run", "--port=" + port, "--http-write")) {
      SurdProcess.awaitReady(surd, port);
      try (ChildProcess send = SurdProcess.start(settings, "send", data.toString())) {
        send.succeeds();
      }
      open(address, "heap_bytes");
      browser.awaitText(".now", "The value is 95");
      open(address, "db_ms");
      browser.awaitText(".now", "is not over");
      String id = Events.parse(Http.get(alerts)).at("/alerts/0/id").asText();

      browser.click("#accept");
      browser.type(Keys.ESCAPE);
      assertThat(browser.texts("dialog[open]")).isEmpty();
      assertThat(Http.get(alerts)).doesNotContain("NEW_NORMAL");
      confirm("resolve now");
      browser.awaitText(".banner", "was accepted as the new normal");
      assertThat(Http.get(alerts)).contains("NEW_NORMAL");

      browser.run("document.querySelector('#reset').focus()");
      confirm("cannot be undone");
      browser.open(address + "#key=db_ms&alert=" + id);
      browser.awaitText("article", "No such key");
      browser.awaitText(".banner", "Shifted up");
      browser.open("about:blank");
    }
  }

  /** Presses the button that has the focus. Its dialog opens on Cancel. */
  private static void confirm(String warning) {
    browser.type(Keys.ENTER);
    browser.awaitText("dialog[open]", warning);
    browser.type(Keys.TAB, Keys.ENTER);
    browser.awaitText("dialog .outcome", "Done.");
    browser.type(Keys.ENTER);
  }

  private static void open(String page, String key) {
    browser.open(page + "#key=" + URLEncoder.encode(key, UTF_8));
    String shown = "return document.querySelector('h1 .key-name')?.dataset.key";
    browser.until(key + " is shown", () -> key.equals(browser.run(shown)));
  }
}
