package io.surd.topology.internal.core.memory;

import io.surd.topology.internal.core.window.ClosedWindow;
import java.util.Objects;

/** Changes that an operator makes to a long memory, between two windows. */
public final class Amendments {
  private Amendments() {}

  /** The next window follows on from the last, however long after it comes. */
  public static LongMemory.State detached(LongMemory.State memory) {
    Present now = memory.present();
    return now == null ? memory : with(memory, now.with(now.age().detached(), now.trend()));
  }

  /** The memory of a sample, which says nothing of times or traffic. */
  public static LongMemory.State ofSample(ClosedWindow sample) {
    LongMemory.State memory = LongMemory.startingWith(Reading.of(sample), 0).state();
    Present now = Objects.requireNonNull(memory.present());
    return with(memory, now.with(now.age().detached(), now.trend().withoutTraffic()));
  }

  /** The last window's level stands for the present, though the means have not got there. */
  public static LongMemory.State settled(LongMemory.State memory) {
    Present now = memory.present();
    return now == null ? memory : with(memory, now.with(now.age(), now.trend().settled()));
  }

  private static LongMemory.State with(LongMemory.State memory, Present present) {
    return new LongMemory.State(present, memory.ranges(), memory.profile());
  }
}
