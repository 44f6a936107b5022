package io.surd.benchmarks.alerts;

import io.surd.topology.internal.core.event.Aggregate;
import io.surd.topology.internal.core.event.Buckets;
import io.surd.topology.internal.core.event.Input;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Sends values on as they are, or as a histogram of each key every 15 seconds. */
final class Exporter {
  private static final long INTERVAL = 15_000;

  private static final class Tally {
    final NavigableMap<Double, Buckets.Bucket> byUpper = new TreeMap<>();
    double sum;
  }

  private final Consumer<Input> receiver;
  private final Map<String, Tally> byKey = new TreeMap<>();
  private long due;
  private Form form = Form.VALUES;

  Exporter(Consumer<Input> receiver) {
    this.receiver = receiver;
  }

  /** Times must not go back. */
  void take(Input.Value measured, Form next) {
    if (measured.time() >= due || next != form) {
      flush();
      due = (measured.time() / INTERVAL + 1) * INTERVAL;
      form = next;
    }
    Buckets.Bucket bucket = form.bucketOf(measured.value());
    if (bucket == null) {
      receiver.accept(measured);
      return;
    }
    Tally tally = byKey.computeIfAbsent(measured.key(), key -> new Tally());
    tally.sum += measured.value();
    tally.byUpper.merge(
        bucket.upper(),
        bucket,
        (old, one) -> new Buckets.Bucket(old.lower(), old.upper(), old.count() + 1));
  }

  void flush() {
    byKey.forEach(
        (key, tally) -> {
          Buckets buckets =
              Buckets.of(List.copyOf(tally.byUpper.values()), tally.sum, Double.NaN, Double.NaN);
          receiver.accept(new Input.Report(key, due - 1, 0, new Aggregate.Delta(buckets)));
        });
    byKey.clear();
  }
}
