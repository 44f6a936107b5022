package io.surd.it.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.surd.avro.KeyState;
import io.surd.avro.KeyTrouble;
import io.surd.it.harness.ChildProcess;
import io.surd.it.harness.Http;
import io.surd.it.harness.Ports;
import io.surd.it.harness.Prerequisites;
import io.surd.it.harness.Scratch;
import io.surd.it.harness.SurdProcess;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** The live dashboard in a real browser. */
class DashboardIT {
  private static final Instant START = Instant.parse("2026-01-05T10:00:00Z");
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  private static Browser browser;
  private static Accessibility accessibility;

  @BeforeAll
  static void start() throws IOException {
    browser = new Browser();
    accessibility = new Accessibility(browser);
  }

  @AfterEach
  void leave() {
    browser.open("about:blank");
    browser.console();
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void anEmptySurdIsSentAnIncidentAndShowsItWithoutAReload() throws Exception {
    Path folder = Scratch.directory("dashboard");
    int port = Ports.free();
    String address = "http://127.0.0.1:" + port + "/";
    String broker = "--bootstrap-server=127.0.0.1:" + Ports.free();
    String registry = "--registry-url=http://127.0.0.1:" + Ports.free();
    try (ChildProcess surd =
        SurdProcess.start(
            "run",
            "--local",
            "--port=" + port,
            broker,
            registry,
            "--partitions=1",
            "--idle-close=1h",
            "--data-dir=" + folder.resolve("data"),
            "--rules=" + Files.writeString(folder.resolve("rules.yaml"), ShopIncident.RULES))) {
      Path incident = ShopIncident.write(folder.resolve("shop.csv"), START, ShopIncident.MINUTES);
      SurdProcess.awaitReady(surd, port);
      browser.open(address);
      browser.run("window.neverReloaded = true");
      browser.awaitText(".command", "curl");
      accessibility.checkBothThemes();
      runTheCommandShown();

      try (ChildProcess send = SurdProcess.start("send", incident.toString(), broker, registry)) {
        send.succeeds();
      }
      String last = address + "api/keys?q=" + URLEncoder.encode(ShopIncident.ERRORS, UTF_8);
      surd.until("the hour is modelled", () -> Http.get(last).contains("10:59:00Z"));
      seeTheFirstScreen();
      seeTheLists();
      openTheDatabaseByKeyboard();
      assertThat(browser.run("return window.neverReloaded")).isEqualTo(true);
      assertThat(browser.console()).isEmpty();
    }
  }

  private static void runTheCommandShown() {
    browser.until("it is drawn", () -> !browser.text(".command pre").isEmpty());
    String path = SurdProcess.SCRIPT.getParent() + ":" + System.getenv("PATH");
    ChildProcess.start(
            Map.of("PATH", path, "JAVA_OPTS", SurdProcess.QUICK_JVM),
            List.of(Prerequisites.command("sh").toString(), "-c", browser.text(".command pre")))
        .succeeds();
    browser.awaitText("h1", "Learning what is normal");
  }

  private static void seeTheFirstScreen() {
    browser.awaitText(".summary header", "10:59");
    browser.awaitText(".incident-list", "8 of 12 pods");
    assertThat(browser.text("h1")).isEqualTo("2 critical incidents, going on now");
    assertThat(browser.texts("li.incident .pill"))
        .containsExactly("Critical↑", "Critical↑", "Warning↑", "Warning↓", "Stale", "Over");
    assertThat(browser.texts("li.incident .key-name"))
        .containsExactly(
            "errorsservice pay",
            "latency_msservice pay6 of 12 pods",
            ShopIncident.DATABASE,
            "latency_msservice cart8 of 12 pods",
            "latency_msservice search3 of 12 pods",
            "queue_wait_msqueue mail",
            ShopIncident.RECOVERED);
    assertThat(browser.texts("li.incident .course"))
        .satisfiesExactly(
            pay -> assertThat(pay).contains("10:50").doesNotContain("first"),
            database -> assertThat(database).contains("10:48", "first"),
            cart -> assertThat(cart).contains("10:52"),
            search -> assertThat(search).contains("10:48").doesNotContain("first"),
            stopped -> assertThat(stopped).contains("10:29", "no data"),
            over -> assertThat(over).contains("10:32, for 6 min", "resolved 3 min later"));
    assertThat(browser.text(".facts"))
        .contains("db_ms came first", "4 open incidents in all", "Is it over?No");
    assertThat(browser.text(".subject[data-id=db_ms] .movement")).endsWith("\u00a0ms");
    assertThat(browser.run("return document.documentElement.scrollHeight <= innerHeight"))
        .isEqualTo(true);
    accessibility.checkBothThemes();
  }

  private static void seeTheLists() {
    browser.type("/");
    browser.awaitText(".filters", "Stale1");
    assertThat(browser.texts("tbody .key-name").subList(0, 3))
        .startsWith("errorsservice pay", ShopIncident.DATABASE)
        .last()
        .asString()
        .startsWith("latency_msservice pay");
    browser.click("tbody .label");
    browser.until("only pay is listed", () -> browser.texts("tbody tr").size() == 14);
    accessibility.checkBothThemes();

    browser.run("location.hash = 'view=keys&by=service'");
    browser.awaitText("tbody", "pay14 keys, 8 firing");
    browser.run("location.hash = 'view=keys&from=2026-01-05T10:31:00Z&to=2026-01-05T10:40:00Z'");
    browser.awaitText("h1", "What changed most");
    assertThat(browser.texts("tbody .notable")).singleElement().asString().contains("median 15");
    assertThat(browser.texts(".row-link")).startsWith(ShopIncident.RECOVERED);
    assertThat(browser.text(".history")).contains("10:00");

    browser.run("location.hash = 'view=alerts&q=db_ms'");
    browser.awaitText("tbody", "Still firing");
    accessibility.checkBothThemes();
  }

  private static void openTheDatabaseByKeyboard() {
    browser.click("#tabs a[href*=overview]");
    browser.awaitText(".facts", "How bad?");
    browser.type("j", "j", "j", Keys.ENTER);
    browser.awaitText("h1 .key-name", ShopIncident.DATABASE);
    assertThat(browser.address()).contains("alert=");
    browser.awaitText("#accept", "Accept");
    browser.awaitCharts("lines", "density", "heat");
    accessibility.checkBothThemes();
  }

  /** The keys' records are in the topics before the start, as after a restart. */
  @Test
  void thePageIsNotGreenWhileSurdIsBlind() throws Exception {
    try (BlindSite site = new BlindSite()) {
      site.publish("calm", KeyState.OK, null);
      site.publish("quiet{at=\"" + MARKUP + "\"}", KeyState.OK, KeyTrouble.SILENT);
      site.publish("skewed", KeyState.OK, KeyTrouble.SKEWED);
      site.publish("stuck", null, KeyTrouble.STALLED);
      browser.open(site.start());
      browser.awaitText("#connection .good", "Live");
      browser.awaitText("h1", "Nothing is firing, but Surd does not see 2 keys");
      browser.awaitText(".incident-list", "Skewed");
      assertThat(browser.texts(".unseen .pill")).containsExactly("Silent", "Stalled", "Skewed");
      assertThat(browser.text(".unseen .label")).isEqualTo("at " + MARKUP);

      site.sendWithoutTheValueField();
      browser.awaitText("#connection .busy", "Rejecting input");
      browser.awaitText("#health", "UNDECODABLE");
      assertThat(browser.text("#health")).contains("latency", BlindSite.FIELD);
      assertThat(browser.text("h1")).endsWith("but Surd may be missing changes");
      assertThat(browser.texts("img, main [data-tone=ok]")).isEmpty();
      assertThat(site.health().at("/service/rejects/0/detail").asText()).contains(BlindSite.FIELD);

      // As the release wrote the address of its list.
      browser.run("location.hash = 'state=STALLED'");
      browser.until("only it is listed", () -> browser.texts(".row-link").equals(List.of("stuck")));
      assertThat(browser.text("#notices")).contains(BlindSite.FIELD);
      browser.click(".row-link");
      browser.awaitText("article", "<img src=x> is STALLED");
      assertThat(browser.texts("img")).isEmpty();

      site.deleteInput();
      browser.awaitText("#connection .busy", "Not ready");
      browser.awaitText("#notices", "input topic blind.measurements does not exist");
      assertThat(browser.text("#notices")).contains("Last heartbeat");
      assertThat(browser.console()).isEmpty();
    }
  }

  @Test
  void thePageSaysWhenSurdOrKafkaGoesAwayAndRecovers() {
    try (PassingSite site = new PassingSite()) {
      browser.open(site.address());
      browser.run("window.neverReloaded = true");
      browser.awaitText("#connection .good", "Live");
      assertThat(browser.text(".command pre")).contains("| surd send -", site.broker());

      site.stopSurd();
      browser.awaitText("#connection .bad", "Disconnected");
      assertThat(browser.text("#notices"))
          .contains("Surd does not answer", "What is shown is from");
      site.startSurd();
      browser.awaitText("#connection .good", "Live");

      site.stopKafka();
      browser.awaitText("#connection .bad", "Not reading");
      assertThat(browser.text("#notices")).contains("Kafka does not answer");
      assertThat(browser.texts("main [data-tone=ok]")).isEmpty();
      site.startKafka();
      browser.awaitText("#connection .good", "Live");
      assertThat(browser.text("#notices")).isEmpty();
      assertThat(browser.run("return window.neverReloaded")).isEqualTo(true);
    }
  }
}
