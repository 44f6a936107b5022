package io.surd.topology.internal.core.detector;

import io.surd.avro.ChangeKind;
import io.surd.avro.Direction;
import io.surd.avro.Severity;
import io.surd.topology.internal.core.alert.Cause;
import io.surd.topology.internal.core.alert.Change;
import io.surd.topology.internal.core.alert.DepartureExplanation;
import io.surd.topology.internal.core.alert.Explanation;
import io.surd.topology.internal.core.alert.Harm;
import io.surd.topology.internal.core.alert.Incident;
import io.surd.topology.internal.core.baseline.Baselines;
import io.surd.topology.internal.core.drift.Reference;
import io.surd.topology.internal.core.drift.Verdict;
import io.surd.topology.internal.core.memory.Departure;
import io.surd.topology.internal.core.memory.View;
import io.surd.topology.internal.core.rules.KeyRules;
import io.surd.topology.internal.core.sketch.Pool;
import io.surd.topology.internal.core.sketch.Sketch;
import io.surd.topology.internal.core.sketch.Sketcher;
import io.surd.topology.internal.core.sketch.Sketches;
import io.surd.topology.internal.core.window.ClosedWindow;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Says what has changed about a suspect window, and how bad that is. */
final class Grader {
  /** A change that begins within a window takes two to show in full. */
  static final int SETTLING_WINDOWS = 2;

  /** For a key that wanders, "before" means just before. */
  private static final int JUST_BEFORE = 2;

  private final KeyRules rules;
  private final Baselines baselines;

  Grader(KeyRules rules, Baselines baselines) {
    this.rules = rules;
    this.baselines = baselines;
  }

  /** {@code departure} may be null only if the window was scored. */
  Change explain(Suspicion suspicion, @Nullable Departure departure) {
    Scored own = suspicion.own();
    if (departure == null || departure.view() == View.DRIFT) {
      return explain(Objects.requireNonNull(suspicion.scored()));
    }
    if (own != null && own.verdict().drifted() && !departure.view().isOfTraffic()) {
      Change change = explain(own);
      // A change of shape has no way of its own, and one that goes both ways has the departure's.
      boolean agrees =
          change.direction() == departure.direction() || change.direction() == Direction.NONE;
      if (agrees && (departure.view() != View.TAIL || change.kind() == ChangeKind.NEW_MODE)) {
        return change.going(departure.direction());
      }
    }
    ClosedWindow window = suspicion.window();
    List<Sketch> before = normalAt(window.start(), departure.usual());
    Verdict verdict =
        own != null
            ? own.verdict()
            : rules.baselines().test().judge(Reference.past(before), Sketcher.of(window, 0));
    return DepartureExplanation.of(departure, Pool.of(before), window.sortedToExtremes(), verdict);
  }

  Change explainSilence(Departure silence, long from, long to, double lastLevel) {
    return DepartureExplanation.ofSilence(silence, Pool.of(normalAt(from, lastLevel)), to - from);
  }

  /**
   * A large fall in a key's first windows is more likely the end of a slow start than an outage.
   */
  Severity severity(@Nullable Departure departure, Direction direction, boolean young) {
    if (departure == null || isHarmless(departure.view(), direction)) {
      return Severity.INFO;
    }
    boolean warmingUp =
        young
            && direction == Direction.DOWN
            && departure.view() == View.LEVEL
            && rules.alerts().harm() == Harm.BOTH;
    return departure.outage() && !warmingUp ? Severity.CRITICAL : Severity.WARNING;
  }

  boolean isHarmless(View view, Direction direction) {
    return !view.isOfTraffic() && rules.alerts().harm().spares(direction);
  }

  /** Whether a departure is much worse than an open alert says, or is another incident. */
  static boolean supersedes(
      @Nullable Scored own,
      Departure departure,
      Severity severity,
      Incident open,
      Incident.Alarm alarm) {
    Cause cause = alarm.cause();
    Severity told = cause != null && cause.outage() ? Severity.CRITICAL : alarm.severity();
    boolean borderline =
        told == Severity.WARNING
            && cause != null
            && !isAgainst(departure, alarm)
            && cause.isMuchLike(departure);
    if (borderline && open.windows() >= SETTLING_WINDOWS) {
      return false;
    }
    if (severity == Severity.INFO && told == Severity.INFO && cause == null) {
      return departure.direction() != alarm.change().direction();
    }
    if (severity != told || cause == null || severity == Severity.INFO) {
      return severity.compareTo(told) > 0;
    }
    if (open.windows() < SETTLING_WINDOWS || departure.view() == View.DRIFT) {
      return false;
    }
    boolean turned = isAgainst(departure, alarm);
    if (departure.view() == View.LEVEL) {
      boolean grown = own == null || own.verdict().effect() > 2 * alarm.change().effect();
      return turned
          || (cause.outage() && !cause.view().isOfShift() && grown)
          || cause.isDwarfedBy(departure);
    }
    return !turned && cause.isDwarfedBy(departure);
  }

  static boolean isAgainst(Departure departure, Incident.Alarm alarm) {
    Direction told = alarm.change().direction();
    return told != Direction.NONE
        && departure.direction() != Direction.NONE
        && departure.direction() != told;
  }

  private static Change explain(Scored scored) {
    List<Sketch> before = scored.baseline().windows();
    boolean wanders = scored.verdict().variation() == Verdict.Variation.WANDERING;
    return Explanation.of(
        Pool.of(wanders ? Sketches.last(before, JUST_BEFORE) : before),
        scored.window().sorted(),
        scored.comparison());
  }

  /** The baseline's windows; one of a single value if the key has had no model yet. */
  private List<Sketch> normalAt(long time, double value) {
    List<Sketch> windows = baselines.at(time).windows();
    return windows.isEmpty()
        ? List.of(
            Sketcher.of(new ClosedWindow(time, time, 1, value, value, new double[] {value}), 0))
        : windows;
  }
}
