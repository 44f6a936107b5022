package io.surd.app.internal.file.column;

import io.surd.app.internal.file.text.BadFileException;
import io.surd.app.internal.terminal.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Counts what was left out of one file, by reason, with the first lines of each. */
final class Skips {
  private static final int LINES_SHOWN = 5;

  private final Map<String, Tally> byReason = new LinkedHashMap<>();
  private final Consumer<String> notes;
  private final boolean live;

  /** Live input may never end, so there the first of each reason is told at once. */
  Skips(Consumer<String> notes, boolean live) {
    this.notes = notes;
    this.live = live;
  }

  void add(String reason, long line, String cell) {
    Tally tally = byReason.computeIfAbsent(reason, r -> new Tally(cell));
    if (tally.count++ < LINES_SHOWN) {
      tally.lines.add(line);
    }
    if (live && tally.count == 1) {
      notes.accept(tally.describe(reason));
    }
  }

  void report() {
    byReason.forEach(
        (reason, tally) -> {
          if (!live || tally.count > 1) {
            notes.accept(tally.describe(reason));
          }
        });
  }

  private static final class Tally {
    private final String example;
    private final List<Long> lines = new ArrayList<>();
    private long count;

    Tally(String cell) {
      example = cell.isEmpty() ? "" : " (" + BadFileException.quote(cell) + ")";
    }

    String describe(String reason) {
      return "skipped "
          + Numbers.count(count)
          + (count == 1 ? " row " : " rows ")
          + reason
          + example
          + (count == 1 ? ": line " : ": lines ")
          + lines.stream().map(String::valueOf).collect(Collectors.joining(", "))
          + (count > LINES_SHOWN ? ", ..." : "");
    }
  }
}
