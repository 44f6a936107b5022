package io.surd.app.internal.file;

import static org.assertj.core.api.Assertions.assertThat;

import io.surd.app.internal.file.column.TimeUse;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeFormsTest {
  // 1711375509 is 2024-03-25T14:05:09Z, by GNU date.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2024-03-25T14:05:09Z | 14:05:09
          2024-03-25 14:05:09.1239999 | 14:05:09.123
          2024-03-25 14:05:09,5 | 14:05:09.500
          2024-03-25T19:35:09+05:30 | 14:05:09
          2024-03-25 09:05:09-0500 | 14:05:09
          2024-03-25 15:05:09+01 | 14:05:09
          2024-03-25 15:05:09.25 +0100 CET | 14:05:09.250
          2024-03-25 14:05:09 UTC | 14:05:09
          2024-03-25 15:05:09 Europe/Berlin | 14:05:09
          2024-03-25T15:05:09+01:00[Europe/Paris] | 14:05:09
          2024-03-25T14:05 | 14:05:00
          2024-03-25 | 00:00:00
          2024/3/25 14:05:09 | 14:05:09
          2024年3月25日 14:05:09 | 14:05:09
          25/03/2024 14:05 | 14:05:00
          25.03.24 14:05:09 | 14:05:09
          3/25/2024 2:05:09 PM | 14:05:09
          3/25/24 12:05 am | 00:05:00
          3/25/2024, 12:05:09\u202fPM | 12:05:09
          25 Mar 2024 14:05:09 | 14:05:09
          25-MAR-2024 | 00:00:00
          25. März 2024 14:05 | 14:05:00
          March 25th, 2024 at 2:05pm | 14:05:00
          Mar 25, 2024 @ 14:05:09.123 | 14:05:09.123
          Mon, 25 Mar 2024 14:05:09 GMT | 14:05:09
          Mon Mar 25 07:05:09 PDT 2024 | 14:05:09
          Mon Mar 25 2024 15:05:09 GMT+0100 (Central European Standard Time) | 14:05:09
          25/Mar/2024:15:05:09 +0100 | 14:05:09
          20240325T140509Z | 14:05:09
          20240325140509 | 14:05:09
          20240325 | 00:00:00
          1711375509 | 14:05:09
          1711375509.123 | 14:05:09.123
          1711375509,123 | 14:05:09.123
          1.711375509e9 | 14:05:09
          1711375509123 | 14:05:09.123
          1711375509123456 | 14:05:09.123
          1711375509999999999 | 14:05:09.999
          """)
  void spellingsOfATime(String cell, String utc) {
    assertThat(Reading.of(table(cell)).times()).containsExactly("2024-03-25T" + utc + "Z");
  }

  @Test
  void dayAndMonthAreAskedAboutUntilARowSettlesThem() {
    String early = table("03/04/2024 10:00") + "03/04/2024 10:00;1\n".repeat(3000);

    assertThat(Reading.of(early).refusal()).contains("line 2", "03/04/2024", "--date-order");
    assertThat(Reading.of(early, "--date-order", "mdy").times()).startsWith("2024-03-04T10:00:00Z");
    assertThat(Reading.of(early + "13/04/2024;1\n").times()).startsWith("2024-04-03T10:00:00Z");
    assertThat(Reading.of(early + "03/13/2024;1\n").times()).startsWith("2024-03-04T10:00:00Z");
  }

  @Test
  void timesAreNotAskedAboutWhereTheyAreNotNeeded() {
    String text = table("03/04/2024", "02/04/2024");

    assertThat(Reading.of(text, TimeUse.NONE).notes()).isEmpty();
    assertThat(Reading.of(text, TimeUse.ORDER).values()).containsExactly(0.0, 1.0);
    assertThat(Reading.of(text, TimeUse.ORDER).notes()).contains("file's order", "--date-order");
  }

  @Test
  void mixedOrdersAreRefused() {
    assertThat(Reading.of(table("13/04/2024", "04/14/2024")).refusal()).contains("line 3", "order");
  }

  @Test
  void twoDigitYearMayComeFirst() {
    String text = table("24/03/25", "24/03/26");

    assertThat(Reading.of(text).refusal()).contains("--date-order ymd");
    assertThat(Reading.of(text, "--date-order", "ymd").times()).endsWith("2024-03-26T00:00:00Z");
  }

  @Test
  void fileZoneAppliesToTimesWithoutOneAndFollowsTheRepeatedHour() {
    String text =
        table("2023-10-29 02:10", "2023-10-29 02:50", "2023-10-29 02:05", "2023-10-29 04:00Z");

    assertThat(Reading.of(text, "--file-zone", "Europe/Berlin").times())
        .containsExactly(
            "2023-10-29T00:10:00Z",
            "2023-10-29T00:50:00Z",
            "2023-10-29T01:05:00Z",
            "2023-10-29T04:00:00Z");
  }

  @Test
  void zoneWithSeveralMeaningsIsAskedAbout() {
    String text = table("2024-01-25 08:00:00 CST");

    assertThat(Reading.of(text).refusal()).contains("'CST'", "--file-zone");
    assertThat(Reading.of(text, "--file-zone", "Asia/Shanghai").times())
        .containsExactly("2024-01-25T00:00:00Z");
  }

  @Test
  void smallNumbersNeedAUnit() {
    String text = table("45376.586910", "45376.75");

    assertThat(Reading.of(text).refusal()).contains("--time-unit");
    assertThat(Reading.of(text, "--time-unit", "excel").times())
        .containsExactly("2024-03-25T14:05:09Z", "2024-03-25T18:00:00Z");
    assertThat(Reading.of(text.replace("timestamp", "date")).times())
        .endsWith("2024-03-25T18:00:00Z");
    assertThat(Reading.of("Time (s),v\n0,5\n1.5,4\n").times())
        .containsExactly("1970-01-01T00:00:00Z", "1970-01-01T00:00:01.500Z");
  }

  @Test
  void timesThatASpreadsheetRoundedAreRefused() {
    assertThat(Reading.of(table("1.71138E+12", "1.71138E+12")).refusal()).contains("rounded");
  }

  @Test
  void anyOtherSpellingTakesAPattern() {
    String text = table("2024.085 14h05");

    assertThat(Reading.of(text).refusal()).contains("'2024.085 14h05'", "--time-format");
    assertThat(Reading.of(text, "--time-format", "yyyy.DDD HH'h'mm").times())
        .containsExactly("2024-03-25T14:05:00Z");
    assertThat(Reading.of(table("2024-03-25 02:05"), "--time-format", "yyyy-MM-dd hh:mm").refusal())
        .contains("AM and PM");
  }

  @Test
  void timeOfDayAloneIsAskedAbout() {
    assertThat(Reading.of(table("23:59:59", "00:00:01")).refusal()).contains("no date");
  }

  @Test
  void impossibleTimesAreSkippedAndSaid() {
    Reading reading = Reading.of(table("2024-02-28", "2024-02-30", "2024-02-29", "", "2024-03-01"));

    assertThat(reading.values()).containsExactly(0.0, 2.0, 4.0);
    assertThat(reading.notes()).contains("2 rows with no time ('2024-02-30'): lines 3, 5");
    assertThat(Reading.of(table("1711375509", "0", "1711375510")).values())
        .containsExactly(0.0, 2.0);
  }

  /** The values number the rows from 0. */
  private static String table(String... times) {
    int[] row = {0};
    return Arrays.stream(times)
        .map(time -> time + ";" + row[0]++ + "\n")
        .collect(Collectors.joining("", "timestamp;value\n", ""));
  }
}
