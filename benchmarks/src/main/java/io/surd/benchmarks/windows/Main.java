package io.surd.benchmarks.windows;

/** Runs one of the evaluations of large windows, and prints Markdown tables. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    switch (args.length == 1 ? args[0] : "") {
      case "quantiles" -> {
        FarQuantiles.run(100_000, 40);
        FarQuantiles.run(10_000_000, 3);
      }
      case "cost" -> CountingCost.run();
      case "alerts" -> RareModes.run();
      default -> {
        System.err.println("usage: benchmarks/run windows quantiles|cost|alerts");
        System.exit(2);
      }
    }
  }
}
