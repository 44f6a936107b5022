package io.surd.topology.internal.decode;

import static io.surd.topology.internal.decode.Decoding.KAFKA_TIME;
import static io.surd.topology.internal.decode.Decoding.TEN;
import static io.surd.topology.internal.decode.Decoding.with;
import static io.surd.topology.internal.decode.otlp.Requests.recorded;
import static io.surd.topology.internal.decode.otlp.Requests.span;
import static io.surd.topology.internal.decode.otlp.Requests.traces;
import static org.assertj.core.api.Assertions.assertThat;

import io.surd.topology.internal.decode.Decoding.Point;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** OTLP as records of a topic. */
class OtlpInputTest {
  @ParameterizedTest
  @CsvSource({"auto,traces.json", "otlp-traces,traces.json", "otlp-traces,traces.bin"})
  void aTopicMayHaveItsOwnSignal(String format, String file) {
    assertThat(
            with("input-topics=in,other", "input-format=long", "topic.in.input-format=" + format)
                .read(recorded(file)))
        .extracting(Point::value)
        .containsExactly(0.25, 2e-6);
  }

  @ParameterizedTest
  @CsvSource({
    "auto,traces.bin,set input-format otlp-traces",
    "auto,metrics.bin,set input-format otlp-metrics",
    "otlp-metrics,traces.bin,set input-format otlp-traces",
    "otlp-traces,metrics.bin,set input-format otlp-metrics",
    "otlp-traces,metrics.json,it holds resourceMetrics"
  })
  void theWrongSettingIsNamed(String format, String file, String remedy) {
    assertThat(with("input-format=" + format).reject(recorded(file)))
        .contains("UNDECODABLE", remedy);
  }

  /**
   * The second byte is the length, so one of these starts like JSON, and others like other text.
   */
  @Test
  void protobufOfAnyLengthIsNotTakenForText() {
    Decoding named = with("input-format=otlp-traces");
    Decoding auto = with();
    for (int length = 1; length < 130; length++) {
      byte[] request = traces(List.of(), span("n".repeat(length)));
      assertThat(named.read(request)).hasSize(1);
      assertThat(auto.reject(request)).contains("otlp-traces");
    }
  }

  @Test
  void jsonMayHaveAMarkAndWhiteSpaceAndSeveralRequests() {
    String one = new String(recorded("traces.json"), StandardCharsets.UTF_8);
    assertThat(with().read("\uFEFF\n{\r\n  " + one.substring(1) + "\n" + one)).hasSize(4);
  }

  @Test
  void keyFieldsPickFromEveryLayerByEitherSpelling() {
    Decoding decoding =
        with(
            "key-fields=span.kind,host_name,code|http.response.status_code,otel.scope.name,"
                + "status_code,kafka:topic,absent");
    assertThat(decoding.read(recorded("traces.json")).get(0))
        .isEqualTo(
            new Point(
                "span_duration_seconds{code=\"500\",host_name=\"a\",otel_scope_name=\"shop\","
                    + "span_kind=\"SPAN_KIND_SERVER\",status_code=\"STATUS_CODE_ERROR\",topic=\"in\"}",
                TEN + 250,
                0.25));
  }

  @Test
  void valueFieldsThatPointIntoTheRequestReadItAsPlainJson() {
    String path = "resourceSpans.0.scopeSpans.0.spans.0.kind";
    assertThat(with("value-fields=" + path).read(recorded("traces.json")))
        .containsExactly(new Point(path, KAFKA_TIME, 2));
  }
}
