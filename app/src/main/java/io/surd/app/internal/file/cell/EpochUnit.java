package io.surd.app.internal.file.cell;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a time that is a bare number counts. */
public enum EpochUnit {
  S(3),
  MS(0),
  US(-3),
  NS(-6),
  /** Days since 30 December 1899, as spreadsheets count, in local time. */
  EXCEL(0);

  /** Stands for a time that cannot be read. */
  public static final long NO_TIME = Long.MIN_VALUE;

  private static final List<EpochUnit> SINCE_1970 = List.of(S, MS, US, NS);
  private static final double EARLIEST_GUESSED_MILLIS = 1e11;
  private static final double LATEST_GUESSED_MILLIS = 1e13;
  private static final double LATEST_MILLIS = 2.5e14;
  private static final double EXCEL_1970 = 25_569;
  private static final double DAY_MILLIS = 86_400_000;
  private static final int LONGEST = 64;

  private final int powerOfTen;
  private final double millisPerUnit;

  EpochUnit(int powerOfTen) {
    this.powerOfTen = powerOfTen;
    this.millisPerUnit = Math.pow(10, powerOfTen);
  }

  /** The unit that puts a number between 1973 and 2286. At most one does. */
  public static @Nullable EpochUnit guess(double number) {
    for (EpochUnit unit : SINCE_1970) {
      double millis = number * unit.millisPerUnit;
      if (millis >= EARLIEST_GUESSED_MILLIS && millis < LATEST_GUESSED_MILLIS) {
        return unit;
      }
    }
    return null;
  }

  public double millisPerUnit() {
    return this == EXCEL ? DAY_MILLIS : millisPerUnit;
  }

  /**
   * Milliseconds since 1970, or {@link #NO_TIME}.
   *
   * @param digits the same number as text, since a double cannot hold nanoseconds
   */
  public long toMillis(String digits, double number) {
    double rough = (this == EXCEL ? number - EXCEL_1970 : number) * millisPerUnit();
    if (!(Math.abs(rough) < LATEST_MILLIS) || digits.length() > LONGEST) {
      return NO_TIME;
    }
    if (this == EXCEL) {
      return roundedSerial(digits, rough);
    }
    // The bound keeps an exponent such as e-999999999 away from BigDecimal.
    return Math.abs(rough) < 0.5
        ? 0
        : new BigDecimal(digits)
            .scaleByPowerOfTen(powerOfTen)
            .setScale(0, RoundingMode.FLOOR)
            .longValue();
  }

  /** A serial number is rounded as it is saved, so a whole second that it could be is taken. */
  private static long roundedSerial(String digits, double millis) {
    int point = digits.indexOf('.');
    int decimals = point < 0 ? 0 : NumberText.afterDigits(digits, point + 1) - point - 1;
    long second = Math.round(millis / 1000) * 1000;
    boolean couldBe = Math.abs(millis - (double) second) <= DAY_MILLIS * Math.pow(10, -decimals);
    return couldBe ? second : Math.round(millis);
  }
}
