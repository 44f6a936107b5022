package io.surd.benchmarks.alerts;

import io.surd.avro.Alert;
import io.surd.avro.AlertState;
import io.surd.avro.Anomaly;
import io.surd.avro.Model;
import io.surd.avro.Severity;
import io.surd.topology.internal.Replay;
import io.surd.topology.internal.TopologySettings;
import io.surd.topology.internal.core.event.EventSink;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.core.event.Output;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.DoubleFunction;
import org.apache.avro.specific.SpecificRecord;

/** What the product published. Times are minutes since the start of a made-up stream. */
final class Timeline implements EventSink {
  static final int DAY = 24 * 60;

  /** A Monday. */
  private static final long START = Instant.parse("2025-01-06T00:00:00Z").toEpochMilli();

  private static final double MINUTE = 60_000;

  private final List<Alert> alerts = new ArrayList<>();
  private final List<Anomaly> anomalies = new ArrayList<>();
  private long anomaliesCounted;

  private record Due(double time, Feed feed) {}

  void play(
      Map<String, String> settings, double minutes, List<Feed> feeds, DoubleFunction<Form> form) {
    Replay replay = new Replay(TopologySettings.checked(settings), this);
    Exporter exporter = new Exporter(replay);
    PriorityQueue<Due> queue = new PriorityQueue<>(Comparator.comparingDouble(Due::time));
    feeds.forEach(feed -> queue.add(new Due(feed.gap().getAsDouble() / 2, feed)));
    // A last window that is cut short would look like a loss of traffic.
    double end = Math.ceil(minutes);
    for (Due due = queue.remove(); due.time < end; due = queue.remove()) {
      double value = due.feed.value().applyAsDouble(due.time);
      if (!Double.isNaN(value)) {
        exporter.take(
            new Input.Value(due.feed.key(), START + (long) (due.time * MINUTE), value),
            form.apply(due.time));
      }
      queue.add(new Due(due.time + due.feed.gap().getAsDouble(), due.feed));
    }
    exporter.flush();
    replay.finish();
  }

  @Override
  public void emit(Output output, String key, SpecificRecord event) {
    if (event instanceof Alert alert) {
      alerts.add(alert);
    } else if (event instanceof Anomaly anomaly) {
      anomalies.add(anomaly);
    } else if (output == Output.MODELS) {
      anomaliesCounted += ((Model) event).getAnomalies();
    }
  }

  static double minute(Instant time) {
    return (time.toEpochMilli() - START) / MINUTE;
  }

  static double minute(Alert alert) {
    return minute(alert.getWindowEnd());
  }

  List<Alert> alerts() {
    return alerts;
  }

  List<Anomaly> anomalies() {
    return anomalies;
  }

  /** Published or not. */
  long anomaliesCounted() {
    return anomaliesCounted;
  }

  List<Alert> pages() {
    return alerts.stream()
        .filter(alert -> alert.getState() == AlertState.FIRING)
        .filter(alert -> alert.getSeverity() != Severity.INFO)
        .toList();
  }

  List<Alert> pages(double after, double until) {
    return pages().stream().filter(page -> minute(page) > after && minute(page) <= until).toList();
  }

  /** When a page's alert resolved, or else the last page that took over from it. */
  double closed(Alert page) {
    for (Alert next : pages()) {
      if (page.getId().equals(next.getSupersedes())) {
        return closed(next);
      }
    }
    return alerts.stream()
        .filter(alert -> alert.getState() == AlertState.RESOLVED)
        .filter(alert -> alert.getId().equals(page.getId()))
        .mapToDouble(Timeline::minute)
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
