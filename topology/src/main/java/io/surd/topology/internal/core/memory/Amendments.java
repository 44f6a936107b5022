package io.surd.topology.internal.core.memory;

/** Changes that an operator makes to a long memory, between two windows. */
public final class Amendments {
  private Amendments() {}

  /** The next window follows on from the last, however long after it comes. */
  public static LongMemory.State detached(LongMemory.State memory) {
    Present now = memory.present();
    return now == null ? memory : with(memory, now.with(now.age().detached(), now.trend()));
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
