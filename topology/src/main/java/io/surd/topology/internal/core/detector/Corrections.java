package io.surd.topology.internal.core.detector;

import io.surd.topology.internal.core.alert.AlertRecords;
import io.surd.topology.internal.core.alert.Cause;
import io.surd.topology.internal.core.alert.Incident;
import io.surd.topology.internal.core.baseline.BaselineMode;
import io.surd.topology.internal.core.baseline.Baselines;
import io.surd.topology.internal.core.baseline.Slots;
import io.surd.topology.internal.core.event.EventSink;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.memory.Amendments;
import io.surd.topology.internal.core.memory.LongMemory;
import io.surd.topology.internal.core.memory.View;
import io.surd.topology.internal.core.rules.KeyRules;
import io.surd.topology.internal.core.sketch.Sketch;
import io.surd.topology.internal.core.sketch.Sketcher;
import io.surd.topology.internal.core.sketch.Sketches;
import io.surd.topology.internal.core.window.ClosedWindow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an operator can do to a key's detector. Each takes its state, and gives the next. */
public final class Corrections {
  /** A change that began within a window fills only the later ones. */
  private static final int SETTLED_FROM = 3;

  private Corrections() {}

  /** Takes the key's present state for its normal, and resolves its alert if one fires. */
  public static Detector.State accept(
      String key, KeyRules rules, Detector.State state, Slots slots, EventSink sink) {
    Incident open = state.incident();
    if (open == null) {
      return state;
    }
    Incident.Alarm alarm = open.alarm();
    Cause cause = alarm == null ? null : alarm.cause();
    if (alarm != null) {
      sink.emit(Output.ALERTS, key, new AlertRecords(key, open, alarm).acceptedByOperator());
    }
    Baselines baselines = baselinesOf(rules, state, slots);
    View view = cause == null ? View.DRIFT : cause.view();
    if (open.calm() > 0 || view == View.SILENCE) {
      // Its values are where they were before, or there are none.
      LongMemory.State memory = withoutEpisode(state);
      return with(state, baselines, view == View.SILENCE ? Amendments.detached(memory) : memory);
    }
    if (view != View.TRAFFIC) {
      adopt(open, rules, baselines);
    }
    LongMemory memory = LongMemory.of(Amendments.settled(state.memory()));
    if (memory != null) {
      memory.accept(view, cause != null && cause.outage(), false);
    }
    return with(state, baselines, memory == null ? state.memory() : memory.state());
  }

  /**
   * Makes what was learnt from history fit to go on with live windows, whenever they come. An
   * incident at its end is dropped, and a warm-up that it did not fill is cut short.
   *
   * @return null if it has had no model
   */
  public static Detector.@Nullable State conclude(
      KeyRules rules, Detector.State state, Slots slots) {
    Baselines baselines = baselinesOf(rules, state, slots);
    if (baselines.warmupWindowsLeft() > 0) {
      if (state.rolling().recent().isEmpty()) {
        return null;
      }
      baselines.begin(state.rolling().recent());
    }
    return with(state, baselines, Amendments.detached(withoutEpisode(state)));
  }

  /** The state of a key whose normal is a sample, which has been dealt into windows. */
  public static Detector.State ofSample(
      KeyRules rules, ClosedWindow sample, List<ClosedWindow> windows, Slots slots) {
    Baselines baselines = baselinesOf(rules, Detector.State.EMPTY, slots);
    baselines.begin(Sketcher.ofEach(windows));
    return new Detector.State(
        windows.size(),
        Long.MAX_VALUE / 2,
        baselines.rollingState(),
        null,
        null,
        Amendments.ofSample(sample));
  }

  private static void adopt(Incident open, KeyRules rules, Baselines baselines) {
    List<Sketch> latest = open.latest();
    if (open.windows() <= latest.size() && latest.size() > 1) {
      latest = Sketches.last(latest, latest.size() - 1);
    }
    boolean pinned = rules.baselines().mode() == BaselineMode.PINNED;
    if (latest.size() >= (pinned ? 1 : SETTLED_FROM)) {
      baselines.accept(latest, Long.MAX_VALUE);
    } else {
      baselines.acceptNext(true);
    }
  }

  private static LongMemory.State withoutEpisode(Detector.State state) {
    LongMemory memory = LongMemory.of(state.memory());
    Incident open = state.incident();
    if (memory == null || open == null || !memory.isInEpisode()) {
      return state.memory();
    }
    Cause cause = open.alarm() == null ? null : open.alarm().cause();
    memory.recover(
        cause == null ? View.LEVEL : cause.view(), cause != null && cause.outage(), open.calm());
    return memory.state();
  }

  private static Baselines baselinesOf(KeyRules rules, Detector.State state, Slots slots) {
    return new Baselines(rules.baselines(), state.rolling(), state.seasons(), slots);
  }

  private static Detector.State with(
      Detector.State state, Baselines baselines, LongMemory.State memory) {
    return new Detector.State(
        state.windows(),
        state.lastEnd(),
        baselines.rollingState(),
        baselines.seasonsState(),
        null,
        memory);
  }
}
