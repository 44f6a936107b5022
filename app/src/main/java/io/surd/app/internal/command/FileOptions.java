package io.surd.app.internal.command;

import io.surd.app.internal.file.FileInput;
import io.surd.app.internal.file.cell.DateOrder;
import io.surd.app.internal.file.cell.DecimalMark;
import io.surd.app.internal.file.column.ColumnRequest;
import io.surd.app.internal.file.column.Conventions;
import io.surd.app.internal.file.column.MeasurementReader.Plan;
import io.surd.app.internal.file.column.TimeUse;
import io.surd.app.internal.file.table.Delimiter;
import io.surd.app.internal.file.table.Dialect;
import io.surd.app.internal.file.text.Lines;
import io.surd.app.internal.terminal.Terminal;
import io.surd.topology.internal.decode.EpochUnit;
import io.surd.topology.internal.settings.Parsers;
import io.surd.topology.internal.settings.SettingException;
import java.nio.charset.Charset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A picocli mixin: the flags that say what a file holds and how it is spelled. */
final class FileOptions {
  static final String FILES_HELP =
      "CSV, TSV, JSON or a list of numbers, gzipped or not; - is standard input.";

  @Option(
      names = "--time",
      paramLabel = "COL",
      description = "Column of times, by name or position; 'none' ignores the file's times.")
  private @Nullable String time;

  @Option(names = "--key", paramLabel = "COL", description = "Column of keys. Repeatable.")
  private List<String> keys = new ArrayList<>();

  @Option(
      names = "--value",
      paramLabel = "COL",
      description = "Column of values. Repeatable; '*' is every column of numbers.")
  private List<String> values = new ArrayList<>();

  @Option(
      names = "--delimiter",
      paramLabel = "X",
      description = "What parts the cells: a character, tab, space or none.")
  private @Nullable String delimiter;

  @Option(
      names = "--header-line",
      paramLabel = "N",
      description = "Line of the columns' names; 0 if there is none.")
  private @Nullable String headerLine;

  @Option(names = "--decimal", paramLabel = "X", description = "Decimal mark: point or comma.")
  private @Nullable String decimal;

  @Option(
      names = "--encoding",
      paramLabel = "X",
      description = "Code page of a file that is not Unicode, such as windows-1251.")
  private @Nullable String encoding;

  @Option(
      names = "--date-order",
      paramLabel = "X",
      description = "How to read 03/04/24: dmy, mdy or ymd.")
  private @Nullable String dateOrder;

  @Option(
      names = "--time-unit",
      paramLabel = "X",
      description = "What a time that is a number counts: s, ms, us, ns or excel.")
  private @Nullable String timeUnit;

  @Option(
      names = "--time-format",
      paramLabel = "X",
      description = "Pattern of the times, such as 'dd.MM.yyyy HH:mm'.")
  private @Nullable String timeFormat;

  @Option(
      names = "--file-zone",
      paramLabel = "X",
      description = "Zone of times that name none, such as Europe/Berlin. Default: UTC.")
  private @Nullable String zone;

  /** These flags' word on decimals alone, for a second file that is a bare list of numbers. */
  FileOptions forList() {
    FileOptions list = new FileOptions();
    list.decimal = decimal;
    return list;
  }

  boolean namesKeys() {
    return !keys.isEmpty();
  }

  FileInput open(Terminal terminal, List<String> files, TimeUse timeUse, boolean inTimeOrder) {
    return new FileInput(terminal, dialect(), plan(timeUse), files, inTimeOrder);
  }

  private Dialect dialect() {
    List<String> wanted = new ArrayList<>(keys);
    wanted.addAll(values);
    if (time != null) {
      wanted.add(time);
    }
    return new Dialect(
        parse("--encoding", encoding, FileOptions::charset),
        parse("--delimiter", delimiter, Delimiter::parse),
        parse("--header-line", headerLine, Parsers.integer(0, Lines.HEAD_LINES - 1)),
        decimalMark(),
        wanted);
  }

  private Plan plan(TimeUse timeUse) {
    Conventions conventions =
        new Conventions(
            decimalMark(),
            parse("--date-order", dateOrder, Parsers.choice(DateOrder.class)),
            parse("--time-unit", timeUnit, EpochUnit.anyBut(EpochUnit.AUTO)),
            parse("--time-format", timeFormat, FileOptions::timeFormat),
            parse("--file-zone", zone, Parsers::zone));
    return new Plan(new ColumnRequest(time, keys, values), conventions, timeUse);
  }

  private @Nullable DecimalMark decimalMark() {
    return parse(
        "--decimal",
        decimal,
        text ->
            Parsers.choice(DecimalMark.class)
                .apply(text.replace(",", "comma").replace(".", "point")));
  }

  private static <T> @Nullable T parse(
      String flag, @Nullable String text, Function<String, T> parser) {
    try {
      return text == null ? null : parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw new SettingException("bad " + flag + " '" + text + "': " + e.getMessage());
    }
  }

  private static Charset charset(String name) {
    try {
      // To Windows and Python, cp932 and cp949 are Microsoft's pages; to Java they are IBM's.
      return Charset.forName(name.replaceFirst("(?i)^cp(932|949|950|874)$", "ms$1"));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "expected a name such as windows-1252, GBK or UTF-16LE", e);
    }
  }

  private static DateTimeFormatter timeFormat(String pattern) {
    if (pattern.contains("%") || pattern.replaceAll("'[^']*'", "").matches(".*(?:Y|D.*M|M.*D).*")) {
      throw new IllegalArgumentException("expected letters as in yyyy-MM-dd HH:mm:ss.SSS XXX");
    }
    return new DateTimeFormatterBuilder()
        .parseCaseInsensitive()
        .appendPattern(pattern)
        .toFormatter(Locale.ENGLISH);
  }
}
