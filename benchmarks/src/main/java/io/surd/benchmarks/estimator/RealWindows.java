package io.surd.benchmarks.estimator;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Cuts public data sets into the windows that the stream would fit. */
final class RealWindows {
  private static final int MIN_SAMPLES = 30;
  private static final long NANOS_PER_MINUTE = 60_000_000_000L;
  private static final int SKAB_SENSORS = 8;

  /** For each series, its windows by their place in time. */
  private final Map<String, Map<String, List<Double>>> series = new TreeMap<>();

  private RealWindows() {}

  /** Returns, for each data set that the folder has, its series, each as a list of windows. */
  static Map<String, List<List<double[]>>> read(Path folder) throws IOException {
    Map<String, List<List<double[]>>> sets = new LinkedHashMap<>();
    for (String name : List.of("azure-llm", "nezha", "skab", "nab", "nyc-weather")) {
      if (Files.isDirectory(folder.resolve(name))) {
        RealWindows windows = new RealWindows();
        try (Stream<Path> files = Files.list(folder.resolve(name))) {
          for (Path file : files.filter(path -> path.toString().endsWith(".csv")).toList()) {
            windows.read(name, file);
          }
        }
        sets.put(name, windows.series.values().stream().map(RealWindows::carryThin).toList());
      }
    }
    return sets;
  }

  private void read(String set, Path file) throws IOException {
    char separator = set.equals("skab") ? ';' : ',';
    try (var rows = CsvReader.builder().fieldSeparator(separator).ofNamedCsvRecord(file)) {
      int index = 0;
      for (NamedCsvRecord row : rows) {
        String block = Integer.toString(1_000_000 + index++ / 200);
        switch (set) {
          case "azure-llm" -> add(file, row, 1, 3, row.getField(0).substring(0, 16));
          case "skab" -> add(file, row, 1, 1 + SKAB_SENSORS, block);
          case "nab" -> add(file, row, 1, 2, block);
          case "nyc-weather" -> add(file, row, 5, 14, block);
          default -> {
            long minute = Long.parseLong(row.getField("StartTimeUnixNano")) / NANOS_PER_MINUTE;
            add(row.getField("OperationName"), Long.toString(minute), row.getField("Duration"));
          }
        }
      }
    }
  }

  private void add(Path file, NamedCsvRecord row, int fromColumn, int toColumn, String window) {
    for (int column = fromColumn; column < toColumn; column++) {
      add(file.getFileName() + " " + row.getHeader().get(column), window, row.getField(column));
    }
  }

  private void add(String key, String window, String cell) {
    if (!cell.equals("NA")) {
      series
          .computeIfAbsent(key, name -> new TreeMap<>())
          .computeIfAbsent(window, name -> new ArrayList<>())
          .add(Double.valueOf(cell));
    }
  }

  private static List<double[]> carryThin(Map<String, List<Double>> windows) {
    List<double[]> full = new ArrayList<>();
    List<Double> carried = new ArrayList<>();
    for (List<Double> window : windows.values()) {
      carried.addAll(window);
      if (carried.size() >= MIN_SAMPLES) {
        full.add(carried.stream().mapToDouble(Double::doubleValue).sorted().toArray());
        carried.clear();
      }
    }
    return full;
  }
}
