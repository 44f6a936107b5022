package io.surd.app.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.surd.app.internal.file.Reading.Measured;
import io.surd.app.internal.file.column.TimeUse;
import java.io.ByteArrayInputStream;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Whatever the bytes, the reader gives finite measurements or a refusal, and never crashes. */
class AnyInputTest {
  private static final List<String> PIECES =
      List.of(
          "\n",
          "\n",
          "\n",
          "\r",
          ",",
          ",",
          ";",
          "\t",
          " ",
          "|",
          "\"",
          "{",
          "}",
          "[",
          "]",
          ":",
          "#",
          "# ",
          "1",
          "25",
          ".",
          "e999",
          "-",
          "1,5",
          "1.234",
          "NA",
          "inf",
          "ms",
          "key",
          "value",
          "time",
          "2024-03-25",
          "13/13/24",
          "01/02/03",
          "10:00",
          "+99:99",
          "1711375509",
          "\"v\":",
          "é",
          "\0",
          "\ufeff",
          "sep=",
          "```",
          "Total",
          "# TYPE ",
          "{\"status\":\"success\",\"resultType\":",
          "\"values\":[",
          "\"metric\":{");

  @Property(tries = 100, seed = "1")
  void arbitraryBytes(@ForAll byte[] bytes, @ForAll TimeUse timeUse) {
    check(bytes, timeUse);
  }

  @Property(tries = 400, seed = "2")
  void piecesOfFiles(@ForAll("pieces") String text, @ForAll TimeUse timeUse) {
    check(text.getBytes(UTF_8), timeUse);
  }

  @Property(tries = 60, seed = "3")
  void whatIsWrittenIsRead(@ForAll("rows") List<Measured> rows, @ForAll("delimiters") String d) {
    String text =
        rows.stream()
            .map(
                row ->
                    Instant.ofEpochMilli(row.time())
                        + d
                        + ('"' + row.key().replace("\"", "\"\"") + '"')
                        + d
                        + row.value())
            .collect(Collectors.joining("\n", "timestamp" + d + "key" + d + "value\n", "\n"));

    assertThat(Reading.of(text, "--keep-order", "--decimal", "point").all()).isEqualTo(rows);
  }

  @Provide
  Arbitrary<String> pieces() {
    return Arbitraries.of(PIECES).list().ofMaxSize(30).map(list -> String.join("", list));
  }

  @Provide
  Arbitrary<String> delimiters() {
    return Arbitraries.of(",", ";", "\t", "|");
  }

  @Provide
  Arbitrary<List<Measured>> rows() {
    Arbitrary<String> keys =
        Arbitraries.strings().withChars("ab1,;|\t\"\n é温").ofMaxLength(6).map(k -> "k" + k + "x");
    Arbitrary<Double> values =
        Arbitraries.longs()
            .map(Double::longBitsToDouble)
            .filter(Double::isFinite)
            .map(v -> v + 0.0);
    return Combinators.combine(keys, Arbitraries.longs().between(0, 4_000_000_000_000L), values)
        .as(Measured::new)
        .list()
        .ofMinSize(1)
        .ofMaxSize(20);
  }

  private static void check(byte[] bytes, TimeUse timeUse) {
    // An endless claim of more bytes keeps live input from waiting at the end.
    ByteArrayInputStream in =
        new ByteArrayInputStream(bytes) {
          @Override
          public synchronized int available() {
            return Math.max(1, super.available());
          }
        };
    Reading reading = Reading.run(in, timeUse, "-");

    assertThat(reading.measured()).allMatch(m -> Double.isFinite(m.value()) && !m.key().isEmpty());
    assertThat(reading.measured().isEmpty() && reading.refusal().isEmpty()).isFalse();
  }
}
