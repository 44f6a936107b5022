package io.surd.app.internal.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.surd.app.internal.control.CommandChannel.Letter;
import io.surd.app.internal.terminal.Numbers;
import io.surd.topology.internal.command.KeyCommand;
import io.surd.topology.internal.command.Lesson;
import io.surd.topology.internal.command.Reply;
import io.surd.topology.internal.format.CommandFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;

/** Packs lessons into commands that Kafka takes, for the partitions that may hold their keys. */
final class LessonLetters {
  static final int USUAL_BYTES = 512 << 10;

  /** Brokers and producers take a record of 1 MiB by default, with its framing. */
  static final int MOST_BYTES = 1_000_000;

  /** More than a lesson's lengths, flag and count take. */
  private static final int FRAMING_BYTES = 24;

  private static final int EVERY_PARTITION = -1;

  private final List<Lesson> fitting = new ArrayList<>();
  private final List<Reply.Deed> refused = new ArrayList<>();

  LessonLetters(List<Lesson> lessons) {
    for (Lesson lesson : lessons) {
      if (bytes(lesson) <= MOST_BYTES) {
        fitting.add(lesson);
      } else {
        String why =
            "not learnt: its %s bytes are more than the %s of one command; give it fewer baseline windows or seasons";
        refused.add(
            new Reply.Deed(
                lesson.key(),
                false,
                why.formatted(Numbers.count(bytes(lesson)), Numbers.count(MOST_BYTES))));
      }
    }
  }

  boolean isEmpty() {
    return fitting.isEmpty();
  }

  /** With partitioned input, only the producers know where a key lives. */
  List<Letter> addressed(int partitions, boolean inputPartitioned) {
    Map<Integer, List<Lesson>> byPartition = new TreeMap<>();
    for (Lesson lesson : fitting) {
      int partition =
          inputPartitioned ? EVERY_PARTITION : CommandFormat.partitionOf(lesson.key(), partitions);
      byPartition.computeIfAbsent(partition, none -> new ArrayList<>()).add(lesson);
    }
    List<Letter> letters = new ArrayList<>();
    byPartition.forEach(
        (partition, lessons) -> {
          for (KeyCommand command : commands(lessons)) {
            letters.addAll(
                partition == EVERY_PARTITION
                    ? Letter.toAll(partitions, command)
                    : List.of(new Letter(partition, command)));
          }
        });
    return letters;
  }

  /** The service's deeds, and one for each lesson that it was not sent or did not answer. */
  List<Reply.Deed> completed(List<Reply.Deed> deeds) {
    Set<String> answered = deeds.stream().map(Reply.Deed::key).collect(Collectors.toSet());
    String why =
        "not learnt: Surd does not have this key, and with input-partitioned it must have had a measurement first";
    List<Reply.Deed> all = new ArrayList<>(deeds);
    all.addAll(refused);
    fitting.stream()
        .filter(lesson -> !answered.contains(lesson.key()))
        .forEach(lesson -> all.add(new Reply.Deed(lesson.key(), false, why)));
    return all;
  }

  private static List<KeyCommand> commands(List<Lesson> lessons) {
    List<KeyCommand> commands = new ArrayList<>();
    int from = 0;
    while (from < lessons.size()) {
      int to = from + 1;
      long bytes = bytes(lessons.get(from));
      while (to < lessons.size() && bytes + bytes(lessons.get(to)) <= USUAL_BYTES) {
        bytes += bytes(lessons.get(to++));
      }
      commands.add(new KeyCommand.Learn(UUID.randomUUID().toString(), lessons.subList(from, to)));
      from = to;
    }
    return commands;
  }

  private static long bytes(Lesson lesson) {
    return (long) FRAMING_BYTES + lesson.key().getBytes(UTF_8).length + lesson.learnt().length;
  }
}
