package io.surd.app.internal.terminal;

import java.util.ArrayList;
import java.util.List;

/** Aligned columns for people: names on the left, figures to the right, and a remark at the end. */
public final class TextTable {
  private static final int WIDEST_COLUMN = 60;

  private final List<List<String>> rows = new ArrayList<>();

  /** The last heading is that of the remarks, and may be empty. */
  public TextTable(List<String> headings) {
    add(headings);
  }

  public void add(List<String> cells) {
    rows.add(cells.stream().map(Terminal::safe).toList());
  }

  public List<String> lines() {
    int last = rows.get(0).size() - 1;
    int[] widths = new int[last];
    for (List<String> row : rows) {
      for (int i = 0; i < last; i++) {
        widths[i] = Math.max(widths[i], Math.min(WIDEST_COLUMN, width(row.get(i))));
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < last; i++) {
        String padding = " ".repeat(Math.max(0, widths[i] - width(row.get(i))));
        line.append(i == 0 ? row.get(i) + padding : padding + row.get(i)).append("  ");
      }
      lines.add(line.append(row.get(last)).toString().stripTrailing());
    }
    return lines;
  }

  /** East Asian letters and emoji take two of a terminal's cells. */
  private static int width(String text) {
    return text.codePoints().map(c -> isWide(c) ? 2 : 1).sum();
  }

  private static boolean isWide(int c) {
    return (c >= 0x2e80 && c <= 0xd7a3) || (c >= 0xff01 && c <= 0xff60) || c >= 0x1f300;
  }
}
