package io.surd.topology.internal.format;

import java.util.List;
import org.apache.commons.lang3.ArrayUtils;

/** The kinds of entry that a key has under its id. They lie side by side, so reads are cheap. */
public enum KeyPart {
  /** By window and position: sampled values that have left the heap. By window: its histogram. */
  SAMPLES(0),
  /** The limits beyond which a measurement is an anomaly. */
  ANOMALY_LIMITS(1),
  /** What every window changes: the last density, the newest sketches, and the detector. */
  LATEST(2),
  /** The baseline's density. */
  BASELINE_MODEL(3),
  /** By number: a full page of the sketches that the detector refers to. */
  SKETCHES(4),
  /** By slot and age: the visits of one slot of the season. */
  SLOTS(5),
  /** What every window changes in the long memory, however thin. */
  MEMORY_PRESENT(6),
  /** The long memory's peaks and its daily profile. */
  MEMORY_PAST(7),
  /** By number: one member of a group. */
  MEMBERS(8),
  /** By id: what one sender of counters or histograms has reported last. */
  SENDERS(9);

  /** Those that hold what a key has learnt from its windows. */
  static final List<KeyPart> LEARNT =
      List.of(LATEST, BASELINE_MODEL, SKETCHES, SLOTS, MEMORY_PRESENT, MEMORY_PAST);

  private final int tag;

  KeyPart(int tag) {
    this.tag = tag;
  }

  /** With fewer numbers than the part's entries have, this is a prefix of their addresses. */
  public byte[] address(long id, long... numbers) {
    return Section.PARTS.key(ArrayUtils.insert(0, numbers, id, tag));
  }
}
