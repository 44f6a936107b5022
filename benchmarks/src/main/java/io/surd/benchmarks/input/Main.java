package io.surd.benchmarks.input;

import java.util.Collection;
import java.util.Locale;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Prints the records that one thread decodes in a second, by format. It takes about a minute. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) throws RunnerException {
    Collection<RunResult> results =
        new Runner(
                new OptionsBuilder()
                    .include(DecodeBenchmark.class.getName())
                    .forks(1)
                    .warmupIterations(4)
                    .warmupTime(TimeValue.seconds(1))
                    .measurementIterations(3)
                    .measurementTime(TimeValue.seconds(1))
                    .verbosity(VerboseMode.SILENT)
                    .shouldFailOnError(true)
                    .build())
            .run();
    double reference =
        results.stream()
            .filter(result -> format(result).equals(DecodeBenchmark.REFERENCE))
            .mapToDouble(Main::rate)
            .sum();
    System.out.println("| Format | Million records/s | Ratio |\n|---|---|---|");
    for (RunResult result : results) {
      System.out.printf(
          Locale.ROOT,
          "| %s | %.1f | %.2f |%n",
          format(result),
          rate(result) / 1e6,
          rate(result) / reference);
    }
  }

  private static String format(RunResult result) {
    return result.getParams().getParam("format");
  }

  private static double rate(RunResult result) {
    return result.getPrimaryResult().getScore();
  }
}
