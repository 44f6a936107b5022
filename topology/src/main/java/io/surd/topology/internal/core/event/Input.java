package io.surd.topology.internal.core.event;

import io.surd.avro.RejectReason;
import io.surd.topology.internal.core.key.Role;
import org.jspecify.annotations.Nullable;

/**
 * What a key can be sent. The stream fills one object again for each value of a batch, so the core
 * must not keep one.
 */
public sealed interface Input {

  /** The text of its key. */
  String key();

  /** Event time, in epoch milliseconds. */
  long time();

  /** That of its key. */
  default Role role() {
    return Role.ORDINARY;
  }

  /**
   * Word of a measurement that was rejected on its way, so that its key can count it.
   *
   * @param time when it was handed in, since its own time may be what is wrong
   * @param ahead how far its own time was ahead of that
   */
  record Rejected(String key, long time, RejectReason reason, long ahead) implements Input {}

  /** What a decoder gives. */
  sealed interface Measured extends Input {
    /** Null unless the key is a group's. */
    @Nullable String member();

    /** A copy for a group, as if that member had measured it. */
    Measured copyFor(Role ofGroup, String group, String memberKey);
  }

  /**
   * A counter or a histogram, as one sender had it at one time.
   *
   * @param sender a hash of all that tells its series from others, the labels that are not in the
   *     key included
   */
  record Report(
      String key, long time, long sender, Aggregate aggregate, Role role, @Nullable String member)
      implements Measured {
    public Report(String key, long time, long sender, Aggregate aggregate) {
      this(key, time, sender, aggregate, Role.ORDINARY, null);
    }

    @Override
    public Report copyFor(Role ofGroup, String group, String memberKey) {
      return new Report(group, time, sender, aggregate, ofGroup, memberKey);
    }
  }

  /** One measurement. */
  final class Value implements Measured {
    private String key;
    private long time;
    private double value;
    private Role role = Role.ORDINARY;
    private @Nullable String member;

    /** The value may be NaN or infinite, so that its record's others are not lost with it. */
    public Value(String key, long time, double value) {
      set(key, time, value);
    }

    public void set(String key, long time, double value) {
      this.key = key;
      this.time = time;
      this.value = value;
      role = Role.ORDINARY;
      member = null;
    }

    /** Makes it a copy, for a group, of what one of its members has measured. */
    public void setMember(Role ofGroup, String memberKey) {
      role = ofGroup;
      member = memberKey;
    }

    @Override
    public Role role() {
      return role;
    }

    @Override
    public Value copyFor(Role ofGroup, String group, String memberKey) {
      Value copy = new Value(group, time, value);
      copy.setMember(ofGroup, memberKey);
      return copy;
    }

    @Override
    public @Nullable String member() {
      return member;
    }

    @Override
    public String key() {
      return key;
    }

    @Override
    public long time() {
      return time;
    }

    public double value() {
      return value;
    }
  }
}
