package io.surd.app.internal.file.column;

import static io.surd.app.internal.file.text.BadFileException.quote;

import io.surd.app.internal.file.cell.CellKind;
import io.surd.app.internal.file.cell.TimeText;
import io.surd.app.internal.file.table.Names;
import io.surd.app.internal.file.table.Table;
import io.surd.app.internal.file.text.BadFileException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Which columns hold the time, the keys and the values. Guesses only where one reading is sensible.
 */
public final class Roles {
  private static final int MOST_GROUPS = 50;

  private final Table table;
  private final Columns columns;
  private final ColumnRequest request;
  private final List<Integer> taken = new ArrayList<>();
  private final List<Integer> times;
  private final List<Integer> values;
  private final List<Integer> keys;

  public Roles(Table table, ColumnRequest request, Consumer<String> notes) {
    this.table = table;
    this.request = request;
    this.columns = new Columns(table);
    boolean allValues = request.values().equals(List.of(ColumnRequest.ALL_VALUES));
    List<Integer> givenValues = take("--value", allValues ? List.of() : request.values());
    List<Integer> givenKeys = take("--key", request.keys());
    String time = request.time();
    boolean guessTime = time == null || time.equals(ColumnRequest.NO_TIME);
    times = time != null && !guessTime ? take("--time", List.of(time)) : guessTimes();
    taken.addAll(times);
    values = givenValues.isEmpty() ? guessValues(allValues) : givenValues;
    taken.addAll(values);
    keys = givenKeys.isEmpty() ? guessKeys(request.values().isEmpty(), notes) : givenKeys;
  }

  /**
   * A column's name in keys; empty if it has none. A flag's spelling wins, so that one command
   * gives the same keys however an export spells its header.
   */
  String name(int column) {
    String heading = columns.heading(column);
    return Stream.concat(request.values().stream(), request.keys().stream())
        .filter(word -> !heading.isEmpty() && Names.joined(word).equals(Names.joined(heading)))
        .min(Comparator.comparing(word -> !word.equals(heading)))
        .orElse(heading.equalsIgnoreCase("value") ? "value" : heading);
  }

  List<Integer> values() {
    return values;
  }

  List<Integer> keys() {
    return keys;
  }

  /** The columns that could be the time; the user must choose if there are several. */
  List<Integer> times() {
    return times;
  }

  /** The time column, or its date and its time of day where the file keeps them apart. */
  List<Integer> timeParts() {
    if (times.size() > 1) {
      throw new BadFileException(
          "the time could be " + columns.list(times) + "; choose one with --time");
    }
    int time = times.get(0);
    List<Integer> dates = columns.where(this::holdsDatesAlone);
    List<Integer> clocks = columns.where(i -> table.kind(i) == CellKind.CLOCK);
    boolean pair = dates.size() == 1 && clocks.size() == 1;
    // A column such as "duration" looks like a time of day too.
    if (pair && (clocks.contains(time) || (dates.contains(time) && isTimeOfDay(clocks.get(0))))) {
      return List.of(dates.get(0), clocks.get(0));
    }
    return times;
  }

  private boolean isTimeOfDay(int column) {
    String name = Names.folded(columns.heading(column));
    return !name.matches(".*(?:duration|elapsed|length|dauer|durée|total|response|run).*");
  }

  private boolean holdsDatesAlone(int column) {
    if (table.kind(column) != CellKind.TIME) {
      return false;
    }
    return table.sample(column).stream()
        .map(TimeText::of)
        .allMatch(time -> time == null || time.millisOfDay() == TimeText.NO_CLOCK);
  }

  private List<Integer> take(String flag, List<String> words) {
    List<Integer> found = words.stream().map(word -> columns.find(flag, word)).distinct().toList();
    for (int column : found) {
      if (taken.contains(column)) {
        throw new BadFileException(
            flag + " " + quote(columns.label(column)) + " already has another role");
      }
    }
    taken.addAll(found);
    return found;
  }

  private List<Integer> guessTimes() {
    List<Integer> numbers = free(CellKind.NUMBER);
    boolean numberToSpare =
        numbers.size() > 1 || taken.stream().anyMatch(i -> table.kind(i) == CellKind.NUMBER);
    List<Integer> likely =
        columns.where(
            i ->
                !taken.contains(i)
                    && (table.kind(i) == CellKind.TIME
                        || (numberToSpare && numbers.contains(i) && countsTime(i))));
    List<Integer> absolute =
        likely.stream().filter(i -> !numbers.contains(i) || columns.looksLikeEpoch(i)).toList();
    likely = absolute.isEmpty() ? likely : absolute;
    if (likely.isEmpty()) {
      // Unreadable as they are, which is better said than passed over.
      likely =
          columns.where(
              i ->
                  !taken.contains(i)
                      && (table.kind(i) == CellKind.CLOCK
                          || (table.kind(i) == CellKind.TEXT && Names.isTime(columns.heading(i)))));
    }
    List<Integer> named = withHeading(likely, Names::isTime);
    List<Integer> precise = named.stream().filter(i -> !holdsDatesAlone(i)).toList();
    if (precise.size() == 1) {
      return precise;
    }
    // A column "date" beside one with dates and times is not plainly the one to take.
    return likely;
  }

  private boolean countsTime(int column) {
    String heading = columns.heading(column);
    if (columns.looksLikeEpoch(column)) {
      return Names.hintsAtTime(heading) || (heading.matches("\\d*") && columns.isOrdered(column));
    }
    boolean namedSo =
        Names.isTime(heading.replaceFirst("(?i)[ _]*[(\\[]?(?:[mun]?s|sec)[)\\]]?$", ""));
    return (namedSo || Names.isTime(heading) || heading.equalsIgnoreCase("t"))
        && columns.isOrdered(column);
  }

  private boolean isAnotherTime(int column) {
    return columns.looksLikeEpoch(column)
        && countsTime(column)
        && (!times.isEmpty() || columns.isOrdered(column));
  }

  private List<Integer> guessValues(boolean all) {
    List<Integer> numbers =
        free(CellKind.NUMBER).stream()
            .filter(i -> !Names.isKey(columns.heading(i)))
            .filter(i -> !columns.isIndex(i))
            .filter(i -> !isAnotherTime(i))
            .toList();
    List<Integer> named = withHeading(columns.where(i -> !taken.contains(i)), Names::isValue);
    if (named.size() == 1 && !all) {
      return named;
    }
    if (numbers.isEmpty() && table.names().size() == 1 && taken.isEmpty()) {
      return List.of(0);
    }
    if (numbers.size() != 1 && !all && isOneJsonDocument()) {
      throw new BadFileException(
          "it is one JSON object; give one row per line or an array of rows, as jq -c '.data[]'"
              + " makes them");
    }
    if (numbers.isEmpty()) {
      throw new BadFileException(
          "no column holds measurements; the columns are "
              + columns.list(columns.where(i -> true))
              + ". If those are wrong, give --delimiter or --header-line");
    }
    if (numbers.size() > 1 && !all) {
      throw new BadFileException(
          "the values could be "
              + columns.list(numbers)
              + "; choose with --value, which can be repeated, or take all with --value '*'");
    }
    return numbers;
  }

  private List<Integer> guessKeys(boolean freely, Consumer<String> notes) {
    List<Integer> named = withHeading(columns.where(i -> !taken.contains(i)), Names::isKey);
    if (named.size() == 1) {
      return named;
    }
    List<Integer> texts = free(CellKind.TEXT).stream().filter(i -> !columns.isIndex(i)).toList();
    List<Integer> likely =
        withHeading(texts, name -> Names.hintsAtKey(name) || name.matches("\\d*")).stream()
            .filter(i -> groups(i) * 2 <= table.head().size() || table.head().size() < 20)
            .toList();
    if (freely && likely.size() == 1) {
      notes.accept("the key is column " + quote(columns.label(likely.get(0))));
      return likely;
    }
    if (freely && likely.size() > 1) {
      throw new BadFileException(
          "the key could be "
              + columns.list(likely)
              + "; choose with --key, which can be repeated, or pool all rows with --value alone");
    }
    List<Integer> grouping =
        texts.stream()
            .filter(i -> groups(i) <= Math.min(MOST_GROUPS, table.head().size() / 2))
            .filter(i -> groups(i) > 1 || texts.size() == 1)
            .toList();
    if (!grouping.isEmpty()) {
      notes.accept("all rows are pooled; --key would split them by " + columns.list(grouping));
    }
    return List.of();
  }

  private boolean isOneJsonDocument() {
    return table.delimiter() == null
        && table.head().size() == 1
        && table.names().stream().anyMatch(name -> name.contains(".1"));
  }

  private long groups(int column) {
    return table.sample(column).stream().distinct().count();
  }

  private List<Integer> free(CellKind kind) {
    return columns.where(i -> !taken.contains(i) && table.kind(i) == kind);
  }

  private List<Integer> withHeading(List<Integer> among, Predicate<String> test) {
    return among.stream().filter(i -> test.test(columns.heading(i))).toList();
  }
}
