package io.surd.topology.internal.core.monitor;

import io.surd.topology.internal.core.event.Buckets;
import io.surd.topology.internal.core.event.EventSink;
import io.surd.topology.internal.core.group.Member;
import io.surd.topology.internal.core.group.Members;
import io.surd.topology.internal.core.group.RollUpWindow;
import io.surd.topology.internal.core.group.Siblings;
import io.surd.topology.internal.core.health.Faults;
import io.surd.topology.internal.core.key.Role;
import io.surd.topology.internal.core.window.Closing;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a key has beside its windows if its measurements come from members. */
final class Group {
  private final Members members;
  private final @Nullable Siblings siblings;
  private final String key;
  private final Faults faults;
  private @Nullable Member measuring;
  private double value;
  private @Nullable Buckets buckets;

  Group(String key, Role role, Pipeline pipeline, KeyStorage storage) {
    this.key = key;
    faults = pipeline.faults();
    members =
        new Members(
            pipeline.rules(),
            storage,
            pipeline.memberRoom(),
            cause -> pipeline.faults().setAside(key, "a member was dropped", 0, cause));
    siblings =
        role == Role.SIBLINGS
            ? new Siblings(key, members, pipeline.rules().notices(), pipeline.sink())
            : null;
  }

  Members members() {
    return members;
  }

  /** Null in a roll-up. */
  @Nullable Siblings siblings() {
    return siblings;
  }

  /** Says whose value or histogram goes to the windows next, if it is a member's. */
  void expect(@Nullable Member member, long time, double next, @Nullable Buckets histogram) {
    if (member != null) {
      members.hear(member, time);
    }
    measuring = member;
    value = next;
    buckets = histogram;
  }

  /** Says which window that value has gone into. */
  void placed(long window) {
    if (measuring != null) {
      members.sample(measuring, window, value, buckets);
    }
  }

  /** {@code analyze} models a roll-up's window, and publishes through the sink that it is given. */
  void take(Closing closing, EventSink sink, Consumer<EventSink> analyze) {
    if (siblings != null) {
      try {
        siblings.take(closing);
      } catch (RuntimeException e) {
        faults.setAside(key, "some siblings were not compared", 0, e);
      }
      siblings.publish();
    } else {
      RollUpWindow window = new RollUpWindow(members, closing, sink);
      analyze.accept(window);
      window.end();
    }
  }

  /** Forgets every member, and ends their alerts with these words. */
  void forget(String why) {
    for (Member member : members.all()) {
      if (siblings != null) {
        siblings.forget(member, why);
      } else {
        members.remove(member);
      }
    }
  }
}
