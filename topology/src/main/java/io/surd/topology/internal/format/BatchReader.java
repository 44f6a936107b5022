package io.surd.topology.internal.format;

import io.surd.avro.RejectReason;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.core.key.Role;
import java.util.OptionalInt;

/** A cursor over what {@link BatchWriter} wrote. Originals are copied only for a reject. */
public final class BatchReader {
  /** Spreads the topics apart. Stored clocks are named by the result, so it must never change. */
  private static final int TOPIC_STRIDE = 1_000_003;

  private final EntryReader in;
  private final int partition;
  private final Input.Value value = new Input.Value("", 0, 0);
  private Input input = value;
  private String topic = "";
  private int originAt;
  private long offset;
  private boolean keyed;
  private boolean continued;

  /** Throws if this is no batch, or one of a newer format. */
  static void check(byte[] batch) {
    EntryReader.of(Format1.batch(batch));
  }

  public BatchReader(byte[] batch) {
    in = EntryReader.of(Format1.batch(batch));
    partition = in.whole();
  }

  /** What {@link BatchWriter#heartbeat} was given, if this is one. Ask before {@link #next}. */
  public OptionalInt heartbeatMillis() {
    EntryReader ahead = in.from(in.position());
    return ahead.whole() == BatchWriter.HEARTBEAT
        ? OptionalInt.of((int) ahead.signed())
        : OptionalInt.empty();
  }

  /**
   * Whether this is a record of the commands topic, which has no input. Ask before {@link #next}.
   */
  public boolean isOfCommands() {
    int tag = in.from(in.position()).whole();
    return tag == BatchWriter.COMMAND || tag == BatchWriter.REPLY;
  }

  /** Moves to the next input, if there is one. */
  public boolean next() {
    RejectReason rejected = null;
    Role role = Role.ORDINARY;
    String member = null;
    Long sender = null;
    while (in.hasMore()) {
      int tag = in.whole();
      switch (tag) {
        case BatchWriter.HEARTBEAT -> in.signed();
        case BatchWriter.CONTINUED -> continued = true;
        case BatchWriter.TOPIC -> topic = in.text();
        case BatchWriter.ORIGIN -> passOrigin();
        case BatchWriter.REJECTED -> rejected = RejectReason.valueOf(in.text());
        case BatchWriter.REPORT -> sender = in.signed();
        case BatchWriter.MEMBER -> {
          role = Snapshot.ROLES.get(in.whole());
          member = in.text();
        }
        case BatchWriter.COMMAND, BatchWriter.REPLY -> {
          return false;
        }
        default -> {
          keyed = tag == BatchWriter.KEYED;
          String key = keyed ? in.from(originAt + 1).text() : in.text();
          long time = input.time() + in.signed();
          if (sender != null) {
            input = new Input.Report(key, time, sender, AggregateFormat.read(in), role, member);
          } else if (rejected == null) {
            value.set(key, time, in.real());
            if (member != null) {
              value.setMember(role, member);
            }
            input = value;
          } else {
            input = new Input.Rejected(key, time, rejected, in.signed());
          }
          return true;
        }
      }
    }
    return false;
  }

  public Input input() {
    return input;
  }

  public int partition() {
    return partition;
  }

  /** Stands for the topic and partition that the input came from. */
  public int source() {
    return TOPIC_STRIDE * topic.hashCode() + partition;
  }

  /** Whether the Kafka key was the input's key, which keeps that key on one partition. */
  public boolean isKeyed() {
    return keyed;
  }

  /** Whether the last record goes on in its source's next batch. Ask after the last input. */
  boolean isContinued() {
    return continued;
  }

  String topic() {
    return topic;
  }

  public long offset() {
    return offset;
  }

  public Origin origin() {
    EntryReader at = in.from(originAt);
    return new Origin(topic, partition, offset, at.optional(at::block), at.optional(at::block));
  }

  private void passOrigin() {
    originAt = in.position();
    for (int keyThenValue = 0; keyThenValue < 2; keyThenValue++) {
      if (in.flag()) {
        in.skipBlock();
      }
    }
    offset = in.unsigned();
  }
}
