package io.surd.app.internal.file;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberFormsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          -1.5e3 | -1500
          +.5 | 0.5
          1,5E+03 | 1500
          0,125 | 0.125
          1,234,567 | 1234567
          1.234.567 | 1234567
          1.234,5 | 1234.5
          1 234,5 | 1234.5
          1\u00a0234,5 | 1234.5
          1'234.5 | 1234.5
          12,34,567.5 | 1234567.5
          −3.5 | -3.5
          (3.5) | -3.5
          １２.５ | 12.5
          12.5% | 12.5
          -$1,234.50 | -1234.5
          12,50 € | 12.5
          12.5 ms | 12.5
          """)
  void spellingsOfANumber(String cell, double expected) {
    assertThat(Reading.of("key;value\na;" + cell + "\n").values()).containsExactly(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1d", "2f", "0x10", "1_000", "1.2.3", "1e", "10²", "1-2", "<5", "--5"})
  void nearNumbersAreSkippedAndSaid(String cell) {
    Reading reading = Reading.of("value\n1\n" + cell + "\n2\n");

    assertThat(reading.values()).containsExactly(1.0, 2.0);
    assertThat(reading.notes()).contains(cell, "line 3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5\n2\n3.25\n",
        "1.5 \r\n 2\r\n\r\n3.25",
        "latency\n1.5\n2\n3.25\n",
        "response time (ms)\n1.5\n2\n3.25\n",
        "# latency, in ms\n1.5\n2\n3.25\n",
        "NA\n1.5\n2\n3.25\n",
        "1,5\n2\n3,25\n",
        "Wert\n1,5\n2,0\n3,25\n",
        "\"1,5\"\n\"2,0\"\n\"3,25\"\n",
        "1.5,\n2,\n3.25,\n",
        "1.5 2 3.25\n",
        "1.5, 2, 3.25",
        "[1.5, 2, 3.25]",
        "[\n  1.5,\n  2,\n  3.25\n]\n",
        ",0\n0,1.5\n1,2\n2,3.25\n",
        "\"\",\"x\"\n\"1\",1.5\n\"2\",2\n\"3\",3.25\n",
        "0\t1.5\n1\t2\n2\t3.25\n"
      })
  void listsNeedNoFlags(String text) {
    assertThat(Reading.of(text).values()).containsExactly(1.5, 2.0, 3.25);
  }

  @Test
  void commaInEveryLineOfABareListIsAmbiguous() {
    String text = "1,5\n7,25\n3,75\n";

    assertThat(Reading.of(text).refusal()).contains("'1,5'", "--decimal comma", "--delimiter");
    assertThat(Reading.of(text, "--decimal", "comma").values()).containsExactly(1.5, 7.25, 3.75);
    assertThat(Reading.of(text, "--value", "2").values()).containsExactly(5.0, 25.0, 75.0);
  }

  @Test
  void thousandsOrDecimalsAreAskedAbout() {
    String text = "key;value\na;1.234\na;2.345\n";

    assertThat(Reading.of(text).refusal()).contains("line 2", "'1.234'", "--decimal");
    assertThat(Reading.of(text, "--decimal", "point").values()).containsExactly(1.234, 2.345);
    assertThat(Reading.of(text, "--decimal", ",").values()).containsExactly(1234.0, 2345.0);
    assertThat(Reading.of("key,value\na,\"1,234\"\na,\"2,345\"\n").refusal()).contains("--decimal");
  }

  @Test
  void oneCellFarDownSettlesTheMark() {
    String rows = "key;value\n" + "a;1.234\n".repeat(3000);

    assertThat(Reading.of(rows + "a;2,5\n").values()).startsWith(1234.0).endsWith(2.5);
    assertThat(Reading.of(rows + "a;2.5\n").values()).startsWith(1.234).endsWith(2.5);
  }

  @Test
  void anotherColumnSettlesTheMark() {
    assertThat(Reading.of("value;other\n1.234;0,5\n").values()).containsExactly(1234.0);
    assertThat(Reading.of("value;other\n1.234;0.5\n").values()).containsExactly(1.234);
    assertThat(Reading.of("value,other\n1.234,\"0,5\"\n").values()).containsExactly(1234.0);
  }

  @Test
  void smallWholeNumbersBetweenThemSuggestThousands() {
    Reading commas = Reading.of("key,value\n" + "a,\"1,234\"\na,987\n".repeat(10));

    assertThat(commas.values()).startsWith(1234.0, 987.0);
    assertThat(commas.notes()).contains("read as having thousands");
    assertThat(Reading.of("1.234\n987\n".repeat(10)).refusal()).contains("--decimal");
    assertThat(Reading.of("1.234\n9.870\n".repeat(10)).values()).startsWith(1.234, 9.87);
  }

  @Test
  void mixedMarksAreRefused() {
    assertThat(Reading.of("key;value\n" + "a;1.5\na;2,5\n".repeat(10)).refusal())
        .contains("another decimal mark");
  }

  @Test
  void grafanaScaledUnitsAreRefused() {
    String start = "\"Time\",\"p99\"\n2024-03-25 10:00:00,950 ms\n2024-03-25 10:01:00,980 ms\n";

    assertThat(Reading.of(start).values()).containsExactly(950.0, 980.0);
    assertThat(Reading.of(start + "2024-03-25 10:02:00,1.2 s\n").refusal())
        .contains("line 4", "'1.2 s'", "Formatted data");
    assertThat(Reading.of("value\n" + "950\n980\n1.2 K\n".repeat(5)).refusal()).contains("'1.2 K'");
  }
}
