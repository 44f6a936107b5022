package io.surd.benchmarks.stream;

import io.surd.avro.Measurement;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;

/** Surd beside a topology that only decodes, on the same backlog, with one thread each. */
final class Throughput {
  static final int PER_WINDOW = 5_000;

  /** The JIT warms up on this many records, and twice as many are then measured. */
  private static final int WARM_UP = 5_000_000;

  private Throughput() {}

  static void run(Rig rig, List<Integer> keyCounts)
      throws IOException, ExecutionException, InterruptedException {
    System.out.println(
        "| Keys | Repartitioned | Surd, records/s | Decode only | Ratio | Surd, CPU us/record"
            + " (thread) | Decode only | Ratio | Changelog / input |");
    System.out.println("|---|---|---|---|---|---|---|---|---|");
    for (int keys : keyCounts) {
      String input = "input-" + keys;
      int warmUp = Math.max(1, WARM_UP / keys / PER_WINDOW);
      Consumer<Measurement> sender = rig.sender(rig.application("sender", input));
      Traffic traffic = new Traffic(keys).after(History.WINDOWS);
      traffic.windows(3 * warmUp, PER_WINDOW, sender);
      traffic.tail(PER_WINDOW, sender);
      List<Long> marks = List.of(traffic.sent() - 2L * warmUp * keys * PER_WINDOW, traffic.sent());
      for (boolean repartitioned : List.of(false, true)) {
        Reading surd = measure(rig, Worker.Kind.SURD, input, keys, repartitioned, marks);
        Reading decode = measure(rig, Worker.Kind.DECODE_ONLY, input, keys, repartitioned, marks);
        System.out.printf(
            Locale.ROOT,
            "| %,d | %s | %,.0f | %,.0f | %.2f | %.2f (%.2f) | %.2f (%.2f) | %.2f | %.0f%% |%n",
            keys,
            repartitioned ? "yes" : "no",
            surd.perSecond(),
            decode.perSecond(),
            surd.perSecond() / decode.perSecond(),
            surd.cpuMicros(),
            surd.threadMicros(),
            decode.cpuMicros(),
            decode.threadMicros(),
            decode.cpuMicros() / surd.cpuMicros(),
            surd.changelogPercent());
      }
    }
  }

  private static Reading measure(
      Rig rig, Worker.Kind kind, String input, int keys, boolean repartitioned, List<Long> marks)
      throws IOException, ExecutionException, InterruptedException {
    Map<String, String> settings = rig.application(kind + "-" + keys + "-" + repartitioned, input);
    settings.put("input-partitioned", String.valueOf(!repartitioned));
    if (kind == Worker.Kind.SURD) {
      History.seed(rig, settings, keys, PER_WINDOW);
    }
    List<Reading> readings = rig.run(kind, settings, marks);
    return readings.get(1).since(readings.get(0));
  }
}
