package io.surd.topology.internal.core.group;

import io.surd.topology.internal.core.event.Buckets;
import io.surd.topology.internal.core.key.Key;
import io.surd.topology.internal.core.rules.KeyRules;
import io.surd.topology.internal.core.rules.RuleBook;
import io.surd.topology.internal.core.window.Closing;
import io.surd.topology.internal.core.window.Counter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The members of one group. Only those that have changed are stored again. */
public final class Members {
  /** About as many values as all the members' samples of one window hold together. */
  private static final int VALUES_PER_WINDOW = 1 << 18;

  private static final int SMALLEST_SAMPLE = 32;
  static final int LARGEST_SAMPLE = 512;

  private final RuleBook rules;
  private final MemberStorage storage;
  private final MemberRoom room;
  private final Map<String, Member> byKey = new HashMap<>();
  private final Map<Integer, Member> byNumber = new HashMap<>();
  private final Set<Member> inOrder = new TreeSet<>(Comparator.comparing(Member::key));
  private final BitSet numbers = new BitSet();
  private final BitSet unsaved = new BitSet();

  public Members(
      RuleBook rules,
      MemberStorage storage,
      MemberRoom room,
      Consumer<RuntimeException> unreadable) {
    this.rules = rules;
    this.storage = storage;
    this.room = room;
    storage
        .loadMembers(unreadable)
        .forEach((number, state) -> put(number, rules.rulesFor(new Key(state.key())), state));
  }

  public void save() {
    unsaved.stream()
        .forEach(
            number -> {
              Member member = byNumber.get(number);
              storage.putMember(number, member == null ? null : member.state());
            });
    unsaved.clear();
  }

  public @Nullable Member find(String key) {
    return byKey.get(key);
  }

  public @Nullable Member find(int number) {
    return byNumber.get(number);
  }

  /** Null if there is no room for another. */
  public @Nullable Member add(String key, long time) {
    if (room.isFull()) {
      return null;
    }
    KeyRules own = rules.rulesFor(new Key(key));
    Counter.State counter = own.fleet().isCounter() ? Counter.State.UNREAD : null;
    Member member =
        put(
            numbers.nextClearBit(0),
            own,
            new Member.State(key, time, time, counter, List.of(), null, null));
    changed(member);
    return member;
  }

  public void hear(Member member, long time) {
    member.heardAt(time);
    changed(member);
  }

  /** Adds a value, or a histogram unless that is null, to a member's sample of a window. */
  public void sample(Member member, long window, double value, @Nullable Buckets buckets) {
    int share = VALUES_PER_WINDOW / byKey.size();
    MemberSample sample =
        member.sampleOf(window, Math.max(SMALLEST_SAMPLE, Math.min(LARGEST_SAMPLE, share)));
    if (buckets == null) {
      sample.add(value);
    } else {
      sample.add(buckets);
    }
  }

  /** By key, so that nothing depends on the order in which they came. */
  public List<Member> all() {
    return List.copyOf(inOrder);
  }

  public void remove(Member member) {
    byKey.remove(member.key());
    inOrder.remove(member);
    byNumber.remove(member.number());
    numbers.clear(member.number());
    room.change(-1);
    changed(member);
  }

  public void dropSamples() {
    for (Member member : byKey.values()) {
      member.dropSamples();
      changed(member);
    }
  }

  /** Each member's part of a window that has closed, for those that had one. */
  List<MemberWindow> take(Closing closing) {
    List<MemberWindow> parts = new ArrayList<>();
    for (Member member : inOrder) {
      MemberWindow part = member.take(closing);
      if (part != null) {
        parts.add(part);
        changed(member);
      }
    }
    return parts;
  }

  /** Forgets those that have been away for longer than each may be, in milliseconds. */
  void forgetAbsent(long time, ToLongFunction<Member> patience) {
    byKey.values().stream()
        .filter(each -> !each.hasSamples() && time - each.latest() > patience.applyAsLong(each))
        .toList()
        .forEach(this::remove);
  }

  void changed(Member member) {
    unsaved.set(member.number());
  }

  private Member put(int number, KeyRules own, Member.State state) {
    Member member = new Member(number, own, state);
    byKey.put(member.key(), member);
    byNumber.put(number, member);
    inOrder.add(member);
    numbers.set(number);
    room.change(1);
    return member;
  }
}
