package io.surd.benchmarks.windows;

import io.surd.avro.Alert;
import io.surd.avro.AlertState;
import io.surd.avro.Severity;
import io.surd.benchmarks.tables.Markdown;
import io.surd.topology.internal.core.anomaly.AnomalyGate;
import io.surd.topology.internal.core.monitor.WindowAnalyzer;
import io.surd.topology.internal.core.rules.KeyRules;
import io.surd.topology.internal.core.window.ClosedWindow;
import io.surd.topology.internal.core.window.Closing;
import io.surd.topology.internal.format.HeapStore;
import io.surd.topology.internal.format.StoredKey;
import io.surd.topology.internal.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/**
 * Pages on keys of 100,000 values a minute, with the windows' counts and with their samples alone.
 */
final class RareModes {
  private static final int COUNT = 100_000;
  private static final long MINUTE = 60_000;
  private static final int BEFORE = 40;
  private static final int AFTER = 20;
  private static final int TRIES = 5;
  private static final int HEALTHY_MINUTES = 480;

  // The level wanders as an AR(1) on its logarithm.
  private static final double MEMORY = 0.8;
  private static final double WANDER = 0.05;

  private RareModes() {}

  static void run() {
    Markdown.table(
        "Minutes to a page, in each try", "New time-outs | With the counts | Sample alone");
    for (double share : new double[] {0.002, 0.0005, 0.0002}) {
      Population ill = Population.LATENCY.withTimeOuts("ill", share);
      List<List<String>> delays = List.of(new ArrayList<>(), new ArrayList<>());
      for (int seed = 0; seed < TRIES; seed++) {
        List<List<Integer>> pages =
            pages(minute -> minute < BEFORE ? Population.LATENCY : ill, BEFORE + AFTER, seed);
        for (int way = 0; way < 2; way++) {
          List<Integer> own = pages.get(way);
          delays.get(way).add(own.isEmpty() ? "none" : String.valueOf(own.get(0) - BEFORE + 1));
        }
      }
      Markdown.row(
          "%.2f%% | %s | %s",
          100 * share, String.join(", ", delays.get(0)), String.join(", ", delays.get(1)));
    }
    Markdown.table(
        "Pages in " + HEALTHY_MINUTES + " healthy minutes",
        "Values | With the counts | Sample alone");
    for (Population healthy : Population.ALL) {
      List<List<Integer>> pages = pages(minute -> healthy, HEALTHY_MINUTES, TRIES);
      Markdown.row("%s | %d | %d", healthy.name(), pages.get(0).size(), pages.get(1).size());
    }
    Population burst = Population.LATENCY.withTimeOuts("burst", 0.0005);
    List<List<Integer>> pages =
        pages(minute -> minute % 17 == 16 ? burst : Population.LATENCY, HEALTHY_MINUTES, TRIES);
    Markdown.row(
        "0.05%% time-outs for one minute in 17 | %d | %d",
        pages.get(0).size(), pages.get(1).size());
  }

  /** Returns the minutes that page: with the counts, and without. */
  private static List<List<Integer>> pages(
      IntFunction<Population> byMinute, int minutes, int seed) {
    List<Watched> keys = List.of(new Watched(), new Watched());
    SplittableRandom random = new SplittableRandom(seed);
    double level = 0;
    for (int minute = 0; minute < minutes; minute++) {
      level = MEMORY * level + WANDER * Math.sqrt(1 - MEMORY * MEMORY) * random.nextGaussian();
      double[] values = byMinute.apply(minute).values(COUNT, random.nextLong());
      double factor = Math.exp(level);
      for (int i = 0; i < values.length; i++) {
        values[i] *= factor;
      }
      ClosedWindow window = OneWindow.of(values, random.nextLong());
      for (int way = 0; way < 2; way++) {
        keys.get(way)
            .take(
                minute,
                new ClosedWindow(
                    minute * MINUTE,
                    (minute + 1) * MINUTE,
                    COUNT,
                    window.min(),
                    window.max(),
                    window.sorted(),
                    way == 0 ? window.all() : null));
      }
    }
    return List.of(keys.get(0).pages, keys.get(1).pages);
  }

  private static final class Watched {
    private final List<Integer> pages = new ArrayList<>();
    private final KeyRules rules = KeyRules.from(Settings.of(Map.of()));
    private final StoredKey stored = new StoredKey(new HeapStore(), "k", 0);
    private final AnomalyGate gate = new AnomalyGate(AnomalyGate.State.UNARMED);

    void take(int minute, ClosedWindow window) {
      stored.update(
          (state, slots) -> {
            WindowAnalyzer analyzer = new WindowAnalyzer("k", rules, state, slots);
            analyzer.analyze(
                Closing.of(window),
                gate,
                (output, key, event) -> {
                  if (event instanceof Alert alert
                      && alert.getState() == AlertState.FIRING
                      && alert.getSeverity() != Severity.INFO) {
                    pages.add(minute);
                  }
                });
            return analyzer.state();
          });
    }
  }
}
