package io.surd.app.internal.file.column;

import io.surd.app.internal.file.table.Row;
import java.util.regex.Pattern;

/** Recognizes a spreadsheet's closing row: labelled so, and with the sum or mean of those above. */
final class Totals {
  private static final Pattern LABEL =
      Pattern.compile(
          "(?iu)(?:grand |sub)?(?:totals?|totale|totaal|sum|summe|somme|gesamt\\w*|average|avg|mean"
              + "|mittelwert|moyenne|итого|合计|合計)(?: général)?:?");
  private static final int LONGEST_LABEL = 16;
  private static final int FEWEST_ROWS = 3;
  private static final double ROUNDING = 2e-3;

  private double sum;
  private long count;

  /** Says whether the value closes the column, and otherwise adds it up. */
  boolean closes(Row row, double value, boolean lacksTime) {
    boolean isSum = Math.abs(value - sum) <= ROUNDING * Math.abs(sum);
    boolean isMean = Math.abs(value * (double) count - sum) <= ROUNDING * Math.abs(sum);
    if (count >= FEWEST_ROWS
        && sum != 0
        && ((isSum && lacksTime) || ((isSum || isMean) && isLabelled(row)))) {
      return true;
    }
    add(value);
    return false;
  }

  void add(double value) {
    sum += value;
    count++;
  }

  private static boolean isLabelled(Row row) {
    for (String cell : row.cells()) {
      if (cell.length() <= LONGEST_LABEL && LABEL.matcher(cell).matches()) {
        return true;
      }
    }
    return false;
  }
}
