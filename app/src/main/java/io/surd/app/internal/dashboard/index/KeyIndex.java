package io.surd.app.internal.dashboard.index;

import io.surd.avro.Alert;
import io.surd.avro.Anomaly;
import io.surd.avro.ChangeKind;
import io.surd.avro.KeyTrouble;
import io.surd.avro.Model;
import io.surd.avro.Severity;
import io.surd.avro.Status;
import io.surd.schemas.internal.model.Severities;
import io.surd.topology.internal.core.event.Output;
import java.time.Instant;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * The state of every key, as the output topics tell it. It keeps the figures that lists are sorted
 * by, and of the records only their positions in an {@link Archive}. Thread-safe.
 */
public final class KeyIndex {
  /** The most windows that one key's history holds. */
  public static final int DEEPEST_HISTORY = 240;

  /** Of all keys together; the latest are kept. */
  public static final int MOST_ANOMALIES = 50_000;

  private static final int SHALLOWEST_HISTORY = 4;

  /** Later than any start, so that urgency counts before time. */
  private static final double URGENCY_STEP = 0x1p50;

  /**
   * The index as a whole.
   *
   * @param troubles how many keys have each, in whatever state
   * @param stale how many keys of each state are stale
   * @param oldest the start of the earliest window that is remembered
   * @param newest the latest time that any key has reached
   * @param revision changes with every record
   * @param full whether a key is missing for want of room
   */
  public record IndexTotals(
      Map<DisplayState, Integer> counts,
      Map<KeyTrouble, Integer> troubles,
      Map<DisplayState, Integer> stale,
      @Nullable Long oldest,
      @Nullable Long newest,
      int firingAlerts,
      long revision,
      boolean full) {}

  /** What a chart needs of an anomaly, and where its record is. */
  public record AnomalyEntry(
      LabelledKey key, long time, double value, double tailProbability, long position) {}

  private final int mostKeys;
  private final int windowBudget;
  private final Supplier<WindowHistory> histories;
  private final Map<String, KeyEntry> entries = new HashMap<>();
  private final Map<DisplayState, Integer> counts = new EnumMap<>(DisplayState.class);
  private final Map<KeyTrouble, Integer> troubles = new EnumMap<>(KeyTrouble.class);
  private AlertIndex alerts = new AlertIndex();
  private final Queue<AnomalyEntry> anomalies =
      new PriorityQueue<>(Comparator.comparingLong(AnomalyEntry::time));
  private LabelCensus census = new LabelCensus();
  private NewestTime newest = new NewestTime();
  private int depth = DEEPEST_HISTORY;
  private long revision;
  private boolean refusedKey;

  /** The keys share {@code windowBudget} windows of history evenly. */
  public KeyIndex(int mostKeys, int windowBudget, Supplier<WindowHistory> histories) {
    this.mostKeys = mostKeys;
    this.windowBudget = windowBudget;
    this.histories = histories;
    clear();
  }

  /** Forgets every record, for a reader that starts again. */
  public synchronized void clear() {
    revision++;
    entries.clear();
    alerts = new AlertIndex();
    census = new LabelCensus();
    newest = new NewestTime();
    anomalies.clear();
    EnumSet.allOf(DisplayState.class).forEach(state -> counts.put(state, 0));
    EnumSet.allOf(KeyTrouble.class).forEach(trouble -> troubles.put(trouble, 0));
  }

  /** Takes a record, or a tombstone if it is null. */
  public synchronized void accept(
      Output output, String key, @Nullable SpecificRecord record, long position) {
    revision++;
    KeyEntry entry = entries.get(key);
    LabelledKey counted = entry == null ? null : entry.labelledKey();
    if (entry == null) {
      entry = new KeyEntry(key, histories.get());
    } else {
      count(entry, -1);
    }
    entry = apply(entry, output, record, position);
    entry.revision = revision;
    if (entry.isEmpty()) {
      entries.remove(key);
    } else if (entries.size() < mostKeys || entry.firing != null || entries.containsKey(key)) {
      entries.put(entry.key, entry);
      count(entry, 1);
      shareBudget();
    } else {
      refusedKey = true;
    }
    newest.note(entry.course().end() - entry.course().windowMillis(), entry.course().end());
    recount(counted, entries.containsKey(key) ? entry.labelledKey() : null);
  }

  private void recount(@Nullable LabelledKey before, @Nullable LabelledKey after) {
    if (before != null && !before.equals(after)) {
      census.count(before, -1);
    }
    if (after != null && !after.equals(before)) {
      census.count(after, 1);
    }
  }

  private void count(KeyEntry entry, int change) {
    counts.merge(entry.state(), change, Integer::sum);
    KeyTrouble trouble = entry.troubleKind();
    if (trouble != null) {
      troubles.merge(trouble, change, Integer::sum);
    }
  }

  private KeyEntry apply(
      KeyEntry entry, Output output, @Nullable SpecificRecord record, long position) {
    if (output == Output.MODELS) {
      if (!(record instanceof Model model)) {
        return entry.withoutModels(histories.get());
      }
      entry.addModel(position, model, depth);
    } else if (output == Output.BASELINES && record instanceof Model baseline) {
      entry.addBaseline(position, baseline, depth);
    } else if (output == Output.BASELINES) {
      entry.clearBaselines();
    } else if (record instanceof Status status && !status.getExpired()) {
      entry.setStatus(status);
      entry.addThinWindows(status, position, depth);
    } else if (output == Output.STATUS) {
      entry.clearStatus();
    } else if (record instanceof Alert alert) {
      entry.alerts += alerts.add(entry.key, alert, position) ? 1 : 0;
      entry.firing = alerts.firing(entry.key).orElse(null);
      // A silence is one long window, and its end is a time that has passed.
      Instant from =
          alert.getKind() == ChangeKind.SILENCE ? alert.getWindowEnd() : alert.getWindowStart();
      newest.note(from.toEpochMilli(), alert.getWindowEnd().toEpochMilli());
      entry.noteAlert(alert);
    } else if (record instanceof Anomaly anomaly) {
      long time = anomaly.getTimestamp().toEpochMilli();
      anomalies.add(
          new AnomalyEntry(
              LabelledKey.of(entry.key, anomaly.getLabels()),
              time,
              anomaly.getValue(),
              anomaly.getTailProbability(),
              position));
      if (anomalies.size() > MOST_ANOMALIES) {
        anomalies.remove();
      }
    }
    return entry;
  }

  /** Shrinks in steps, so that a growing number of keys costs few passes over them. */
  private void shareBudget() {
    int share = Math.max(SHALLOWEST_HISTORY, windowBudget / entries.size());
    if (share < depth) {
      depth = Math.max(SHALLOWEST_HISTORY, share - share / 8);
      entries.values().forEach(entry -> entry.shrink(depth));
    } else {
      depth = Math.min(DEEPEST_HISTORY, Math.max(depth, share - share / 4));
    }
  }

  public synchronized IndexTotals totals() {
    long time = newest.millis();
    Map<DisplayState, Integer> stale = new EnumMap<>(DisplayState.class);
    long oldest = Long.MAX_VALUE;
    for (KeyEntry entry : entries.values()) {
      oldest = Math.min(oldest, entry.course().rememberedFrom());
      if (entry.staleSince(time) != null) {
        stale.merge(entry.state(), 1, Integer::sum);
      }
    }
    boolean full = refusedKey && entries.size() >= mostKeys;
    return new IndexTotals(
        new EnumMap<>(counts),
        new EnumMap<>(troubles),
        stale,
        oldest == Long.MAX_VALUE ? null : oldest,
        time == Long.MIN_VALUE ? null : time,
        alerts.firingCount(),
        revision,
        full);
  }

  public synchronized Optional<KeySnapshot> key(String key) {
    return Optional.ofNullable(entries.get(key)).map(entry -> entry.snapshot(newest.millis()));
  }

  public synchronized ListPart<KeySnapshot> keys(
      KeyFilter filter, KeyOrder order, ListRange range) {
    long time = newest.millis();
    Stream<KeyEntry> matches =
        entries.values().stream().filter(entry -> filter.passes(entry, time));
    return range
        .select(matches, entry -> new Cursor(order.rank(entry, time), entry.key))
        .map(entry -> entry.snapshot(time));
  }

  /** The worst first. */
  public synchronized ListPart<KeyFigures> figures(Predicate<LabelledKey> keys, int most) {
    long time = newest.millis();
    Stream<KeyEntry> matches =
        entries.values().stream().filter(entry -> keys.test(entry.labelledKey()));
    return ListRange.first(most)
        .select(matches, entry -> new Cursor(KeyOrder.WORST.rank(entry, time), entry.key))
        .map(entry -> entry.figures(time));
  }

  /** Those that fire, the worst first, then the rest; among equals the latest first. */
  public synchronized ListPart<AlertEntry> alerts(Predicate<AlertEntry> wanted, ListRange range) {
    return range.select(
        alerts.all().filter(wanted),
        alert -> new Cursor(-(alert.startedAt() + urgency(alert) * URGENCY_STEP), alert.id()));
  }

  private static int urgency(AlertEntry alert) {
    return alert.isFiring() ? 1 + Severities.ALL.indexOf(alert.severity()) : 0;
  }

  public synchronized long firingAlerts(Severity severity) {
    return alerts.firingCount(severity);
  }

  /** The positions of a key's statuses that tell of thin windows, from old to new. */
  public synchronized List<Long> thinStatuses(String key) {
    KeyEntry entry = entries.get(key);
    return entry == null ? List.of() : entry.thinStatuses();
  }

  /** The latest first. */
  public synchronized ListPart<AnomalyEntry> anomalies(
      Predicate<LabelledKey> keys, ListRange range) {
    return range.select(
        anomalies.stream().filter(anomaly -> keys.test(anomaly.key())),
        anomaly -> new Cursor(-anomaly.time(), Long.toString(anomaly.position())));
  }

  /** Runs a query while no record is taken. It must keep none of the entries. */
  synchronized <T> T read(Function<IndexContent, T> query) {
    return query.apply(new IndexContent(entries, alerts, census, newest.millis()));
  }
}
