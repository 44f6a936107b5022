package io.surd.benchmarks.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.surd.app.internal.dashboard.feed.DashboardFeed;
import io.surd.app.internal.dashboard.feed.InputCounts;
import io.surd.app.internal.dashboard.http.Probes;
import io.surd.app.internal.dashboard.http.WebServer;
import io.surd.app.internal.dashboard.index.KeyIndex;
import io.surd.app.internal.dashboard.index.LatestWindows;
import io.surd.app.internal.local.LocalBroker;
import io.surd.app.internal.local.registry.LocalRegistry;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.settings.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.apache.commons.io.FileUtils;

/** {@code benchmarks/run dashboard [KEYS]}: the server on a real broker's topics, in one JVM. */
public final class Main {
  private static final String HOST = "127.0.0.1";
  private static final int REQUESTS = 21;
  private static final int MOST_POLLS = 3000;

  private record Healthy(
      boolean live,
      List<String> whyNotReady,
      Optional<String> stallElsewhere,
      Duration heartbeatAge,
      InputCounts input,
      String metrics)
      implements Probes {}

  private Main() {}

  public static void main(String[] arguments) throws Exception {
    int keys = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 100_000;
    Outputs outputs = new Outputs();
    System.out.println("| At " + keys + " keys | |\n|---|---|");
    Path folder = Files.createTempDirectory("surd-dashboard-");
    int port = LocalBroker.freePort();
    try (LocalBroker unused = LocalBroker.start(folder.resolve("kafka"), HOST, port);
        LocalRegistry registry = LocalRegistry.start(folder.resolve("registry"), HOST, 0)) {
      Settings settings =
          Settings.of(
              Map.of(
                  "bootstrap-server",
                  HOST + ":" + port,
                  "registry-url",
                  registry.url(),
                  "port",
                  "0"));
      serve(settings, keys, outputs.publish(settings, keys));
    } finally {
      FileUtils.deleteQuietly(folder.toFile());
    }
    row("Heap that full histories add", fullHistories(outputs, keys), "MB");
  }

  private static void serve(Settings settings, int keys, long records) throws Exception {
    double before = heapMegabytes();
    try (WebServer server =
        WebServer.start(
            settings,
            new Healthy(true, List.of(), Optional.empty(), Duration.ZERO, InputCounts.NONE, ""))) {
      server.follow();
      for (int poll = 0; !get(server, "ui/summary").contains("\"LIVE\""); poll++) {
        if (poll == MOST_POLLS) {
          throw new IllegalStateException("the server did not catch up");
        }
        Thread.sleep(100);
      }
      if (!get(server, "api/keys?limit=1").contains("\"total\":" + keys + ",")) {
        throw new IllegalStateException("the server does not list every key");
      }
      row("Reading a record", cpuNanos("surd-dashboard") / 1e3 / records, "µs");
      firstScreen(server, Outputs.keysInOutage(keys));
      time(server, "What the first screen asks for", i -> "ui/incidents");
      time(server, "`/api/keys`, the worst 100", i -> "api/keys");
      time(
          server,
          "A page of the list, its records read back from Kafka",
          i -> "ui/keys?limit=50&offset=" + 100 * i);
      time(server, "The same page again", i -> "ui/keys?limit=50");
      time(server, "A search", i -> "ui/keys?limit=50&q=r4242");
      time(server, "A selector", i -> "ui/keys?limit=50&match=%7Bzone%3D%22z7%22%7D");
      time(server, "The list, grouped by a label", i -> "ui/keys?limit=50&by=service");
      time(server, "What changed most in a span", i -> "ui/keys?limit=50&from=0");
      time(server, "A key's 35 windows, read back from Kafka", i -> "ui/key?key=" + encoded(i));
      time(server, "Its lines", i -> "ui/lines?key=" + encoded(i));
      time(server, "The search for its members or siblings", i -> "ui/relatives?key=" + encoded(i));
      time(server, "A window with its bands", i -> "ui/window?key=" + encoded(i));
      row("Heap, with the caches full", heapMegabytes() - before, "MB");
    }
  }

  private static void firstScreen(WebServer server, int keysInOutage) throws IOException {
    FirstScreen screen = FirstScreen.at(server.url());
    if (!get(server, "ui/incidents").contains("\"alerts\":" + keysInOutage + ",")) {
      throw new IllegalStateException("the outage is not one incident: " + screen.incidents());
    }
    List<Double> sorted = screen.millis().stream().sorted().toList();
    row(
        "The first screen drawn, by the clock: the first load after a start",
        screen.millis().get(0),
        "ms");
    row("The same, the median of " + sorted.size() + " loads", sorted.get(sorted.size() / 2), "ms");
    row(
        "Its height, on a screen of %d by %d".formatted(FirstScreen.WIDTH, FirstScreen.HEIGHT),
        (double) screen.height(),
        "px");
    System.out.println("| Its rows | " + String.join("; ", screen.incidents()) + " |");
  }

  /** Through Kafka this would take gigabytes, so the index is filled directly. */
  private static double fullHistories(Outputs outputs, int keys) {
    KeyIndex index = new KeyIndex(keys, DashboardFeed.WINDOW_BUDGET, LatestWindows::new);
    int windows = Math.min(KeyIndex.DEEPEST_HISTORY, DashboardFeed.WINDOW_BUDGET / keys) + 2;
    double shallow = 0;
    for (int window = 0; window < windows; window++) {
      for (int key = 0; key < keys; key++) {
        var model = outputs.record(Output.MODELS, key, window);
        index.accept(Output.MODELS, model.getKey(), model, window);
        index.accept(Output.BASELINES, model.getKey(), model, window);
      }
      shallow = window == 0 ? heapMegabytes() : shallow;
    }
    try {
      return heapMegabytes() - shallow;
    } finally {
      Reference.reachabilityFence(index);
    }
  }

  private static void time(WebServer server, String what, IntFunction<String> path)
      throws IOException {
    double[] millis = new double[REQUESTS];
    for (int i = 0; i < REQUESTS; i++) {
      long began = cpuNanos("surd-http");
      get(server, path.apply(i));
      millis[i] = (cpuNanos("surd-http") - began) / 1e6;
    }
    Arrays.sort(millis);
    row(what, millis[REQUESTS / 2], "ms");
  }

  private static String get(WebServer server, String path) throws IOException {
    try (InputStream body = URI.create(server.url() + path).toURL().openStream()) {
      return new String(body.readAllBytes(), UTF_8);
    }
  }

  private static String encoded(int key) {
    return URLEncoder.encode(Outputs.key(key), UTF_8);
  }

  /** CPU time, which other work on the machine disturbs less than it does the clock. */
  private static long cpuNanos(String threads) {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith(threads))
        .mapToLong(thread -> ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()))
        .sum();
  }

  private static double heapMegabytes() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
  }

  private static void row(String what, double figure, String unit) {
    System.out.printf(Locale.ROOT, "| %s | %.0f %s |%n", what, figure, unit);
  }
}
