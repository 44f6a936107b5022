package io.surd.benchmarks.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** {@code benchmarks/run files scale|forms|limits|data FOLDER}: whole commands in a 256 MB heap. */
public final class Main {
  private static final int MILLION = 1_000_000;
  private static final String USAGE = "usage: benchmarks/run files scale|forms|limits|data FOLDER";

  /** The columns of public data sets, by how their header starts. Others take every number. */
  private static final Map<String, List<String>> COLUMNS =
      Map.of(
          "TraceID,",
          List.of("--time", "StartTimeUnixNano", "--key", "OperationName", "--value", "Duration"),
          "origin,",
          List.of(
              "--key", "origin", "--value", "temp", "--value", "wind_speed", "--value", "precip"));

  private Main() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    String part = arguments.length == 0 ? "" : arguments[0];
    if (!List.of("scale", "forms", "limits", "data").contains(part)
        || arguments.length != (part.equals("data") ? 2 : 1)) {
      System.err.println(USAGE);
      System.exit(2);
    }
    Path scratch = Files.createTempDirectory("surd-benchmark");
    try {
      switch (part) {
        case "scale" -> scale(scratch);
        case "forms" -> forms(scratch);
        case "limits" -> limits(scratch);
        default -> data(Path.of(arguments[1]), scratch);
      }
    } finally {
      PathUtils.deleteDirectory(scratch);
    }
  }

  private static void scale(Path scratch) throws IOException, InterruptedException {
    head("Rows", "Seconds", "CPU seconds", "Rows a second", "Time over the first row's");
    double first = 0;
    for (int rows : new int[] {MILLION, 10 * MILLION}) {
      Run run = replay(Form.CSV, rows, scratch);
      first = first == 0 ? run.seconds() : first;
      row(
          "%,d | %.1f | %.1f | %,.0f | %.1f",
          rows, run.seconds(), run.cpuSeconds(), rows / run.seconds(), run.seconds() / first);
    }
  }

  private static void forms(Path scratch) throws IOException, InterruptedException {
    head("One million rows as", "Seconds", "CPU seconds", "Same output as CSV");
    String reference = null;
    for (Form form : Form.values()) {
      Run run = replay(form, MILLION, scratch);
      String output = Files.readString(run.output());
      reference = reference == null ? output : reference;
      row(
          "%s | %.1f | %.1f | %s",
          form.label(), run.seconds(), run.cpuSeconds(), output.equals(reference) ? "yes" : "no");
    }
  }

  private static Run replay(Form form, int rows, Path scratch)
      throws IOException, InterruptedException {
    Path file = scratch.resolve("rows");
    form.write(file, rows);
    Run run = Run.of(scratch, List.of("replay", file.toString(), "--json")).succeeded();
    if (run.sum("summary", "measurements") != rows) {
      throw new IllegalStateException("rows were lost: " + run.lastNote());
    }
    return run;
  }

  private static void limits(Path scratch) throws IOException, InterruptedException {
    String megabyte = "7".repeat(1 << 20);
    head("Input", "Seconds", "CPU seconds", "Exit code", "Message");
    limit("one number, for comparison", scratch, "7", "", "\n");
    limit("a line of 100 MB", scratch, "", megabyte, "\n");
    limit("a JSON string of 100 MB", scratch, "[{\"key\":\"", megabyte, "\"}]\n");
    limit(
        "a quote left open for 100 MB",
        scratch,
        "key,value\na,1\nb,2\n\"",
        "c,3\n".repeat(1 << 18),
        "");
    limit(
        "JSON nested 10,000 deep", scratch, "{\"a\":".repeat(10_000), "", "1" + "}".repeat(10_000));
  }

  private static void limit(
      String name, Path scratch, String start, String hundredTimes, String end)
      throws IOException, InterruptedException {
    Path file = Files.writeString(scratch.resolve("input"), start + hundredTimes.repeat(100) + end);
    Run run = Run.of(scratch, List.of("replay", file.toString(), "--window", "200"));
    String message = run.exitCode() == 0 ? "" : run.lastNote().replace("surd: " + file + ": ", "");
    row(
        "%s | %.1f | %.1f | %d | %s",
        name, run.seconds(), run.cpuSeconds(), run.exitCode(), message);
  }

  private static void data(Path folder, Path scratch) throws IOException, InterruptedException {
    head("File", "Rows", "Keys", "Values fitted", "Values replayed", "Windows");
    List<Path> files;
    try (Stream<Path> all = Files.walk(folder)) {
      files = all.filter(file -> file.toString().endsWith(".csv")).sorted().toList();
    }
    for (Path file : files) {
      List<String> lines = Files.readAllLines(file);
      List<String> columns =
          COLUMNS.entrySet().stream()
              .filter(known -> lines.get(0).startsWith(known.getKey()))
              .map(Map.Entry::getValue)
              .findFirst()
              .orElse(List.of("--value", "*"));
      Run fit = Run.of(scratch, command(columns, "fit", file.toString(), "--json")).succeeded();
      int keys = Files.readAllLines(fit.output()).size();
      long fitted = fit.sum("model", "count");
      Run replay =
          Run.of(scratch, command(columns, "replay", file.toString(), "--json")).succeeded();
      row(
          "%s | %,d | %,d | %,d | %,d | %,d",
          folder.relativize(file),
          lines.size() - 1,
          keys,
          fitted,
          replay.sum("summary", "measurements"),
          replay.sum("summary", "windows"));
    }
  }

  private static List<String> command(List<String> columns, String... start) {
    List<String> words = new ArrayList<>(List.of(start));
    words.addAll(columns);
    return words;
  }

  private static void head(String... names) {
    System.out.println("| " + String.join(" | ", names) + " |");
    System.out.println("|" + "---|".repeat(names.length));
  }

  private static void row(String format, Object... cells) {
    System.out.println("| " + String.format(Locale.ROOT, format, cells) + " |");
  }
}
