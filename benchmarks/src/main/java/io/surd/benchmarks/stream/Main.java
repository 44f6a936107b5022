package io.surd.benchmarks.stream;

import java.util.Arrays;
import java.util.List;

/** Runs one of the stream's benchmarks, and prints a Markdown table. */
public final class Main {
  private static final String USAGE =
      """
      usage: benchmarks/run stream throughput [KEYS...]
                                   scale [KEYS...]
                                   steady [KEYS WINDOWS]
                                   latency RECORDS_PER_SECOND PER_KEY_AND_WINDOW WINDOWS
                                   spans [SPANS]
                                   reservoir
                                   rules""";

  private Main() {}

  public static void main(String[] args) throws Exception {
    String name = args.length == 0 ? "" : args[0];
    if (!Arrays.stream(args).skip(1).allMatch(text -> text.matches("[1-9]\\d{0,8}"))) {
      refuse();
    }
    List<Integer> numbers = Arrays.stream(args).skip(1).map(Integer::valueOf).toList();
    switch (name) {
      case "reservoir" -> SummaryBenchmark.report();
      case "rules" -> RuleCost.report();
      case "throughput" -> onBroker(rig -> Throughput.run(rig, or(numbers, 1_000, 1)));
      case "scale" -> onBroker(rig -> Scale.overKeys(rig, or(numbers, 10_000, 100_000)));
      case "spans" ->
          onBroker(rig -> SpanIntake.run(rig, exactly(1, or(numbers, 4_000_000)).get(0)));
      case "steady" -> {
        List<Integer> size = exactly(2, or(numbers, 1_000, 500));
        onBroker(rig -> Scale.overTime(rig, size.get(0), size.get(1)));
      }
      case "latency" -> {
        List<Integer> load = exactly(3, numbers);
        onBroker(rig -> Latency.run(rig, load.get(0), load.get(1), load.get(2)));
      }
      default -> refuse();
    }
  }

  private interface Run {
    void on(Rig rig) throws Exception;
  }

  private static void onBroker(Run run) throws Exception {
    try (Rig rig = new Rig()) {
      run.on(rig);
    }
  }

  private static List<Integer> or(List<Integer> given, Integer... defaults) {
    return given.isEmpty() ? List.of(defaults) : given;
  }

  private static List<Integer> exactly(int count, List<Integer> numbers) {
    if (numbers.size() != count) {
      refuse();
    }
    return numbers;
  }

  @SuppressWarnings("SystemExitOutsideMain")
  private static void refuse() {
    System.err.println(USAGE);
    System.exit(2);
  }
}
