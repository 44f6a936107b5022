package io.surd.topology.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.surd.topology.internal.core.event.Input;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Packs one source partition's input for one partition of the state, so that hundreds of
 * measurements share the cost of a Kafka record.
 *
 * <p>A batch is the source partition, and then either a heartbeat or tagged items. A measurement
 * comes after the topic and the original record that it is from.
 */
public final class BatchWriter {
  static final int HEARTBEAT = 0;
  static final int TOPIC = 1;
  static final int ORIGIN = 2;

  /** A measurement whose key is its record's Kafka key, and so is not repeated. */
  static final int KEYED = 3;

  static final int UNKEYED = 4;

  /** Goes before a measurement that its source task has rejected, with the reason. */
  static final int REJECTED = 5;

  /** Ends a batch whose last record goes on in the next. */
  static final int CONTINUED = 6;

  /** Begins a record of the commands topic: see {@link CommandFormat}. */
  static final int COMMAND = 7;

  static final int REPLY = 8;

  /** Goes before a measurement for a group, with the group's role and the member's key. */
  static final int MEMBER = 9;

  /** Goes before a report, with its sender. Its aggregate stands in place of a value. */
  static final int REPORT = 10;

  private static final int FULL_BYTES = 64 << 10;

  /** A record's measurements may go to every partition, each time with this much of it. */
  private static final int LONGEST_VALUE = 64 << 10;

  private final EntryWriter out = new EntryWriter();
  private @Nullable Origin origin;
  private int originBytes;
  private long lastTime;

  /** Says that a source was caught up for the last {@code millis}; if negative, that it was not. */
  public static byte[] heartbeat(int partition, int millis) {
    EntryWriter out = new EntryWriter();
    out.unsigned(partition);
    out.unsigned(HEARTBEAT);
    out.signed(millis);
    return out.finish();
  }

  /** A batch with nothing in it. */
  static byte[] empty() {
    return EntryWriter.entry(
        out -> {
          out.unsigned(0);
          out.unsigned(TOPIC);
          out.text("");
        });
  }

  @SuppressWarnings("ReferenceEquality") // One origin stands for one record.
  public void add(Origin from, Input input) {
    if (from != origin) {
      begin(from);
    }
    if (input instanceof Input.Rejected rejected) {
      out.unsigned(REJECTED);
      out.text(rejected.reason().name());
    }
    if (input instanceof Input.Measured copy && copy.member() != null) {
      out.unsigned(MEMBER);
      out.unsigned(Snapshot.ROLES.indexOf(copy.role()));
      out.text(copy.member());
    }
    if (input instanceof Input.Report report) {
      out.unsigned(REPORT);
      out.signed(report.sender());
    }
    byte[] key = input.key().getBytes(UTF_8);
    if (Arrays.equals(key, from.key())) {
      out.unsigned(KEYED);
    } else {
      out.unsigned(UNKEYED);
      out.block(key);
    }
    out.signed(input.time() - lastTime);
    if (input instanceof Input.Rejected rejected) {
      out.signed(rejected.ahead());
    } else if (input instanceof Input.Report report) {
      AggregateFormat.write(out, report.aggregate());
    } else {
      out.real(((Input.Value) input).value());
    }
    lastTime = input.time();
  }

  public boolean isEmpty() {
    return origin == null;
  }

  /** The current original is left out, or a long one would be sent again with each measurement. */
  public boolean isFull() {
    return out.length() - originBytes >= FULL_BYTES;
  }

  /** Takes the batch to make room for an input from this record. */
  @SuppressWarnings("ReferenceEquality") // One origin stands for one record.
  public byte[] takeBefore(Origin next) {
    if (next == origin) {
      out.unsigned(CONTINUED);
    }
    return take();
  }

  public byte[] take() {
    origin = null;
    lastTime = 0;
    return out.finish();
  }

  private void begin(Origin from) {
    if (origin == null) {
      out.unsigned(from.partition());
    }
    if (origin == null || !origin.topic().equals(from.topic())) {
      out.unsigned(TOPIC);
      out.text(from.topic());
    }
    int before = out.length();
    out.unsigned(ORIGIN);
    out.optional(from.key(), key -> out.block(key, Origin.LONGEST_KEY));
    out.optional(from.value(), value -> out.block(value, LONGEST_VALUE));
    out.unsigned(from.offset());
    originBytes = out.length() - before;
    origin = from;
  }
}
