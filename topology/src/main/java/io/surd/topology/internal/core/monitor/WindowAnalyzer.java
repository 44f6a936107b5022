package io.surd.topology.internal.core.monitor;

import io.surd.avro.Alert;
import io.surd.avro.AlertState;
import io.surd.avro.ChangeKind;
import io.surd.avro.Drift;
import io.surd.avro.KeyState;
import io.surd.avro.Model;
import io.surd.estimator.Density;
import io.surd.estimator.Surd;
import io.surd.schemas.Densities;
import io.surd.schemas.internal.model.ModelRecords;
import io.surd.topology.internal.core.anomaly.AnomalyGate;
import io.surd.topology.internal.core.anomaly.AnomalyRules;
import io.surd.topology.internal.core.baseline.Baseline;
import io.surd.topology.internal.core.baseline.Baselines;
import io.surd.topology.internal.core.baseline.Slots;
import io.surd.topology.internal.core.detector.Detector;
import io.surd.topology.internal.core.detector.Scored;
import io.surd.topology.internal.core.drift.Verdict;
import io.surd.topology.internal.core.event.EventSink;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.model.Modeller;
import io.surd.topology.internal.core.rules.KeyRules;
import io.surd.topology.internal.core.sketch.Pool;
import io.surd.topology.internal.core.sketch.Sketch;
import io.surd.topology.internal.core.window.ClosedWindow;
import io.surd.topology.internal.core.window.Closing;
import java.util.ArrayList;
import java.util.List;

/**
 * Puts a closed window through a key's modeller and its detector, and publishes what they find.
 *
 * <p>Its output depends only on the windows and the rules, and is the same whether or not it was
 * made anew from its state between them. The rules may differ from those of the saved state.
 */
public final class WindowAnalyzer {

  /** What a key has learnt from its windows, apart from its season's slots. */
  public record State(Modeller.State modeller, Detector.State detector) {
    public static final State EMPTY = new State(Modeller.State.EMPTY, Detector.State.EMPTY);
  }

  private final String key;
  private final AnomalyRules anomalies;
  private final Modeller modeller;
  private final Detector detector;

  public WindowAnalyzer(String key, KeyRules rules, State state, Slots slots) {
    this.key = key;
    anomalies = rules.anomalies();
    modeller = new Modeller(key, rules, state.modeller());
    detector = new Detector(key, rules, state.detector(), slots);
  }

  public State state() {
    return new State(modeller.state(), detector.state());
  }

  /**
   * Publishes the window's model if it has one, then any alerts. A baseline is published before the
   * model if the window is the first to be scored against it, and otherwise last.
   *
   * @param gate the key's anomaly gate, whose count is reported and whose limits are kept current
   */
  public void analyze(Closing closing, AnomalyGate gate, EventSink sink) {
    if (closing.modelled() == null) {
      publish(detector.judge(closing).alerts(), gate, sink);
      return;
    }
    Model model = modeller.model(closing.modelled());
    ClosedWindow window = modeller.asModelled(closing.modelled());
    model.setAnomalies(gate.seen());
    model.setAnomaliesHeldBack(gate.heldBack());

    long generationBefore = modeller.generation();
    Detector.Judgement judgement =
        detector.judge(new Closing(closing.serial(), closing.window(), window));
    Scored scored = judgement.scored();
    if (scored != null) {
      modeller.learnt(judgement.learnt());
      Density baseline = modeller.densityOf(scored.baseline(), sink);
      model.setDrift(drift(scored.verdict(), Surd.ranks(baseline, window.sorted())));
      for (Alert alert : judgement.alerts()) {
        if (alert.getState() == AlertState.FIRING && isAbout(alert, closing, model)) {
          alert.setWindow(model.getDensity());
          alert.setBaseline(Densities.toRecord(baseline));
        }
      }
    }
    model.setState(detector.keyState());
    model.setWarmupWindowsLeft(detector.baselines().warmupWindowsLeft());
    sink.emit(Output.MODELS, key, model);
    publish(judgement.alerts(), gate, sink);

    if (detector.baselines().warmupWindowsLeft() == 0) {
      prepareForNext(window, generationBefore, gate, sink);
    }
    gate.endWindow(window.count());
  }

  /**
   * Says that the key has sent nothing more up to some time.
   *
   * @return the time from which that is a silence; the greatest if it never is
   */
  public long analyzeSilence(long until, AnomalyGate gate, EventSink sink) {
    // It mutes no anomalies yet, since a replay learns of a silence only when it is over.
    detector.judgeSilence(until).forEach(alert -> sink.emit(Output.ALERTS, key, alert));
    return detector.silentFrom();
  }

  /** Publishes the baseline of a key that has been taught, and sets its anomaly limits. */
  public void begin(long time, AnomalyGate gate, EventSink sink) {
    Baseline baseline = detector.baselines().at(time);
    modeller.refitIfDue(baseline, sink);
    gate.mute(false);
    gate.arm(anomalies, Pool.of(baseline.windows()), false);
  }

  private void publish(List<Alert> alerts, AnomalyGate gate, EventSink sink) {
    alerts.forEach(alert -> sink.emit(Output.ALERTS, key, alert));
    gate.mute(detector.keyState() == KeyState.FIRING);
  }

  private static boolean isAbout(Alert alert, Closing closing, Model model) {
    return alert.getKind() != ChangeKind.SILENCE
        && (closing.isWhole() || alert.getWindowStart().equals(model.getWindowStart()));
  }

  private void prepareForNext(
      ClosedWindow window, long generationBefore, AnomalyGate gate, EventSink sink) {
    Baselines baselines = detector.baselines();
    long length = window.end() - window.start();
    long next = window.end() + length / 2;
    Baseline baseline = baselines.at(next);
    boolean refitted = modeller.refitIfDue(baseline, sink);
    // Records run ahead of closed windows, so the limits must suit the next two windows' slots.
    boolean turning = baselines.turns(next - length, next + length);
    boolean outgrown = gate.seen() > 0 && detector.keyState() == KeyState.OK;
    if (refitted || turning || outgrown || !gate.follows(anomalies)) {
      List<Sketch> expected = new ArrayList<>(baselines.alsoExpected(next, next + length));
      boolean onlyRolled = baseline.generation() == generationBefore && expected.isEmpty();
      expected.addAll(baseline.windows());
      gate.arm(anomalies, Pool.of(expected), onlyRolled);
    }
  }

  private static Drift drift(Verdict verdict, double[] ranks) {
    Drift drift = new Drift();
    drift.setCoverage(Surd.coverage(Surd.score(ranks), ranks.length));
    drift.setPValue(verdict.pValue());
    drift.setEffect(verdict.effect());
    drift.setDrifted(verdict.drifted());
    drift.setResiduals(ModelRecords.floats(Surd.residuals(ranks, ModelRecords.RESIDUAL_POINTS)));
    return drift;
  }
}
