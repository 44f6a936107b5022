package io.surd.topology.internal.core.sender;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.surd.topology.internal.core.event.Aggregate;
import io.surd.topology.internal.core.event.Binning;
import io.surd.topology.internal.core.event.Buckets;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.core.event.Point;
import io.surd.topology.internal.format.HeapStore;
import io.surd.topology.internal.format.StoredKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SendersTest {
  private static final long T0 = Point.START;
  private static final long STEP = 15_000;
  private static final long LONG_AGO = T0 - 86_400_000;

  private final SenderStorage storage = new StoredKey(new HeapStore(), "k", 1).senders();
  private final List<Increase> found = new ArrayList<>();
  private Senders.State state = Senders.State.NONE;
  private long now;

  @Property(tries = 100, seed = "1")
  void seriesThatArriveApartGiveEveryScrapeWhole(@ForAll long seed) {
    SendersTest own = new SendersTest();
    Random random = new Random(seed);
    double[] values = Binning.logNormal(random, 1_000, 100, 1.5);
    own.scrape(0, new double[0], Binning.PROMETHEUS);
    List<Input.Report> late = new ArrayList<>();
    Map<Input.Report, Double> arrivals = new HashMap<>();
    double[] lags = random.doubles(13, 0, 3.5).toArray();
    for (int step = 1; step <= 10; step++) {
      List<Aggregate.Part> parts =
          Binning.parts(Arrays.copyOf(values, 100 * step), Binning.PROMETHEUS);
      for (int series = 0; series < parts.size(); series++) {
        late.add(new Input.Report("k", T0 + step * STEP, 1, parts.get(series)));
        arrivals.put(late.get(late.size() - 1), step + lags[series]);
      }
    }
    late.sort(Comparator.comparing(arrivals::get));

    late.forEach(own::take);
    late.forEach(own::take);

    assertThat(own.found).hasSize(10);
    for (int step = 0; step < 10; step++) {
      Buckets right =
          Binning.of(Arrays.copyOfRange(values, 100 * step, 100 * step + 100), Binning.PROMETHEUS);
      assertThat(own.found.get(step).buckets().filled()).isEqualTo(right.filled());
      assertThat(own.found.get(step).buckets().sum()).isCloseTo(right.sum(), within(1e-6));
    }
  }

  @Property(tries = 30, seed = "1")
  void shardsThatCatchUpInTurnsGiveEveryScrapeWhole(@ForAll long seed) {
    SendersTest own = new SendersTest();

    own.catchUp(new Random(seed), 20);

    assertThat(own.counts()).hasSize(40).containsOnly(10L);
    assertThat(own.found)
        .allMatch(gain -> gain.buckets().filled().equals(List.of(new Buckets.Bucket(0.5, 2, 10))));
  }

  @Property(tries = 8, seed = "1")
  void shardsThatAreTooFarApartToWaitForLoseNoValue(@ForAll long seed) {
    SendersTest own = new SendersTest();

    own.catchUp(new Random(seed), 270);

    assertThat(own.counts().stream().mapToLong(Long::longValue).sum()).isEqualTo(2 * 270 * 10);
  }

  @Test
  void aClassicHistogramGoesOnAcrossARestartAndAMissedScrape() {
    scrape(0, ones(500), 2, 4);
    scrape(1, ones(510), 2, 4);
    scrape(2, ones(7), 2, 4);
    Binning.parts(ones(0), 2, 4)
        .forEach(part -> send(3, 1, new Aggregate.Part(part.bound(), Double.NaN)));
    scrape(4, ones(30), 2, 4);

    assertThat(counts()).containsExactly(10L, 7L, 23L);
  }

  @Test
  void aRestartWithOtherBoundsLosesNothingWithStaleMarkersOrWithout() {
    scrape(0, ones(500), 2, 4);
    scrape(1, ones(10), 3, 5);
    scrape(2, ones(30), 3, 5);
    scrape(3, ones(5), 6);
    send(3, 1, new Aggregate.Part(3, Double.NaN));
    send(3, 1, new Aggregate.Part(5, Double.NaN));

    assertThat(counts()).containsExactly(10L, 20L, 5L);
  }

  @Test
  void aSeriesThatNeverComesAgainIsGivenUpOn() {
    scrape(0, ones(0), 2, 4);
    IntStream.rangeClosed(1, 8).forEach(step -> scrape(step, ones(step), 2));

    assertThat(counts()).hasSize(8).containsOnly(1L);
  }

  @Test
  void processesThatLookAlikeAreToldApartByTheirStart() {
    send(0, 1, cumulative(LONG_AGO, 1_000));
    send(0, 1, cumulative(LONG_AGO + 1, 5_000));
    send(1, 1, cumulative(LONG_AGO, 1_010));
    send(1, 1, cumulative(LONG_AGO + 1, 5_020));
    send(2, 1, cumulative(T0 + STEP, 2_000));
    send(2, 2, cumulative(T0 + 2 * STEP, 3_000));

    assertThat(counts()).containsExactly(10L, 20L, 2_000L);
  }

  @Test
  void aRepeatedOrOvertakenReportAddsNothingButAClockMayGoBack() {
    send(0, 1, cumulative(LONG_AGO, 10));
    send(200, 1, cumulative(LONG_AGO, 30));
    send(1, 1, cumulative(LONG_AGO, 20));
    send(200, 1, cumulative(LONG_AGO, 30));
    send(3, 1, cumulative(LONG_AGO, 35));
    send(4, 1, cumulative(LONG_AGO, 35));

    assertThat(counts()).containsExactly(20L, 5L);
  }

  @Test
  void countersGiveEachSendersRateAcrossResets() {
    send(0, 1, new Aggregate.Total(Aggregate.NO_START, 900));
    send(0, 2, new Aggregate.Total(T0 - 10_000, 70));
    send(0, 3, new Aggregate.Total(T0 - 2, 1));
    send(1, 1, new Aggregate.Total(Aggregate.NO_START, 930));
    send(2, 1, new Aggregate.Total(Aggregate.NO_START, 45));

    assertThat(found).extracting(Increase::value).containsExactly(7.0, 2.0, 3.0);
  }

  @Test
  void aHistogramWithoutBoundsGivesItsMean() {
    send(0, 1, new Aggregate.Delta(Binning.of(new double[] {1, 2, 6})));

    assertThat(found).containsExactly(new Increase(T0, 3, null));
  }

  @Test
  void sendersThatHaveGoneMakeRoomForOthers() {
    send(0, 1, cumulative(LONG_AGO, 10));
    state = new Senders.State(Senders.MOST, T0);

    assertThat(new Senders(storage, state).take(new Input.Report("k", T0, 2, cumulative(T0, 1)), 0))
        .isNull();
    assertThat(
            new Senders(storage, state)
                .take(new Input.Report("k", T0 + 1_000 * STEP, 2, cumulative(T0, 1)), 0))
        .isNull();
    assertThat(storage.dropSenders(any -> false)).isZero();
  }

  /**
   * Two shards share the series. One sends a scrape just before an hour's outage. After it, each
   * sends two requests of so many scrapes, the first with all that is not yet confirmed.
   */
  private void catchUp(Random random, int scrapes) {
    double[] bounds = {0.5, 2, 4};
    scrape(0, ones(0), bounds);
    int[] shardOf = random.ints(bounds.length + 2, 0, 2).toArray();
    List<Aggregate.Part> first = Binning.parts(ones(10), bounds);
    IntStream.range(0, first.size())
        .filter(series -> shardOf[series] == 0)
        .forEach(series -> send(1, 1, first.get(series)));
    now += 3_600_000;
    Senders senders = new Senders(storage, state);
    for (int request = 0; request < 4; request++) {
      for (int step = request / 2 * scrapes + 1; step <= (request / 2 + 1) * scrapes; step++) {
        for (int series = 0; series < first.size(); series++) {
          if (shardOf[series] == request % 2) {
            Aggregate.Part one = first.get(series);
            Aggregate part = new Aggregate.Part(one.bound(), step * one.total());
            Input.Report report = new Input.Report("k", T0 + step * STEP, 1, part);
            found.addAll(senders.take(report, now));
          }
        }
      }
      senders.save();
    }
  }

  private static double[] ones(int count) {
    return IntStream.range(0, count).mapToDouble(any -> 1).toArray();
  }

  private static Aggregate cumulative(long start, int count) {
    return new Aggregate.Cumulative(start, Binning.of(ones(count), 2, 4));
  }

  private List<Long> counts() {
    return found.stream().map(increase -> increase.buckets().count()).toList();
  }

  private void scrape(int step, double[] values, double... bounds) {
    Binning.parts(values, bounds).forEach(part -> send(step, 1, part));
  }

  private void send(int step, long sender, Aggregate aggregate) {
    now = step * STEP;
    take(new Input.Report("k", T0 + step * STEP, sender, aggregate));
  }

  /** Through the store each time. */
  private void take(Input.Report report) {
    Senders senders = new Senders(storage, state);
    found.addAll(senders.take(report, now));
    state = senders.save();
  }
}
