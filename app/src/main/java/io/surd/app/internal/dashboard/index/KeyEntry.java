package io.surd.app.internal.dashboard.index;

import io.surd.avro.Alert;
import io.surd.avro.AlertState;
import io.surd.avro.Drift;
import io.surd.avro.FitStatus;
import io.surd.avro.KeyTrouble;
import io.surd.avro.Model;
import io.surd.avro.Status;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the index keeps for one key: primitives, with NaN for an absent figure. Each topic fills and
 * clears its own part, since the topics are read in no order among themselves.
 */
final class KeyEntry {
  private static final long ABSENT = Long.MIN_VALUE;
  private static final int RECENT_WINDOWS = 20;
  private static final int STATE_BITS = 3;
  private static final int STATE_MASK = (1 << STATE_BITS) - 1;
  private static final List<DisplayState> STATES = List.of(DisplayState.values());

  /** A baseline is published only every few windows, and an alert is rarer still. */
  private static final int WINDOWS_PER_BASELINE = 3;

  final String key;
  long revision;

  /** The worse of its open alerts. */
  @Nullable AlertEntry firing;

  int alerts;
  long count;
  double p50 = Double.NaN;
  double p99 = Double.NaN;
  double coverage = Double.NaN;
  double pValue = Double.NaN;
  double effect;

  private final WindowHistory history;
  private final KeyCourse course;
  private @Nullable Levels normal;
  private Map<String, String> addedLabels = Map.of();
  private long latestModel = ABSENT;
  private long[] raising = Positions.NONE;
  private long[] baselines = Positions.NONE;
  private long[] thinStatuses = Positions.NONE;
  private DisplayState judged = DisplayState.WAITING;
  private @Nullable FitStatus fitStatus;
  private long windowEnd = ABSENT;
  private long alertEnd = ABSENT;
  private int warmupLeft;

  /** Each recent window's state as its place plus one, the latest in the lowest bits. */
  private long recent;

  /** One bit for each of them that was pending or firing. */
  private int drifted;

  private double[] quantiles = KeyFigures.NO_QUANTILES;

  /** When the key's latest silence ended. */
  private long resumedAt = ABSENT;

  private long statusTime = ABSENT;
  private long waiting;
  private long needed;
  private @Nullable Trouble trouble;

  KeyEntry(String key, WindowHistory history) {
    this.key = key;
    this.history = history;
    course = new KeyCourse(history.coversWholeRun());
  }

  void addModel(long position, Model model, int depth) {
    DisplayState state = DisplayState.of(model.getState());
    if (state == DisplayState.FIRING && judged != DisplayState.FIRING) {
      raising = Positions.append(raising, position, shallow(depth));
    }
    Drift drift = model.getDrift();
    Instant end = model.getWindowEnd();
    history.add(position, model, depth);
    course.add(model, normal, depth);
    latestModel = position;
    addedLabels = LabelledKey.of(key, model.getLabels()).added();
    judged = state;
    recent = (recent << STATE_BITS) | (state.place() + 1);
    drifted =
        (drifted << 1) | (state == DisplayState.FIRING || state == DisplayState.PENDING ? 1 : 0);
    windowEnd = end == null ? ABSENT : end.toEpochMilli();
    warmupLeft = model.getWarmupWindowsLeft();
    count = model.getCount();
    p50 = model.getQuantiles().getOrDefault("0.5", Double.NaN);
    p99 = model.getQuantiles().getOrDefault("0.99", Double.NaN);
    quantiles = KeyFigures.quantilesOf(model);
    coverage = model.getCoverage();
    fitStatus = model.getStatus();
    pValue = drift == null ? Double.NaN : drift.getPValue();
    effect = drift == null ? 0 : drift.getEffect();
  }

  /** The entry as it would be had no model been seen. */
  KeyEntry withoutModels(WindowHistory empty) {
    KeyEntry rest = new KeyEntry(key, empty);
    rest.addedLabels = addedLabels;
    rest.firing = firing;
    rest.normal = normal;
    rest.alertEnd = alertEnd;
    rest.alerts = alerts;
    rest.baselines = baselines;
    rest.thinStatuses = thinStatuses;
    rest.statusTime = statusTime;
    rest.waiting = waiting;
    rest.needed = needed;
    rest.trouble = trouble;
    return rest;
  }

  void noteAlert(Alert alert) {
    // The models' state follows only the alert against the key's own past.
    if (alert.getState() == AlertState.RESOLVED && alert.getComparedWith() == null) {
      alertEnd = alert.getWindowEnd().toEpochMilli();
    }
    if (!hasModel()) {
      addedLabels = LabelledKey.of(key, alert.getLabels()).added();
    }
  }

  LabelledKey labelledKey() {
    return new LabelledKey(key, addedLabels);
  }

  void addBaseline(long position, Model baseline, int depth) {
    normal = Levels.of(baseline);
    baselines = Positions.append(baselines, position, shallow(depth));
  }

  void clearBaselines() {
    normal = null;
    baselines = Positions.NONE;
  }

  void setStatus(Status status) {
    statusTime = status.getTimestamp().toEpochMilli();
    resumedAt = troubleKind() == KeyTrouble.SILENT ? statusTime : resumedAt;
    waiting = status.getWaiting();
    needed = status.getNeeded();
    trouble = Trouble.of(status);
  }

  void addThinWindows(Status status, long position, int depth) {
    if (!status.getThinWindows().isEmpty()) {
      status.getThinWindows().forEach(window -> course.add(window, depth));
      thinStatuses = Positions.append(thinStatuses, position, depth);
    }
  }

  List<Long> thinStatuses() {
    return Positions.list(thinStatuses);
  }

  void clearStatus() {
    thinStatuses = Positions.NONE;
    statusTime = ABSENT;
    trouble = null;
  }

  void shrink(int depth) {
    history.shrink(depth);
    course.shrink(depth);
    thinStatuses = Positions.last(thinStatuses, depth);
    raising = Positions.last(raising, shallow(depth));
    baselines = Positions.last(baselines, shallow(depth));
  }

  boolean hasModel() {
    return latestModel != ABSENT;
  }

  boolean isEmpty() {
    return !hasModel() && firing == null && baselines.length == 0 && statusTime == ABSENT;
  }

  /** An alert may start and end between two models, so it has the last word. */
  DisplayState state() {
    if (firing != null) {
      return DisplayState.FIRING;
    }
    boolean over = judged == DisplayState.FIRING && alertEnd >= windowEnd;
    DisplayState state = over ? DisplayState.OK : judged;
    boolean urgent = state == DisplayState.FIRING || state == DisplayState.PENDING;
    return trouble != null && trouble.blinds() && !urgent ? DisplayState.TROUBLED : state;
  }

  boolean isLearning() {
    return judged == DisplayState.WAITING || judged == DisplayState.WARMING;
  }

  @Nullable KeyTrouble troubleKind() {
    return trouble == null ? null : trouble.kind();
  }

  /** How many of the recent windows were pending or firing. */
  int recentDrift() {
    return Integer.bitCount(drifted & ((1 << RECENT_WINDOWS) - 1));
  }

  @Nullable String troubleDetail() {
    return trouble == null ? null : trouble.detail();
  }

  KeyCourse course() {
    return course;
  }

  /** The end of its latest window, thin or not. */
  @Nullable Long reached() {
    return course.end() == ABSENT ? null : course.end();
  }

  /** That end, if the key has stopped there while the newest window of all ends at this time. */
  @Nullable Long staleSince(long newest) {
    boolean stopped = troubleKind() == KeyTrouble.SILENT || troubleKind() == KeyTrouble.STALLED;
    return stopped || course.isLeftBehindBy(newest) ? reached() : null;
  }

  @Nullable Deviation deviation() {
    return firing == null ? course.against(normal, null) : deviationDuring(firing);
  }

  /** Now, in the alert's figure. The alert speaks itself where the key's own windows cannot. */
  @Nullable Deviation deviationDuring(AlertEntry alert) {
    AlertNature nature = alert.nature();
    Deviation fired = nature.deviation();
    if (nature.compared() || nature.isOfTraffic() || course.end() <= nature.firedAt()) {
      return fired;
    }
    // A thin key can fire before it has published a baseline.
    Levels before = normal == null ? nature.normal() : normal;
    Deviation now = course.against(before, fired == null ? null : fired.figure());
    return now == null ? fired : now;
  }

  /** When the change behind an open alert ended, if the alert only waits to resolve. */
  @Nullable Long calmSince(AlertEntry alert) {
    Deviation fired = alert.nature().deviation();
    Deviation now = deviationDuring(alert);
    // A window with few values can be far off and still not count as drifted.
    boolean eased =
        fired == null || now == null || alert.nature().compared() || now.hasEasedFrom(fired);
    return eased && !alert.nature().isOfTraffic() ? course.calmSince(alert.startedAt()) : null;
  }

  KeySummary summary(long newest) {
    Long staleSince = staleSince(newest);
    return new KeySummary(
        key,
        state(),
        firing == null ? null : firing.severity(),
        firing == null ? null : firing.nature().direction(),
        firing == null ? null : firing.nature().kind(),
        deviation(),
        staleSince == null ? null : Instant.ofEpochMilli(staleSince),
        troubleKind(),
        troubleDetail(),
        trouble == null ? null : trouble.skewMillis(),
        waitingFor(),
        windowEnd == ABSENT ? null : Instant.ofEpochMilli(windowEnd),
        hasModel() ? count : null,
        figure(p50),
        figure(p99),
        figure(coverage),
        fitStatus,
        figure(pValue),
        alerts,
        labelledKey().labels());
  }

  KeyFigures figures(long newest) {
    boolean stale = (trouble != null && trouble.blinds()) || windowEnd < resumedAt;
    return new KeyFigures(summary(newest), quantiles, effect, stale);
  }

  KeySnapshot snapshot(long newest) {
    List<DisplayState> states = new ArrayList<>();
    for (int age = RECENT_WINDOWS - 1; age >= 0; age--) {
      if (recentCode(age) > 0) {
        states.add(STATES.get(recentCode(age) - 1));
      }
    }
    return new KeySnapshot(
        summary(newest),
        revision,
        states,
        hasModel() ? Optional.of(latestModel) : Optional.empty(),
        history.keptWindows(),
        history.windowsPerKept(),
        Positions.list(raising),
        Positions.list(baselines),
        Optional.ofNullable(firing));
  }

  private int recentCode(int age) {
    return (int) (recent >>> (STATE_BITS * age)) & STATE_MASK;
  }

  /** Completes "waiting for". */
  private @Nullable String waitingFor() {
    boolean thin = statusTime > windowEnd && waiting > 0 && waiting < needed;
    String progress = waiting + " of " + needed;
    if (judged == DisplayState.WARMING) {
      String windows =
          warmupLeft > 0
              ? more(warmupLeft, "window") + " to learn its baseline"
              : "a window to compare with its baseline";
      return thin ? windows + " (the next has " + progress + " measurements)" : windows;
    }
    // A key's first record is reported at once, and says nothing of how many have followed.
    if (thin && (hasModel() || waiting > 1)) {
      return more(needed - waiting, "measurement") + " to fit (" + progress + ")";
    }
    if (hasModel()) {
      return null;
    }
    return thin ? "a first window with " + needed + " measurements" : "its next window";
  }

  private static String more(long amount, String noun) {
    return amount + " more " + noun + (amount == 1 ? "" : "s");
  }

  private static int shallow(int depth) {
    return Math.max(1, depth / WINDOWS_PER_BASELINE);
  }

  private static @Nullable Double figure(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
