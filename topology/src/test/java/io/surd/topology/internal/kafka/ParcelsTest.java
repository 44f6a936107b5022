package io.surd.topology.internal.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.surd.avro.Reject;
import io.surd.avro.RejectReason;
import io.surd.schemas.internal.json.RecordJson;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.event.Point;
import io.surd.topology.internal.write.BodyForm;
import io.surd.topology.internal.write.BodyReader;
import io.surd.topology.internal.write.Outcome;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What came over HTTP, on its way through the stream. */
class ParcelsTest {
  private static final List<Point> POINTS = Point.steady("k", 0, 500, 500);
  private static final String BODY = POINTS.stream().map(Point::json).collect(joining("\n"));

  @TempDir private Path directory;

  @Test
  void aBodyGivesTheModelsThatItsRecordsWould() {
    List<String> expected;
    try (Driver driver = new Driver(directory.resolve("topic"))) {
      driver.send(POINTS);
      expected = models(driver);
    }
    try (Driver driver = new Driver(directory.resolve("http"))) {
      post(driver, BODY);
      assertThat(models(driver)).isNotEmpty().isEqualTo(expected);
    }
  }

  @Test
  void aRejectShowsItsOwnMeasurementAndARecordOfAnotherKindIsRejectedWhole() {
    try (Driver driver = new Driver(directory)) {
      post(driver, BODY);
      Outcome outcome =
          post(
              driver,
              "{\"key\":\"k\",\"value\":2.5,\"timestamp\":%d} {\"key\":\"k\",\"value\":3,\"timestamp\":\"2999-01-01T00:00:00Z\"}"
                  .formatted(Point.START));
      driver.send(Driver.WRITES, new TestRecord<>(null, "stray".getBytes(UTF_8), driver.now()));
      driver.pass(Duration.ofSeconds(4));

      assertThat(outcome.refusals()).singleElement().matches(one -> one.reason().equals("FUTURE"));
      String json = "{\"type\":\"measurement\",\"key\":\"k\",\"value\":%s,\"timestamp\":\"%s\"}";
      assertThat(driver.records(Output.REJECTS))
          .map(record -> RecordJson.read(record.value(), Reject.class))
          .map(each -> each.getReason() + " " + UTF_8.decode(each.getOriginalValue()))
          .containsExactlyInAnyOrder(
              RejectReason.LATE + " " + json.formatted(2.5, Instant.ofEpochMilli(Point.START)),
              RejectReason.FUTURE + " " + json.formatted(3.0, "2999-01-01T00:00:00Z"),
              RejectReason.UNDECODABLE + " stray");
    }
  }

  private Outcome post(Driver driver, String body) {
    Outcome outcome =
        new BodyReader(driver.settings, directory.resolve("types"))
            .read(new BodyForm.Text(null), body.getBytes(UTF_8), driver.now().toEpochMilli());
    outcome
        .parcels()
        .forEach(
            each -> driver.send(Driver.WRITES, new TestRecord<>(null, each.bytes(), driver.now())));
    return outcome;
  }

  private static List<String> models(Driver driver) {
    driver.pass(Duration.ofSeconds(4));
    return driver.records(Output.MODELS).stream().map(TestRecord::value).toList();
  }
}
