package io.surd.topology.internal.decode;

import static org.assertj.core.api.Assertions.assertThat;

import io.surd.topology.internal.connect.ConnectionSettings;
import io.surd.topology.internal.decode.Decoding.Point;
import io.surd.topology.internal.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the examples of docs/inputs.md and docs/otlp.md. */
class InputsPageTest {
  static Stream<String> examples() throws IOException {
    return Pattern.compile("(?s)```example\n(.*?)```")
        .matcher(
            Files.readString(Path.of("../docs/inputs.md"))
                + Files.readString(Path.of("../docs/otlp.md")))
        .results()
        .map(match -> match.group(1));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void anExampleGivesWhatThePageSays(String example) {
    List<String> lines = example.lines().toList();
    boolean hasFlags = lines.get(0).startsWith("$");
    String[] settings =
        Arrays.stream(hasFlags ? lines.get(0).split(" --") : new String[0])
            .skip(1)
            .map(flag -> flag.replace(' ', '='))
            .toArray(String[]::new);
    String topic =
        example.contains("--input-topics")
            ? example.replaceFirst("(?s).*--input-topics ([^, ]+).*", "$1")
            : Settings.of(Map.of()).get(ConnectionSettings.INPUT_TOPICS).get(0);
    int recordLine = hasFlags ? 1 : 0;
    List<String> results;
    try {
      results =
          Decoding.with(settings).topic(topic).read(lines.get(recordLine)).stream()
              .map(InputsPageTest::describe)
              .toList();
    } catch (BadRecordException e) {
      results = List.of("-> " + e.reason() + ": " + e.getMessage());
    }
    assertThat(results).isNotEmpty().isEqualTo(lines.subList(recordLine + 1, lines.size()));
  }

  private static String describe(Point point) {
    String time =
        point.time() == Decoding.KAFKA_TIME ? "" : " at " + Instant.ofEpochMilli(point.time());
    return "-> " + point.key() + " " + point.value() + time;
  }
}
