package io.surd.benchmarks.stream;

import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The cost per value of filling one window's summary, and the error of its far quantiles. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class SummaryBenchmark {
  private static final int SAMPLES = 41;

  @Param public Summary summary = Summary.RESERVOIR;

  @Param({"5000", "100000"})
  public int count;

  private double[] values = {};

  @Setup
  public void draw() {
    values = lognormal(count, 0);
  }

  @Benchmark
  public DoubleUnaryOperator fill() {
    return summary.of(values, 1);
  }

  static void report() throws RunnerException {
    OptionsBuilder options = new OptionsBuilder();
    options.include(SummaryBenchmark.class.getName()).verbosity(VerboseMode.SILENT);
    System.out.println("| Values | Summary | ns per value | p99 error | p99.9 error |");
    System.out.println("|---|---|---|---|---|");
    for (RunResult result : new Runner(options.build()).run()) {
      Summary summary = Summary.valueOf(result.getParams().getParam("summary"));
      int count = Integer.parseInt(result.getParams().getParam("count"));
      System.out.printf(
          Locale.ROOT,
          "| %,d | %s | %.1f | %.1f%% | %.1f%% |%n",
          count,
          summary,
          result.getPrimaryResult().getScore() / count,
          100 * medianError(summary, count, 0.99),
          100 * medianError(summary, count, 0.999));
    }
  }

  /** Relative to the exact quantile of all the window's values. */
  private static double medianError(Summary summary, int count, double p) {
    double[] errors = new double[SAMPLES];
    for (int seed = 0; seed < SAMPLES; seed++) {
      double[] values = lognormal(count, seed);
      double estimate = summary.of(values, seed).applyAsDouble(p);
      Arrays.sort(values);
      errors[seed] = Math.abs(estimate / values[(int) Math.ceil(p * count) - 1] - 1);
    }
    Arrays.sort(errors);
    return errors[SAMPLES / 2];
  }

  private static double[] lognormal(int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return DoubleStream.generate(() -> Math.exp(random.nextGaussian())).limit(count).toArray();
  }
}
