package io.surd.schemas.internal.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.surd.avro.Alert;
import io.surd.avro.Anomaly;
import io.surd.avro.Measurement;
import io.surd.avro.Model;
import io.surd.avro.Reject;
import io.surd.avro.RejectReason;
import io.surd.avro.Status;
import io.surd.schemas.SurdSerdes;
import io.surd.schemas.internal.avro.MalformedDataException;
import io.surd.schemas.internal.avro.RecordType;
import java.time.Instant;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordJsonTest {
  private static final Instant TIME = Instant.parse("2026-01-05T10:06:12.345Z");

  @Test
  void theTypeComesFirstAndTimesAreIso() {
    assertThat(RecordJson.write(new Measurement("a \"b\"\n", 9100.0, TIME)))
        .isEqualTo(
            "{\"type\":\"measurement\",\"key\":\"a \\\"b\\\"\\n\",\"value\":9100.0,"
                + "\"timestamp\":\"2026-01-05T10:06:12.345Z\"}");
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
  void aNumberThatIsNotFiniteIsNull(double value) {
    assertThat(RecordJson.write(new Measurement("a", value, TIME))).contains("\"value\":null");
  }

  @Test
  void quantilesStandInTheOrderOfTheirProbabilities() {
    Model model = random(Model.class, 1);
    model.setQuantiles(Map.of("0.999", 4.0, "0.5", 3.0, "1.0E-4", 1.0, "0.01", 2.0));
    assertThat(RecordJson.write(model))
        .contains("\"quantiles\":{\"1.0E-4\":1.0,\"0.01\":2.0,\"0.5\":3.0,\"0.999\":4.0}");
  }

  @Test
  void driftIsNullDuringWarmUpAndLeftOutOfAFit() {
    Model model = random(Model.class, 1);
    model.setType("baseline");
    model.setWindowStart(TIME);
    model.setDrift(null);
    assertThat(RecordJson.write(model))
        .startsWith("{\"type\":\"baseline\",")
        .contains("\"drift\":null");
    model.setWindowStart(null);
    model.setWindowEnd(null);
    assertThat(RecordJson.write(model)).doesNotContain("\"windowStart", "\"windowEnd", "\"drift");
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        Model.class,
        Alert.class,
        Anomaly.class,
        Reject.class,
        Status.class,
        Measurement.class
      })
  void everyRecordReadsBackAsItWas(Class<? extends SpecificRecord> type) {
    for (int seed = 0; seed < 50; seed++) {
      SpecificRecord record = random(type, seed * 7919L);
      if (record instanceof Model model) {
        model.setWindowEnd(TIME);
      }
      assertThat(RecordJson.read(RecordJson.write(record), type))
          .usingRecursiveComparison()
          .isEqualTo(record);
    }
  }

  @Test
  void aLaterReleasesFieldsAndSymbolsAreTolerated() {
    Reject reject =
        RecordJson.read("{\"reason\":\"NEW\",\"detail\":\"d\",\"more\":[1]}", Reject.class);
    assertThat(reject.getReason()).isEqualTo(RejectReason.UNKNOWN);
    assertThat(reject.getKey()).isNull();
  }

  @Test
  void anotherRecordIsRefusedByTheFieldThatItLacks() {
    assertThatThrownBy(() -> RecordJson.read("{\"key\":\"a\"}", Measurement.class))
        .hasMessage("not a Measurement record: it has no 'value'");
    assertThatThrownBy(() -> RecordJson.read("{\"key\":\"a\",\"value\":\"b\"}", Measurement.class))
        .hasMessage("'value' is not a valid double");
  }

  @Property(tries = 1_000, seed = "1")
  void arbitraryBytesAreRefusedClearly(@ForAll byte[] bytes) {
    assertThat(
            catchThrowable(
                () -> SurdSerdes.json(Model.class).deserializer().deserialize("t", bytes)))
        .isInstanceOf(MalformedDataException.class);
  }

  private static <R extends SpecificRecord> R random(Class<R> type, long seed) {
    RecordType<R> records = RecordType.of(type);
    return records.fromGeneric(
        (IndexedRecord) new RandomData(records.schema(), 1, seed).iterator().next());
  }
}
