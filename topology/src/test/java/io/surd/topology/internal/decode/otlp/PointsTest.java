package io.surd.topology.internal.decode.otlp;

import static io.surd.topology.internal.decode.otlp.Requests.READER;
import static io.surd.topology.internal.decode.otlp.Requests.attribute;
import static io.surd.topology.internal.decode.otlp.Requests.readJson;
import static io.surd.topology.internal.decode.otlp.Requests.readMetrics;
import static io.surd.topology.internal.decode.otlp.Requests.recorded;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.metrics.v1.AggregationTemporality;
import io.opentelemetry.proto.metrics.v1.ScopeMetrics;
import io.surd.topology.internal.core.event.Aggregate;
import io.surd.topology.internal.core.event.Buckets;
import io.surd.topology.internal.core.event.Buckets.Bucket;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.decode.otlp.OtlpReader.Encoding;
import io.surd.topology.internal.decode.otlp.OtlpReader.Signal;
import io.surd.topology.internal.decode.series.Harvest;
import io.surd.topology.internal.decode.series.Unmodelled.Reason;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PointsTest {
  private static final String GAUGE =
      "{'name':'g','gauge':{'dataPoints':[{'timeUnixNano':1,'asInt':'1','attributes':[%s]}]}}";

  @ParameterizedTest
  @CsvSource({"metrics.bin,PROTOBUF", "metrics.json,JSON"})
  void theSdksInstrumentsAreRead(String file, Encoding encoding) {
    long start = 1_798_155_606_700L;
    // The SDK was given 0, 1.5, 3, 3 and 12; and 0.25, 0.5, 0.75 and 8.
    List<Bucket> skew =
        List.of(
            new Bucket(0, 0, 1), new Bucket(1, 2, 1), new Bucket(2, 4, 2), new Bucket(8, 16, 1));
    List<Bucket> durations =
        List.of(
            new Bucket(NEGATIVE_INFINITY, 0.25, 1),
            new Bucket(0.25, 1, 2),
            new Bucket(4, POSITIVE_INFINITY, 1));
    assertThat(READER.read(recorded(file), Signal.METRICS, encoding).measured())
        .allMatch(one -> one.time() == start + 2)
        .extracting(Input::key, PointsTest::content)
        .containsExactly(
            tuple(
                "skew{service_name=\"cart\"}",
                new Aggregate.Cumulative(start + 1, new Buckets(skew, 19.5, 0, 12))),
            tuple("queue_depth{queue_name=\"in\",service_name=\"cart\"}", 7.5),
            tuple("requests{service_name=\"cart\"}", new Aggregate.Total(start, 41)),
            tuple("open{service_name=\"cart\"}", -2.0),
            tuple(
                "http_server_request_duration{http_route=\"/pay\",service_name=\"cart\"}",
                new Aggregate.Cumulative(start, new Buckets(durations, 9.5, 0.25, 8))));
  }

  @ParameterizedTest
  @CsvSource({"5000100, 5", "5000101, 6", "5999999, 6", "6000000, 6", "7000001, 7"})
  void aHistogramsTimeEqualsItsStartOnlyIfItWasSentSo(long nanos, long millis) {
    for (String type : List.of("histogram", "exponentialHistogram")) {
      String metric =
          "{'name':'h','%s':{'aggregationTemporality':2,'dataPoints':[{'startTimeUnixNano':5000100,'timeUnixNano':%d}]}}";
      assertThat(readJson(Signal.METRICS, metric.formatted(type, nanos)).measured())
          .extracting(Input.Measured::time)
          .containsExactly(millis);
    }
  }

  @Test
  void aDeltaSumIsItsRate() {
    assertThat(delta("sum", "'asInt':'-30'")).isEqualTo(-7.5);
  }

  @Test
  void aPointWithoutARecordedValueIsStale() {
    assertThat(List.of("gauge", "sum", "histogram", "exponentialHistogram"))
        .allSatisfy(type -> assertThat(delta(type, "'flags':1")).isEqualTo(new Aggregate.Stale()));
  }

  @Test
  void aHistogramNeedsNoBoundsSumOrExtremes() {
    Aggregate expected =
        new Aggregate.Delta(
            new Buckets(
                List.of(new Bucket(NEGATIVE_INFINITY, POSITIVE_INFINITY, 3)), NaN, NaN, NaN));
    assertThat(
            List.of(
                "'count':3",
                "'count':3,'bucketCounts':['3']",
                "'count':3,'bucketCounts':[3,0],'explicitBounds':['Infinity']"))
        .allSatisfy(point -> assertThat(delta("histogram", point)).isEqualTo(expected));
  }

  @Test
  void negativeBucketsMirrorAndTheZeroBucketReachesToItsThreshold() {
    String point =
        "'scale':-1,'zeroThreshold':0.5,'zeroCount':9,"
            + "'negative':{'offset':0,'bucketCounts':[1,2]},"
            + "'positive':{'offset':-1,'bucketCounts':[3,0,4]}";
    assertThat(filled(point))
        .containsExactly(
            new Bucket(-16, -4, 2),
            new Bucket(-4, -1, 1),
            new Bucket(-0.5, 0.5, 9),
            new Bucket(0.5, 1, 3),
            new Bucket(4, 16, 4));
  }

  /** The index is by the formula of OpenTelemetry's data model. */
  @Property(tries = 200, seed = "1")
  void aValueLiesInTheBucketOfItsIndex(
      @ForAll @IntRange(min = -10, max = 20) int scale,
      @ForAll @DoubleRange(min = -700, max = 700) double log) {
    long index = (long) Math.ceil(log * Math.scalb(1 / Math.log(2), scale)) - 1;
    Bucket bucket =
        filled("'scale':%d,'positive':{'offset':%d,'bucketCounts':[1]}".formatted(scale, index))
            .get(0);
    assertThat(Math.exp(log)).isBetween(bucket.lower() * (1 - 1e-12), bucket.upper() * (1 + 1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          summary              | 1 | 'count':1                                    | SUMMARY
          comingSoon           | 1 | 'count':1                                    | UNKNOWN_TYPE
          sum                  | 0 | 'asInt':1                                    | NO_TEMPORALITY
          sum                  | 1 | 'asInt':1,'startTimeUnixNano':5e9            | NO_TIME
          gauge                | 0 | 'asInt':1,'timeUnixNano':0                   | NO_TIME
          gauge                | 0 | 'asDouble':'NaN'                             | NO_VALUE
          gauge                | 0 | 'asDouble':null                              | NO_VALUE
          histogram            | 2 | 'explicitBounds':[1],'bucketCounts':[1]      | BAD_HISTOGRAM
          histogram            | 2 | 'explicitBounds':[2,1],'bucketCounts':[1,1,1] | BAD_HISTOGRAM
          histogram            | 2 | 'bucketCounts':['18446744073709551615']      | BAD_HISTOGRAM
          exponentialHistogram | 2 | 'count':4                                    | BAD_HISTOGRAM
          exponentialHistogram | 2 | 'zeroThreshold':-1                           | BAD_HISTOGRAM
          exponentialHistogram | 2 | 'positive':{'offset':2147483647,'bucketCounts':[1,1]} | BAD_HISTOGRAM
          """)
  void whatCannotBeModelledIsNamedAndCostsNoOther(
      String type, int temporality, String point, Reason reason) {
    Harvest harvest =
        readJson(Signal.METRICS, metric(type, temporality, point) + "," + GAUGE.formatted(""));
    assertThat(harvest.measured()).extracting(Input::key).containsExactly("g");
    assertThat(harvest.unmodelled().reasons()).containsExactly(reason);
    assertThat(harvest.unmodelled().rejected()).isOne();
    assertThat(harvest.unmodelled().message()).contains("'my.metric'");
  }

  @Test
  void surdsOwnSeriesAreCountedAndAreNoError() {
    Harvest harvest = readJson(Signal.METRICS, GAUGE.formatted("").replace("'g'", "'surd.keys'"));
    assertThat(harvest.measured()).isEmpty();
    assertThat(harvest.unmodelled().count(Reason.OWN_SERIES)).isOne();
    assertThat(harvest.unmodelled().rejected()).isZero();
    assertThat(harvest.unmodelled().message()).isEmpty();
  }

  @Test
  void attributesBecomeLabelsAsInPrometheus() {
    String attributes =
        """
        {'key':'a_b','value':{'stringValue':'2'}}, {'key':'a.b','value':{'intValue':'1'}},
        {'key':'2xx','value':{'boolValue':true}}, {'key':'empty','value':{'stringValue':''}},
        {'key':'none'}, {'key':'real','value':{'doubleValue':200.0}},
        {'key':'raw','value':{'bytesValue':'-_8'}},
        {'key':'list','value':{'arrayValue':{'values':[{'doubleValue':0.5},{'stringValue':'x'}]}}},
        {'key':'map','value':{'kvlistValue':{'values':[{'key':'k','value':{'boolValue':false}}]}}}
        """;
    assertThat(readJson(Signal.METRICS, GAUGE.formatted(attributes)).measured())
        .extracting(Input::key)
        .containsExactly(
            "g{a_b='1;2',key_2xx='true',list='[0.5,\\'x\\']',map='{\\'k\\':false}',raw='+/8=',real='200'}"
                .replace('\'', '"'));
  }

  @Test
  void theSenderIsAllThatNamesASeriesInAnyOrder() {
    KeyValue a = attribute("a", "1");
    KeyValue b = attribute("b", "2");
    List<KeyValue> both = List.of(a, b);
    List<KeyValue> swapped = List.of(attribute("a", "2"), attribute("b", "1"));
    long sender = sender(both, "scope", "m.n", both, 1);
    assertThat(sender(List.of(b, a), "scope", "m.n", List.of(b, a), 2)).isEqualTo(sender);
    assertThat(
            List.of(
                sender,
                sender(swapped, "scope", "m.n", both, 1),
                sender(both, "other", "m.n", both, 1),
                sender(both, "scope", "m_n", both, 1),
                sender(both, "scope", "m.n", swapped, 1),
                sender(List.of(a), "scope", "m.n", List.of(b), 1),
                sender(List.of(b), "scope", "m.n", List.of(a), 1)))
        .doesNotHaveDuplicates();
  }

  private static long sender(
      List<KeyValue> resource, String scope, String name, List<KeyValue> point, long start) {
    ScopeMetrics.Builder metrics = ScopeMetrics.newBuilder();
    metrics.getScopeBuilder().setName(scope);
    metrics
        .addMetricsBuilder()
        .setName(name)
        .getHistogramBuilder()
        .setAggregationTemporality(AggregationTemporality.AGGREGATION_TEMPORALITY_CUMULATIVE)
        .addDataPointsBuilder()
        .addAllAttributes(point)
        .setStartTimeUnixNano(start)
        .setTimeUnixNano(9);
    return ((Input.Report) readMetrics(resource, metrics).measured().get(0)).sender();
  }

  private static List<Bucket> filled(String exponentialPoint) {
    return ((Aggregate.Delta) delta("exponentialHistogram", exponentialPoint)).buckets().filled();
  }

  private static Object delta(String type, String point) {
    return content(readJson(Signal.METRICS, metric(type, 1, point)).measured().get(0));
  }

  /** With one point, of four seconds. The name comes last, as JSON allows. */
  private static String metric(String type, int temporality, String point) {
    return ("{'%s':{'dataPoints':[{'startTimeUnixNano':1e9,'timeUnixNano':5e9,%s}],"
            + "'aggregationTemporality':%d},'name':'my.metric'}")
        .formatted(type, point, temporality);
  }

  private static Object content(Input.Measured measured) {
    return measured instanceof Input.Report report
        ? report.aggregate()
        : ((Input.Value) measured).value();
  }
}
