package io.surd.app.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TargetCommandTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          accept                    | give one KEY, or one --match
          reset a --match b         | give one KEY, or one --match
          reset --match a --match b | give one KEY, or one --match
          accept a b                | unexpected argument 'b'
          accept --match a{b=c}     | expected a value in quotes at character 5
          reset --match {}          | expected a name or a label
          reset a --timeout soon    | expected a duration
          learn absent.csv          | absent.csv
          """)
  void aWrongCommandIsRefusedBeforeKafkaIsAsked(String line, String reason) {
    CommandResult result =
        CommandResult.of(
            Stream.concat(Stream.of(line.split(" ")), Stream.of("--bootstrap-server=127.0.0.1:1"))
                .toArray(String[]::new));

    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).hasLineCount(1).contains(reason);
  }
}
