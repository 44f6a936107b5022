package io.surd.topology.internal.core.group;

import io.surd.avro.Alert;
import io.surd.avro.Resolution;
import io.surd.avro.Severity;
import io.surd.topology.internal.core.alert.AlertRecords;
import io.surd.topology.internal.core.alert.Change;
import io.surd.topology.internal.core.alert.Explanation;
import io.surd.topology.internal.core.alert.Incident;
import io.surd.topology.internal.core.baseline.Comparison;
import io.surd.topology.internal.core.drift.Verdict;
import io.surd.topology.internal.core.event.EventSink;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.rules.KeyRules;
import io.surd.topology.internal.core.rules.Labeller;
import io.surd.topology.internal.core.sketch.Pool;
import io.surd.topology.internal.core.sketch.Sketcher;
import io.surd.topology.internal.core.window.ClosedWindow;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The life of one member's alert against its siblings, for one round or one command. */
final class SiblingAlerter {
  /** A member has left once it has been away for this many of its pauses. */
  private static final int PAUSES_TO_LEAVE = 3;

  /** One that leaves this soon was a canary, and the next must not inherit its faults. */
  private static final long BRIEF_VISIT = Duration.ofHours(6).toMillis();

  /** An open alert becomes an outage only well past the ratio, or noise would page again. */
  private static final double CLEARLY = 1.2;

  private final Member member;
  private final KeyRules rules;
  private final EventSink sink;
  private final List<Contrast> recent;
  private double[] carried;
  private int carriedWindows;
  private SiblingHabit habit;
  private int missed;
  private int lastPause;
  private SiblingState.@Nullable Firing firing;

  SiblingAlerter(Member member, SiblingState state, EventSink sink) {
    this.member = member;
    rules = member.rules();
    this.sink = new Labeller(rules.fleet(), sink);
    carried = state.carried();
    carriedWindows = state.carriedWindows();
    recent = new ArrayList<>(state.recent());
    habit = state.habit();
    missed = state.missed();
    lastPause = state.lastPause();
    firing = state.firing();
  }

  SiblingState state() {
    return new SiblingState(
        carried, carriedWindows, List.copyOf(recent), habit, missed, lastPause, firing);
  }

  /** Takes a round in which the member had values. Without a yardstick there is no verdict. */
  void take(ClosedWindow window, Counts own, @Nullable Yardstick yardstick, double[] groupScatter) {
    carried = new double[0];
    carriedWindows = 0;
    if (yardstick == null) {
      member.usual = Sketcher.of(window, 0);
      pause(window, "expired: the key has nothing to be compared with any more");
      return;
    }
    lastPause = missed > 0 ? missed : lastPause;
    missed = 0;
    recent.add(new Contrast(own, yardstick.counts()));
    while (recent.size() > Evidence.roundsKept(rules)) {
      // A round is learnt late, so that the start of a change does not hide the rest.
      Contrast oldest = recent.remove(0);
      habit = firing == null ? habit.learn(oldest, recent.get(recent.size() - 1)) : habit;
    }
    Evidence evidence = new Evidence(recent, habit.within(groupScatter), rules);
    if (firing != null) {
      follow(firing, window, yardstick, evidence);
    } else if (evidence.isOrdinary()) {
      member.usual = Sketcher.of(window, 0);
    }
    if (yardstick.blames()) {
      evidence.convincing().ifPresent(run -> fireIfGraver(run, window, yardstick));
    }
  }

  /** Takes a round in which it had none. */
  void miss(ClosedWindow window) {
    pause(window, "expired: the key has stopped sending, and its siblings go on");
  }

  void accept() {
    if (firing != null) {
      settle(firing, recordsOf(firing).acceptedByOperator());
    }
  }

  void expire(String why) {
    if (firing != null) {
      end(recordsOf(firing).expired(member.latest(), why));
    }
  }

  private void pause(ClosedWindow window, String why) {
    missed = Math.min(missed + 1, Short.MAX_VALUE);
    if (missed >= Math.max(rules.alerts().resolveAfter(), PAUSES_TO_LEAVE * lastPause)) {
      if (firing != null) {
        end(recordsOf(firing).expired(window.end(), why));
      }
      recent.clear();
      habit = member.latest() - member.since() < BRIEF_VISIT ? SiblingHabit.NONE : habit;
    }
  }

  private void follow(
      SiblingState.Firing open, ClosedWindow window, Yardstick yardstick, Evidence evidence) {
    Gap gap = open.gap();
    Incident longer =
        open.incident().with(window.start(), window.end(), null, evidence.isCalmAfter(gap));
    SiblingState.Firing still =
        new SiblingState.Firing(longer, gap, open.ratio(), open.comparedWith());
    firing = still;
    if (longer.calm() >= rules.alerts().resolveAfter()) {
      end(recordsOf(still).recovered(window));
    } else if (longer.calm() == 0 && hasLasted(still)) {
      double ratio =
          evidence.latest().ratio(gap.cut(), gap.up(), window.sorted(), yardstick.sorted());
      settle(
          new SiblingState.Firing(longer, gap, ratio, open.comparedWith()),
          recordsOf(still).accepted(Pool.ofSorted(window.sorted())));
    }
  }

  private boolean hasLasted(SiblingState.Firing open) {
    return rules
        .alerts()
        .accepts(
            open.incident(),
            alarmOf(open).severity() == Severity.CRITICAL,
            rules.alerts().harm().spares(open.gap().direction()));
  }

  private void fireIfGraver(Evidence.Run run, ClosedWindow window, Yardstick yardstick) {
    Gap gap = run.gap();
    SiblingState.Firing open = firing;
    double ratio = run.sum().ratio(gap.cut(), gap.up(), window.sorted(), yardstick.sorted());
    long start =
        window.start() - (open == null ? run.rounds() - 1 : 0) * (window.end() - window.start());
    long serial = open == null ? 0 : open.incident().serial() + 1;
    Incident incident =
        Incident.startingAt(start, serial, open == null ? run.rounds() - 1 : 0)
            .with(window.start(), window.end(), null, false);
    Severity severity = severity(gap, ratio, open == null ? incident : open.incident());
    if (open != null && severity.compareTo(alarmOf(open).severity()) <= 0) {
      double most = gap.up() == open.gap().up() ? Math.max(ratio, open.ratio()) : open.ratio();
      firing = new SiblingState.Firing(open.incident(), open.gap(), most, open.comparedWith());
      return;
    }
    Change change = explain(run, window, yardstick);
    String before = null;
    if (open != null) {
      before = emit(recordsOf(open).superseded(change)).getId();
    }
    Incident.Alarm alarm = new Incident.Alarm(change, severity, before, null);
    firing = new SiblingState.Firing(incident.with(0, alarm), gap, ratio, yardstick.name());
    emit(recordsOf(firing).firing());
  }

  private Severity severity(Gap gap, double ratio, Incident incident) {
    if (habit.isUsedTo(episode(gap, ratio, incident))) {
      return Severity.INFO;
    }
    double news = habit.beyondAccepted(ratio, gap.up(), rules.baselines().test().minEffect());
    boolean paged = firing != null && alarmOf(firing).severity() != Severity.INFO;
    return gap.severity(paged ? news / CLEARLY : news, rules.alerts().harm());
  }

  private static Change explain(Evidence.Run run, ClosedWindow window, Yardstick yardstick) {
    Gap gap = run.gap();
    double effect = Math.abs(run.sum().effect(gap.cut()));
    Verdict verdict = new Verdict(gap.pValue(), effect, true, false, Verdict.Variation.STEADY);
    return Explanation.of(
            Pool.ofSorted(yardstick.sorted()),
            window.sorted(),
            new Comparison(verdict, Comparison.Basis.RECENT))
        .going(gap.direction())
        .against(yardstick.words());
  }

  private void settle(SiblingState.Firing open, Alert resolved) {
    int rounds = Math.min(recent.size(), open.incident().windows());
    List<Contrast> lasting = recent.subList(recent.size() - rounds, recent.size());
    habit = lasting.isEmpty() ? habit : habit.accept(Contrast.sum(lasting), open.ratio());
    end(resolved);
  }

  private void end(Alert resolved) {
    if (firing != null && resolved.getResolution() != Resolution.EXPIRED) {
      habit = habit.with(episode(firing.gap(), firing.ratio(), firing.incident()));
    }
    emit(resolved);
    firing = null;
    recent.clear();
  }

  private Alert emit(Alert alert) {
    sink.emit(Output.ALERTS, member.key(), alert);
    return alert;
  }

  private AlertRecords recordsOf(SiblingState.Firing open) {
    return new AlertRecords(member.key(), open.incident(), alarmOf(open), open.comparedWith());
  }

  private static SiblingHabit.Episode episode(Gap gap, double ratio, Incident incident) {
    return new SiblingHabit.Episode(
        gap.up(), ratio, incident.windows() - incident.calm(), incident.lastEnd());
  }

  private static Incident.Alarm alarmOf(SiblingState.Firing open) {
    return Objects.requireNonNull(open.incident().alarm());
  }
}
