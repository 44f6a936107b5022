package io.surd.app.internal.file;

import static org.assertj.core.api.Assertions.assertThat;

import io.surd.app.internal.file.Reading.Measured;
import io.surd.app.internal.file.column.TimeUse;
import org.junit.jupiter.api.Test;

class ColumnsTest {
  private static final String WIDE =
      """
      time,host,zone,cpu,Mem Used
      2024-03-25 10:00:00,a,"e""u",1,2
      2024-03-25 10:00:01,b,us,3,NA
      """;

  @Test
  void keysAreSpelledByTheNumberOfColumns() {
    assertThat(Reading.of(WIDE, "--value", "cpu").keys()).containsExactly("cpu");
    assertThat(Reading.of(WIDE, "--value", "cpu", "--key", "host").keys())
        .containsExactly("a", "b");
    assertThat(Reading.of(WIDE, "--value", "cpu", "--value", "mem_used", "--key", "host").keys())
        .containsExactly("cpu{host=\"a\"}", "mem_used{host=\"a\"}", "cpu{host=\"b\"}");
    assertThat(Reading.of(WIDE, "--value", "4", "--key", "host", "--key", "zone").keys())
        .containsExactly("cpu{host=\"a\",zone=\"e\\\"u\"}", "cpu{host=\"b\",zone=\"us\"}");
    assertThat(Reading.of("1\n2\n").keys()).containsExactly("value");
    assertThat(Reading.of("VALUE\n2\n").keys()).containsExactly("value");
  }

  @Test
  void severalSensibleReadingsAreAskedAbout() {
    assertThat(Reading.of(WIDE).refusal()).contains("'cpu', 'Mem Used'", "--value");
    assertThat(Reading.of(WIDE, "--value", "*").keys()).containsExactly("cpu", "Mem Used");
    assertThat(Reading.of("host,metric,v\na,b,1\n").refusal())
        .contains("'host', 'metric'", "--key");
    assertThat(Reading.of("start,end,v\n2024-03-25,2024-03-26,1\n").refusal())
        .contains("'start', 'end'", "--time");
  }

  @Test
  void wrongNamesAreAnsweredWithTheRightOnes() {
    assertThat(Reading.of(WIDE, "--value", "cpus").refusal())
        .contains("'cpus'", "'cpu', 'Mem Used'");
    assertThat(Reading.of(WIDE, "--value", "host").refusal()).contains("'host'", "not numbers");
    assertThat(Reading.of("a,a\n1,2\n", "--value", "a").refusal()).contains("1 or 2");
    assertThat(Reading.of("1\n2\n", TimeUse.REQUIRED).refusal()).contains("--time", "--window");
  }

  @Test
  void poolingOfGroupsIsSaid() {
    assertThat(Reading.of("city,temp\n" + "Oslo,1\nRome,20\n".repeat(5)).notes())
        .contains("pooled", "--key", "'city'");
  }

  @Test
  void columnCalledTimeMayBeTheMeasurement() {
    assertThat(Reading.of("time\n0.3\n0.1\n0.2\n").values()).containsExactly(0.3, 0.1, 0.2);
    assertThat(Reading.of("timestamp,time\n1711375509,0.3\n1711375510,0.1\n").values())
        .containsExactly(0.3, 0.1);
  }

  @Test
  void numbersMayBeKeys() {
    assertThat(Reading.of("key,value\n200,1.5\n007,2\nNA,3\n").keys())
        .containsExactly("200", "007", "NA");
  }

  @Test
  void headerlessEpochsAreTimes() {
    assertThat(Reading.of("1711375509,5\n1711375510,7\n").all())
        .containsExactly(
            Measured.at("2024-03-25T14:05:09Z", "value", 5),
            Measured.at("2024-03-25T14:05:10Z", "value", 7));
  }

  @Test
  void headerLineOverrulesTheGuess() {
    String text = "2023,2024\n5.5,7.5\n6.5,8.5\n";

    assertThat(Reading.of(text, "--value", "2").values()).containsExactly(2024.0, 7.5, 8.5);
    assertThat(Reading.of(text, "--header-line", "1", "--value", "2").values())
        .containsExactly(7.5, 8.5);
    assertThat(Reading.of(text, "--value", "2024").values()).containsExactly(7.5, 8.5);
    assertThat(Reading.of(text, "--value", "total").refusal()).contains("--header-line");
  }

  @Test
  void whatIsNotDataIsNotTakenForIt() {
    assertThat(Reading.of("timestamp,up\n1711375509,true\n1711375510,false\n").refusal())
        .contains("no column holds measurements");
    assertThat(Reading.of("[1] 1.5 2.5\n[3] 3.5\n").refusal()).contains("starts as JSON");
    assertThat(Reading.of("{\"n\":2,\"data\":[{\"v\":1},{\"v\":2}]}").refusal()).contains("jq");
    assertThat(Reading.of("v\n<0.5\n1.5\n2.5\n").keys()).containsExactly("v");
  }

  @Test
  void detailsThatLookLikeDataAreLeftOut() {
    assertThat(Reading.of("Report,Sales\nRows,2\n\nshop,takings\na,5\nb,6\n").values())
        .containsExactly(5.0, 6.0);
  }

  @Test
  void jsonFieldsMayBeNestedAndComeLate() {
    String text = "{\"a\":{\"b\":1}}\n".repeat(1500) + "{\"a\":{\"b\":2,\"late\":3}}\n";

    assertThat(Reading.of(text).keys()).containsExactly("a.b");
    assertThat(Reading.of(text, "--value", "a.late").values()).containsExactly(3.0);
    assertThat(Reading.of(text, "--value", "a.c").refusal()).contains("'a.c' is not a column");
  }

  @Test
  void prometheusQueryResult() {
    String text =
        """
        {"status":"success","data":{"resultType":"matrix","result":[
         {"metric":{"__name__":"up","job":"api","instance":"a"},
          "values":[[1711375509.5,"1"],[1711375511,"NaN"]]},
         {"metric":{},"values":[[1711375509,"2.125"]]}]}}
        """;

    assertThat(Reading.of(text).all())
        .containsExactly(
            Measured.at("2024-03-25T14:05:09Z", "value", 2.125),
            Measured.at("2024-03-25T14:05:09.500Z", "up{instance=\"a\",job=\"api\"}", 1));
  }

  @Test
  void prometheusText() {
    String text = "# TYPE rtt gauge\nrtt{a=\"x y\",b=\"z\"} 0.25 1711375509000\n";

    assertThat(Reading.of(text).all())
        .containsExactly(Measured.at("2024-03-25T14:05:09Z", "rtt{a=\"x y\",b=\"z\"}", 0.25));
  }

  @Test
  void influxAnnotatedCsv() {
    String text =
        """
        #group,false,false,true,false,false,true
        #datatype,string,long,dateTime:RFC3339,dateTime:RFC3339,double,string
        #default,_result,,,,,
        ,result,table,_start,_time,_value,_field
        ,,0,2024-03-25T00:00:00Z,2024-03-25T14:05:09Z,1.5,used
        ,,1,2024-03-25T00:00:00Z,2024-03-25T14:05:10Z,2.5,free
        """;

    assertThat(Reading.of(text).all())
        .containsExactly(
            Measured.at("2024-03-25T14:05:09Z", "used", 1.5),
            Measured.at("2024-03-25T14:05:10Z", "free", 2.5));
  }
}
