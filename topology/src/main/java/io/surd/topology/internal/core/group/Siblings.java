package io.surd.topology.internal.core.group;

import io.surd.topology.internal.core.bucket.Blur;
import io.surd.topology.internal.core.event.Buckets;
import io.surd.topology.internal.core.event.EventSink;
import io.surd.topology.internal.core.event.HeldEvents;
import io.surd.topology.internal.core.key.SiblingsKey;
import io.surd.topology.internal.core.rules.RuleNotices;
import io.surd.topology.internal.core.window.ClosedWindow;
import io.surd.topology.internal.core.window.Closing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Compares the keys that differ in one label, window by window, with no warm-up. */
public final class Siblings {
  /** A round waits until half of the members have this many values. */
  private static final int VALUES_PER_ROUND = 10;

  private static final int MOST_WINDOWS_PER_ROUND = 15;

  // A member that is away is remembered for some times as long as it was known, within bounds. So
  // a region that sleeps at night keeps its habit, and next week's canary starts without one.
  private static final int TIMES_KNOWN = 3;
  private static final long LEAST_REMEMBERED = Duration.ofHours(1).toMillis();
  private static final long MOST_REMEMBERED = Duration.ofDays(4).toMillis();
  private static final int LEAST_WINDOWS_REMEMBERED = 10;

  private final SiblingsKey key;
  private final Members members;
  private final RuleNotices notices;
  private final EventSink sink;
  private HeldEvents held = new HeldEvents();

  public Siblings(String key, Members members, RuleNotices notices, EventSink sink) {
    this.notices = notices;
    this.key = SiblingsKey.parse(key);
    this.members = members;
    this.sink = sink;
  }

  /** Sends the alerts that have come about. A fault of the sink is then not taken for one here. */
  public void publish() {
    held.releaseTo(sink);
    held = new HeldEvents();
  }

  /** Takes the group's next window. Call {@link #publish} after it. */
  public void take(Closing closing) {
    Map<Member, Long> counts = new HashMap<>();
    // A member's sum moves all its guessed values together, which would pass for strong evidence.
    Buckets buckets = closing.window().buckets();
    Blur blur = buckets == null ? null : new Blur(buckets, closing.window().end());
    for (MemberWindow part : members.take(closing)) {
      double[] values = blur == null ? part.sorted() : blur.of(part.sorted());
      part.member().sibling = stateOf(part.member()).carrying(values);
      counts.put(part.member(), part.count());
    }
    List<Member> present =
        members.all().stream().filter(member -> stateOf(member).carriedWindows() > 0).toList();
    if (isRoundDue(present)) {
      List<MemberWindow> parts = new ArrayList<>();
      for (Member member : present) {
        double[] values = stateOf(member).carried().clone();
        long count = Math.max(values.length, counts.getOrDefault(member, 0L));
        parts.add(MemberWindow.of(member, count, values));
      }
      compare(parts, closing.window());
    }
    ClosedWindow window = closing.window();
    long least =
        Math.max(LEAST_REMEMBERED, LEAST_WINDOWS_REMEMBERED * (window.end() - window.start()));
    members.forgetAbsent(window.end(), member -> patience(member, least));
  }

  public List<Member> members() {
    return members.all();
  }

  /** Takes the way in which a member differs for its habit, and resolves its alert. */
  public void accept(Member member) {
    change(member, SiblingAlerter::accept);
    publish();
  }

  /** Forgets a member, and resolves its alert with these words. */
  public void forget(Member member, String why) {
    change(member, alerter -> alerter.expire(why));
    members.remove(member);
    publish();
  }

  private void compare(List<MemberWindow> parts, ClosedWindow window) {
    for (Member member : members.all()) {
      SiblingState state = stateOf(member);
      if (state.carriedWindows() == 0 && (!state.recent().isEmpty() || member.isFiring())) {
        change(member, alerter -> alerter.miss(window));
      }
    }
    String name = key.shared().name();
    Round round = new Round(key, parts, window.end());
    double[] scatter =
        SiblingHabit.scatterAmong(
            members.all().stream().map(each -> stateOf(each).habit()).toList());
    for (MemberWindow part : parts) {
      boolean compared = key.label().equals(part.member().rules().fleet().compare());
      Yardstick yardstick = compared ? round.yardstickOf(part) : null;
      if (compared && !round.isReference(part)) {
        notices.compared(name, part.member().rules().fleet(), yardstick != null);
      }
      ClosedWindow own = part.between(window.start(), window.end());
      change(part.member(), alerter -> alerter.take(own, round.countsOf(part), yardstick, scatter));
    }
  }

  private static boolean isRoundDue(List<Member> present) {
    long enough =
        present.stream().filter(each -> stateOf(each).carried().length >= VALUES_PER_ROUND).count();
    return 2 * enough > present.size()
        || present.stream()
            .anyMatch(each -> stateOf(each).carriedWindows() >= MOST_WINDOWS_PER_ROUND);
  }

  private long patience(Member member, long least) {
    long earned = Math.min(MOST_REMEMBERED, TIMES_KNOWN * (member.latest() - member.since()));
    return member.isFiring() ? Long.MAX_VALUE : Math.max(least, earned);
  }

  private void change(Member member, Consumer<SiblingAlerter> step) {
    SiblingAlerter alerter = new SiblingAlerter(member, stateOf(member), held);
    step.accept(alerter);
    member.sibling = alerter.state();
    members.changed(member);
  }

  private static SiblingState stateOf(Member member) {
    return member.sibling == null ? SiblingState.NEW : member.sibling;
  }
}
