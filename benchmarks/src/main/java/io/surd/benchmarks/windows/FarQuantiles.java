package io.surd.benchmarks.windows;

import io.surd.avro.FitStatus;
import io.surd.avro.Model;
import io.surd.benchmarks.tables.Markdown;
import io.surd.estimator.internal.density.Sorted;
import io.surd.topology.internal.core.model.Modeller;
import io.surd.topology.internal.core.rules.KeyRules;
import io.surd.topology.internal.core.window.ClosedWindow;
import io.surd.topology.internal.format.HeapStore;
import io.surd.topology.internal.format.KeyPart;
import io.surd.topology.internal.format.StoredKey;
import io.surd.topology.internal.settings.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.stat.StatUtils;

/** The observed and the modelled quantiles of large windows, against the exact ones. */
final class FarQuantiles {
  private static final List<String> NAMES = List.of("0.5", "0.75", "0.9", "0.99", "0.999");

  private FarQuantiles() {}

  static void run(int count, int windows) {
    Markdown.table(
        String.format(Locale.ROOT, "%d windows of %,d", windows, count),
        "Values | `observed`, worst | Model's p99.9, median | worst | Sample alone, median | worst | ms a model | Sample alone | Histogram, bytes | Not `GOOD`");
    Population.ALL.forEach(population -> row(population, count, windows));
  }

  private static void row(Population population, int count, int windows) {
    KeyRules rules = KeyRules.from(Settings.of(Map.of()));
    List<Modeller> modellers =
        List.of(
            new Modeller("k", rules, Modeller.State.EMPTY),
            new Modeller("k", rules, Modeller.State.EMPTY));
    double[][] errors = new double[2][windows];
    double[][] millis = new double[2][windows];
    double[] bytes = new double[windows];
    double worst = 0;
    int notGood = 0;
    for (int i = 0; i < windows; i++) {
      double[] values = population.values(count, i);
      ClosedWindow whole = OneWindow.of(values, i);
      Arrays.sort(values);
      List<ClosedWindow> both = List.of(whole, ClosedWindow.of(0, 0, count, whole.sorted()));
      Model[] models = new Model[2];
      for (int way = 0; way < 2; way++) {
        long before = OneWindow.cpuNanos();
        models[way] = modellers.get(way).model(both.get(way));
        millis[way][i] = (OneWindow.cpuNanos() - before) / 1e6;
        errors[way][i] =
            100
                * Math.abs(
                    miss(models[way].getQuantiles(), "0.999", values)
                        / Sorted.quantile(values, 0.999));
      }
      for (String name : NAMES) {
        double miss = Math.abs(miss(Objects.requireNonNull(models[0].getObserved()), name, values));
        worst = Math.max(worst, miss / Math.abs(Sorted.quantile(values, Double.parseDouble(name))));
      }
      bytes[i] = storedBytes(whole);
      notGood += models[0].getStatus() == FitStatus.GOOD ? 0 : 1;
    }
    Markdown.row(
        "%s | %.3f%% | %.1f%% | %.1f%% | %.1f%% | %.0f%% | %.1f | %.1f | %.0f | %d",
        population.name(),
        100 * worst,
        StatUtils.percentile(errors[0], 50),
        StatUtils.max(errors[0]),
        StatUtils.percentile(errors[1], 50),
        StatUtils.max(errors[1]),
        StatUtils.percentile(millis[0], 50),
        StatUtils.percentile(millis[1], 50),
        StatUtils.percentile(bytes, 50),
        notGood);
  }

  private static int storedBytes(ClosedWindow window) {
    HeapStore store = new HeapStore();
    new StoredKey(store, "k", 0).putHistogram(0, Objects.requireNonNull(window.all()).histogram());
    return Objects.requireNonNull(store.get(KeyPart.SAMPLES.address(0, 0))).length;
  }

  private static double miss(Map<String, Double> quantiles, String name, double[] sorted) {
    return Objects.requireNonNull(quantiles.get(name))
        - Sorted.quantile(sorted, Double.parseDouble(name));
  }
}
