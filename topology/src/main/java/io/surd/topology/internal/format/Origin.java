package io.surd.topology.internal.format;

import io.surd.avro.Reject;
import io.surd.topology.internal.core.event.Input;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An input record as it came, for the rejects that it may cause. */
public record Origin(
    String topic, int partition, long offset, byte @Nullable [] key, byte @Nullable [] value) {
  static final int LONGEST_KEY = 16 << 10;

  /** With the key and the rest, and grown by a third in JSON, a reject still fits 1 MiB. */
  static final int LONGEST_VALUE = 512 << 10;

  /**
   * A record may hold thousands of measurements; a long key or value goes with its first reject
   * only.
   */
  private static final int LONGEST_REPEATED = 4 << 10;

  /** A short one is repeated until its copies add up to this. */
  private static final int MOST_REPEATED = 128 << 10;

  /** A parcel travels without its bytes, so its measurement is its own original. */
  public Origin of(Input.Measured input) {
    return value != null
        ? this
        : new Origin(topic, partition, offset, key, ParcelReader.asJson(input));
  }

  /** Says in a reject where it came from, given how many the record has had before. */
  void addTo(Reject reject, int earlier) {
    reject.setTopic(topic);
    reject.setPartition(partition);
    reject.setOffset(offset);
    if (earlier == 0 || repeats(key, earlier)) {
      reject.setOriginalKey(cut(key, LONGEST_KEY));
    }
    if (earlier == 0 || repeats(value, earlier)) {
      reject.setOriginalValue(cut(value, LONGEST_VALUE));
    }
  }

  private static boolean repeats(byte @Nullable [] bytes, int times) {
    return bytes != null
        && bytes.length <= LONGEST_REPEATED
        && times * bytes.length <= MOST_REPEATED;
  }

  private static @Nullable ByteBuffer cut(byte @Nullable [] bytes, int most) {
    return bytes == null
        ? null
        : ByteBuffer.wrap(bytes.length <= most ? bytes : Arrays.copyOf(bytes, most));
  }
}
