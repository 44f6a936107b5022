package io.surd.benchmarks.drift;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Evaluates alerts and anomalies: {@code benchmarks/run drift [DATA_FOLDER] [PART...]}. */
public final class Main {
  private static final List<String> PARTS =
      List.of("calibration", "dependence", "power", "real", "labelled", "anomalies", "cost");
  private static final List<String> NEED_DATA = List.of("real", "labelled");

  private Main() {}

  public static void main(String[] arguments) throws IOException {
    List<String> parts = new ArrayList<>(List.of(arguments));
    boolean hasData = !parts.isEmpty() && Files.isDirectory(Path.of(parts.get(0), "skab"));
    Path data = Path.of(hasData ? parts.remove(0) : "");
    if (!PARTS.containsAll(parts) || (!hasData && parts.stream().anyMatch(NEED_DATA::contains))) {
      System.err.println(
          "usage: benchmarks/run drift [DATA_FOLDER] [" + String.join("|", PARTS) + "]...");
      System.err.println(
          "real and labelled need a DATA_FOLDER with azure-llm, nab, nezha and skab");
      System.exit(2);
    }
    if (parts.isEmpty()) {
      PARTS.stream().filter(part -> hasData || !NEED_DATA.contains(part)).forEach(parts::add);
    }
    for (String part : parts) {
      switch (part) {
        case "calibration" -> Simulations.calibration();
        case "dependence" -> Simulations.dependence();
        case "power" -> Simulations.power();
        case "real" -> RealStreams.run(data);
        case "labelled" -> LabelledFiles.run(data);
        case "anomalies" -> Anomalies.run();
        default -> Cost.run();
      }
    }
  }
}
