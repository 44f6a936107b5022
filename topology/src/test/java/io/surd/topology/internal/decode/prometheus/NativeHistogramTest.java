package io.surd.topology.internal.decode.prometheus;

import static io.surd.topology.internal.decode.prometheus.Wire.request;
import static io.surd.topology.internal.decode.prometheus.Wire.series;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.surd.schemas.internal.avro.MalformedDataException;
import io.surd.topology.internal.core.event.Aggregate;
import io.surd.topology.internal.core.event.Buckets;
import io.surd.topology.internal.core.event.Buckets.Bucket;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.decode.series.Harvest;
import io.surd.topology.internal.decode.series.Unmodelled.Reason;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** A bucket with index i of schema s ends at 2^(i / 2^s). */
class NativeHistogramTest {
  @Test
  void spansAndDeltasGiveBucketsOnBothSidesOfZero() {
    assertThat(aggregates(twoSided()))
        .containsExactly(
            new Aggregate.Cumulative(
                0,
                buckets(
                    9.5,
                    new Bucket(-4, -2, 1),
                    new Bucket(-2, -1, 2),
                    new Bucket(-0.3, 0.3, 7),
                    new Bucket(0.3, 0.5, 3),
                    new Bucket(4, 8, 5))));
  }

  @Test
  void aGaugeHistogramOfFloatsIsWhatItHolds() {
    Wire sent =
        new Wire().signed(4, -1).real(7, 1.2).span(11, 1, 2).reals(13, 2, 2.6).number(14, 3);

    assertThat(aggregates(sent))
        .containsExactly(
            new Aggregate.Delta(
                buckets(0, new Bucket(0, 0, 1), new Bucket(1, 4, 2), new Bucket(4, 16, 3))));
  }

  @Test
  void customBucketsAreOpenAtBothEndsAndAResetIsSpeltOut() {
    Wire sent = new Wire().signed(4, -53).span(11, 0, 3).deltas(12, 4, -4, 1).reals(16, -1, 2.5);

    assertThat(aggregates(sent.number(14, 1)))
        .containsExactly(
            new Aggregate.Cumulative(0, Buckets.EMPTY),
            new Aggregate.Cumulative(
                0,
                buckets(
                    0,
                    new Bucket(NEGATIVE_INFINITY, -1, 4),
                    new Bucket(2.5, POSITIVE_INFINITY, 1))));
    assertThat(aggregates(new Wire().real(3, Wire.STALE))).containsExactly(new Aggregate.Stale());
  }

  @Test
  void oneThatIsNoHistogramCostsNoOther() {
    Wire series = series("ms").message(4, twoSided());
    List.of(
            new Wire().signed(4, 99),
            new Wire().span(11, 0, 2).deltas(12, 1),
            new Wire().span(11, 0, 1).deltas(12, -1),
            new Wire().span(11, 0, 1).reals(13, NaN),
            new Wire().span(11, 0, 1).span(11, -1, 1).deltas(12, 1, 0),
            new Wire().signed(4, -53).span(11, 2, 1).deltas(12, 1).reals(16, 1))
        .forEach(bad -> series.message(4, bad));

    RemoteWriteReader.Taken taken = read(request(series).bytes(), false);

    assertThat(taken.harvest().unmodelled().count(Reason.BAD_HISTOGRAM)).isEqualTo(6);
    assertThat(taken.harvest().measured()).singleElement().matches(one -> one.time() == 1_000);
    assertThat(taken.histograms()).isEqualTo(1);
  }

  @Property(tries = 500, seed = "15")
  void aDamagedRequestIsReadOrRefusedInWords(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] body =
        request(
                series("ms", "a", "b").message(4, twoSided()),
                series("n_bucket", "le", "1").sample(1, 2))
            .bytes();
    for (int i = random.nextInt(3); i >= 0; i--) {
      body[random.nextInt(body.length)] = (byte) random.nextInt();
    }
    try {
      Harvest harvest = read(body, random.nextInt(8) == 0).harvest();
      assertThat(harvest.measured()).allMatch(each -> !each.key().isEmpty());
    } catch (MalformedDataException e) {
      assertThat(e).hasMessageMatching(".*(remote write|symbol|label).*");
    }
  }

  private static Wire twoSided() {
    return new Wire()
        .real(3, 9.5)
        .real(5, 0.3)
        .number(6, 7)
        .span(8, 1, 2)
        .deltas(9, 2, -1)
        .span(11, -1, 2)
        .span(11, 2, 1)
        .deltas(12, 3, -3, 5)
        .number(15, 1_000);
  }

  private static Buckets buckets(double sum, Bucket... filled) {
    return new Buckets(List.of(filled), sum, NaN, NaN);
  }

  private static List<Aggregate> aggregates(Wire histogram) {
    return read(request(series("ms").message(4, histogram)).bytes(), false)
        .harvest()
        .measured()
        .stream()
        .map(each -> ((Input.Report) each).aggregate())
        .toList();
  }

  /** At the time 0, nothing is due to be saved. */
  private static RemoteWriteReader.Taken read(byte[] body, boolean isSecondVersion) {
    return new RemoteWriteReader(List.of(), 100, Path.of("target/no-types"))
        .read(body, RemoteWriteSender.of(isSecondVersion, null), 0);
  }
}
