package io.surd.app.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.surd.app.internal.file.Reading.Measured;
import io.surd.app.internal.file.column.TimeUse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One small table, saved in many ways. */
class FileFormsTest {
  private static final String CLEAN =
      """
      timestamp,key,value
      2024-03-25 10:00:00,Zürich,12.5
      2024-03-25 10:00:01,web,1234.5
      2024-03-25 10:00:02,web,7
      """;
  private static final String JSON =
      """
      {"timestamp":"2024-03-25T10:00:00Z","key":"Zürich","value":12.5}
      {"value":1234.5,"key":"web","timestamp":"2024-03-25T10:00:01Z"}
      {"timestamp":"2024-03-25T10:00:02Z","key":"web","value":"7","tags":{"a":[1]}}
      """;
  private static final List<Measured> EXPECTED =
      List.of(
          Measured.at("2024-03-25T10:00:00Z", "Zürich", 12.5),
          Measured.at("2024-03-25T10:00:01Z", "web", 1234.5),
          Measured.at("2024-03-25T10:00:02Z", "web", 7));

  static Stream<Arguments> forms() {
    String semicolons = CLEAN.replace(',', ';');
    String body = CLEAN.substring(CLEAN.indexOf('\n') + 1);
    return Stream.of(
        arguments("clean", CLEAN),
        arguments("Windows line ends", CLEAN.replace("\n", "\r\n")),
        arguments("old Mac line ends", CLEAN.replace('\n', '\r')),
        arguments("no last line end", CLEAN.strip()),
        arguments("blank lines", "\n" + CLEAN.replace("\n", "\n \n,,\n")),
        arguments("tabs", CLEAN.replace(',', '\t')),
        arguments("pipes", CLEAN.replace(',', '|')),
        arguments("aligned with spaces", CLEAN.replace(",", "   ")),
        arguments("semicolons", semicolons),
        arguments("decimal commas", semicolons.replace('.', ',')),
        arguments("thousands points", semicolons.replace('.', ',').replace("1234", "1.234")),
        arguments("thousands commas", CLEAN.replace("1234.5", "\"1,234.5\"")),
        arguments("all quoted", CLEAN.replaceAll("[^,\n]+", "\"$0\"")),
        arguments("spaces around quotes", CLEAN.replaceAll("[^,\n]+", " \"$0\" ")),
        arguments("header in capitals", " TIMESTAMP , Key,VALUE \n" + body),
        arguments("no header", body),
        arguments("Excel's hint", "sep=;\n" + semicolons),
        arguments("title", "Latency, March\n\n" + CLEAN),
        arguments("title padded by Excel", "Latency;;\n;;\n" + semicolons),
        arguments("export details", "Exported,2024-04-01\nRows,,3\nBy,me\n" + CLEAN),
        arguments("comments", "# made by probe 2\n# units: ms\n" + CLEAN),
        arguments("commented header", "# " + CLEAN),
        arguments("row of units", "timestamp,key,value\nUTC,,ms\n" + body),
        arguments("row of groups", "When,What,\n" + CLEAN),
        arguments("row of totals", CLEAN + "Total,,1254\n"),
        arguments("trailing delimiters", CLEAN.replace("\n", ",\n")),
        arguments(
            "trailing delimiters in rows only",
            "timestamp,key,value\n" + body.replace("\n", ",\n")),
        arguments("pandas index", numbered("," + CLEAN, ",")),
        arguments("R row names", numbered(CLEAN, ",")),
        arguments(
            "note of several lines",
            CLEAN.replace("value\n", "value,note\n").replace("12.5", "12.5,\"a,\n\"\"b\"\"\"")),
        arguments("joined with cat", CLEAN.replace("12.5\n", "12.5\n\ufefftimestamp,key,value\n")),
        arguments("code fence", "```csv\n" + CLEAN + "```\n"),
        arguments(
            "Markdown",
            CLEAN
                .replace("value\n", "value\n---,---,---\n")
                .replace(",", " | ")
                .replaceAll("(?m)^.+$", "| $0 |")),
        arguments("accents apart", Normalizer.normalize(CLEAN, Normalizer.Form.NFD)),
        arguments("date and time apart", "date,time,key,value\n" + body.replace(' ', ',')),
        arguments("JSON Lines", JSON),
        arguments("JSON Lines with a comment", "// export\n" + JSON),
        arguments("JSON array", "[" + JSON.strip().replace('\n', ',') + "]"),
        arguments("JSON array on lines", "[\n" + JSON.replace("\n", ",\n") + "]\n"),
        arguments("JSON from jq", JSON.replace("{", "{\n  ")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("forms")
  void givesTheCleanResult(String name, String text) {
    assertThat(Reading.of(text).all()).as(name).isEqualTo(EXPECTED);
    assertThat(Reading.of(text, TimeUse.NONE).values()).containsExactly(12.5, 1234.5, 7.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void byteOrderMarksNameTheEncoding(String encoding) {
    assertThat(read(("\ufeff" + CLEAN).getBytes(Charset.forName(encoding))).all())
        .isEqualTo(EXPECTED);
    assertThat(read(("\ufeff" + JSON).getBytes(Charset.forName(encoding))).all())
        .isEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE"})
  void utf16NeedsNoMark(String encoding) {
    assertThat(read(CLEAN.getBytes(Charset.forName(encoding))).all()).isEqualTo(EXPECTED);
  }

  @Test
  void westernCodePageIsReadAndSaid() {
    Reading reading = read(CLEAN.getBytes(Charset.forName("windows-1252")));

    assertThat(reading.all()).isEqualTo(EXPECTED);
    assertThat(reading.notes()).contains("'Zürich' is read as windows-1252", "--encoding");
  }

  @ParameterizedTest
  @CsvSource({"windows-1251,Москва", "GBK,北京", "Shift_JIS,東京", "EUC-KR,서울"})
  void otherCodePagesMustBeNamedWhereTheyReachAKey(String encoding, String key) {
    byte[] bytes = CLEAN.replace("Zürich", key).getBytes(Charset.forName(encoding));
    byte[] elsewhere =
        (key + "\n" + CLEAN.replace("Zürich", "a")).getBytes(Charset.forName(encoding));

    assertThat(read(bytes).refusal()).contains("--encoding");
    assertThat(read(bytes, "--encoding", encoding).keys()).containsExactly(key, "web");
    assertThat(read(elsewhere).keys()).containsExactly("a", "web");
  }

  @Test
  void gzipIsKnownByItsBytesAndMayHaveSeveralMembers() throws IOException {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    joined.write(gzip(CLEAN.substring(0, 40)));
    joined.write(gzip(CLEAN.substring(40)));

    assertThat(read(joined.toByteArray()).all()).isEqualTo(EXPECTED);
  }

  @Test
  void cutGzipIsRefused() throws IOException {
    byte[] whole = gzip(CLEAN);

    assertThat(read(Arrays.copyOf(whole, whole.length - 12)).refusal()).contains("cut short");
  }

  @Test
  void workbookIsNamed() {
    assertThat(Reading.of("PK\u0003\u0004rest").refusal()).contains("save the sheet as CSV");
  }

  @Test
  void quotesInsideTextAreText() {
    Reading reading = Reading.of("key\tvalue\n\"Fast\" lane\t1\n5\" disk\t2\n\"a\"\"b\"\t3\n");

    assertThat(reading.keys()).containsExactly("\"Fast\" lane", "5\" disk", "a\"b");
  }

  @Test
  void openQuoteDoesNotSwallowTheRows() {
    assertThat(Reading.of("key,value\na,1\nb,2\n\"c,3\nd,4\n").refusal())
        .contains("line 4", "quote");
    assertThat(Reading.of("key,value\na,1\nb,2\n\"c,3\n\"d\",4\n").refusal())
        .contains("line 4", "quote");
  }

  @Test
  void skippedRowsAreCountedWithTheirLines() {
    Reading reading =
        Reading.of("key,value\na,1\na,NA\n\na,\na,2\na,about 3\na,inf\n,4\na,5,6\na,7\na,8\n");

    assertThat(reading.values()).containsExactly(1.0, 2.0, 7.0, 8.0);
    assertThat(reading.notes())
        .contains(
            "skipped 2 rows with no value in 'value' ('NA'): lines 3, 5",
            "skipped 1 row with text for a number in 'value' ('about 3'): line 7",
            "skipped 1 row with an infinite value in 'value' ('inf'): line 8",
            "skipped 1 row with no key: line 9",
            "skipped 1 row with too many cells ('a,5,6'): line 10");
  }

  @Test
  void shortRowIsSkippedUnlessShortRowsAreTheFilesHabit() {
    Reading cut = Reading.of("a,b\n" + "123,4\n".repeat(9) + "12", "--value", "a");

    assertThat(cut.values()).hasSize(9).containsOnly(123.0);
    assertThat(cut.notes()).contains("too few cells ('12'): line 11");
    assertThat(Reading.of("a,b,c\n" + "1,2,3\n4,5\n".repeat(9), "--value", "b").values())
        .hasSize(18);
  }

  @Test
  void brokenJsonLineCostsOnlyItself() {
    Reading reading = Reading.of("{\"v\":1}\n{\"v\":\n{\"v\":NaN}\n{\"v\":null}\n{\"v\":2}\n");

    assertThat(reading.values()).containsExactly(1.0, 2.0);
    assertThat(reading.notes()).contains("broken JSON", "line 2", "lines 3, 4");
  }

  @Test
  void unquotedCommasInNumbersAreRefused() {
    assertThat(Reading.of("key,value\n" + "a,1,5\n".repeat(9)).refusal()).contains("quote");
    assertThat(Reading.of("key,value\n" + "a,1,234\na,999\na,12\n".repeat(9)).refusal())
        .contains("line 2", "too many cells");
    assertThat(Reading.of("value,note\n" + "1,234,\n999,\n".repeat(9)).refusal())
        .contains("too many cells");
  }

  @Test
  void headerThatChangesItsOrderIsRefused() {
    assertThat(Reading.of("a,b\n1,2\n3,4\nb,a\n5,6\n", "--value", "a").refusal())
        .contains("line 4", "other columns");
    assertThat(Reading.of("name,a\nx,1\ny,2\nname,b\nx,9\ny,8\n").refusal()).contains("line 4");
  }

  @Test
  void totalsNeedNoTimeColumnToBeKnown() {
    Reading reading = Reading.of("item,price\na,1\nb,2\nc,4\nTotal,7\nMax,4\n");

    assertThat(reading.values()).containsExactly(1.0, 2.0, 4.0);
    assertThat(reading.notes()).contains("with a total", "lines 5, 6");
    assertThat(Reading.of("key,value\na,1\nb,2\nc,4\ntotal,9\n").keys()).contains("total");
  }

  private static Reading read(byte[] bytes, String... flags) {
    return Reading.of(bytes, TimeUse.REQUIRED, flags);
  }

  private static String numbered(String table, String delimiter) {
    String[] lines = table.split("\n", -1);
    for (int i = 1; i < lines.length - 1; i++) {
      lines[i] = i + delimiter + lines[i];
    }
    return String.join("\n", lines);
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }
}
