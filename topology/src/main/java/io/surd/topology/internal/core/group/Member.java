package io.surd.topology.internal.core.group;

import io.surd.topology.internal.core.rules.KeyRules;
import io.surd.topology.internal.core.sketch.Sketch;
import io.surd.topology.internal.core.window.Closing;
import io.surd.topology.internal.core.window.Counter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a group knows of one of its keys. */
public final class Member {
  /**
   * A member as it is stored.
   *
   * @param since with {@code latest}, the times of its first and last measurements
   * @param usual its last window in which nothing was amiss
   * @param sibling null in a roll-up, and before its first window has closed
   */
  public record State(
      String key,
      long since,
      long latest,
      Counter.@Nullable State counter,
      List<MemberSample.State> samples,
      @Nullable Sketch usual,
      @Nullable SiblingState sibling) {}

  private final int number;
  private final String key;
  private final KeyRules rules;
  private final long since;
  private final @Nullable Counter counter;
  private final List<MemberSample> samples = new ArrayList<>(2);
  private long latest;
  @Nullable Sketch usual;
  @Nullable SiblingState sibling;

  Member(int number, KeyRules rules, State state) {
    this.number = number;
    this.rules = rules;
    key = state.key();
    since = state.since();
    latest = state.latest();
    Counter.State read = state.counter();
    counter = read == null ? null : new Counter(read);
    state.samples().forEach(sample -> samples.add(new MemberSample(sample)));
    usual = state.usual();
    sibling = state.sibling();
  }

  State state() {
    return new State(
        key,
        since,
        latest,
        counter == null ? null : counter.state(),
        samples.stream().map(MemberSample::state).toList(),
        usual,
        sibling);
  }

  /** Stands for it in the journal and the store. */
  public int number() {
    return number;
  }

  public String key() {
    return key;
  }

  public KeyRules rules() {
    return rules;
  }

  /** Null unless its measurements have been read as a counter's. */
  public @Nullable Counter counter() {
    return counter;
  }

  /** Whether it has an open alert against its siblings. */
  public boolean isFiring() {
    return sibling != null && sibling.firing() != null;
  }

  long since() {
    return since;
  }

  long latest() {
    return latest;
  }

  void heardAt(long time) {
    latest = time;
  }

  /** Its sample of one of the group's windows, which is begun if there is none. */
  MemberSample sampleOf(long window, int capacity) {
    for (MemberSample sample : samples) {
      if (sample.window() == window) {
        return sample;
      }
    }
    MemberSample begun =
        new MemberSample(new MemberSample.State(window, capacity, 0, new double[0]));
    samples.add(begun);
    return begun;
  }

  /** Hands over its part of a window that has closed. Null if it had none. */
  @Nullable MemberWindow take(Closing closing) {
    for (int i = 0; i < samples.size(); i++) {
      if (samples.get(i).window() == closing.serial()) {
        MemberSample sample = samples.remove(i);
        return MemberWindow.of(this, sample.count(), sample.values());
      }
    }
    return null;
  }

  boolean hasSamples() {
    return !samples.isEmpty();
  }

  void dropSamples() {
    samples.clear();
  }
}
