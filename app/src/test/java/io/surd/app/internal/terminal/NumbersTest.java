package io.surd.app.internal.terminal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource({
    "0, 1, 0",
    "12.345, 20, 12.3",
    "-0.012345, 1, -0.0123",
    "383364.2, 1e6, 383364",
    "1.234e-200, 1, 1.23e-200",
    "5e14, 5e14, 5e14",
    "1700000000000.25, 2, 1700000000000.3",
    "90.6454, 0.4, 90.645"
  })
  void showsTheDigitsThatMatter(double value, double spread, String expected) {
    assertThat(Numbers.value(value, spread)).isEqualTo(expected);
  }

  @Property(seed = "1", tries = 300)
  void readsBackWithinHalfAPercent(
      @ForAll @DoubleRange(min = 1, max = 10) double digits,
      @ForAll @IntRange(min = -300, max = 300) int exponent) {
    double value = digits * Math.pow(10, exponent);

    assertThat(Double.parseDouble(Numbers.value(value)) / value).isCloseTo(1, within(0.0051));
  }
}
