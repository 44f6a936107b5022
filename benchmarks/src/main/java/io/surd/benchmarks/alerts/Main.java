package io.surd.benchmarks.alerts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Evaluates pages: {@code benchmarks/run alerts [DATA_FOLDER] [PART...] [OPTION...]}. */
public final class Main {
  private static final List<String> PARTS =
      List.of("outages", "healthy", "fleets", "histograms", "labelled", "cost");
  private static final String USAGE =
      """
      usage: benchmarks/run alerts [DATA_FOLDER] [outages|healthy|fleets|histograms|labelled|cost]... [OPTION]...
        --only WORD     only the rows whose names contain it
        --first-seed N  1 unless given
        --seeds N       10 for outages and sentences and 3 for healthy keys, unless given
      labelled needs a DATA_FOLDER that holds labelled/. Why a try failed goes to stderr.
      """;

  private Main() {}

  public static void main(String[] arguments) throws IOException {
    List<String> parts = new ArrayList<>(List.of(arguments));
    Selection selection =
        new Selection(
            take(parts, "--only", ""),
            count(take(parts, "--first-seed", "1")),
            count(take(parts, "--seeds", "0")));
    boolean hasData = !parts.isEmpty() && Files.isDirectory(Path.of(parts.get(0), "labelled"));
    Path data = Path.of(hasData ? parts.remove(0) : "", "labelled");
    if (!PARTS.containsAll(parts) || (!hasData && parts.contains("labelled"))) {
      refuse();
    }
    if (parts.isEmpty()) {
      PARTS.stream().filter(part -> hasData || !part.equals("labelled")).forEach(parts::add);
    }
    for (String part : parts) {
      switch (part) {
        case "outages" -> Outages.run(selection);
        case "healthy" -> {
          HealthyKeys.run(selection);
          Flood.run(selection);
          Sentences.run(selection);
        }
        case "fleets" -> Fleets.run(selection);
        case "histograms" -> Histograms.run(selection);
        case "labelled" -> Labelled.run(data, selection);
        default -> MemoryCost.run(selection);
      }
    }
  }

  /** Removes an option from the arguments, and gives its value. */
  private static String take(List<String> arguments, String option, String otherwise) {
    int at = arguments.indexOf(option);
    if (at < 0 || at == arguments.size() - 1) {
      return otherwise;
    }
    arguments.remove(at);
    return arguments.remove(at);
  }

  private static int count(String text) {
    if (!text.matches("\\d{1,9}")) {
      refuse();
    }
    return Integer.parseInt(text);
  }

  private static void refuse() {
    System.err.print(USAGE);
    System.exit(2);
  }
}
