package io.surd.topology.internal.core.monitor;

import io.surd.avro.Reject;
import io.surd.avro.RejectReason;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.core.event.Rejects;
import io.surd.topology.internal.core.group.Member;
import io.surd.topology.internal.core.key.Role;
import io.surd.topology.internal.core.rules.KeyRules;
import io.surd.topology.internal.core.sender.Increase;
import io.surd.topology.internal.core.sender.Senders;
import io.surd.topology.internal.core.window.Counter;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Says what is to be modelled of one key's measurements, and keeps its counter, senders and
 * members.
 */
final class Intake {
  private final String key;
  private final Pipeline pipeline;
  private final KeyStorage storage;
  private final boolean isCounter;
  private Role role;
  private @Nullable Group group;
  private @Nullable Counter counter;
  private @Nullable Member member;
  private @Nullable Senders senders;

  Intake(
      String key, Pipeline pipeline, KeyStorage storage, KeyRules rules, KeyMonitor.State state) {
    this.key = key;
    this.pipeline = pipeline;
    this.storage = storage;
    isCounter = rules.fleet().isCounter();
    role = state.role();
    group = role == Role.ORDINARY ? null : new Group(key, role, pipeline, storage);
    Counter.State read = state.counter();
    counter = read == null ? null : new Counter(read);
    Senders.State known = state.senders();
    senders = known == null ? null : new Senders(storage.senders(), known);
  }

  Role role() {
    return role;
  }

  /** Null unless its measurements come from members. */
  @Nullable Group group() {
    return group;
  }

  /** Stores the members that have changed, and gives the key's own counter. */
  Counter.@Nullable State save() {
    if (group != null) {
      group.members().save();
    }
    return counter == null ? null : counter.state();
  }

  boolean hasSenders() {
    return senders != null;
  }

  /** Stores the senders that have changed. Null if the key has had no report. */
  Senders.@Nullable State saveSenders() {
    return senders == null ? null : senders.save();
  }

  /** Finds whose measurement comes next. Returns false if that is a member which is not known. */
  boolean expect(Input.Measured input) {
    String from = input.member();
    member = from == null || group == null ? null : group.members().find(from);
    return from == null || member != null;
  }

  /** The same, by a number from {@link #member}. */
  void expect(int number) {
    member = group == null ? null : group.members().find(number);
  }

  /** Returns false if there is no room. A key that was ordinary becomes a roll-up. */
  boolean addMember(String from, long time) {
    if (group == null) {
      role = Role.ROLL_UP;
      group = new Group(key, role, pipeline, storage);
    }
    member = group.members().add(from, time);
    return member != null;
  }

  int member() {
    return member == null ? KeyMonitor.NO_MEMBER : member.number();
  }

  /** Whether the rules now say otherwise on whether the expected measurement is a counter's. */
  boolean hasChangedTransform() {
    return isOfCounter() != (member == null ? isCounter : member.rules().fleet().isCounter());
  }

  boolean isOfCounter() {
    return (member == null ? counter : member.counter()) != null;
  }

  /** What is to be modelled of the expected measurement; NaN for a counter's that gives no rate. */
  double read(long time, double measured) {
    Counter own = member == null ? counter : member.counter();
    double value = own == null ? measured : own.rateAt(time, measured);
    if (group != null) {
      group.expect(member, time, value, null);
    }
    return value;
  }

  /**
   * Hands on what is new in a report, and returns the first reason why some of it was not taken.
   */
  @Nullable Reject read(Input.Report report, long now, Function<Increase, @Nullable Reject> take) {
    if (senders == null) {
      senders = new Senders(storage.senders(), Senders.State.NONE);
    }
    List<Increase> increases = senders.take(report, now);
    if (increases == null) {
      return Rejects.refused(
          report,
          RejectReason.TOO_MANY_KEYS,
          "the key has "
              + Senders.MOST
              + " senders already; does one of their attributes keep changing?");
    }
    Reject first = null;
    for (Increase increase : increases) {
      Reject reject = handOn(report, increase, take);
      first = first == null ? reject : first;
    }
    return first;
  }

  private @Nullable Reject handOn(
      Input.Report report, Increase increase, Function<Increase, @Nullable Reject> take) {
    if (increase.buckets() == null && !Double.isFinite(increase.value())) {
      return Rejects.refused(
          report, RejectReason.NOT_FINITE, "the histogram has neither bounds nor a sum");
    }
    String from = report.member();
    if (!expect(report) && from != null && !addMember(from, increase.time())) {
      return Rejects.tooManyMembers(from);
    }
    if (group != null) {
      group.expect(member, increase.time(), increase.value(), increase.buckets());
    }
    return take.apply(increase);
  }

  /** Says which window that value has gone into. */
  void placed(long window) {
    if (group != null) {
      group.placed(window);
    }
  }

  /** Forgets every reading and member, and ends the members' alerts with these words. */
  void forget(String why) {
    counter = isCounter ? new Counter(Counter.State.UNREAD) : null;
    if (group != null) {
      group.forget(why);
    }
  }
}
