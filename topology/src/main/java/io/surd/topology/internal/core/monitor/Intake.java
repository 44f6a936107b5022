package io.surd.topology.internal.core.monitor;

import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.core.group.Member;
import io.surd.topology.internal.core.key.Role;
import io.surd.topology.internal.core.rules.KeyRules;
import io.surd.topology.internal.core.window.Counter;
import org.jspecify.annotations.Nullable;

/** Says what is to be modelled of one key's measurements, and keeps its counter and its members. */
final class Intake {
  private final String key;
  private final Pipeline pipeline;
  private final KeyStorage storage;
  private final boolean isCounter;
  private Role role;
  private @Nullable Group group;
  private @Nullable Counter counter;
  private @Nullable Member member;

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

  /** Finds whose measurement comes next. Returns false if that is a member which is not known. */
  boolean expect(Input.Value input) {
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
      group.expect(member, time, value);
    }
    return value;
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
