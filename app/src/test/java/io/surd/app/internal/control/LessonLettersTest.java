package io.surd.app.internal.control;

import static org.assertj.core.api.Assertions.assertThat;

import io.surd.app.internal.control.CommandChannel.Letter;
import io.surd.topology.internal.command.KeyCommand;
import io.surd.topology.internal.command.Lesson;
import io.surd.topology.internal.command.Reply;
import io.surd.topology.internal.format.CommandFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class LessonLettersTest {
  @Property(tries = 40, seed = "13")
  void eachLessonGoesOnceToWhereItsKeyMayBeInRecordsThatKafkaTakes(
      @ForAll @Size(max = 12) List<@IntRange(max = 999_000) Integer> sizes,
      @ForAll @IntRange(min = 1, max = 3) int partitions,
      @ForAll boolean inputPartitioned) {
    List<Lesson> lessons =
        IntStream.range(0, sizes.size()).mapToObj(i -> lesson("温度" + i, sizes.get(i))).toList();
    List<String> expected = new ArrayList<>();
    for (Lesson lesson : lessons) {
      IntStream.range(0, partitions)
          .filter(
              each ->
                  inputPartitioned || each == CommandFormat.partitionOf(lesson.key(), partitions))
          .forEach(each -> expected.add(each + " " + lesson.key()));
    }

    List<Letter> letters = new LessonLetters(lessons).addressed(partitions, inputPartitioned);

    List<String> sent = new ArrayList<>();
    for (Letter letter : letters) {
      List<Lesson> held = ((KeyCommand.Learn) letter.command()).lessons();
      held.forEach(lesson -> sent.add(letter.partition() + " " + lesson.key()));
      assertThat(CommandFormat.toBytes(letter.command()).length)
          .isLessThan(held.size() == 1 ? 1_001_000 : 513 << 10);
    }
    assertThat(sent).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(letters)
        .extracting(letter -> letter.partition() + letter.command().id())
        .doesNotHaveDuplicates();
  }

  @Test
  void aLessonThatIsTooLargeOrUnansweredIsNamed() {
    LessonLetters letters =
        new LessonLetters(
            List.of(lesson("huge", 1 << 20), lesson("known", 9), lesson("absent", 9)));

    assertThat(letters.addressed(1, true))
        .flatExtracting(letter -> ((KeyCommand.Learn) letter.command()).lessons())
        .extracting(Lesson::key)
        .containsExactly("known", "absent");
    assertThat(letters.completed(List.of(new Reply.Deed("known", true, "learnt"))))
        .satisfiesExactly(
            deed -> assertThat(deed.changed()).isTrue(),
            deed -> assertThat(deed.toString()).contains("huge", "false", "1,000,000"),
            deed -> assertThat(deed.toString()).contains("absent", "false", "input-partitioned"));
  }

  private static Lesson lesson(String key, int bytes) {
    return new Lesson(key, false, Long.MAX_VALUE, new byte[bytes]);
  }
}
