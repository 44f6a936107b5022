package io.surd.topology.internal.core.monitor;

import io.surd.avro.Reject;
import io.surd.avro.Status;
import io.surd.avro.ThinWindow;
import io.surd.topology.internal.core.anomaly.AnomalyGate;
import io.surd.topology.internal.core.event.Buckets;
import io.surd.topology.internal.core.event.EventSink;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.event.Rejects;
import io.surd.topology.internal.core.group.Siblings;
import io.surd.topology.internal.core.health.DamagedStateException;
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
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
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
  private final KeyStorage storage;
  private final AnomalyGate gate;
  private final KeyHealth health;
  private final GuardedAnalysis analysis;
  private final Consumer<Closing> onClose = this::analyze;
  private final EventSink sink;
  private final Intake intake;

  /** For the next status, which nearly always follows at once. They are not stored. */
  private final List<ThinWindow> thinWindows = new ArrayList<>(0);

  private KeyWindows windows;
  private long latest;
  private long reported;
  private boolean eventful;
  private long taken;

  public KeyMonitor(String key, Pipeline pipeline, KeyStorage storage, State state) {
    this.key = key;
    this.storage = storage;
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
    windows = open(state.windows());
    latest = state.latest();
    reported = state.reported();
  }

  /** The state, after moving all but {@code valuesOnHeap} sampled values to storage. */
  public State save(int valuesOnHeap) {
    windows.spillBeyond(valuesOnHeap);
    eventful = false;
    return new State(
        windows.state(),
        gate.state(),
        health.state(),
        latest,
        reported,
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
              report, gain -> take(source, report, gain.time(), gain.value(), gain.buckets(), now));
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
    if (first) {
      report(false);
    }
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
      dropWindows();
      analysis.forget(latest, why);
      gate.disarm();
    }
    intake.forget(why);
  }

  private @Nullable Reject take(
      int source, Input input, long time, double value, @Nullable Buckets buckets, long now) {
    long waitingBefore = windows.waiting();
    KeyWindows.Outcome outcome;
    try {
      outcome = windows.add(source, time, value, buckets, now, onClose);
    } catch (DamagedStateException e) {
      restartWindows(e);
      outcome = windows.add(source, time, value, buckets, now, onClose);
    }
    eventful |= outcome != KeyWindows.Outcome.ADDED && outcome != KeyWindows.Outcome.LATE;
    if (outcome == KeyWindows.Outcome.LATE || outcome == KeyWindows.Outcome.TOO_MANY_WINDOWS) {
      Reject reject = Statuses.reject(input, time, outcome, latest, rules.windows());
      health.rejected(now, reject.getReason(), time - latest);
      return reject;
    }
    boolean first = latest == NEVER;
    boolean closed = outcome == KeyWindows.Outcome.ADDED_AND_CLOSED;
    accepted(time, now);
    eventful |= buckets == null && gate.check(key, time, value, sink);
    if (closed) {
      health.progressed(windows);
    }
    boolean onlyThinClosed = closed && windows.waiting() > waitingBefore;
    if (first || onlyThinClosed) {
      report(false);
    }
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
    windows.expect(source, now);
    eventful = true;
  }

  /** Repeats, on restored state, an {@link #accept} that was not eventful. */
  public void redo(int source, int member, long time, double measured, long now) {
    intake.expect(member);
    double value = intake.read(time, measured);
    if (!Double.isNaN(value)) {
      windows.redo(source, time, value, now);
    }
    latest = time;
  }

  /** The same for one that was rejected as late. */
  public void redoLate(int source, long time, long now) {
    windows.redoLate(source, time, now);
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
    long next = health.review(now, heardAt, latest, period, windows);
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
    boolean more = false;
    try {
      more = windows.closeEarly(onClose);
    } catch (DamagedStateException e) {
      restartWindows(e);
    }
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
    if (windows.waiting() != reported) {
      report(false);
    }
  }

  /**
   * Ends the input: closes the last windows, and reports a thin remainder as given up.
   *
   * @param end the time up to which other keys have gone on
   */
  public void finish(long end) {
    closeAll();
    alertOnSilence(end - latest);
    if (windows.waiting() > 0 || !thinWindows.isEmpty()) {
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
    reported = closing.modelled() == null ? reported : 0;
    if (closing.window().count() < rules.windows().needed()) {
      thinWindows.add(Statuses.thin(closing.window()));
    }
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

  private KeyWindows open(KeyWindows.State state) {
    WindowRules own = role() == Role.SIBLINGS ? rules.windows().withoutSamples() : rules.windows();
    KeyWindows opened = new KeyWindows(key, own, storage, state);
    opened.tell(intake::placed);
    return opened;
  }

  private void restartWindows(DamagedStateException cause) {
    analysis.setAside("its open windows were dropped", windows.waiting(), cause);
    dropWindows();
  }

  private void dropWindows() {
    storage.forgetSamples();
    Group group = intake.group();
    if (group != null) {
      group.members().dropSamples();
    }
    windows = open(windows.state().emptied());
  }

  private void reportNews() {
    if (health.takeNews()) {
      report(false);
    }
  }

  private void report(boolean givenUp) {
    reported = windows.waiting();
    eventful = true;
    Instant time = latest == NEVER ? Instant.EPOCH : Instant.ofEpochMilli(latest);
    health.takeNews();
    Status status = Statuses.of(key, time, reported, rules.windows(), givenUp, health.trouble());
    status.setThinWindows(List.copyOf(thinWindows));
    thinWindows.clear();
    sink.emit(Output.STATUS, key, status);
  }
}
