package io.surd.app.internal.terminal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as people like to read them. */
public final class Numbers {
  private static final int USUAL_DIGITS = 3;
  private static final int MOST_DIGITS = 15;

  private Numbers() {}

  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  public static String percent(double share) {
    return share > 0 && share < 0.005 ? "<1%" : Math.round(100 * share) + "%";
  }

  /** Three significant digits, and all whole digits of an everyday size. */
  public static String value(double value) {
    return value(value, Math.abs(value));
  }

  /** The same, with as many more digits as it takes to show a difference of {@code spread}. */
  public static String value(double value, double spread) {
    double size = Math.abs(value);
    if (size == 0 || !Double.isFinite(value)) {
      return size == 0 ? "0" : String.valueOf(value);
    }
    int digits = USUAL_DIGITS;
    if (spread > 0 && spread < size) {
      digits =
          Math.min(MOST_DIGITS, Math.max(digits, (int) Math.log10(size / spread) + USUAL_DIGITS));
    }
    boolean plain = size >= 1e-4 && size < Math.max(1e9, Math.pow(10, digits));
    if (plain) {
      digits = Math.max(digits, (int) Math.log10(size) + 1);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    if (plain) {
      return rounded.toPlainString();
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
