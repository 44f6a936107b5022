package io.surd.topology.internal.core.detector;

import io.surd.avro.Alert;
import io.surd.avro.Direction;
import io.surd.avro.Severity;
import io.surd.topology.internal.core.alert.AlertRecords;
import io.surd.topology.internal.core.alert.AlertRules;
import io.surd.topology.internal.core.alert.Cause;
import io.surd.topology.internal.core.alert.Change;
import io.surd.topology.internal.core.alert.Incident;
import io.surd.topology.internal.core.baseline.Baselines;
import io.surd.topology.internal.core.drift.DriftTest;
import io.surd.topology.internal.core.memory.Departure;
import io.surd.topology.internal.core.memory.LongMemory;
import io.surd.topology.internal.core.memory.View;
import io.surd.topology.internal.core.rules.KeyRules;
import io.surd.topology.internal.core.sketch.Pool;
import io.surd.topology.internal.core.sketch.Sketch;
import io.surd.topology.internal.core.sketch.Sketcher;
import io.surd.topology.internal.core.window.ClosedWindow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The life of one key's incident: when it fires, is superseded, and ends. It also decides what the
 * baselines and the long memory may learn of each window.
 */
final class Alerter {
  private final String key;
  private final AlertRules rules;
  private final DriftTest test;
  private final Baselines baselines;
  private final LongMemory memory;
  private final Grader grader;
  private final long serial;
  private final List<Alert> alerts;
  private @Nullable Incident incident;

  /** For one window, whose records it adds to {@code alerts}. {@code serial} is its number. */
  Alerter(
      String key,
      KeyRules rules,
      Baselines baselines,
      LongMemory memory,
      @Nullable Incident incident,
      long serial,
      List<Alert> alerts) {
    this.key = key;
    this.rules = rules.alerts();
    test = rules.baselines().test();
    this.baselines = baselines;
    this.memory = memory;
    grader = new Grader(rules, baselines);
    this.incident = incident;
    this.serial = serial;
    this.alerts = alerts;
  }

  @Nullable Incident incident() {
    return incident;
  }

  /** Returns how many windows entered the rolling baseline. */
  int take(Suspicion suspicion) {
    Incident open = incident;
    Incident.Alarm alarm = open == null ? null : open.alarm();
    return open == null || alarm == null ? weigh(suspicion) : follow(open, alarm, suspicion);
  }

  /** The key has sent nothing from one time to another. */
  void takeSilence(long from, long to) {
    Incident open = incident;
    Incident.Alarm alarm = open == null ? null : open.alarm();
    Cause cause = alarm == null ? null : alarm.cause();
    if (open != null && cause != null && cause.view() == View.SILENCE) {
      incident = open.lastEnd() == to ? open : open.with(from, to, null, false);
      return;
    }
    Departure silence = memory.holdSilence();
    Change change = grader.explainSilence(silence, from, to, memory.lastLevel());
    Incident.Alarm next =
        new Incident.Alarm(change, Severity.CRITICAL, null, Cause.of(silence, Severity.CRITICAL));
    fire(from, to, null, next);
  }

  private int weigh(Suspicion suspicion) {
    Departure departure = suspicion.gravest(null, rules.harm());
    boolean overwhelming = departure != null && departure.view() != View.DRIFT;
    Scored scored = suspicion.scored();
    double before = incident == null ? 0 : incident.evidence();
    double evidence;
    if (overwhelming || suspicion.isDrifted()) {
      evidence = overwhelming && !rules.firesToTheLetter() ? rules.fireAfter() : before + 1;
    } else if (scored == null && !memory.isInEpisode()) {
      memory.learn(suspicion.reading());
      return 0;
    } else {
      evidence = rules.firesToTheLetter() ? 0 : before + suspicion.evidence(test);
    }

    ClosedWindow window = overwhelming || scored == null ? suspicion.window() : scored.window();
    // A little evidence is mostly chance, and must not date an incident that follows it.
    boolean fresh = incident == null || (before < 1 && evidence >= before + 1);
    Incident pending =
        (incident == null || fresh ? Incident.startingAt(window.start(), serial, 0) : incident)
            .with(
                window.start(),
                window.end(),
                sketchOf(overwhelming ? suspicion.own() : scored),
                false);
    if (evidence >= rules.fireAfter()) {
      open(pending, alarmFor(suspicion, departure));
      remember(departure != null, suspicion);
      return 0;
    }
    incident = evidence > 0 ? pending.with(evidence, null) : null;
    remember(overwhelming, suspicion);
    return scored == null || overwhelming || suspicion.isDrifted()
        ? 0
        : baselines.learn(scored.sketch(), scored.comparison(), false);
  }

  private int follow(Incident open, Incident.Alarm alarm, Suspicion suspicion) {
    Cause cause = alarm.cause();
    Departure departure = suspicion.gravest(cause, rules.harm());
    remember(cause != null || departure != null, suspicion);
    // Where models come every few windows, it takes them to tell that a change is over.
    boolean byModels =
        departure == null
            && (cause == null
                || cause.view().isOfShape()
                || (cause.view().isOfShift() && suspicion.reading().hasMany()));
    if (byModels
        && suspicion.scored() == null
        && (cause == null || baselines.warmupWindowsLeft() == 0)) {
      return 0;
    }

    Incident.Alarm worse = departure == null ? null : successor(open, alarm, suspicion, departure);
    double evidence = worse == null ? 0 : open.evidence() + 1;
    Scored scored = byModels ? suspicion.scored() : suspicion.own();
    ClosedWindow window = scored == null ? suspicion.window() : scored.window();
    if (worse != null && (!rules.firesToTheLetter() || evidence >= rules.fireAfter())) {
      fire(window.start(), window.end(), sketchOf(scored), worse);
      return 0;
    }

    boolean lingers = cause != null && lingers(cause, alarm, scored, suspicion);
    if (cause != null) {
      boolean same = departure != null && !Grader.isAgainst(departure, alarm);
      cause =
          cause.following(
              same ? departure : null, lingers, open.windows() < Grader.SETTLING_WINDOWS);
    } else if (departure != null && worse == null) {
      Direction way =
          departure.view() == View.DRIFT ? alarm.change().direction() : departure.direction();
      cause = Cause.of(departure, severityOf(departure, way));
    }
    boolean calm = departure == null && !lingers && isCalm(scored, alarm);
    Incident.Alarm kept = alarm.with(cause);
    Incident longer =
        open.with(window.start(), window.end(), sketchOf(scored), calm).with(evidence, kept);
    incident = longer;
    resolveIfDue(longer, kept, window, scored, suspicion.whole());
    return 0;
  }

  private Incident.@Nullable Alarm successor(
      Incident open, Incident.Alarm alarm, Suspicion suspicion, Departure departure) {
    // An alert from before there were severities has paged already for what is found first.
    boolean ungraded = alarm.severity() != Severity.INFO && alarm.cause() == null;
    if (departure.faint()
        || (ungraded && memory.windowsKnown() <= Grader.SETTLING_WINDOWS)
        || !Grader.supersedes(
            suspicion.own(),
            departure,
            severityOf(departure, departure.direction()),
            open,
            alarm)) {
      return null;
    }
    Incident.Alarm next = alarmFor(suspicion, departure);
    return departure.view() == View.DRIFT && next.severity() == Severity.INFO ? null : next;
  }

  /** Whether much of a change is left, departing or not. */
  private boolean lingers(
      Cause cause, Incident.Alarm alarm, @Nullable Scored scored, Suspicion suspicion) {
    if (!cause.view().isOfShape()) {
      return cause.view().isOfShift() && memory.lingers(suspicion.reading());
    }
    Change change = alarm.change();
    return scored != null
        && scored.verdict().drifted()
        && (cause.view() == View.TAIL
            ? change.isReachedBy(scored.window())
            : scored.verdict().effect() > change.effect() / 2);
  }

  private boolean isCalm(@Nullable Scored scored, Incident.Alarm alarm) {
    Cause cause = alarm.cause();
    if (scored == null || (cause != null && cause.view().isOfTraffic())) {
      return true;
    }
    boolean byDrift = cause == null || alarm.change().pValue() < test.falseAlarmRate();
    return byDrift
        ? scored.verdict().recoversFrom(alarm.change().effect())
        : !scored.verdict().drifted();
  }

  private void resolveIfDue(
      Incident open,
      Incident.Alarm alarm,
      ClosedWindow window,
      @Nullable Scored scored,
      boolean whole) {
    AlertRecords records = new AlertRecords(key, open, alarm);
    Cause cause = alarm.cause();
    if (open.calm() >= rules.resolveAfter()) {
      end(records.recovered(window));
      if (cause != null) {
        memory.recover(cause.view(), cause.outage(), open.calm());
      }
      if (scored != null && !scored.verdict().drifted()) {
        baselines.learn(scored.sketch(), scored.comparison(), true);
      }
    } else if (cause != null && hasEased(cause)) {
      end(records.eased(adopt(open.newest(), window, scored, false)));
      memory.ease();
    } else if (open.calm() == 0 && hasLasted(open, alarm)) {
      boolean doubted = cause != null && cause.doubted();
      boolean ofTraffic = cause != null && cause.view().isOfTraffic();
      end(
          records.accepted(
              ofTraffic ? poolOf(window) : adopt(open.latest(), window, scored, doubted)));
      if (cause != null) {
        memory.accept(cause.view(), cause.outage(), doubted);
      } else if (whole) {
        memory.accept(View.DRIFT, false, false);
      }
    }
  }

  /** It takes longer than a recovery, so that one that is merely noisy is called a recovery. */
  private boolean hasEased(Cause cause) {
    return cause.outage()
        && !cause.view().isOfTraffic()
        && !rules.acceptsToTheLetter()
        && cause.eased() >= 2L * rules.resolveAfter();
  }

  private boolean hasLasted(Incident open, Incident.Alarm alarm) {
    Cause cause = alarm.cause();
    View view = cause == null ? View.DRIFT : cause.view();
    return (rules.acceptsToTheLetter() || !memory.isDailyHabit())
        && rules.accepts(
            open,
            cause != null && cause.outage(),
            grader.isHarmless(view, alarm.change().direction()));
  }

  /** Makes the present the baseline, and returns what is known of it. */
  private Pool adopt(
      List<Sketch> latest, ClosedWindow window, @Nullable Scored scored, boolean doubted) {
    if (scored == null) {
      baselines.acceptNext(!doubted);
      return poolOf(window);
    }
    baselines.accept(latest, doubted ? serial : Long.MAX_VALUE);
    return Pool.of(latest);
  }

  private Incident.Alarm alarmFor(Suspicion suspicion, @Nullable Departure departure) {
    Change change = grader.explain(suspicion, departure);
    Severity severity = severityOf(departure, change.direction());
    return new Incident.Alarm(
        change, severity, null, departure == null ? null : Cause.of(departure, severity));
  }

  private Severity severityOf(@Nullable Departure departure, Direction direction) {
    return grader.severity(departure, direction, memory.isYoung());
  }

  /** Fires for one window, in the place of any alert that is open. */
  private void fire(long start, long end, @Nullable Sketch sketch, Incident.Alarm alarm) {
    Incident open = incident;
    Incident.Alarm before = open == null ? null : open.alarm();
    if (open == null || before == null) {
      open(Incident.startingAt(start, serial, 0).with(start, end, sketch, false), alarm);
      return;
    }
    Alert superseded =
        new AlertRecords(key, open.with(start, end, null, false), before)
            .superseded(alarm.change());
    alerts.add(superseded);
    int lasted = rules.acceptsToTheLetter() ? open.windows() : 0;
    open(
        Incident.startingAt(start, Math.max(serial, open.serial() + 1), lasted)
            .with(start, end, sketch, false),
        new Incident.Alarm(alarm.change(), alarm.severity(), superseded.getId(), alarm.cause()));
  }

  private void open(Incident pending, Incident.Alarm alarm) {
    incident = pending.with(0, alarm);
    baselines.fired();
    alerts.add(new AlertRecords(key, pending, alarm).firing());
  }

  private void end(Alert resolved) {
    incident = null;
    alerts.add(resolved);
  }

  private void remember(boolean inEpisode, Suspicion suspicion) {
    if (inEpisode) {
      memory.hold();
    } else {
      memory.learn(suspicion.reading());
    }
  }

  private static @Nullable Sketch sketchOf(@Nullable Scored scored) {
    return scored == null ? null : scored.sketch();
  }

  private static Pool poolOf(ClosedWindow window) {
    return Pool.of(List.of(Sketcher.of(window, 0)));
  }
}
