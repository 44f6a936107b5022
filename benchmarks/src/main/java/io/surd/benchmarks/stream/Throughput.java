package io.surd.benchmarks.stream;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutionException;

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
      int warmUp = Math.max(1, WARM_UP / keys / PER_WINDOW);
      Backlog backlog = new Backlog(keys, PER_WINDOW, warmUp, 2 * warmUp);
      for (boolean repartitioned : List.of(false, true)) {
        Reading surd = measure(rig, Worker.Kind.SURD, backlog, repartitioned);
        Reading decode = measure(rig, Worker.Kind.DECODE_ONLY, backlog, repartitioned);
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

  private static Reading measure(Rig rig, Worker.Kind kind, Backlog backlog, boolean repartitioned)
      throws IOException, ExecutionException, InterruptedException {
    String id = kind + "-" + backlog.keys() + "-" + repartitioned;
    Map<String, String> settings = rig.application(id, id + "-input");
    settings.put("input-partitioned", String.valueOf(!repartitioned));
    if (kind == Worker.Kind.SURD) {
      History.seed(rig, settings, backlog.keys(), PER_WINDOW);
    }
    return backlog.measure(rig, kind, settings);
  }
}
