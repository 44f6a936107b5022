package io.surd.benchmarks.estimator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.runner.options.WarmupMode;

/** Runs {@link FitBenchmark}, and sets each time against that of sorting the same samples. */
final class Speed {
  private static final int SIZE = 4096;
  private static final int ERROR_SAMPLES = 3;
  private static final String LARGE = "gamma05 " + (1 << 20);

  /** Microseconds per call, by method and input. */
  private final Map<String, Double> times = new HashMap<>();

  private Speed() {}

  static void run() throws RunnerException {
    Speed speed = new Speed();
    speed.measure("sort|cold|warm|funnel|moments", inputs(SIZE), WarmupMode.BULK);
    speed.bySolver();
    List<String> others = new ArrayList<>(inputs(30));
    others.addAll(inputs(300));
    others.add(LARGE);
    speed.measure("sort|cold|warm", others, WarmupMode.INDI);
    Table.header("N", "Sort, µs", "Cold, µs", "Warm, µs", "Cold ÷ sort");
    speed.bySize("30", inputs(30));
    speed.bySize("300", inputs(300));
    speed.bySize("1,048,576 (gamma05)", List.of(LARGE));
  }

  private static List<String> inputs(int size) {
    return Truths.TEN.stream().map(truth -> truth.name() + " " + size).toList();
  }

  /** Without forks the compiler sees every shape before any is timed, as it does in a stream. */
  private void measure(String methods, List<String> inputs, WarmupMode warmup)
      throws RunnerException {
    var options =
        new OptionsBuilder()
            .include(FitBenchmark.class.getName() + "\\.(" + methods + ")$")
            .param("input", inputs.toArray(String[]::new))
            .forks(0)
            .warmupMode(warmup)
            .warmupIterations(1)
            .warmupTime(TimeValue.milliseconds(warmup == WarmupMode.BULK ? 600 : 200))
            .measurementIterations(2)
            .measurementTime(TimeValue.milliseconds(warmup == WarmupMode.BULK ? 400 : 150))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    for (RunResult result : new Runner(options.build()).run()) {
      String benchmark = result.getParams().getBenchmark();
      String method = benchmark.substring(benchmark.lastIndexOf('.') + 1);
      double micros = counter(result, "nanos") / counter(result, "calls") / 1e3;
      times.put(method + " " + result.getParams().getParam("input"), micros);
    }
  }

  private static double counter(RunResult result, String name) {
    return Objects.requireNonNull(result.getSecondaryResults().get(name)).getScore();
  }

  private void bySolver() {
    Table.header(
        "Distribution",
        "Sort, µs",
        "Cold ÷ sort",
        "Warm ÷ sort",
        "TV",
        "Funnel ÷ sort",
        "TV",
        "Moments ÷ sort",
        "TV");
    List<ToDoubleFunction<Truth>> columns =
        List.of(
            truth -> time("sort", truth.name() + " " + SIZE),
            truth -> overSort("cold", truth),
            truth -> overSort("warm", truth),
            truth -> error(truth, x -> FitBenchmark.NEWTON.fit(x).density()::cdf),
            truth -> overSort("funnel", truth),
            truth -> error(truth, x -> FitBenchmark.FUNNEL.fit(x).density()::cdf),
            truth -> overSort("moments", truth),
            truth -> error(truth, x -> MomentsSketch.cdf(MomentsSketch.solve(x))));
    int[] decimals = {0, 1, 2, 4, 0, 4, 1, 4};
    List<double[]> values =
        columns.stream().map(column -> Truths.TEN.stream().mapToDouble(column).toArray()).toList();
    for (int row = 0; row <= Truths.TEN.size(); row++) {
      boolean last = row == Truths.TEN.size();
      String[] cells = new String[1 + values.size()];
      cells[0] = last ? "geometric mean" : Truths.TEN.get(row).name();
      for (int i = 0; i < values.size(); i++) {
        double value = last ? Table.geometricMean(values.get(i)) : values.get(i)[row];
        cells[i + 1] = Table.fixed(value, decimals[i]);
      }
      Table.row(cells);
    }
  }

  private void bySize(String label, List<String> inputs) {
    ToDoubleFunction<String> mean =
        method -> Table.geometricMean(inputs.stream().mapToDouble(i -> time(method, i)).toArray());
    Table.row(
        label,
        Table.fixed(mean.applyAsDouble("sort"), 1),
        Table.fixed(mean.applyAsDouble("cold"), 0),
        Table.fixed(mean.applyAsDouble("warm"), 0),
        Table.fixed(mean.applyAsDouble("cold") / mean.applyAsDouble("sort"), 1));
  }

  private double time(String method, String input) {
    return times.getOrDefault(method + " " + input, Double.NaN);
  }

  private double overSort(String method, Truth truth) {
    String input = truth.name() + " " + SIZE;
    return time(method, input) / time("sort", input);
  }

  /** A solver that gives no density at all counts as wholly wrong. */
  private static double error(Truth truth, Function<double[], DoubleUnaryOperator> solver) {
    return Table.median(
        IntStream.range(0, ERROR_SAMPLES)
            .mapToDouble(i -> truth.totalVariation(solver.apply(truth.sample(SIZE, i))))
            .map(error -> Double.isNaN(error) ? 1 : error)
            .toArray());
  }
}
