package io.surd.benchmarks.estimator;

import java.nio.file.Files;
import java.nio.file.Path;

/** Runs one of the estimator's evaluations, and prints Markdown tables. */
public final class Main {
  private static final String USAGE =
      """
      usage: benchmarks/run estimator accuracy [SAMPLES]
                                      practice
                                      aside
                                      samples FOLDER
                                      tails [SAMPLES]
                                      buckets [SAMPLES]
                                      small
                                      speed
                                      warm [WINDOW_SIZE]
                                      paper [LARGEST_SIZE]
                                      real DATA_FOLDER""";

  private Main() {}

  public static void main(String[] args) throws Exception {
    switch (args.length == 0 || args.length > 2 ? "" : args[0]) {
      case "accuracy" -> Accuracy.run(number(args, 41));
      case "practice" -> AgainstPeers.run(Shapes.PRACTICE);
      case "aside" -> AgainstPeers.run(Shapes.KEPT_ASIDE);
      case "samples" -> {
        if (args.length < 2) {
          refuse();
        }
        Peers.writeSamples(Path.of(args[1]));
      }
      case "tails" -> Tails.run(number(args, 400));
      case "buckets" -> Buckets.run(number(args, 101));
      case "small" -> SmallSamples.run();
      case "speed" -> Speed.run();
      case "warm" -> WarmStarts.run(number(args, 4096));
      case "paper" -> PaperTables.run(number(args, 1 << 20));
      case "real" -> {
        if (args.length < 2 || !Files.isDirectory(Path.of(args[1]))) {
          refuse();
        }
        RealData.run(Path.of(args[1]));
      }
      default -> refuse();
    }
  }

  private static int number(String[] args, int otherwise) {
    if (args.length == 2 && !args[1].matches("[1-9]\\d{0,7}")) {
      refuse();
    }
    return args.length == 2 ? Integer.parseInt(args[1]) : otherwise;
  }

  private static void refuse() {
    System.err.println(USAGE);
    System.exit(2);
  }
}
