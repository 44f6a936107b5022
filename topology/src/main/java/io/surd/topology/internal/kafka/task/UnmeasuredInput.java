package io.surd.topology.internal.kafka.task;

import io.surd.topology.internal.decode.Skipped;
import io.surd.topology.internal.decode.series.Unmodelled;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Finds the input topics whose records keep coming and give neither a measurement nor a reject.
 * Only a measurement ends that, since a pause does not show that it is mended. Thread-safe.
 */
public final class UnmeasuredInput {
  private static final int FEWEST_RECORDS = 5;

  /** Longer than the 10 s in which an agent usually sends all its metrics. */
  private static final long FIRST_WAIT_MILLIS = 15_000;

  /** Once the settings have been seen to fit, the wanted metric may just be a rare one. */
  private static final long LATER_WAIT_MILLIS = 600_000;

  private final Map<String, Topic> topics = new ConcurrentHashMap<>();
  private volatile List<String> notices = List.of();

  public void gaveSome(String topic) {
    Topic known = topics.get(topic);
    // Nearly every record comes here, and takes no lock.
    if (known == null || known.records > 0) {
      topics.computeIfAbsent(topic, name -> new Topic()).gaveSome();
    }
  }

  public void gaveNone(String topic, Skipped skipped, long now) {
    topics.computeIfAbsent(topic, name -> new Topic()).gaveNone(skipped, now);
  }

  /** Brings the {@link #notices} up to date, and returns them. */
  public List<String> review(long now) {
    List<String> found =
        new TreeMap<>(topics)
            .entrySet().stream()
                .flatMap(topic -> topic.getValue().notice(topic.getKey(), now).stream())
                .toList();
    notices = found;
    return found;
  }

  /** A clause for each such topic. It has names from the records, and none of their values. */
  public List<String> notices() {
    return notices;
  }

  /** The records of one topic since its last measurement. */
  private static final class Topic {
    private final Set<String> metrics = new LinkedHashSet<>();
    private volatile long records;
    private boolean everMeasured;
    private boolean hadDeletes;
    private String unmodelled = "";
    private long firstAt;
    private long lastAt;

    synchronized void gaveSome() {
      everMeasured = true;
      records = 0;
      hadDeletes = false;
      unmodelled = "";
      metrics.clear();
    }

    synchronized void gaveNone(Skipped skipped, long now) {
      firstAt = records == 0 ? now : firstAt;
      lastAt = now;
      records++;
      hadDeletes |= skipped.deletes() > 0;
      Unmodelled points = skipped.unmodelled();
      if (points != null) {
        unmodelled = points.message();
      }
      for (Supplier<String> metric : skipped.metrics()) {
        if (metrics.size() < Skipped.MOST_METRICS) {
          metrics.add(metric.get());
        }
      }
    }

    synchronized Optional<String> notice(String name, long now) {
      boolean lasts =
          everMeasured ? lastAt - firstAt >= LATER_WAIT_MILLIS : now - firstAt >= FIRST_WAIT_MILLIS;
      return records >= FEWEST_RECORDS && lasts
          ? Optional.of(
              "the last " + records + " records of " + name + " gave no measurement: " + cause())
          : Optional.empty();
    }

    private String cause() {
      if (!metrics.isEmpty()) {
        return Skipped.inWords(metrics);
      }
      if (!unmodelled.isEmpty()) {
        return "the latest had " + unmodelled;
      }
      return hadDeletes ? "they hold deletes, which are skipped" : "they hold no values";
    }
  }
}
