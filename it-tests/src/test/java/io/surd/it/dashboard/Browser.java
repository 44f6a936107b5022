package io.surd.it.dashboard;

import static org.awaitility.Awaitility.await;

import io.surd.it.harness.ChildProcess;
import io.surd.it.harness.Ports;
import io.surd.it.harness.Prerequisites;
import io.surd.it.harness.Scratch;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium. Reads go through one script each, since the page changes under them. */
final class Browser implements AutoCloseable {
  /** Selenium warns that it has no bindings for the DevTools protocol, which is not used here. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  /** Counts pixels in strong colour, which axes, grid and labels are not. */
  private static final String COLOURED_PIXELS =
      """
      const canvas = document.querySelector(arguments[0] + ' canvas');
      if (!canvas?.width) return 0;
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
      copy.drawImage(canvas, 0, 0);
      const {data} = copy.getImageData(0, 0, canvas.width, canvas.height);
      let count = 0;
      for (let i = 0; i < data.length; i += 4) {
        if (data[i + 3] > 80 && Math.abs(data[i + 2] - data[i]) > 80) count++;
      }
      return count;
      """;

  private final ChromeDriver driver;

  Browser() {
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(
                Prerequisites.command("chromium", "chromium-browser", "google-chrome").toFile())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--window-size=1400,1000",
                "--user-data-dir=" + Scratch.directory("chromium"));
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox"); // Chromium does not start as root with it.
    }
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Prerequisites.command("chromedriver").toFile())
                .usingPort(Ports.free())
                .build(),
            options);
  }

  void open(String address) {
    driver.get(address);
  }

  String address() {
    return driver.getCurrentUrl();
  }

  Object run(String script, Object... arguments) {
    return driver.executeScript(script, arguments);
  }

  List<String> texts(String selector) {
    String script = "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)";
    return ((List<?>) run(script, selector)).stream().map(String::valueOf).toList();
  }

  String text(String selector) {
    return String.join("\n", texts(selector));
  }

  void click(String selector) {
    until(selector + " is there", () -> !texts(selector).isEmpty());
    driver.findElement(By.cssSelector(selector)).click();
  }

  void type(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  /** Drags across an element, between two shares of its width. */
  void drag(String selector, double from, double to) {
    WebElement element = driver.findElement(By.cssSelector(selector));
    int width = element.getSize().getWidth();
    new Actions(driver)
        .moveToElement(element, (int) Math.round((from - 0.5) * width), 0)
        .clickAndHold()
        .moveToElement(element, (int) Math.round((to - 0.5) * width), 0)
        .release()
        .perform();
  }

  void resize(int width, int height) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  void awaitText(String selector, String part) {
    until(selector + " shows " + part, () -> text(selector).contains(part));
  }

  void awaitCharts(String... ids) {
    for (String id : ids) {
      until(id + " is drawn", () -> (Long) run(COLOURED_PIXELS, "#" + id) > 150);
    }
  }

  void until(String what, Callable<Boolean> condition) {
    await(what).pollInSameThread().atMost(ChildProcess.PATIENCE).until(condition);
  }

  /** All that the console has shown since the last call. */
  List<String> console() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::toString)
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
