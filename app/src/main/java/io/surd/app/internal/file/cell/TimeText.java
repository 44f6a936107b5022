package io.surd.app.internal.file.cell;

import io.surd.app.internal.file.text.StrayBytes;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date and time as written, cut to milliseconds.
 *
 * @param millisOfDay {@link #NO_CLOCK} for a date alone
 * @param zone an offset or a zone's name as written, or empty
 */
public record TimeText(DateText date, int millisOfDay, String zone) {
  public static final int NO_CLOCK = -1;

  private static final int SHORTEST = 6;
  private static final int LONGEST = 100;
  private static final String ISO_SHAPE = "0000-00-00T00:00:00";
  private static final String CLOCK =
      "(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,:](?<fraction>\\d+))?)?"
          + "(?: ?(?<half>[AaPp])\\.?[Mm]\\.?)?";
  private static final String ZONE =
      "(?: ?(?:(?:UTC|GMT)?(?<offset>[+-]\\d\\d?(?::?\\d\\d)?)(?: [A-Z]{2,5}| [+-]\\d+)?"
          + "|(?<name>z|[A-Z]{1,5}|[A-Z]\\w+/[\\w/+-]+))(?: ?[(\\[].*[)\\]])?)?";
  private static final Pattern CLOCK_ALONE = Pattern.compile(CLOCK + ZONE);
  private static final Pattern DATE_AND_CLOCK =
      Pattern.compile(
          "(?<date>.+?)(?:[Tt:_]|,? +(?:@ |at |- )?)" + CLOCK + ZONE + "(?<year> \\d{4})?");
  private static final Pattern BASIC_ISO =
      Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)[T_ -](\\d\\d):?(\\d\\d):?(\\d\\d)(.*)");

  /** Null if the cell is no date. Numbers, such as epoch seconds, are not dates here. */
  public static @Nullable TimeText of(String cell) {
    if (cell.length() < SHORTEST || cell.length() > LONGEST) {
      return null;
    }
    TimeText iso = iso(cell);
    return iso != null ? iso : spelledOut(cell);
  }

  public static boolean isClock(String cell) {
    return cell.length() <= LONGEST && CLOCK_ALONE.matcher(withPlainSpaces(cell)).matches();
  }

  /** Most files have this form, and it is many times quicker to read without a pattern. */
  private static @Nullable TimeText iso(String cell) {
    int end = ISO_SHAPE.length();
    if (cell.length() < end) {
      return null;
    }
    for (int i = 0; i < end; i++) {
      char c = cell.charAt(i);
      char wanted = ISO_SHAPE.charAt(i);
      if (wanted == '0' ? c < '0' || c > '9' : c != wanted && !(wanted == 'T' && c == ' ')) {
        return null;
      }
    }
    int millis = 0;
    if (cell.startsWith(".", end)) {
      int start = end + 1;
      end = NumberText.afterDigits(cell, start);
      millis = millis(cell, start, end);
    }
    String zone = cell.substring(end);
    if (!zone.isEmpty() && !zone.equals("Z") && !isIsoOffset(zone)) {
      return null;
    }
    DateText date = DateText.of(digits(cell, 0, 4), digits(cell, 5, 7), digits(cell, 8, 10));
    return at(date, digits(cell, 11, 13), digits(cell, 14, 16), digits(cell, 17, 19), millis, zone);
  }

  private static boolean isIsoOffset(String zone) {
    return zone.length() == 6
        && (zone.charAt(0) == '+' || zone.charAt(0) == '-')
        && NumberText.afterDigits(zone, 1) == 3
        && zone.charAt(3) == ':'
        && NumberText.afterDigits(zone, 4) == 6;
  }

  private static @Nullable TimeText spelledOut(String cell) {
    String text = withPlainSpaces(cell);
    Matcher basic = BASIC_ISO.matcher(text);
    Matcher parts =
        DATE_AND_CLOCK.matcher(basic.matches() ? basic.replaceFirst("$1-$2-$3T$4:$5:$6$7") : text);
    if (!parts.matches()) {
      DateText date = DateText.of(text);
      return date == null ? null : new TimeText(date, NO_CLOCK, "");
    }
    DateText date = DateText.of(parts.group("date") + group(parts, "year", ""));
    int hour = Integer.parseInt(parts.group("hour"));
    String half = parts.group("half");
    if (date == null || (half != null && hour > 12)) {
      return null;
    }
    if (half != null) {
      hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    }
    String fraction = group(parts, "fraction", "");
    return at(
        date,
        hour,
        Integer.parseInt(parts.group("minute")),
        Integer.parseInt(group(parts, "second", "0")),
        millis(fraction, 0, fraction.length()),
        group(parts, "offset", group(parts, "name", "")));
  }

  private static @Nullable TimeText at(
      DateText date, int hour, int minute, int second, int millis, String zone) {
    // 24:00 ends a day, and second 60 is a leap second.
    boolean valid = (hour < 24 || (hour == 24 && minute + second == 0)) && minute < 60;
    return valid && second <= 60
        ? new TimeText(date, ((hour * 60 + minute) * 60 + second) * 1000 + millis, zone)
        : null;
  }

  private static String withPlainSpaces(String cell) {
    return StrayBytes.asWestern(cell).replace('\u00a0', ' ').replace('\u202f', ' ');
  }

  private static int millis(String text, int start, int end) {
    int millis = 0;
    for (int i = start; i < start + 3; i++) {
      millis = millis * 10 + (i < end ? text.charAt(i) - '0' : 0);
    }
    return millis;
  }

  private static int digits(String text, int start, int end) {
    return Integer.parseInt(text, start, end, 10);
  }

  private static String group(Matcher parts, String name, String otherwise) {
    String text = parts.group(name);
    return text == null ? otherwise : text;
  }
}
