package io.surd.topology.internal.core.monitor;

import io.surd.topology.internal.core.baseline.Slots;
import io.surd.topology.internal.core.group.MemberStorage;
import io.surd.topology.internal.core.memory.LongMemory;
import io.surd.topology.internal.core.sender.SenderStorage;
import io.surd.topology.internal.core.window.SampleShelf;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Keeps the bulky parts of one key's state, which are needed only when a window closes. */
public interface KeyStorage extends SampleShelf, MemberStorage {
  SenderStorage senders();

  /** Loads what the key has learnt, and stores what {@code change} makes of it. */
  void update(BiFunction<WindowAnalyzer.State, Slots, WindowAnalyzer.State> change);

  /**
   * The same for the long memory alone, which costs far less.
   *
   * @return false, having stored nothing, if {@code change} gives null
   */
  boolean updateMemory(Function<LongMemory.State, LongMemory.@Nullable State> change);

  /** Deletes what the key has learnt, readable or not. */
  void forgetLearnt();

  /** Deletes all that is on the shelf, readable or not. */
  void forgetSamples();
}
