package io.surd.benchmarks.drift;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A CSV file with a header, in memory. */
record Columns(List<NamedCsvRecord> rows) {

  static Columns read(Path file, char separator) throws IOException {
    try (CsvReader<NamedCsvRecord> reader =
        CsvReader.builder().fieldSeparator(separator).ofNamedCsvRecord(file)) {
      return new Columns(reader.stream().toList());
    }
  }

  /** The names of the columns of measurements: all but the first, and but SKAB's labels. */
  List<String> measured() {
    return rows.get(0).getHeader().stream()
        .skip(1)
        .filter(name -> !name.equals("anomaly") && !name.equals("changepoint"))
        .toList();
  }

  double[] numbers(String name) {
    return rows.stream().mapToDouble(row -> Double.parseDouble(row.getField(name))).toArray();
  }
}
