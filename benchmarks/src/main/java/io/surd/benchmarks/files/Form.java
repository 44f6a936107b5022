package io.surd.benchmarks.files;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.SplittableRandom;
import java.util.zip.GZIPOutputStream;

/**
 * Ways to save the same simulated latencies: 20 keys, 200 rows a second, and each row's time drawn
 * from the whole span, so that the sort has the most to do.
 */
enum Form {
  CSV("CSV with ISO times"),
  GZIP("the same, gzipped"),
  JSON("JSON Lines with epoch seconds"),
  SPREADSHEET("UTF-16, semicolons, quotes, decimal commas, 25.03.2024");

  private static final Instant START = Instant.parse("2024-03-25T00:00:00Z");
  private static final int KEYS = 20;
  private static final int ROWS_PER_SECOND = 200;
  private static final DateTimeFormatter GERMAN =
      DateTimeFormatter.ofPattern("dd.MM.yyyy HH:mm:ss").withZone(ZoneOffset.UTC);

  private final String label;

  Form(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }

  void write(Path file, int rows) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    try (OutputStream raw = Files.newOutputStream(file);
        OutputStream bytes = this == GZIP ? new GZIPOutputStream(raw) : raw;
        Writer out =
            new BufferedWriter(
                new OutputStreamWriter(bytes, this == SPREADSHEET ? UTF_16 : UTF_8))) {
      if (this != JSON) {
        out.write(this == SPREADSHEET ? "timestamp;key;value\r\n" : "timestamp,key,value\n");
      }
      for (int i = 0; i < rows; i++) {
        Instant time = START.plusSeconds(random.nextInt(rows / ROWS_PER_SECOND));
        double value = (double) Math.round(1e4 * Math.exp(3 + random.nextGaussian() / 2)) / 1e4;
        out.write(row(time, "service-" + random.nextInt(KEYS), String.valueOf(value)));
      }
    }
  }

  private String row(Instant time, String key, String value) {
    return switch (this) {
      case CSV, GZIP -> time + "," + key + "," + value + "\n";
      case JSON ->
          "{\"timestamp\":"
              + time.getEpochSecond()
              + ",\"key\":\""
              + key
              + "\",\"value\":"
              + value
              + "}\n";
      case SPREADSHEET ->
          GERMAN.format(time) + ";\"" + key + "\";" + value.replace('.', ',') + "\r\n";
    };
  }
}
