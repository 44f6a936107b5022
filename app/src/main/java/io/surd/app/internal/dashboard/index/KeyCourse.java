package io.surd.app.internal.dashboard.index;

import io.surd.app.internal.dashboard.index.Deviation.Figure;
import io.surd.avro.Drift;
import io.surd.avro.Model;
import io.surd.avro.ThinWindow;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a key's windows have gone: how far from normal, since when calm, and at what pace. */
final class KeyCourse {
  private static final long NEVER = Long.MIN_VALUE;

  /** A window's part in the level that the next is held against: about ten windows make it. */
  private static final float WINDOW_SHARE = 0.2f;

  /** A key is stale when the others are this many of its own steps ahead. */
  private static final int STALE_STEPS = 4;

  /** With short windows, a few steps are no more than one partition lags behind another. */
  private static final long LEAST_STALE_MILLIS = 60_000;

  /** A pause stops excusing others once the key has sent for this many times its length. */
  private static final int PAUSE_FADE = 4;

  /** It takes about this many windows to show that a key sends regularly. */
  private static final int WINDOWS_TO_SETTLE = 5;

  private final ChangeTrail trail;
  private @Nullable Levels latest;

  /** Of the windows before the latest. Unlike the baseline, it is known in the topic's order. */
  private @Nullable Levels usual;

  private boolean latestIsThin;
  private boolean drifted;
  private long start = Long.MAX_VALUE;
  private long end = NEVER;
  private long driftEnd = NEVER;
  private long windowMillis;
  private long longestStep;

  KeyCourse(boolean coversWholeRun) {
    trail = new ChangeTrail(coversWholeRun);
  }

  void add(Model model, @Nullable Levels baseline, int depth) {
    Instant from = model.getWindowStart();
    Instant to = model.getWindowEnd();
    Drift drift = model.getDrift();
    if (from != null && to != null) {
      usual = usual == null && drift != null ? baseline : usual;
      add(from, to, Levels.of(model), false, drift != null && drift.getDrifted(), depth);
    }
  }

  void add(ThinWindow window, int depth) {
    add(window.getStart(), window.getEnd(), Levels.of(window), true, false, depth);
  }

  private void add(
      Instant from, Instant to, Levels now, boolean thin, boolean nowDrifted, int depth) {
    long nextEnd = to.toEpochMilli();
    // Thin windows and the models made of them cover the same time, and come in either order.
    if (nextEnd <= end && thin != latestIsThin) {
      return;
    }
    latestIsThin = thin;
    start = Math.min(start, from.toEpochMilli());
    // Of a model that thin windows were carried into, only the last window is news.
    windowMillis = nextEnd - Math.max(from.toEpochMilli(), end < nextEnd ? end : NEVER);
    long step = end == NEVER ? windowMillis : Math.max(windowMillis, nextEnd - end);
    longestStep = Math.max(step, longestStep - step / PAUSE_FADE);
    // After a drift the key is either back, or has a new normal.
    Levels before = usual == null || (drifted && !nowDrifted && !thin) ? now : usual;
    Deviation deviation = now.against(before, now.telling(before, nowDrifted));
    if (deviation != null) {
      trail.add(nextEnd, deviation, nowDrifted, depth);
    }
    // Nothing says whether a thin window has drifted, so it leaves that as it was.
    drifted = thin ? drifted : nowDrifted;
    if (nowDrifted) {
      driftEnd = nextEnd;
    } else if (!drifted) {
      usual = deviation == null ? now : before.towards(now, WINDOW_SHARE);
    }
    latest = now;
    end = nextEnd;
  }

  void shrink(int depth) {
    trail.shrink(depth);
  }

  /** The end of the latest window, or the least long. */
  long end() {
    return end;
  }

  /** The start of the first window that was seen, or the greatest long. */
  long start() {
    return start;
  }

  long windowMillis() {
    return windowMillis;
  }

  /** The time by which a key that kept sending has more than its first few windows. */
  long settledAt() {
    return end == NEVER ? NEVER : start + WINDOWS_TO_SETTLE * windowMillis;
  }

  /** The latest window against a baseline, in one figure or else in the most telling. */
  @Nullable Deviation against(@Nullable Levels baseline, @Nullable Figure figure) {
    if (latest == null || baseline == null) {
      return null;
    }
    return latest.against(
        baseline, figure == null ? latest.telling(baseline, drifted && !latestIsThin) : figure);
  }

  /** When a drift that began at some time ended, if the windows since have not drifted. */
  @Nullable Long calmSince(long start) {
    return !drifted && driftEnd > start ? driftEnd : null;
  }

  /** Whether the key has stood still while another has reached this time. */
  boolean isLeftBehindBy(long time) {
    return end != NEVER && time > end + Math.max(LEAST_STALE_MILLIS, STALE_STEPS * longestStep);
  }

  List<TimedChange> changes(TimeSpan span, boolean all) {
    return trail.within(span, windowMillis, all);
  }

  /** The start of the oldest window that is remembered, or the greatest long. */
  long rememberedFrom() {
    return trail.hasForgotten() ? trail.firstEnd() - windowMillis : start;
  }

  boolean hasForgotten() {
    return trail.hasForgotten();
  }
}
