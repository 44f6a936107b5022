package io.surd.topology.internal.format;

import io.surd.topology.internal.command.KeyCommand;
import io.surd.topology.internal.command.Lesson;
import io.surd.topology.internal.command.Reply;
import io.surd.topology.internal.command.Target;
import io.surd.topology.internal.core.health.DamagedStateException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The records of the commands topic: commands, and the replies to them. A command is also a batch,
 * so that it waits its turn in the {@link Inbox}.
 */
public final class CommandFormat {
  private static final int DESCRIBE = 0;
  private static final int ACCEPT = 1;
  private static final int RESET = 2;
  private static final int LEARN = 3;
  private static final int DESCRIPTION = 0;
  private static final int RECEIPT = 1;

  private CommandFormat() {}

  /** The partition of the state that holds a key, unless the input is declared partitioned. */
  public static int partitionOf(String key, int partitions) {
    return Partitions.of(key, partitions);
  }

  public static byte[] toBytes(KeyCommand command) {
    EntryWriter out = begin(BatchWriter.COMMAND, command.id());
    if (command instanceof KeyCommand.Accept accept) {
      write(ACCEPT, accept.target(), out);
    } else if (command instanceof KeyCommand.Reset reset) {
      write(RESET, reset.target(), out);
    } else if (command instanceof KeyCommand.Learn learn) {
      out.unsigned(LEARN);
      out.list(
          learn.lessons(),
          lesson -> {
            out.text(lesson.key());
            out.flag(lesson.rollUp());
            out.unsigned(lesson.measurements());
            out.block(lesson.learnt());
          });
    } else {
      out.unsigned(DESCRIBE);
    }
    return out.finish();
  }

  public static byte[] toBytes(Reply reply) {
    EntryWriter out = begin(BatchWriter.REPLY, reply.id());
    if (reply instanceof Reply.Receipt receipt) {
      out.unsigned(RECEIPT);
      out.flag(receipt.last());
      out.list(
          receipt.deeds(),
          deed -> {
            out.text(deed.key());
            out.flag(deed.changed());
            out.text(deed.text());
          });
    } else {
      Reply.Description description = (Reply.Description) reply;
      out.unsigned(DESCRIPTION);
      out.list(description.inputTopics(), out::text);
      out.flag(description.inputPartitioned());
      out.unsigned(description.partitions());
      out.list(
          List.copyOf(description.settings().entrySet()),
          setting -> {
            out.text(setting.getKey());
            out.text(setting.getValue());
          });
      out.text(description.rules());
    }
    return out.finish();
  }

  /** Null if the record is something else. Throws if it is damaged, or of a newer format. */
  public static @Nullable KeyCommand commandIn(byte[] record) {
    EntryReader in = EntryReader.of(Format1.batch(record));
    if (tagOf(in) != BatchWriter.COMMAND) {
      return null;
    }
    String id = in.text();
    return switch (in.whole()) {
      case DESCRIBE -> new KeyCommand.Describe(id);
      case ACCEPT -> new KeyCommand.Accept(id, new Target(in.text(), in.flag()));
      case RESET -> new KeyCommand.Reset(id, new Target(in.text(), in.flag()));
      case LEARN ->
          new KeyCommand.Learn(
              id, in.list(() -> new Lesson(in.text(), in.flag(), in.unsigned(), in.block())));
      default -> throw new DamagedStateException("a command is of an unknown kind");
    };
  }

  /** Null if the record is something else. Throws if it is damaged, or of a newer format. */
  public static @Nullable Reply replyIn(byte[] record) {
    EntryReader in = EntryReader.of(record);
    if (tagOf(in) != BatchWriter.REPLY) {
      return null;
    }
    String id = in.text();
    if (in.whole() == RECEIPT) {
      return new Reply.Receipt(
          id, in.flag(), in.list(() -> new Reply.Deed(in.text(), in.flag(), in.text())));
    }
    List<String> inputTopics = in.list(in::text);
    boolean inputPartitioned = in.flag();
    int partitions = in.whole();
    Map<String, String> settings = new TreeMap<>();
    in.list(() -> Map.entry(in.text(), in.text()))
        .forEach(setting -> settings.put(setting.getKey(), setting.getValue()));
    return new Reply.Description(
        id, inputTopics, inputPartitioned, partitions, settings, in.text());
  }

  private static EntryWriter begin(int tag, String id) {
    EntryWriter out = new EntryWriter();
    // In the place of a batch's source partition.
    out.unsigned(0);
    out.unsigned(tag);
    out.text(id);
    return out;
  }

  private static int tagOf(EntryReader in) {
    in.unsigned();
    return in.whole();
  }

  private static void write(int kind, Target target, EntryWriter out) {
    out.unsigned(kind);
    out.text(target.text());
    out.flag(target.isSelector());
  }
}
