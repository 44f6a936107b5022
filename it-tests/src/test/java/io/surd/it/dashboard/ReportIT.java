package io.surd.it.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import io.surd.it.harness.ChildProcess;
import io.surd.it.harness.Scratch;
import io.surd.it.harness.SurdProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Reports in a real browser, from a file. */
class ReportIT {
  private static final List<String> ODD_KEYS =
      List.of("<img src=x onerror=alert(1)>", "a/b?c#d", "温度");
  private static final String QUOTED = "wait.ms{zone=\"a\\\"<b>\"}";
  private static final String PLAIN = "wait.ms{zone=\"b\"}";
  private static final String[] CHARTS = {"lines", "density", "heat"};
  private static final String LISTED_KEYS =
      "return [...document.querySelectorAll('tbody [data-key]')].map(e => e.dataset.key)";

  private static Browser browser;
  private static Path data;
  private static String replay;

  /**
   * In windows of a second, each odd key doubles after 20, and one other is tenfold in the 16th.
   */
  @BeforeAll
  static void start() throws IOException {
    browser = new Browser();
    Random random = new Random(11);
    List<String> keys = new ArrayList<>(ODD_KEYS);
    keys.addAll(List.of(QUOTED, PLAIN));
    StringBuilder rows = new StringBuilder("timestamp,key,value\n");
    for (int i = 0; i < 2800; i++) {
      Instant time = Instant.parse("2026-01-05T10:00:00Z").plusMillis(10L * i);
      for (String key : keys) {
        boolean doubled = ODD_KEYS.contains(key) && i >= 2000;
        double factor = doubled ? 2 : key.equals(PLAIN) && i / 100 == 15 ? 10 : 1;
        double value = 50 * factor * Math.exp(0.2 * random.nextGaussian());
        rows.append(time + ",\"" + key.replace("\"", "\"\"") + "\"," + value + "\n");
      }
    }
    data = Files.writeString(Scratch.directory("report").resolve("odd.csv"), rows);
    replay = report("replay", "--window=1s", "--grace=0s");
  }

  @AfterEach
  void nothingWentWrongOnThePage() {
    assertThat(browser.texts("img")).isEmpty();
    assertThat(browser.console()).isEmpty();
    browser.open("about:blank");
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void itOpensOnTheFirstScreenWhichASpanNarrows() {
    browser.open(replay);
    browser.awaitText("h1", "3 warnings, still going on at the end");
    assertThat(browser.texts(".row-link")).containsAll(ODD_KEYS).endsWith("wait.ms");

    browser.open(replay + "#from=2026-01-05T10:00:12Z&to=2026-01-05T10:00:18Z");
    browser.awaitText("h1", "1 incident, and it is over");
    assertThat(browser.text(".facts")).contains("10:00:15, for 1 s", "Is it over?Yes");
    browser.click(".below > div > a");
    browser.awaitText("h1", "What changed most");
    assertThat(listed()).hasSize(5).startsWith(PLAIN);
  }

  @Test
  void itsListsAreFilteredByLabelsAndSelectorsAndGrouped() {
    browser.open(replay + "#view=keys");
    browser.click("[data-key*='<b>'] .label");
    browser.until("only it is listed", () -> listed().equals(List.of(QUOTED)));

    browser.type("/", "wait {zone!~'a.*', zone!=``}");
    browser.until("only the other is listed", () -> listed().equals(List.of(PLAIN)));

    browser.open(replay + "#view=keys&by=__name__&q=%7Bzone%3D~%22.%2B%22%7D");
    browser.until(
        "both are one row", () -> browser.text("tbody .key-name").equals("wait.ms2 keys"));
    browser.click(".row-link");
    browser.until("both are listed", () -> listed().size() == 2);
  }

  /** Each is found and opened by keyboard alone, then once more by its address in a fresh page. */
  @Test
  void oddKeysStayText() {
    for (String key : ODD_KEYS) {
      browser.open(replay + "#view=keys");
      browser.awaitText("tr[data-state=FIRING]", key);
      browser.type("/", key);
      browser.until("only it is listed", () -> listed().equals(List.of(key)));
      browser.type(Keys.ARROW_DOWN, Keys.ENTER);
      browser.awaitText("h1 .key", key);

      reload();
      browser.awaitCharts(CHARTS);
      assertThat(browser.text("h1")).isEqualTo(key);
      assertThat(browser.texts("img")).isEmpty();
    }
  }

  /** A step back over the shift changes both axes of the density. */
  @Test
  void anAlertOpensItsWindowAndAnUpdatedChartEqualsAFreshOne() {
    browser.open(replay + "#view=alerts&state=FIRING");
    browser.awaitText("h1", "3 alerts firing");
    assertThat(listed()).containsExactlyInAnyOrderElementsOf(ODD_KEYS);
    browser.click(".row-link");
    browser.awaitText(".window", "10:00:20 – 10:00:21");

    String picture = "return document.querySelector('#density canvas').toDataURL()";
    browser.type(Keys.ARROW_LEFT);
    browser.awaitText(".window", "10:00:19 – 10:00:20");
    Object updated = browser.run(picture);
    reload();
    browser.awaitCharts("density");
    assertThat(browser.run(picture).equals(updated)).as("the same pixels").isTrue();
  }

  @Test
  void reportsFitANarrowScreen() {
    String overflow = "return document.documentElement.scrollWidth - window.innerWidth";
    browser.resize(360, 740);
    try {
      for (String address :
          List.of(replay, replay + "#view=alerts", replay + "#view=keys", report("fit"))) {
        browser.open("about:blank");
        browser.open(address);
        browser.awaitText("main", "温度");
        assertThat((Long) browser.run(overflow)).as(address).isNotPositive();
      }
      browser.click(".row-link");
      browser.awaitCharts("density");
      assertThat((Long) browser.run(overflow)).isNotPositive();
    } finally {
      browser.resize(1400, 1000);
    }
  }

  private static void reload() {
    String address = browser.address();
    browser.open("about:blank");
    browser.open(address);
  }

  private static List<String> listed() {
    return ((List<?>) browser.run(LISTED_KEYS)).stream().map(String::valueOf).toList();
  }

  private static String report(String command, String... flags) {
    Path report = data.resolveSibling(command + ".html");
    List<String> arguments =
        new ArrayList<>(List.of(command, data.toString(), "--report=" + report));
    arguments.addAll(List.of(flags));
    try (ChildProcess surd = SurdProcess.start(arguments.toArray(String[]::new))) {
      surd.succeeds();
    }
    return report.toUri().toString();
  }
}
