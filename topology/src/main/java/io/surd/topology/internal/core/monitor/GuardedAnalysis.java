package io.surd.topology.internal.core.monitor;

import io.surd.avro.KeyTrouble;
import io.surd.topology.internal.core.anomaly.AnomalyGate;
import io.surd.topology.internal.core.detector.Corrections;
import io.surd.topology.internal.core.detector.Detector;
import io.surd.topology.internal.core.event.EventSink;
import io.surd.topology.internal.core.event.HeldEvents;
import io.surd.topology.internal.core.health.DamagedStateException;
import io.surd.topology.internal.core.health.KeyHealth;
import io.surd.topology.internal.core.rules.KeyRules;
import io.surd.topology.internal.core.window.ClosedWindow;
import io.surd.topology.internal.core.window.Closing;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Analyzes one key's windows on its stored state, and keeps a fault in that from going further. */
final class GuardedAnalysis {
  private final String key;
  private final Pipeline pipeline;
  private final KeyRules rules;
  private final KeyStorage storage;
  private final AnomalyGate gate;
  private final KeyHealth health;
  private final EventSink sink;

  GuardedAnalysis(
      String key,
      Pipeline pipeline,
      KeyRules rules,
      KeyStorage storage,
      AnomalyGate gate,
      KeyHealth health,
      EventSink sink) {
    this.key = key;
    this.pipeline = pipeline;
    this.rules = rules;
    this.storage = storage;
    this.gate = gate;
    this.health = health;
    this.sink = sink;
  }

  /** {@code latest} is the key's time, should its alert have to end. */
  void take(Closing closing, long latest, EventSink results) {
    long began = System.nanoTime();
    ClosedWindow modelled = closing.modelled();
    RuntimeException fault = tryToTake(closing, results);
    // One failure may be the window's. If the next fails too, what was learnt is the likelier
    // cause.
    if (fault == null && modelled != null) {
      health.modelled();
    } else if (fault != null
        && (fault instanceof DamagedStateException || health.is(KeyTrouble.DAMAGED))) {
      setAside("its baseline was dropped, and is learnt again", 0, fault);
      forget(latest, "expired: what the key had learnt was damaged, and is learnt again");
      fault = tryToTake(closing, results);
    }
    if (fault != null && modelled == null) {
      setAside("a window was not judged", 0, fault);
    } else if (fault != null && modelled != null) {
      setAside("a window got no model", modelled.count(), fault);
    }
    if (modelled != null) {
      pipeline.fitNanos().accept(System.nanoTime() - began);
    }
  }

  /** As {@link WindowAnalyzer#analyzeSilence}. */
  long takeSilence(long until) {
    long[] silentFrom = {Long.MAX_VALUE};
    RuntimeException fault =
        tryTo(
            (analyzer, events) -> silentFrom[0] = analyzer.analyzeSilence(until, gate, events),
            sink);
    if (fault != null) {
      setAside("its silence was not judged", 0, fault);
    }
    return silentFrom[0];
  }

  /** Takes the key's present state for its normal. Returns false if that was no change. */
  boolean accept() {
    HeldEvents events = new HeldEvents();
    boolean[] changed = {false};
    storage.update(
        (learnt, slots) -> {
          changed[0] = learnt.detector().incident() != null;
          return new WindowAnalyzer.State(
              learnt.modeller(), Corrections.accept(key, rules, learnt.detector(), slots, events));
        });
    gate.mute(false);
    events.releaseTo(sink);
    return changed[0];
  }

  /** Goes on from what has been put into storage from outside. */
  void begin(long time) {
    RuntimeException fault = tryTo((analyzer, events) -> analyzer.begin(time, gate, events), sink);
    if (fault != null) {
      setAside("the baseline that it was taught got no model", 0, fault);
    }
  }

  /** Deletes what the key has learnt, and ends its alert with these words. */
  void forget(long time, String why) {
    endAlert(time, why);
    storage.forgetLearnt();
  }

  void endAlert(long time, String why) {
    HeldEvents events = new HeldEvents();
    try {
      storage.update(
          (learnt, slots) -> {
            Detector.expire(key, learnt.detector(), time, why, events);
            return learnt;
          });
    } catch (DamagedStateException e) {
      // Whether an alert fires went with the state. Paging ends it when it sees the key go on.
      return;
    } catch (RuntimeException e) {
      setAside("its alert could not be read", 0, e);
    }
    events.releaseTo(sink);
  }

  void setAside(String loss, long measurements, RuntimeException cause) {
    pipeline.faults().setAside(key, loss, measurements, cause);
    health.damaged(loss, cause);
  }

  private @Nullable RuntimeException tryToTake(Closing closing, EventSink results) {
    try {
      if (closing.modelled() == null
          && storage.updateMemory(memory -> Detector.pass(closing.window(), rules, memory))) {
        return null;
      }
    } catch (RuntimeException e) {
      return e;
    }
    return tryTo((analyzer, events) -> analyzer.analyze(closing, gate, events), results);
  }

  /** Publishes all that comes of a step, or nothing and returns why. */
  private @Nullable RuntimeException tryTo(
      BiConsumer<WindowAnalyzer, EventSink> step, EventSink results) {
    HeldEvents events = new HeldEvents();
    try {
      storage.update(
          (learnt, slots) -> {
            WindowAnalyzer analyzer = new WindowAnalyzer(key, rules, learnt, slots);
            step.accept(analyzer, events);
            return analyzer.state();
          });
    } catch (RuntimeException e) {
      return e;
    }
    events.releaseTo(results);
    return null;
  }
}
