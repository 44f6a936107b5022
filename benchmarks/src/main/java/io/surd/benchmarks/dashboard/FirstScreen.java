package io.surd.benchmarks.dashboard;

import io.surd.app.internal.local.LocalBroker;
import java.io.File;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/**
 * The first screen in headless Chromium, on a small laptop's screen.
 *
 * @param millis of each load, from the start of the navigation to the frame that shows an incident
 * @param height of the page, which is never less than the screen's
 * @param incidents the text of each row's subject
 */
record FirstScreen(List<Double> millis, long height, List<String> incidents) {
  static final int WIDTH = 1366;
  static final int HEIGHT = 768;
  private static final int LOADS = 7;
  private static final int BROWSER_START_MILLIS = 3_000;

  /** Held, since a logger that is collected forgets its level. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  private static final String STOPWATCH =
      """
      window.drawn = new Promise(resolve => new MutationObserver((_, observer) => {
        if (!document.querySelector('li.incident')) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
      }).observe(document, {childList: true, subtree: true}));
      """;

  static FirstScreen at(String address) {
    SELENIUM.setLevel(Level.SEVERE);
    ChromeDriver driver = start();
    try {
      driver.manage().timeouts().scriptTimeout(Duration.ofMinutes(2));
      driver.executeCdpCommand(
          "Emulation.setDeviceMetricsOverride",
          Map.of("width", WIDTH, "height", HEIGHT, "deviceScaleFactor", 1, "mobile", false));
      driver.executeCdpCommand(
          "Page.addScriptToEvaluateOnNewDocument", Map.of("source", STOPWATCH));
      // A browser goes on starting for a while, which is no cost of the page.
      driver.executeAsyncScript("setTimeout(arguments[0], " + BROWSER_START_MILLIS + ")");
      List<Double> millis = new ArrayList<>();
      for (int load = 0; load < LOADS; load++) {
        driver.get("about:blank");
        driver.executeCdpCommand("Network.clearBrowserCache", Map.of());
        driver.get(address);
        millis.add(Double.valueOf(evaluate(driver, "window.drawn")));
      }
      String rows = "[...document.querySelectorAll('li.incident .key-name')]";
      return new FirstScreen(
          millis,
          Long.parseLong(evaluate(driver, "document.documentElement.scrollHeight")),
          evaluate(driver, rows + ".map(e => e.innerText.replace(/\\s+/g, ' ')).join('\\n')")
              .lines()
              .toList());
    } finally {
      driver.quit();
    }
  }

  private static String evaluate(ChromeDriver driver, String expression) {
    return String.valueOf(driver.executeScript("return " + expression));
  }

  private static ChromeDriver start() {
    ChromeOptions options = new ChromeOptions().setBinary(program("chromium"));
    options.addArguments("--headless", "--disable-gpu", "--disable-background-networking");
    options.addArguments("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox");
    }
    ChromeDriverService.Builder service = new ChromeDriverService.Builder();
    service.usingDriverExecutable(program("chromedriver")).usingPort(LocalBroker.freePort());
    return new ChromeDriver(service.build(), options);
  }

  private static File program(String name) {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .map(folder -> new File(folder, name))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow(() -> new IllegalStateException(name + " is not on the PATH; install it"));
  }
}
