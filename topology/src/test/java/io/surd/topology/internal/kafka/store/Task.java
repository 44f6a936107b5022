package io.surd.topology.internal.kafka.store;

import io.surd.topology.internal.core.event.Events;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.core.event.Point;
import io.surd.topology.internal.core.health.HeardFaults;
import io.surd.topology.internal.core.monitor.Pipeline;
import io.surd.topology.internal.core.rules.Router;
import io.surd.topology.internal.format.MapStore;
import io.surd.topology.internal.format.SplittingStore;
import io.surd.topology.internal.rulefile.RulesFile;
import java.util.List;

/** A table on a store, which can lose its heap as in a crash. */
final class Task {
  static final long IDLE_CLOSE = 70_000;
  static final long EXPIRE_AFTER = 1_000_000;

  final MapStore store = new MapStore();
  final Events events = new Events();
  final HeardFaults faults = new HeardFaults();
  private final long journalEntries;
  private Router router;
  KeyTable table;
  long rejected;
  long expired;

  Task(long journalEntries, String... settings) {
    this.journalEntries = journalEntries;
    router = routerOf(settings);
    table = open(settings);
  }

  void reopen(String... settings) {
    router = routerOf(settings);
    table = open(settings);
  }

  /** Takes the points as one batch. */
  void take(List<Point> points) {
    takeInputs(points.stream().map(point -> (Input.Measured) point.input()).toList());
  }

  void takeInputs(List<? extends Input.Measured> batch) {
    for (Input.Measured measured : batch) {
      router.route(measured, input -> rejected += table.accept(0, input) == null ? 0 : 1);
    }
    table.save();
  }

  void takeInBatches(List<Point> points, int size) {
    for (int from = 0; from < points.size(); from += size) {
      take(points.subList(from, Math.min(points.size(), from + size)));
    }
  }

  void fallSilent(long millis) {
    table.elapse(millis);
    boolean more = true;
    while (more) {
      more = table.checkOneSilent((key, waiting) -> expired += waiting);
    }
    table.save();
  }

  private static Router routerOf(String... settings) {
    return new Router(RulesFile.load(Events.settings(settings)));
  }

  private KeyTable open(String... settings) {
    return new KeyTable(
        new SplittingStore(store),
        new Pipeline(RulesFile.load(Events.settings(settings)), events, nanos -> {}, faults),
        new TableLimits(100_000, journalEntries, rules -> IDLE_CLOSE, EXPIRE_AFTER),
        true);
  }
}
