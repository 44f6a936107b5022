package io.surd.topology.internal.core.monitor;

import io.surd.avro.Reject;
import io.surd.topology.internal.core.anomaly.AnomalyGate;
import io.surd.topology.internal.core.event.Buckets;
import io.surd.topology.internal.core.event.EventSink;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.core.event.Rejects;
import io.surd.topology.internal.core.group.Siblings;
import io.surd.topology.internal.core.health.KeyHealth;
import io.surd.topology.internal.core.key.Key;
import io.surd.topology.internal.core.key.Role;
import io.surd.topology.internal.core.rules.KeyRules;
import io.surd.topology.internal.core.rules.Labeller;
import io.surd.topology.internal.core.sender.Senders;
import io.surd.topology.internal.core.window.Closing;
import io.surd.topology.internal.core.window.Counter;
import io.surd.topology.internal.core.window.KeyWindows;
import io.surd.topology.internal.core.window.WindowRules;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The core for one key: it takes input and emits events. The stream and a replay are two drivers of
 * it. A measurement touches only the small part of the state that is here; what the key has learnt
 * is loaded from storage when a window closes.
 */
public final class KeyMonitor {
  /**
   * The small part, as it is stored.
   *
   * @param latest event time of the last measurement taken
   * @param reported how many measurements were waiting at the last status; 0 after a model
   * @param counter null unless its measurements have been read as a counter's
   * @param senders null unless it has had a report
   */
  public record State(
      KeyWindows.State windows,
      AnomalyGate.State gate,
      KeyHealth.State health,
      long latest,
      long reported,
      Role role,
      Counter.@Nullable State counter,
      Senders.@Nullable State senders) {
    public static final State NEW = of(Role.ORDINARY);

    public static State of(Role role) {
      return new State(
          KeyWindows.State.NEW,
          AnomalyGate.State.UNARMED,
          KeyHealth.State.WELL,
          NEVER,
          0,
          role,
          null,
          null);
    }
  }

  /** The number of no member. */
  public static final int NO_MEMBER = -1;

  private static final long NEVER = Long.MIN_VALUE;

  private final String key;
  private final KeyRules rules;
  private final AnomalyGate gate;
  private final KeyHealth health;
  private final GuardedAnalysis analysis;
  private final EventSink sink;
  private final Intake intake;
  private final GuardedWindows windows;
  private final StatusReporter statuses;
  private long latest;
  private boolean eventful;
  private long taken;

  public KeyMonitor(String key, Pipeline pipeline, KeyStorage storage, State state) {
    this.key = key;
    Role role = state.role();
    rules = pipeline.rules().rulesFor(new Key(key), role);
    sink =
        role == Role.SIBLINGS
            ? (output, to, event) -> {}
            : new Labeller(rules.fleet(), pipeline.sink());
    gate = new AnomalyGate(state.gate());
    health = new KeyHealth(state.health());
    analysis = new GuardedAnalysis(key, pipeline, rules, storage, gate, health, sink);
    intake = new Intake(key, pipeline, storage, rules, state);
    WindowRules own = role == Role.SIBLINGS ? rules.windows().withoutSamples() : rules.windows();
    windows =
        new GuardedWindows(key, own, storage, intake, analysis, this::analyze, state.windows());
    statuses = new StatusReporter(key, rules.windows().needed(), health, sink, state.reported());
    latest = state.latest();
  }

  /** The state, after moving all but {@code valuesOnHeap} sampled values to storage. */
  public State save(int valuesOnHeap) {
    windows.current().spillBeyond(valuesOnHeap);
    eventful = false;
    return new State(
        windows.current().state(),
        gate.state(),
        health.state(),
        latest,
        statuses.reported(),
        role(),
        intake.save(),
        intake.saveSenders());
  }

  /** Whether anything has happened since {@link #save} that {@link #redo} would not repeat. */
  public boolean isEventful() {
    return eventful;
  }

  /**
   * Takes an input that passed {@link Admission}, or says why not.
   *
   * @param source the partition that it came from
   * @param now the reading of the silence clock
   */
  public @Nullable Reject accept(int source, Input input, long now) {
    Reject reject = null;
    if (input instanceof Input.Rejected earlier) {
      health.rejected(now, earlier.reason(), earlier.ahead());
      eventful |= latest == NEVER;
      latest = latest == NEVER ? earlier.time() : latest;
    } else if (input instanceof Input.Report report) {
      eventful = true;
      reject =
          intake.read(
              report,
              now,
              gain -> take(source, report, gain.time(), gain.value(), gain.buckets(), now));
    } else {
      reject = admit(source, (Input.Value) input, now);
    }
    reportNews();
    return reject;
  }

  /** The number of the member whose measurement was taken last, for {@link #redo}. */
  public int lastMember() {
    return intake.member();
  }

  private @Nullable Reject admit(int source, Input.Value input, long now) {
    if (intake.expect(input) && intake.hasChangedTransform()) {
      startAnew();
      return admit(source, input, now);
    }
    String from = input.member();
    if (from != null && intake.member() == NO_MEMBER) {
      if (!intake.addMember(from, input.time())) {
        return Rejects.tooManyMembers(from);
      }
      eventful = true;
    }
    double value = intake.read(input.time(), input.value());
    if (!Double.isNaN(value)) {
      Reject reject = take(source, input, input.time(), value, null, now);
      // The journal keeps no value of a late measurement, and a counter has moved on with it.
      eventful |= reject != null && intake.isOfCounter();
      return reject;
    }
    boolean first = latest == NEVER;
    accepted(input.time(), now);
    eventful = true;
    reportIf(first);
    return null;
  }

  /** A rule has made the key a counter, or no longer does. What it knows is of other values. */
  private void startAnew() {
    eventful = true;
    String why = "expired: the key's transform has changed, and it is learnt again";
    if (latest != NEVER) {
      closeAll();
      if (windows.waiting() > 0) {
        report(true);
      }
      windows.drop();
      analysis.forget(latest, why);
      gate.disarm();
    }
    intake.forget(why);
  }

  private @Nullable Reject take(
      int source, Input input, long time, double value, @Nullable Buckets buckets, long now) {
    long withoutModel = windows.waiting() + (buckets == null ? 1 : buckets.count());
    KeyWindows.Outcome outcome = windows.add(source, time, value, buckets, now);
    eventful |= outcome != KeyWindows.Outcome.ADDED && outcome != KeyWindows.Outcome.LATE;
    Reject reject = windows.rejectFor(outcome, input, time, latest);
    if (reject != null) {
      health.rejected(now, reject.getReason(), time - latest);
      return reject;
    }
    boolean first = latest == NEVER;
    accepted(time, now);
    eventful |= buckets == null && gate.check(key, time, value, sink);
    boolean closed = outcome == KeyWindows.Outcome.ADDED_AND_CLOSED;
    if (closed) {
      health.progressed(windows.current());
    }
    boolean onlyThinClosed = closed && windows.waiting() == withoutModel;
    reportIf(first || onlyThinClosed);
    return null;
  }

  private void accepted(long time, long now) {
    latest = time;
    taken++;
    health.accepted(now);
  }

  /** Grows with each measurement taken. A histogram that has gained no value is none. */
  public long taken() {
    return taken;
  }

  /** Says that a partition carries this key, before any of its records. */
  public void expect(int source, long now) {
    windows.current().expect(source, now);
    eventful = true;
  }

  /** Repeats, on restored state, an {@link #accept} that was not eventful. */
  public void redo(int source, int member, long time, double measured, long now) {
    intake.expect(member);
    double value = intake.read(time, measured);
    if (!Double.isNaN(value)) {
      windows.current().redo(source, time, value, now);
    }
    latest = time;
  }

  /** The same for one that was rejected as late. */
  public void redoLate(int source, long time, long now) {
    windows.current().redoLate(source, time, now);
  }

  /**
   * Says what is wrong with the key's input, if that has changed. Call it once in each period.
   *
   * @param heardAt the reading of the silence clock at the last measurement taken
   * @param period the silence after which the key's windows close
   * @return the reading at which to call it again if the key takes nothing more
   */
  public long review(long now, long heardAt, long period) {
    if (latest == NEVER) {
      return Long.MAX_VALUE;
    }
    long next = health.review(now, heardAt, latest, period, windows.current());
    reportNews();
    return next;
  }

  /** Says that this monitor stands in for one whose state could not be read. */
  public void replaces(String loss, RuntimeException cause) {
    health.damaged(loss, cause);
    reportNews();
  }

  /** Closes a few windows of a key that has fallen silent. Returns whether there are more. */
  public boolean closeSome() {
    long before = windows.waiting();
    boolean more = windows.closeSome();
    eventful |= more || windows.waiting() != before;
    reportNews();
    return more;
  }

  /**
   * Raises an alert, if the key's rules want one, once it has been silent for too long. Its windows
   * must have been closed.
   *
   * @param silent milliseconds since its last measurement
   * @return the silence at which to call it again; the greatest if there is no need
   */
  public long alertOnSilence(long silent) {
    if (!rules.alerts().traffic() || latest == NEVER) {
      return Long.MAX_VALUE;
    }
    long from = analysis.takeSilence(latest + silent);
    boolean due = from <= latest + silent;
    eventful |= due;
    reportNews();
    return due || from == Long.MAX_VALUE ? Long.MAX_VALUE : from - latest;
  }

  /** Says what a silent key is left waiting with, unless that has been said. */
  public void reportRemainder() {
    reportIf(windows.waiting() != statuses.reported());
  }

  /**
   * Ends the input: closes the last windows, and reports a thin remainder as given up.
   *
   * @param end the time up to which other keys have gone on
   */
  public void finish(long end) {
    closeAll();
    alertOnSilence(end - latest);
    if (windows.waiting() > 0 || statuses.hasThinWindows()) {
      report(windows.waiting() > 0);
    }
  }

  /** Ends the alerts of a key that is to be forgotten. Returns how many measurements go with it. */
  public long expire(String why) {
    analysis.endAlert(latest, why);
    intake.forget(why);
    if (latest != NEVER || !intake.hasSenders()) {
      report(true);
    }
    return waiting();
  }

  /** Takes the key's present state for its normal. Returns false if that is no change. */
  public boolean acceptPresent() {
    eventful = true;
    return analysis.accept();
  }

  /** Lets {@code install} put other things in the place of all that the key has learnt. */
  public void relearn(Runnable install) {
    eventful = true;
    analysis.forget(latest, "expired: the key has been taught another baseline");
    gate.disarm();
    install.run();
    analysis.begin(latest == NEVER ? 0 : latest);
  }

  /** Null unless it is the key of siblings. The caller must save it after any change to them. */
  public @Nullable Siblings siblings() {
    Group group = intake.group();
    return group == null ? null : group.siblings();
  }

  public Role role() {
    return intake.role();
  }

  /** The event time of the last measurement taken. */
  public long latest() {
    return latest;
  }

  public KeyRules rules() {
    return rules;
  }

  /** How many measurements are in no model yet. */
  public long waiting() {
    return role() == Role.SIBLINGS ? 0 : windows.waiting();
  }

  private void analyze(Closing closing) {
    eventful = true;
    statuses.closed(closing);
    Group group = intake.group();
    if (group == null) {
      analysis.take(closing, latest, sink);
    } else {
      group.take(closing, sink, results -> analysis.take(closing, latest, results));
    }
  }

  private void closeAll() {
    boolean more = true;
    while (more) {
      more = closeSome();
    }
  }

  private void reportNews() {
    reportIf(statuses.hasNews());
  }

  private void reportIf(boolean due) {
    if (due) {
      report(false);
    }
  }

  private void report(boolean givenUp) {
    eventful = true;
    Instant time = latest == NEVER ? Instant.EPOCH : Instant.ofEpochMilli(latest);
    statuses.report(time, windows.waiting(), givenUp);
  }
}
