package io.surd.topology.internal.core.detector;

import io.surd.avro.Alert;
import io.surd.avro.KeyState;
import io.surd.topology.internal.core.alert.AlertRecords;
import io.surd.topology.internal.core.alert.Incident;
import io.surd.topology.internal.core.baseline.Baselines;
import io.surd.topology.internal.core.baseline.Comparison;
import io.surd.topology.internal.core.baseline.RollingBaseline;
import io.surd.topology.internal.core.baseline.Seasons;
import io.surd.topology.internal.core.baseline.Slots;
import io.surd.topology.internal.core.drift.Shares;
import io.surd.topology.internal.core.event.EventSink;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.memory.Departure;
import io.surd.topology.internal.core.memory.Hint;
import io.surd.topology.internal.core.memory.LongMemory;
import io.surd.topology.internal.core.memory.Reading;
import io.surd.topology.internal.core.memory.View;
import io.surd.topology.internal.core.rules.KeyRules;
import io.surd.topology.internal.core.sketch.Pool;
import io.surd.topology.internal.core.sketch.PooledSample;
import io.surd.topology.internal.core.sketch.Sketch;
import io.surd.topology.internal.core.sketch.Sketcher;
import io.surd.topology.internal.core.sketch.Sketches;
import io.surd.topology.internal.core.window.ClosedWindow;
import io.surd.topology.internal.core.window.Closing;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Judges one key's windows. The drift test compares each model's values with the last half hour,
 * and the long memory compares every window, however thin, with the last two weeks. It needs no
 * density.
 */
public final class Detector {
  /**
   * What a key's verdicts depend on. It holds no setting, so it stays valid when they change.
   *
   * @param windows how many have been modelled
   */
  public record State(
      long windows,
      long lastEnd,
      RollingBaseline.State rolling,
      Seasons.@Nullable State seasons,
      @Nullable Incident incident,
      LongMemory.State memory) {
    public static final State EMPTY =
        new State(0, 0, RollingBaseline.State.EMPTY, null, null, LongMemory.State.EMPTY);
  }

  /**
   * What a window led to.
   *
   * @param scored null for a thin window, and during the warm-up
   * @param learnt how many windows entered the rolling baseline
   */
  public record Judgement(@Nullable Scored scored, List<Alert> alerts, int learnt) {}

  private final String key;
  private final KeyRules rules;
  private final Baselines baselines;
  private long windows;
  private long lastEnd;
  private @Nullable Incident incident;
  private @Nullable LongMemory memory;

  public Detector(String key, KeyRules rules, State state, Slots slots) {
    this.key = key;
    this.rules = rules;
    baselines = new Baselines(rules.baselines(), state.rolling(), state.seasons(), slots);
    windows = state.windows();
    lastEnd = state.lastEnd();
    incident = state.incident();
    memory = LongMemory.of(state.memory());
  }

  public State state() {
    return new State(
        windows,
        lastEnd,
        baselines.rollingState(),
        baselines.seasonsState(),
        incident,
        memory == null ? LongMemory.State.EMPTY : memory.state());
  }

  public Baselines baselines() {
    return baselines;
  }

  public KeyState keyState() {
    if (incident != null && incident.alarm() != null) {
      return KeyState.FIRING;
    }
    if (incident != null && incident.evidence() >= 1) {
      return KeyState.PENDING;
    }
    return baselines.warmupWindowsLeft() > 0 ? KeyState.WARMING : KeyState.OK;
  }

  /**
   * Takes a thin window with the long memory alone, as most can be. Returns null if it needs the
   * whole detector.
   */
  public static LongMemory.@Nullable State pass(
      ClosedWindow window, KeyRules rules, LongMemory.State state) {
    LongMemory memory = LongMemory.of(state);
    if (memory == null || memory.isInEpisode() || isSilentUntil(window.start(), memory, rules)) {
      return null;
    }
    Reading reading = Reading.of(window);
    if (memory.startsAnewWith(reading)) {
      return LongMemory.startingWith(reading, Math.max(0, memory.warmupLeft() - 1)).state();
    }
    boolean quiet =
        wanted(memory.observe(reading, Hint.NONE), rules).stream().allMatch(Departure::faint);
    if (!quiet || memory.hasReturned()) {
      return null;
    }
    memory.learn(reading);
    return memory.state();
  }

  /** Takes the key's next window. */
  public Judgement judge(Closing closing) {
    if (memory == null && baselines.warmupWindowsLeft() == 0) {
      memory = memoryOfBaseline();
    }
    List<Alert> alerts = new ArrayList<>(judgeSilence(closing.window().start()));
    long gap = closing.modelled() == null ? 0 : gapBefore(closing.modelled());
    Scored scored = closing.modelled() == null ? null : score(closing.modelled(), gap);
    Reading reading = Reading.of(closing.window());
    if (memory == null || (memory.startsAnewWith(reading) && scored == null)) {
      int left = memory == null ? rules.baselines().warmupWindows() : memory.warmupLeft();
      memory = LongMemory.startingWith(reading, Math.max(0, left - 1));
      return new Judgement(null, alerts, 0);
    }

    Hint hint = scored != null && closing.isWhole() ? hintOf(scored) : Hint.NONE;
    List<Departure> departures = wanted(memory.observe(reading, hint), rules);
    if (scored != null && isUnknownNormal(scored, departures, memory)) {
      memory = LongMemory.startingWith(reading, 0);
      departures = List.of();
    }
    if (memory.hasReturned() && (scored == null || scored.verdict().drifted())) {
      baselines.acceptNext(false);
    }
    if (scored != null
        && gap > rules.baselines().windows()
        && hasOnlyMovedOn(scored, departures, memory)) {
      baselines.acceptNext(true);
    }
    boolean adopted = scored != null && baselines.adopts(scored.sketch());
    if (adopted) {
      departures = departures.stream().filter(each -> each.view() != View.DRIFT).toList();
    }
    Alerter alerter = new Alerter(key, rules, baselines, memory, incident, windows, alerts);
    int learnt =
        alerter.take(
            new Suspicion(
                closing.window(), reading, adopted ? null : scored, closing.isWhole(), departures));
    incident = alerter.incident();
    return new Judgement(scored, alerts, learnt);
  }

  /** The time from which a key that sends nothing more is silent; the greatest if it never is. */
  public long silentFrom() {
    return silentFrom(memory, rules);
  }

  /** Says that the key has sent nothing more up to some time. */
  public List<Alert> judgeSilence(long until) {
    if (memory == null || !isSilentUntil(until, memory, rules)) {
      return List.of();
    }
    List<Alert> alerts = new ArrayList<>();
    Alerter alerter = new Alerter(key, rules, baselines, memory, incident, windows, alerts);
    alerter.takeSilence(memory.lastEnd(), silentFrom());
    incident = alerter.incident();
    return alerts;
  }

  /** Resolves the alert, if one fires, of a key that is about to be forgotten. */
  public static void expire(String key, State state, long time, String why, EventSink sink) {
    Incident open = state.incident();
    if (open != null && open.alarm() != null) {
      sink.emit(Output.ALERTS, key, new AlertRecords(key, open, open.alarm()).expired(time, why));
    }
  }

  /** In windows. */
  private long gapBefore(ClosedWindow window) {
    long length = window.end() - window.start();
    return length > 0 ? Math.max(0, window.start() - lastEnd) / length : 0;
  }

  /** After a long gap, a key may well be at another of the levels that it is known to have. */
  private boolean hasOnlyMovedOn(Scored scored, List<Departure> departures, LongMemory known) {
    double below = Pool.of(scored.baseline().windows()).shareBelow(scored.sketch().quantile(0.5));
    return incident == null
        && !known.isYoung()
        && scored.verdict().drifted()
        && Math.abs(Shares.distance(0.5, below)) > scored.verdict().effect() / 2
        && departures.stream().allMatch(each -> each.view() == View.DRIFT || each.faint());
  }

  private @Nullable Scored score(ClosedWindow window, long gap) {
    Sketch sketch = Sketcher.of(window, windows++);
    lastEnd = window.end();
    if (baselines.warmupWindowsLeft() == 0) {
      Comparison comparison = baselines.judge(sketch, gap);
      return new Scored(window, sketch, comparison, baselines.at(Baselines.middle(sketch)));
    }
    if (memory == null || !memory.isInEpisode()) {
      baselines.warmUp(sketch);
    }
    return null;
  }

  /** A baseline from before there was a long memory can know a normal that the memory does not. */
  private static boolean isUnknownNormal(
      Scored scored, List<Departure> departures, LongMemory memory) {
    boolean departs =
        departures.stream().anyMatch(each -> each.view() == View.LEVEL && !each.faint());
    return memory.isYoung()
        && (scored.comparison().basis() == Comparison.Basis.FORMER
            || (departs && scored.comparison().matchesSeason()));
  }

  private Hint hintOf(Scored scored) {
    double jump = baselines.jump(scored.sketch(), scored.comparison());
    return new Hint(jump, scored.verdict().drifted(), scored.comparison().matchesSeason());
  }

  /** State from before there was a long memory knows what is normal only from its baseline. */
  private LongMemory memoryOfBaseline() {
    List<Sketch> last = Sketches.last(baselines.at(lastEnd).windows(), 1);
    Sketch window = last.get(0);
    double[] sample = PooledSample.of(Pool.of(last));
    long start = lastEnd - (window.end() - window.start());
    return LongMemory.startingWith(
        Reading.of(
            new ClosedWindow(
                start, lastEnd, window.count(), sample[0], sample[sample.length - 1], sample)),
        0);
  }

  private static List<Departure> wanted(List<Departure> departures, KeyRules rules) {
    return departures.stream()
        .filter(each -> rules.alerts().traffic() || !each.view().isOfTraffic())
        .toList();
  }

  private static boolean isSilentUntil(long time, LongMemory memory, KeyRules rules) {
    return time >= silentFrom(memory, rules);
  }

  private static long silentFrom(@Nullable LongMemory memory, KeyRules rules) {
    long patience = memory != null && rules.alerts().traffic() ? memory.patience() : Long.MAX_VALUE;
    return memory == null || patience == Long.MAX_VALUE
        ? Long.MAX_VALUE
        : memory.lastEnd() + patience;
  }
}
