package io.surd.app.internal.file.cell;

import com.fasterxml.jackson.core.io.NumberInput;
import io.surd.app.internal.file.text.StrayBytes;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as a person or a spreadsheet writes it, read both ways. A reading is NaN where the text
 * rules it out.
 *
 * @param unit a currency, percent sign or unit beside the number, or empty
 */
public record NumberText(double withPoint, double withComma, String unit) {
  private static final int LONGEST_PLAIN = 1100;
  private static final int LONGEST = 64;
  private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?(?:inf|infinity|∞)");
  private static final Pattern PARTS =
      Pattern.compile(
          "(?<sign>[+-]?)(?:(?<currency>\\p{Sc}) ?)?"
              + "(?<digits>[+-]?[.,]?\\d(?:[\\d.,' ]*\\d)?\\.?(?:[eE][+-]?\\d+)?)"
              + "(?: ?(?<unit>%|\\p{Sc}|°[CF]?|[nμum]?s|secs?|mins?|hours?|days?"
              + "|(?:[kKMGT]i?)?[Bb](?:/s|ps)?)"
              + "| (?<word>[KkMh]|Mil|Bil|[mk]?[VAWgm]|k?Wh|[kMG]?Hz|[hk]?Pa|m?bar|rpm|\\w{1,5}/s"
              + "|USD|EUR|GBP|CHF))?");

  /** Reads {@code -12.5e3} and its like quickly; NaN for anything else. */
  public static double plain(String cell) {
    int length = cell.length();
    int start = afterSign(cell, 0);
    int end = afterDigits(cell, start);
    int digits = end - start;
    if (end < length && cell.charAt(end) == '.') {
      int fraction = end + 1;
      end = afterDigits(cell, fraction);
      digits += end - fraction;
    }
    if (end < length && (cell.charAt(end) == 'e' || cell.charAt(end) == 'E')) {
      int exponent = afterSign(cell, end + 1);
      end = afterDigits(cell, exponent);
      digits = end == exponent ? 0 : digits;
    }
    boolean valid = digits > 0 && end == length && length <= LONGEST_PLAIN;
    return valid ? NumberInput.parseDouble(cell, true) : Double.NaN;
  }

  /** Null if the cell is no number with either decimal mark. */
  public static @Nullable NumberText of(String cell) {
    if (cell.length() > LONGEST) {
      return null;
    }
    String text = simplified(cell);
    if (INFINITY.matcher(text).matches()) {
      double infinity = text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      return new NumberText(infinity, infinity, "");
    }
    boolean accountingNegative = text.startsWith("(") && text.endsWith(")");
    Matcher parts =
        PARTS.matcher(accountingNegative ? "-" + text.substring(1, text.length() - 1) : text);
    if (!parts.matches()) {
      return null;
    }
    String digits = parts.group("sign") + parts.group("digits");
    double withPoint = DecimalMark.POINT.read(digits);
    double withComma = DecimalMark.COMMA.read(digits);
    if (Double.isNaN(withPoint) && Double.isNaN(withComma)) {
      return null;
    }
    String unit = group(parts, "currency") + group(parts, "unit") + group(parts, "word");
    return new NumberText(withPoint, withComma, unit);
  }

  public double value(DecimalMark mark) {
    return mark == DecimalMark.POINT ? withPoint : withComma;
  }

  /** The one mark with which this is a number, or null if it is one with both. */
  public @Nullable DecimalMark provenMark() {
    if (Double.isNaN(withComma)) {
      return DecimalMark.POINT;
    }
    return Double.isNaN(withPoint) ? DecimalMark.COMMA : null;
  }

  /** Whether the two marks give two numbers, as for {@code 1,234}. */
  public boolean isAmbiguous() {
    return provenMark() == null && withPoint != withComma;
  }

  /** Full-width digits, no-break spaces and typeset signs become their ASCII kin. */
  private static String simplified(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c > 127) {
        String text = StrayBytes.asWestern(cell);
        // Normalizing would turn 10² into 102.
        return text.codePoints().anyMatch(p -> Character.getType(p) == Character.OTHER_NUMBER)
            ? text
            : Normalizer.normalize(text, Normalizer.Form.NFKC)
                .replace('−', '-')
                .replace('–', '-')
                .replace('’', '\'')
                .strip();
      }
    }
    return cell;
  }

  private static String group(Matcher parts, String name) {
    String text = parts.group(name);
    return text == null ? "" : text;
  }

  private static int afterSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }

  static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
