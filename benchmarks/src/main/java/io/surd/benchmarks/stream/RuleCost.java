package io.surd.benchmarks.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.surd.benchmarks.tables.Markdown;
import io.surd.topology.internal.Replay;
import io.surd.topology.internal.decode.RecordDecoder;
import io.surd.topology.internal.settings.Settings;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;

/**
 * What 200 rules cost. Runs on a broker differ by far more than that, so two pipelines without
 * Kafka take the same records in turns. Kafka's own work would only make the share smaller.
 */
final class RuleCost {
  private static final int RULES = 200;
  private static final int KEYS = 1_000;
  private static final int WARM_UP_WINDOWS = 12;
  private static final int MEASURED_WINDOWS = 15;
  private static final Headers NO_HEADERS = new RecordHeaders();

  private RuleCost() {}

  static void report() throws IOException {
    Path file = Files.writeString(Files.createTempFile("rules", ".yaml"), rules());
    try {
      Markdown.table(
          RULES + " rules on " + KEYS + " keys: decoding JSON, routing, fitting and scoring",
          "Records a window | No rules, ns a record | With them | Ratio: median | Quartiles");
      for (int perWindow : new int[] {100, 1_000}) {
        measure(Settings.of(Map.of("rules", file.toString())), perWindow);
      }
    } finally {
      Files.delete(file);
    }
  }

  /** Each key matches one rule's pattern, and one rule drops, so that every record is routed. */
  private static String rules() {
    StringBuilder text = new StringBuilder("rules:\n  - {match: '{env=\"dev\"}', drop: true}\n");
    for (int rule = 1; rule < RULES; rule++) {
      text.append("  - {match: '{__name__=~\".+_ms\",service=~\"s" + rule + "|t.*\"}',")
          .append(" direction: up, labels: {team: t" + rule + "}}\n");
    }
    return text.toString();
  }

  private static void measure(Settings withRules, int perWindow) {
    Settings plain = Settings.of(Map.of());
    RecordDecoder decoder = RecordDecoder.of(plain);
    Replay[] pipelines = {
      new Replay(plain, (output, key, event) -> {}),
      new Replay(withRules, (output, key, event) -> {})
    };
    SplittableRandom random = new SplittableRandom(1);
    long[][] nanos = new long[2][MEASURED_WINDOWS];
    for (int window = -WARM_UP_WINDOWS; window < MEASURED_WINDOWS; window++) {
      for (int step = 0; step < perWindow; step++) {
        long time = Traffic.START + Traffic.WINDOW_MILLIS * (window * perWindow + step) / perWindow;
        byte[][] records = records(time, random);
        int first = random.nextInt(2);
        for (int which : new int[] {first, 1 - first}) {
          long began = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
          for (byte[] record : records) {
            decoder.decode("in", null, record, NO_HEADERS, time, pipelines[which]);
          }
          long took = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - began;
          nanos[which][Math.max(0, window)] += window < 0 ? 0 : took;
        }
      }
    }
    double[] ratios = new double[MEASURED_WINDOWS];
    Arrays.setAll(ratios, window -> (double) nanos[1][window] / nanos[0][window]);
    Arrays.sort(ratios);
    double records = (double) KEYS * perWindow * MEASURED_WINDOWS;
    Markdown.row(
        "%,d | %,.0f | %,.0f | %.3f | %.3f to %.3f",
        perWindow,
        Arrays.stream(nanos[0]).sum() / records,
        Arrays.stream(nanos[1]).sum() / records,
        ratios[MEASURED_WINDOWS / 2],
        ratios[MEASURED_WINDOWS / 4],
        ratios[3 * MEASURED_WINDOWS / 4]);
  }

  private static byte[][] records(long time, SplittableRandom random) {
    byte[][] records = new byte[KEYS][];
    for (int key = 0; key < KEYS; key++) {
      String labels = "service=\\\"s" + (1 + key % (RULES - 1)) + "\\\",pod=\\\"p" + key + "\\\"";
      double value = 20 * Math.exp(0.5 * random.nextGaussian());
      records[key] =
          ("{\"key\":\"wait_ms{"
                  + labels
                  + "}\",\"value\":"
                  + value
                  + ",\"timestamp\":"
                  + time
                  + "}")
              .getBytes(UTF_8);
    }
    return records;
  }
}
