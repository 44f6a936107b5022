package io.surd.topology.internal.decode.prometheus;

import static io.surd.topology.internal.decode.prometheus.Wire.STALE;
import static io.surd.topology.internal.decode.prometheus.Wire.request;
import static io.surd.topology.internal.decode.prometheus.Wire.series;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.surd.schemas.internal.avro.MalformedDataException;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.decode.series.Harvest;
import io.surd.topology.internal.decode.series.KeyField;
import io.surd.topology.internal.decode.series.Unmodelled.Reason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RemoteWriteTest {
  private static final RemoteWriteSender PROMETHEUS = RemoteWriteSender.of(false, "Prometheus/3.1");
  private static final RemoteWriteSender OTHER = RemoteWriteSender.of(false, "collector");
  private static final RemoteWriteSender SECOND = RemoteWriteSender.of(true, "Prometheus/3.1");
  private static final int COUNTER = 1;
  private static final int GAUGE = 2;

  @TempDir private Path directory;
  private RemoteWriteReader reader;
  private Harvest last;
  private long now = 1_700_000_000_000L;

  @BeforeEach
  void start() {
    reader = new RemoteWriteReader(List.of(), 100, directory.resolve("types"));
  }

  @Test
  void namesTellGaugesCountersAndTheSeriesOfHistograms() {
    assertThat(
            read(
                OTHER,
                series("heat", "room", "a\"b", "floor", "1", "none", "").sample(5, -2.5),
                series("hits_total").sample(5, 7),
                series("ms_sum", "job", "j").sample(5, 12),
                series("ms_count", "job", "j").sample(5, 3),
                series("ms_bucket", "le", "0.5", "job", "j").sample(5, 2),
                series("ms_bucket", "job", "j", "le", "+Inf").sample(5, 3),
                series("job:ms_bucket:rate5m", "le", "1").sample(5, 4),
                series("http.client.größe", "a.b", "c").sample(5, 1)))
        .containsExactly(
            "heat{floor=\"1\",room=\"a\\\"b\"} -2.5",
            "hits_total Total[start=0, total=7.0]",
            "ms{job=\"j\"} Part[bound=-Infinity, total=12.0]",
            "ms{job=\"j\"} Part[bound=0.5, total=2.0]",
            "ms{job=\"j\"} Part[bound=Infinity, total=3.0]",
            "job:ms_bucket:rate5m{le=\"1\"} 4.0",
            "http_client_gr_e{a_b=\"c\"} 1.0");
    assertThat(senders().subList(1, 4)).containsOnly(senders().get(1));
    assertThat(last.measured()).allMatch(each -> each.time() == 5);
    assertThat(last.unmodelled().reasons()).isEmpty();
  }

  @Test
  void keyFieldsPoolSeriesThatStayApartAsSenders() {
    reader =
        new RemoteWriteReader(
            List.of(new KeyField("job", List.of("service", "job"))), 100, directory.resolve("t"));

    assertThat(
            read(
                OTHER,
                series("hits_total", "job", "j", "pod", "1").sample(5, 1),
                series("hits_total", "job", "j", "pod", "2").sample(5, 1),
                series("gc", "job", "j", "pod", "2", "quantile", "0.5").sample(5, 1)))
        .map(text -> text.split(" ", -1)[0])
        .containsExactly(
            "hits_total{job=\"j\"}", "hits_total{job=\"j\"}", "gc{job=\"j\",quantile=\"0.5\"}");
    assertThat(senders()).hasSize(2).doesNotHaveDuplicates();
  }

  @Test
  void staleMarkersEndASeriesAndOtherOddSamplesAreCounted() {
    assertThat(
            read(
                OTHER,
                series("heat").sample(5, STALE),
                series("hits_total").sample(5, STALE),
                series("ms_bucket", "le", "1").sample(5, STALE),
                series("ms").sample(5, STALE),
                series("gc", "quantile", "0.5").sample(5, Double.NaN),
                series("gc_count").sample(5, 2),
                series("gc_created").sample(5, 1.7e9),
                series("build_info").sample(5, 1),
                series("surd_keys").sample(5, 1).sample(6, 1)))
        .containsExactly(
            "hits_total Stale[]",
            "ms Part[bound=1.0, total=NaN]",
            "ms Stale[]",
            "gc_count Total[start=0, total=2.0]");
    assertThat(last.unmodelled().count(Reason.NOT_A_NUMBER)).isEqualTo(1);
    assertThat(last.unmodelled().describe(Reason.CONSTANT)).contains("gc_created", "build_info");
    assertThat(last.unmodelled().count(Reason.OWN_SERIES)).isEqualTo(2);
    assertThat(last.unmodelled().rejected()).isZero();

    read(
        OTHER,
        series("").sample(5, 1),
        series("ms_bucket", "le", "few").sample(5, 1),
        series("heat", "room", "x".repeat(100)).sample(5, 1));
    assertThat(last.unmodelled().reasons())
        .containsExactlyInAnyOrder(Reason.NO_NAME, Reason.BAD_HISTOGRAM, Reason.KEY_TOO_LONG);
    assertThat(last.unmodelled().rejected()).isEqualTo(3);
  }

  @Test
  void whatMayBeARampWaitsForPrometheussMetadataAndIsKnownAfterARestart() {
    assertThat(scrape(1, 10, 5)).containsExactly("up 1.0");
    assertThat(last.unmodelled().count(Reason.TYPE_AWAITED)).isEqualTo(3);
    assertThat(scrape(2, 20, 4)).containsExactly("up 1.0", "thread_count 4.0");

    reader.read(
        new Wire().metadata("hits", COUNTER).metadata("x_sum", GAUGE).bytes(), PROMETHEUS, now);
    reader.close();
    start();

    assertThat(scrape(3, 30, 9))
        .containsExactly(
            "up 1.0", "hits Total[start=0, total=30.0]", "x_sum 30.0", "thread_count 9.0");
  }

  @Test
  void withoutMetadataTheWaitEndsAndADamagedFileCostsOnlyWhatWasLearnt() throws IOException {
    Files.writeString(directory.resolve("types"), "rubbish\n");
    scrape(1, 10, 5);
    now += MetricTypes.LONGEST_WAIT.toMillis() - 1;
    assertThat(scrape(2, 20, 5)).hasSize(1);
    now++;
    assertThat(scrape(3, 30, 5))
        .containsExactly("up 1.0", "hits 30.0", "x_sum 30.0", "thread_count 5.0");
  }

  @Test
  void aSumOrCountWaitsOneScrapeForItsSiblings() {
    List<String> names = List.of("ms_sum", "timer_sum", "timer_count", "thread_count");
    assertThat(
            read(OTHER, names.stream().map(name -> series(name).sample(1, 1)).toArray(Wire[]::new)))
        .isEmpty();
    read(OTHER, series("ms_bucket", "le", "+Inf").sample(1, 1));

    assertThat(
            read(OTHER, names.stream().map(name -> series(name).sample(2, 3)).toArray(Wire[]::new)))
        .containsExactly(
            "ms Part[bound=-Infinity, total=3.0]",
            "timer_sum Total[start=0, total=3.0]",
            "timer_count Total[start=0, total=3.0]",
            "thread_count 3.0");
    assertThat(read(OTHER, series("timer_count").sample(3, 0)))
        .containsExactly("timer_count Total[start=0, total=0.0]");
  }

  @Test
  void theLabelsOfTypeAndUnitGiveTheTypeAndStayOutOfTheKey() {
    assertThat(
            read(
                PROMETHEUS,
                series("hits", "__type__", "counter", "job", "j").sample(1, 7),
                series("free_bytes", "__type__", "gauge", "__unit__", "bytes").sample(1, 2),
                series("q_gsum", "__type__", "gaugehistogram").sample(1, 2),
                series("up", "__type__", "unknown").sample(1, 1)))
        .containsExactly("hits{job=\"j\"} Total[start=0, total=7.0]", "free_bytes 2.0", "up 1.0");
  }

  @Test
  void aHistogramWhoseBucketsAreNotSentIsCountedAndNamed() {
    Wire[] scrape =
        Stream.of("bare_sum", "bare_count", "whole_sum", "whole_count")
            .map(name -> series(name, "__type__", "histogram").sample(1, 1))
            .toArray(Wire[]::new);
    read(OTHER, scrape);
    assertThat(last.unmodelled().reasons()).isEmpty();
    read(OTHER, series("whole_bucket", "__type__", "histogram", "le", "+Inf").sample(1, 1));
    now += MetricTypes.LONGEST_WAIT.toMillis();

    assertThat(read(OTHER, scrape)).containsExactly("whole Part[bound=-Infinity, total=1.0]");
    assertThat(last.unmodelled().describe(Reason.NO_BUCKETS))
        .endsWith("('bare_sum', 'bare_count')");
    assertThat(last.unmodelled().rejected()).isZero();
  }

  @Test
  void targetsThatDisagreeOnATypeDoNotMakeItFlip() {
    read(PROMETHEUS, series("bytes_total").sample(1, 1));
    for (int first : List.of(COUNTER, GAUGE)) {
      Wire round =
          request(
              series("n").sample(2, 1),
              series("bytes").sample(2, 1),
              series("open_total").sample(2, 1));
      for (int type : List.of(first, COUNTER + GAUGE - first)) {
        round.metadata("n", type).metadata("bytes", type).metadata("open_total", GAUGE);
      }
      assertThat(texts(reader.read(round.bytes(), PROMETHEUS, now).harvest()))
          .containsExactly("n Total[start=0, total=1.0]", "bytes 1.0", "open_total 1.0");
    }
  }

  @Test
  void theMemoryOfNamesIsBounded() throws IOException {
    Wire many = new Wire();
    for (int i = 0; i < MetricTypes.MOST_NAMES + 10; i++) {
      many.metadata("m" + i, GAUGE);
    }
    reader.read(many.bytes(), PROMETHEUS, now);

    assertThat(Files.readAllLines(directory.resolve("types"))).hasSize(MetricTypes.MOST_NAMES);
  }

  @Test
  void theSecondVersionHasSymbolsAndCarriesItsTypes() {
    Wire hits = new Wire().number(1, 1).number(1, 2).number(1, 3).number(1, 4).sample(5, 7);
    Wire sum = new Wire().message(1, new Wire().add(out -> out.writeRawBytes(new byte[] {1, 5})));
    sum.sample(5, 2).message(5, new Wire().number(1, GAUGE));
    Wire message =
        new Wire().message(5, hits.message(5, new Wire().number(1, COUNTER))).message(5, sum);
    List.of("", "__name__", "hits", "job", "j", "x_sum").forEach(symbol -> message.text(4, symbol));

    RemoteWriteReader.Taken taken = reader.read(message.bytes(), SECOND, now);

    assertThat(texts(taken.harvest()))
        .containsExactly("hits{job=\"j\"} Total[start=0, total=7.0]", "x_sum 2.0");
    assertThat(taken.samples()).isEqualTo(2);
    assertThatThrownBy(() -> reader.read(message.bytes(), OTHER, now)).hasMessageContaining("2.0");
    assertThatThrownBy(() -> reader.read(new Wire().message(5, hits).bytes(), SECOND, now))
        .isInstanceOf(MalformedDataException.class)
        .hasMessageContaining("symbol");
  }

  @Test
  void oneLongSymbolCannotSwellARequest() {
    Wire message = new Wire().text(4, "").text(4, "x".repeat(100_000));
    for (int i = 0; i < 1_000; i++) {
      message.message(5, new Wire().number(1, 1).number(1, 1));
    }
    assertThatThrownBy(() -> reader.read(message.bytes(), SECOND, now))
        .isInstanceOfSatisfying(
            MalformedDataException.class, e -> assertThat(e.isPastLimit()).isTrue());
  }

  private List<String> scrape(long time, double ramp, double threads) {
    return read(
        PROMETHEUS,
        series("up").sample(time, 1),
        series("hits").sample(time, ramp),
        series("x_sum").sample(time, ramp),
        series("thread_count").sample(time, threads));
  }

  private List<String> read(RemoteWriteSender sender, Wire... series) {
    last = reader.read(request(series).bytes(), sender, now).harvest();
    return texts(last);
  }

  private List<Long> senders() {
    return last.measured().stream()
        .filter(Input.Report.class::isInstance)
        .map(each -> ((Input.Report) each).sender())
        .toList();
  }

  private static List<String> texts(Harvest harvest) {
    return harvest.measured().stream()
        .map(
            each ->
                each.key()
                    + " "
                    + (each instanceof Input.Report report
                        ? report.aggregate()
                        : ((Input.Value) each).value()))
        .toList();
  }
}
