package io.surd.benchmarks.drift;

import java.util.Locale;

/** Prints the tables. */
final class Markdown {
  static final String DETECTORS = String.join(" | ", Detector.NAMES);

  private Markdown() {}

  static void table(String title, String header) {
    System.out.printf("%n%s%n%n| %s |%n", title, header);
    System.out.println("|---".repeat(header.split("\\|", -1).length) + "|");
  }

  static void row(String format, Object... cells) {
    System.out.println("| " + String.format(Locale.ROOT, format, cells) + " |");
  }
}
