package io.surd.topology.internal.decode.otlp;

import static io.surd.topology.internal.decode.otlp.Requests.READER;
import static io.surd.topology.internal.decode.otlp.Requests.attribute;
import static io.surd.topology.internal.decode.otlp.Requests.readJson;
import static io.surd.topology.internal.decode.otlp.Requests.recorded;
import static io.surd.topology.internal.decode.otlp.Requests.span;
import static io.surd.topology.internal.decode.otlp.Requests.traces;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.opentelemetry.proto.trace.v1.Span;
import io.surd.schemas.internal.avro.MalformedDataException;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.decode.otlp.OtlpReader.Encoding;
import io.surd.topology.internal.decode.otlp.OtlpReader.Signal;
import io.surd.topology.internal.decode.series.Harvest;
import io.surd.topology.internal.decode.series.Unmodelled.Reason;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpansTest {
  private static final String GOOD = "{'startTimeUnixNano':1e9,'end_time_unix_nano':3000000000}";

  @ParameterizedTest
  @CsvSource({"traces.bin,PROTOBUF", "traces.json,JSON"})
  void aSpanIsItsDurationAtItsEnd(String file, Encoding encoding) {
    String key = "span_duration_seconds{service_name=\"cart\",span_name=\"%s\"}";
    assertThat(READER.read(recorded(file), Signal.TRACES, encoding).measured())
        .extracting(Input::key, Input::time, one -> ((Input.Value) one).value())
        .containsExactly(
            tuple(key.formatted("GET /pay"), 1_767_607_200_250L, 0.25),
            tuple(key.formatted("select"), 1_767_607_201_000L, 2e-6));
  }

  @Test
  void spansOfOneNameInTwoServicesHaveTwoKeys() {
    byte[] first = traces(List.of(attribute("service.name", "a")), span("s"));
    byte[] second = traces(List.of(attribute("service.name", "b\"")), span("s"));
    assertThat(read(ArrayUtils.addAll(first, second)).measured())
        .extracting(Input::key)
        .containsExactly(
            "span_duration_seconds{service_name=\"a\",span_name=\"s\"}",
            "span_duration_seconds{service_name=\"b\\\"\",span_name=\"s\"}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'name':'a\\nb','startTimeUnixNano':'5'}                    | NO_END            | 'a?b'
          {'name':'s','endTimeUnixNano':'5'}                         | NO_TIME           | 's'
          {'name':'s','startTimeUnixNano':'6','endTimeUnixNano':'5'} | ENDS_BEFORE_START | 's'
          {'endTimeUnixNano':'soon','x':[{}]}                        | UNREADABLE        | endTimeUnixNano
          {'endTimeUnixNano':1e999999999}                            | UNREADABLE        | endTimeUnixNano
          {'attributes':[{'value':{'intValue':{'a':[1]}}}]}          | UNREADABLE        | intValue
          [[7]]                                                      | UNREADABLE        | an object
          """)
  void aBadSpanIsNamedAndCostsNoOther(String span, Reason reason, String named) {
    Harvest harvest = readJson(Signal.TRACES, GOOD + "," + span + "," + GOOD);
    assertThat(harvest.measured())
        .extracting(one -> ((Input.Value) one).value())
        .containsExactly(2.0, 2.0);
    assertThat(harvest.unmodelled().reasons()).containsExactly(reason);
    assertThat(harvest.unmodelled().message()).startsWith("1 not modelled").contains(named);
  }

  @Test
  void aSpanThatIsTooDeepOrTooLargeCostsNoOther() {
    String deep = "{'arrayValue':{'values':[".repeat(60) + "]}}".repeat(60);
    String large = "{'name':'" + "n".repeat(1 << 20) + "'}";
    Harvest harvest =
        readJson(Signal.TRACES, "{'attributes':[{'value':" + deep + "}]}," + large + "," + GOOD);
    assertThat(harvest.measured()).hasSize(1);
    assertThat(harvest.unmodelled().count(Reason.UNREADABLE)).isEqualTo(2);
  }

  @Test
  void aLongServiceNameIsNotCopiedIntoKeys() {
    Harvest harvest =
        read(traces(List.of(attribute("service.name", "n".repeat(900_000))), many(20_000)));
    assertThat(harvest.measured()).isEmpty();
    assertThat(harvest.unmodelled().count(Reason.KEY_TOO_LONG)).isEqualTo(20_000);
  }

  @Test
  void aRequestPastALimitIsRefusedWhole() {
    assertThatThrownBy(() -> read(traces(List.of(), many(Harvest.MOST_MEASUREMENTS + 1))))
        .hasMessageContaining("over 500000 spans or points");
    assertThatThrownBy(
            () -> read(traces(List.of(attribute("service.name", "n".repeat(400))), many(80_000))))
        .hasMessageContaining("characters of keys");
    assertThatThrownBy(() -> readJson(Signal.TRACES, "{'x':" + "[".repeat(100_000)))
        .hasMessageContaining("past a limit");
    assertThatThrownBy(() -> readJson(Signal.TRACES, "1,".repeat(10_001) + GOOD))
        .hasMessageContaining("over 10000 of its parts");
    String zeros =
        "{'name':'h','histogram':{'dataPoints':[{'bucketCounts':["
            + "0,".repeat(2_000_000)
            + "0]}]}}";
    assertThatThrownBy(() -> readJson(Signal.METRICS, zeros))
        .hasMessageContaining("as Protobuf the request has over 16777216 bytes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          JSON     | {"resourceSpans":{}}  | expected an array for resourceSpans
          JSON     | {"resourceSpans":[    | not JSON
          JSON     | {"resourceLogs":[]}   | it holds resourceLogs
          PROTOBUF | {"resourceSpans":[]}  | not OTLP as Protobuf
          """)
  void whatIsNotOtlpIsRefused(Encoding encoding, String body, String message) {
    assertThatThrownBy(
            () -> READER.read(body.getBytes(StandardCharsets.UTF_8), Signal.TRACES, encoding))
        .isInstanceOf(MalformedDataException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "traces.bin,TRACES,PROTOBUF",
    "traces.json,TRACES,JSON",
    "metrics.bin,METRICS,PROTOBUF",
    "metrics.json,METRICS,JSON"
  })
  void aDamagedRequestIsReadOrRefusedAndNothingElse(String file, Signal signal, Encoding encoding) {
    Random random = new Random(1);
    byte[] whole = recorded(file);
    int refused = 0;
    for (int i = 0; i < 500; i++) {
      byte[] body = whole.clone();
      body[random.nextInt(body.length)] = (byte) random.nextInt();
      try {
        READER.read(body, signal, encoding);
      } catch (MalformedDataException e) {
        refused++;
      }
    }
    assertThat(refused).isStrictlyBetween(0, 500);
  }

  private static Span[] many(int count) {
    return Collections.nCopies(count, span("s")).toArray(Span[]::new);
  }

  private static Harvest read(byte[] body) {
    return READER.read(body, Signal.TRACES, Encoding.PROTOBUF);
  }
}
