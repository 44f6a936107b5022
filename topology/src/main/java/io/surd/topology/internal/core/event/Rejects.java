package io.surd.topology.internal.core.event;

import io.surd.avro.Reject;
import io.surd.avro.RejectReason;
import io.surd.topology.internal.core.key.Role;
import org.jspecify.annotations.Nullable;

/** Makes rejects. The driver, which knows where their input came from, adds that. */
public final class Rejects {
  private static final int LONGEST_KEY_SHOWN = 4096;

  private Rejects() {}

  public static Reject of(@Nullable String key, RejectReason reason, String detail) {
    Reject reject = new Reject();
    reject.setReason(reason);
    reject.setDetail(detail);
    reject.setKey(key == null ? null : key.substring(0, Math.min(key.length(), LONGEST_KEY_SHOWN)));
    return reject;
  }

  /** Of an input that a key has refused. The detail says if it was only a group's copy. */
  public static Reject refused(Input input, RejectReason reason, String detail) {
    String left = input.role() == Role.SIBLINGS ? "not compared with its siblings: " : "";
    return of(shownKey(input), reason, left + detail);
  }

  /** Users never see the key of siblings. */
  private static @Nullable String shownKey(Input input) {
    return input instanceof Input.Measured copy && copy.role() == Role.SIBLINGS
        ? copy.member()
        : input.key();
  }

  public static Reject tooManyMembers(String member) {
    return of(
        member,
        RejectReason.TOO_MANY_KEYS,
        "left out of its roll-up or its siblings: groups have max-keys members already");
  }

  public static Reject tooManyKeys(Input input) {
    return of(
        shownKey(input),
        RejectReason.TOO_MANY_KEYS,
        "no room for a new key under max-keys; known keys go on. Is an id part of the key?");
  }
}
