package io.surd.topology.internal.pipeline;

import io.surd.avro.Reject;
import io.surd.avro.RejectReason;
import org.jspecify.annotations.Nullable;

/** Why a measurement was not taken. The driver, which knows where it came from, reports it. */
public record Refusal(RejectReason reason, String detail) {
  public static final Refusal TOO_MANY_KEYS =
      new Refusal(
          RejectReason.TOO_MANY_KEYS,
          "no room for a new key under max-keys; known keys go on. Is an id part of the key?");

  private static final int LONGEST_KEY_SHOWN = 4096;

  /** A reject that does not yet say where its record came from. */
  public Reject toReject(@Nullable String key) {
    Reject reject = new Reject();
    reject.setReason(reason);
    reject.setDetail(detail);
    reject.setKey(key == null ? null : key.substring(0, Math.min(key.length(), LONGEST_KEY_SHOWN)));
    return reject;
  }
}
