package io.surd.topology.internal.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.surd.topology.internal.decode.series.Unmodelled.Reason;
import io.surd.topology.internal.kafka.task.PipelineMetrics;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnmeasuredInputTest {
  @TempDir private Path directory;

  @Test
  void aMisspeltValueFieldIsNamedWithTheFieldsSeenUntilAMeasurementComes() {
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    PrintStream standardError = System.err;
    System.setErr(new PrintStream(log, true, UTF_8));
    try (Driver driver = new Driver(directory, "value-fields=latncy")) {
      send(driver, "http,host=a ms=1,bytes=2", 20);
      driver.pass(Duration.ofSeconds(10));
      assertThat(notices(driver)).isEmpty();

      driver.pass(Duration.ofSeconds(10));
      assertThat(notices(driver))
          .singleElement()
          .asString()
          .contains("20 records of surd.measurements", "value-fields", "'http' (ms, bytes)");
      assertThat(log.toString(UTF_8).lines().filter(line -> line.contains("gave no measurement")))
          .singleElement()
          .asString()
          .contains("WARN", "(ms, bytes)");

      send(driver, "http,host=a latncy=1", 1);
      driver.pass(Duration.ofSeconds(4));
      assertThat(notices(driver)).isEmpty();
    } finally {
      System.setErr(standardError);
    }
  }

  @Test
  void afterAMeasurementOnlyTenMinutesOfOtherRecordsCount() {
    try (Driver driver = new Driver(directory, "value-fields=ms")) {
      send(driver, "http ms=1", 1);
      send(driver, "disk free=1", 20);
      driver.freeze(Duration.ofMinutes(11));
      assertThat(notices(driver)).isEmpty();

      send(driver, "http millis=1", 1);
      driver.pass(Duration.ofSeconds(4));
      assertThat(notices(driver))
          .singleElement()
          .asString()
          .endsWith("'disk' (free), 'http' (millis)");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"{\"value\":[]}|no values", "|deletes"})
  void emptyRecordsAndTombstonesCountToo(String value, String cause) {
    try (Driver driver = new Driver(directory)) {
      send(driver, value, 5);
      driver.pass(Duration.ofSeconds(20));

      assertThat(notices(driver)).singleElement().asString().contains(cause);
    }
  }

  @Test
  void aSummaryBesideGoodDataIsCountedAndGivesNoNotice() {
    String request =
        """
        {"resourceMetrics":[{"scopeMetrics":[{"metrics":[
          {"name":"gc.pause","summary":{"dataPoints":[{},{}]}},
          {"name":"surd_keys","gauge":{"dataPoints":[{}]}},
          {"name":"load","gauge":{"dataPoints":[{"timeUnixNano":"%d000000","asInt":1}]}}]}]}]}
        """;
    try (Driver driver = new Driver(directory)) {
      send(driver, request.formatted(driver.now().toEpochMilli()), 6);
      driver.pass(Duration.ofSeconds(20));

      assertThat(driver.metrics.count(PipelineMetrics.Count.MEASUREMENTS)).isEqualTo(6);
      assertThat(driver.metrics.unmodelled().count(Reason.OWN_SERIES)).isEqualTo(6);
      assertThat(driver.metrics.unmodelled().count(Reason.SUMMARY)).isEqualTo(12);
      assertThat(driver.metrics.unmeasured().notices()).isEmpty();
    }
  }

  @Test
  void aTopicOfNothingButSummariesIsNamedWithThem() {
    String request =
        """
        {"resourceMetrics":[{"scopeMetrics":[{"metrics":[
          {"name":"gc.pause","summary":{"dataPoints":[{},{}]}}]}]}]}
        """;
    try (Driver driver = new Driver(directory)) {
      send(driver, request, 6);
      driver.pass(Duration.ofSeconds(20));

      assertThat(driver.metrics.unmeasured().notices())
          .singleElement()
          .asString()
          .contains("6 records of surd.measurements", "summary", "'gc.pause'");
    }
  }

  private static void send(Driver driver, String value, int times) {
    byte[] bytes = value == null ? null : value.getBytes(UTF_8);
    for (int i = 0; i < times; i++) {
      driver.send(Driver.INPUT, new TestRecord<>(null, bytes, driver.now()));
    }
  }

  private static List<String> notices(Driver driver) {
    return driver.metrics.unmeasured().notices();
  }
}
