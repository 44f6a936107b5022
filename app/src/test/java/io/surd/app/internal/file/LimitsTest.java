package io.surd.app.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.surd.app.internal.file.column.TimeUse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.CircularInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest {
  private static final long HUGE = 100 << 20;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                        | 7       | line 1: it is over the limit
          key,value\\na,1\\n        | x,      | line 3: it is over the limit
          {"v":1}\\n{"v":"          | x       | line 2: it is over the limit
          [{"v":"                   | x       | characters in a string
          [{"v":[                   | 1,      | characters for a row
          [{"                       | x       | in a name
          [{"v":                    | 1       | in a number
          ''                        | [       | levels of nesting
          key,value\\na,1\\nb,2\\n" | c,3\\n  | is not closed
          """)
  void hugeInputIsRefusedAfterAFewMegabytes(String start, String repeated, String message)
      throws IOException {
    BoundedInputStream rest =
        BoundedInputStream.builder()
            .setInputStream(new CircularInputStream(bytes(repeated), HUGE))
            .get();
    InputStream in = new SequenceInputStream(new ByteArrayInputStream(bytes(start)), rest);

    assertThat(Reading.run(in, TimeUse.NONE, "-").refusal()).contains(message);
    assertThat(rest.getCount()).isLessThan(4 << 20);
  }

  @Test
  void deepJsonLineIsRefused() {
    String deep = "{\"a\":".repeat(10_000) + "1" + "}".repeat(10_000);

    assertThat(Reading.of("{\"v\":1}\n" + deep + "\n").refusal())
        .contains("line 2", "64 levels of nesting");
  }

  @Test
  void tooManyColumnsAreRefused() {
    assertThat(Reading.of(("a,".repeat(20_000) + "1\n").repeat(2)).refusal())
        .contains("16,384 columns");
  }

  private static byte[] bytes(String escaped) {
    return escaped.translateEscapes().getBytes(UTF_8);
  }
}
