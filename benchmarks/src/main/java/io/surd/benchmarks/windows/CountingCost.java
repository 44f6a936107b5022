package io.surd.benchmarks.windows;

import com.datadoghq.sketch.ddsketch.DDSketch;
import com.datadoghq.sketch.ddsketch.DDSketches;
import io.surd.benchmarks.tables.Markdown;
import io.surd.topology.internal.core.window.Reservoir;
import io.surd.topology.internal.core.window.SampleSort;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The time for each value of filling and closing a window, without the fit. */
final class CountingCost {
  private static final int ROUNDS = 15;
  private static final int VALUES_IN_ROUND = 2_000_000;

  /** Different windows take turns, so that the processor cannot learn one's branches. */
  private static final int VARIANTS = 8;

  private static final List<ToDoubleFunction<double[]>> WAYS =
      List.of(
          CountingCost::reservoir, values -> OneWindow.of(values, 1).max(), CountingCost::sketch);

  /** Keeps the results in use. */
  private static double checksum;

  private CountingCost() {}

  static void run() {
    Markdown.table(
        "ns a value",
        "Values | In a window | Reservoir alone | With the histogram | More | DDSketch");
    for (int count : new int[] {1000, 5000, 20_000, 100_000, 10_000_000}) {
      row(Population.LATENCY, count);
    }
    for (Population population : List.of(Population.WHOLE, Population.CAUCHY)) {
      row(population, 5000);
      row(population, 100_000);
    }
    if (Double.isNaN(checksum)) {
      throw new IllegalStateException("a summary gave no number");
    }
  }

  private static void row(Population population, int count) {
    int windows = Math.max(1, VALUES_IN_ROUND / count);
    double[][] values = new double[Math.min(VARIANTS, windows)][];
    Arrays.setAll(values, i -> population.values(count, i));
    double[] best = new double[WAYS.size()];
    Arrays.fill(best, Double.POSITIVE_INFINITY);
    for (int round = 0; round < ROUNDS; round++) {
      for (int way = 0; way < best.length; way++) {
        long before = OneWindow.cpuNanos();
        for (int i = 0; i < windows; i++) {
          checksum += WAYS.get(way).applyAsDouble(values[i % values.length]);
        }
        best[way] =
            Math.min(best[way], (OneWindow.cpuNanos() - before) / ((double) windows * count));
      }
    }
    Markdown.row(
        "%s | %,d | %.1f | %.1f | %.1f | %.1f",
        population.name(), count, best[0], best[1], best[1] - best[0], best[2]);
  }

  private static double reservoir(double[] values) {
    Reservoir reservoir = new Reservoir(OneWindow.RESERVOIR, 1);
    for (double value : values) {
      reservoir.add(value);
    }
    return SampleSort.sorted(reservoir.sample())[0];
  }

  /** At its usual relative accuracy of 1%. */
  private static double sketch(double[] values) {
    DDSketch sketch = DDSketches.unboundedDense(0.01);
    for (double value : values) {
      sketch.accept(value);
    }
    return sketch.getValueAtQuantile(0.999);
  }
}
