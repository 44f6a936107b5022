package io.surd.topology.internal.format;

import io.surd.topology.internal.core.group.Contrast;
import io.surd.topology.internal.core.group.Counts;
import io.surd.topology.internal.core.group.Gap;
import io.surd.topology.internal.core.group.Member;
import io.surd.topology.internal.core.group.MemberSample;
import io.surd.topology.internal.core.group.SiblingHabit;
import io.surd.topology.internal.core.group.SiblingState;
import io.surd.topology.internal.core.window.Counter;
import java.util.Arrays;
import java.util.List;

/** The entry of one member of a group. */
final class MemberFormat {
  private MemberFormat() {}

  static void write(Member.State member, EntryWriter out) {
    out.text(member.key());
    out.signed(member.since());
    out.signed(member.latest() - member.since());
    out.optional(member.counter(), counter -> write(counter, out));
    out.list(
        member.samples(),
        sample -> {
          out.unsigned(sample.window());
          out.unsigned(sample.capacity());
          out.unsigned(sample.count());
          out.reals(sample.values());
        });
    out.optional(member.usual(), usual -> SketchFormat.write(List.of(usual), out));
    out.optional(member.sibling(), sibling -> write(sibling, out));
  }

  static Member.State read(EntryReader in) {
    String key = in.text();
    long since = in.signed();
    return new Member.State(
        key,
        since,
        since + in.signed(),
        in.optional(() -> readCounter(in)),
        in.list(() -> new MemberSample.State(in.unsigned(), in.whole(), in.unsigned(), in.reals())),
        in.optional(() -> SketchFormat.read(in).get(0)),
        in.optional(() -> readSibling(in)));
  }

  static void write(Counter.State counter, EntryWriter out) {
    out.signed(counter.time());
    out.real(counter.value());
  }

  static Counter.State readCounter(EntryReader in) {
    return new Counter.State(in.signed(), in.real());
  }

  private static void write(SiblingState sibling, EntryWriter out) {
    out.reals(sibling.carried());
    out.unsigned(sibling.carriedWindows());
    out.list(
        sibling.recent(),
        round -> {
          write(round.own(), out);
          write(round.others(), out);
        });
    write(sibling.habit(), out);
    out.unsigned(sibling.missed());
    out.unsigned(sibling.lastPause());
    out.optional(
        sibling.firing(),
        firing -> {
          IncidentFormat.write(firing.incident(), none -> {}, out);
          out.unsigned(firing.gap().cut());
          out.flag(firing.gap().up());
          out.real(firing.gap().excess());
          out.real(firing.gap().deviance());
          out.real(firing.ratio());
          out.text(firing.comparedWith());
        });
  }

  private static SiblingState readSibling(EntryReader in) {
    return new SiblingState(
        in.reals(),
        in.whole(),
        in.list(() -> new Contrast(readCounts(in), readCounts(in))),
        readHabit(in),
        in.whole(),
        in.whole(),
        in.optional(
            () ->
                new SiblingState.Firing(
                    IncidentFormat.read(in, List::of),
                    new Gap(in.whole(), in.flag(), in.real(), in.real()),
                    in.real(),
                    in.text())));
  }

  private static void write(SiblingHabit habit, EntryWriter out) {
    out.unsigned(habit.rounds());
    out.reals(habit.effects());
    out.reals(habit.scatter());
    out.real(habit.acceptedRatio());
    out.list(
        habit.episodes(),
        episode -> {
          out.flag(episode.up());
          out.real(episode.ratio());
          out.unsigned(episode.rounds());
          out.signed(episode.end());
        });
  }

  private static SiblingHabit readHabit(EntryReader in) {
    return new SiblingHabit(
        in.whole(),
        in.reals(),
        in.reals(),
        in.real(),
        in.list(() -> new SiblingHabit.Episode(in.flag(), in.real(), in.whole(), in.signed())));
  }

  private static void write(Counts counts, EntryWriter out) {
    out.unsigned(counts.size());
    out.unsigned(counts.above().length);
    Arrays.stream(counts.above()).forEach(out::unsigned);
  }

  private static Counts readCounts(EntryReader in) {
    int size = in.whole();
    int[] above = new int[in.length()];
    Arrays.setAll(above, cut -> in.whole());
    return new Counts(size, above);
  }
}
