package io.surd.app.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.surd.app.internal.terminal.Terminal;
import io.surd.schemas.internal.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
  private final Random random = new Random(13);
  @TempDir private Path folder;

  @Test
  void passesTwoSamplesOfOneDistributionAndStopsAHalfMore() {
    int passed = 0;
    for (int i = 0; i < 100; i++) {
      int size = 200 << (i % 4);
      String before = file("before", rows("", size, 1));
      passed += compare(before, file("after", rows("", size, 1))).exitCode() == 0 ? 1 : 0;
      if (i < 20) {
        assertThat(compare(before, file("after", rows("", size, 1.5))).exitCode()).isEqualTo(3);
      }
    }
    assertThat(passed).isGreaterThanOrEqualTo(99);
  }

  @Test
  void saysOfEachKeyWhatWasFound() {
    String both = "queue,wait\n" + rows("thin,", 5, 1);
    String before =
        file("before", both + rows("same,", 400, 1) + rows("slow,", 400, 1) + rows("gone,", 40, 1));
    String after =
        file("after", both + rows("same,", 300, 1) + rows("slow,", 400, 2) + rows("new,", 40, 1));

    CommandResult text = compare(before, after, "--key", "queue");
    assertThat(text.exitCode()).isEqualTo(3);
    assertThat(text.out().lines().skip(1))
        .satisfiesExactly(
            line -> assertThat(line).matches("slow +400 +400  \\[WARNING] shifted up: median .*"),
            line -> assertThat(line).matches("same +400 +300  no change found"),
            line -> assertThat(line).matches("thin +5 +5  not compared: fewer than min-samples"),
            line -> assertThat(line).startsWith("gone").endsWith("only in " + before),
            line -> assertThat(line).startsWith("new").endsWith("only in " + after));
    assertThat(text.err()).contains("2 keys compared, 3 not; 1 would page");

    List<JsonNode> keys =
        compare(before, after, "--key", "queue", "--json").out().lines().map(Json::parse).toList();
    assertThat(keys)
        .map(key -> key.get("key").asText() + " " + key.get("compared") + " " + key.get("pages"))
        .containsExactly(
            "thin false false",
            "same true false",
            "slow true true",
            "gone false false",
            "new false false");
    assertThat(keys.get(2).get("direction").asText()).isEqualTo("UP");
    assertThat(keys.get(2).at("/quantilesBefore/0.5").asDouble()).isBetween(90.0, 110.0);
    assertThat(keys.get(2).at("/quantilesAfter/0.5").asDouble()).isBetween(180.0, 220.0);
  }

  @Test
  void aChangeInTheHarmlessDirectionPasses() {
    String before = file("before", rows("", 500, 1));
    CommandResult result = compare(before, file("after", rows("", 500, 0.5)), "--direction", "up");

    assertThat(result.exitCode()).isZero();
    assertThat(result.out()).contains("[INFO] shifted down");
  }

  @Test
  void twoListsAreComparedWhateverTheyAreCalled() {
    CommandResult result =
        compare(
            file("before", "old\n" + rows("", 500, 1)), file("after", "new\n" + rows("", 500, 2)));

    assertThat(result.exitCode()).isEqualTo(3);
    assertThat(result.err()).contains("new is compared with old");
  }

  @Test
  void comparingNothingIsNoPass() {
    String mail = file("mail", "queue,wait\n" + rows("mail,", 100, 1));
    String print = file("print", "queue,wait\n" + rows("print,", 100, 1));
    String few = file("few", rows("", 10, 1));

    assertThat(List.of(compare(mail, print, "--key", "queue"), compare(few, few)))
        .allSatisfy(
            result -> {
              assertThat(result.exitCode()).isEqualTo(2);
              assertThat(result.err()).contains("nothing was compared");
            });
    assertThat(compare("-", "-").err()).contains("standard input cannot be both");
  }

  @Test
  void aRollUpComparesPodsThatAreAllNew() {
    String rules = file("rules", "rules:\n- {match: wait, rollup-without: pod}\n- {match: other}");
    String before = file("before", "app,pod,wait\n" + rows("a,1,", 200, 1) + rows("a,2,", 200, 1));
    String after = file("after", "app,pod,wait\n" + rows("a,3,", 200, 2) + rows("a,4,", 200, 2));

    CommandResult result =
        compare(before, after, "--key", "app", "--key", "pod", "--value", "wait", "--rules", rules);
    assertThat(result.exitCode()).isEqualTo(3);
    assertThat(result.out()).containsPattern("wait\\{app=\"a\"} +400 +400  \\[WARNING]");
    assertThat(result.err()).contains("line 3: no key has matched other");
  }

  @Test
  void aCounterIsComparedByItsRateAndSoNeedsTimes() {
    String rules = file("rules", "rules:\n- {match: sent, transform: rate}");
    String before = file("before", counter(0));
    String after = file("after", counter(1_000_000));

    assertThat(compare(before, after, "--value", "sent").exitCode()).isEqualTo(3);
    assertThat(compare(before, after, "--value", "sent", "--rules", rules).exitCode()).isZero();
    assertThat(compare(before, after, "--value", "sent", "--rules", rules, "--time", "none").err())
        .contains("sent needs times");
  }

  @Test
  void theGateStaysShutWhenItsReaderLeaves() {
    OutputStream closed =
        new OutputStream() {
          @Override
          public void write(int octet) throws IOException {
            throw new IOException("Broken pipe");
          }
        };
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(), closed, OutputStream.nullOutputStream(), false, false);

    assertThat(
            SurdCommand.execute(
                terminal,
                "compare",
                file("before", rows("", 500, 1)),
                file("after", rows("", 500, 2))))
        .isEqualTo(3);
  }

  /** Log-normal, with a median of 100 times the factor. */
  private String rows(String start, int count, double factor) {
    return IntStream.range(0, count)
        .mapToObj(i -> start + 100 * factor * Math.exp(0.5 * random.nextGaussian()) + "\n")
        .collect(Collectors.joining());
  }

  private String counter(long first) {
    StringBuilder rows = new StringBuilder("time,sent\n");
    long reading = first;
    for (int i = 0; i < 300; i++) {
      reading += random.nextInt(100);
      rows.append(1_700_000_000 + i).append(',').append(reading).append('\n');
    }
    return rows.toString();
  }

  private String file(String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static CommandResult compare(String... arguments) {
    return CommandResult.of(new CompareCommand(), ArrayUtils.addFirst(arguments, "compare"));
  }
}
