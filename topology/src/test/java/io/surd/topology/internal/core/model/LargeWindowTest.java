package io.surd.topology.internal.core.model;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.surd.avro.FitStatus;
import io.surd.avro.Model;
import io.surd.estimator.Density;
import io.surd.estimator.parameters.PointMass;
import io.surd.schemas.Densities;
import io.surd.topology.internal.core.rules.KeyRules;
import io.surd.topology.internal.core.window.ClosedWindow;
import io.surd.topology.internal.core.window.OpenWindow;
import io.surd.topology.internal.core.window.Reservoir;
import io.surd.topology.internal.format.HeapStore;
import io.surd.topology.internal.format.StoredKey;
import io.surd.topology.internal.settings.Settings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models of windows that overflow their reservoir, against the windows' own values. */
class LargeWindowTest {
  private static final int COUNT = 100_000;
  private static final List<String> UPPER_HALF = List.of("0.5", "0.75", "0.9", "0.99", "0.999");

  @Test
  void rareTimeOutsSetP999InEveryWindow() {
    inWindows(
        40,
        withTimeOuts(0.002),
        (model, values) -> {
          assertThat(model.getQuantiles().get("0.999")).isCloseTo(5000, withinPercentage(3));
          assertThat(model.getStatus()).isEqualTo(FitStatus.GOOD);
          assertThat(model.getExtrapolated()).isEmpty();
          assertThat(model.getSampleSize()).isEqualTo(4096);
        });
  }

  @Test
  void aModeTooRareForTheSampleKeepsItsShare() {
    inWindows(
        40,
        withTimeOuts(0.0005),
        (model, values) ->
            assertThat(Densities.of(model).survival(1000))
                .isCloseTo(shareOver(1000, values), withinPercentage(10)));
  }

  @Test
  void aRareModeBetweenTwoLargeOnesIsKept() {
    inWindows(
        3,
        random ->
            random.nextInt(2500) == 0
                ? random.nextGaussian(500, 5)
                : random.nextGaussian(random.nextBoolean() ? 100 : 900, 20),
        (model, values) ->
            assertThat(Densities.of(model).cdf(550) - Densities.of(model).cdf(450))
                .isCloseTo(shareOver(450, values) - shareOver(550, values), withinPercentage(10)));
  }

  @Test
  void aParetoTailIsObservedToAHundredthAndModelledToItsSamplingError() {
    // The 100 values beyond p99.9 fix its logarithm to a standard error of 1 / (1.5 √100).
    double threeErrors = 100 * 3 / (1.5 * Math.sqrt(100));
    inWindows(
        10,
        random -> Math.pow(1 - random.nextDouble(), -1 / 1.5),
        (model, values) -> {
          UPPER_HALF.forEach(
              name ->
                  assertThat(observed(model, name))
                      .isCloseTo(exact(values, name), withinPercentage(1)));
          assertThat(model.getQuantiles().get("0.999"))
              .isCloseTo(exact(values, "0.999"), withinPercentage(threeErrors));
        });
  }

  @Test
  void aNarrowPeakIsObservedToATenthOfItsInterquartileRange() {
    inWindows(
        2,
        random -> random.nextGaussian(180, 2),
        (model, values) ->
            UPPER_HALF.forEach(
                name ->
                    assertThat(observed(model, name))
                        .isCloseTo(exact(values, name), within(0.27))));
  }

  @Test
  void tenMillionValuesAreObservedToAHundredth() {
    OpenWindow window = new OpenWindow(0, 0, new Reservoir(4096, 1), 0, 0);
    int count = 10_000_000;
    for (long i = 0; i < count; i++) {
      // Evenly spaced quantiles of an exponential, in a scattered order.
      window.add(0, 0, -Math.log(1 - (i * 7_368_787 % count + 0.5) / count));
    }

    Model model = modeller(Map.of()).model(window.contents(new StoredKey(new HeapStore(), "k", 0)));

    for (String name : UPPER_HALF) {
      double expected = -Math.log(1 - Double.parseDouble(name));
      assertThat(observed(model, name)).isCloseTo(expected, withinPercentage(1));
      assertThat(model.getQuantiles().get(name)).isCloseTo(expected, withinPercentage(1));
    }
    assertThat(model.getMean()).isCloseTo(1, within(1e-6));
  }

  @Test
  void aPeakInsideOneBucketTakesItsShapeFromTheSample() {
    inWindows(
        2,
        random ->
            random.nextInt(20) == 0
                ? Math.exp(random.nextGaussian(4, 2))
                : random.nextGaussian(180.5, 0.01),
        (model, values) -> {
          for (String name : List.of("0.25", "0.5", "0.9")) {
            assertThat(observed(model, name)).isCloseTo(exact(values, name), within(0.001));
            assertThat(model.getQuantiles().get(name))
                .isCloseTo(exact(values, name), within(0.001));
          }
        });
  }

  @Test
  void zerosACapAndRoundingAreKept() {
    inWindows(
        2,
        random ->
            random.nextInt(4) == 0
                ? 0
                : Math.min(150, Math.rint(Math.exp(random.nextGaussian(3.5, 0.7)))),
        (model, values) -> {
          Density density = Densities.of(model);
          assertThat(density.resolution()).isEqualTo(1);
          assertThat(density.cdf(0)).isCloseTo(1 - shareOver(0, values), within(1e-9));
          assertThat(density.upperTailProbability(150))
              .isCloseTo(shareOver(149, values), withinPercentage(2));
          assertThat(observed(model, "0.999")).isEqualTo(150);
          assertThat(model.getQuantiles().get("0.999")).isEqualTo(150);
        });
  }

  @Test
  void tiesAtTheMinimumLeaveTheRestOfTheirBucketSpread() {
    // The wide mode makes buckets 4 wide at 1,000, so the first has over a fifth of the values
    // besides.
    inWindows(
        2,
        random ->
            switch (random.nextInt(10)) {
              case 0, 1 -> 1000.1;
              case 2 -> 1000.1 * Math.exp(3 * random.nextExponential());
              default -> 1000.1 + 10 * random.nextExponential();
            },
        (model, values) -> {
          assertThat(Densities.of(model).survival(1000.1))
              .isCloseTo(shareOver(1000.1, values), within(0.025));
          assertThat(model.getStatus()).isEqualTo(FitStatus.GOOD);
        });
  }

  @ParameterizedTest
  @ValueSource(doubles = {-100.0107, 5000.0107})
  void aPointMassOffTheGridOfRoundedValuesIsKept(double point) {
    inWindows(
        2,
        random ->
            random.nextInt(20) == 0
                ? point
                : Math.rint(1000 * random.nextGaussian(900, 0.5)) / 1000,
        (model, values) ->
            assertThat(Densities.of(model).pointMasses())
                .filteredOn(mass -> mass.value() == point)
                .singleElement()
                .satisfies(mass -> assertThat(mass.mass()).isCloseTo(0.05, within(0.003))));
  }

  @Test
  void errorsTooRareForTheSampleStayZerosAndOnesAtTheirExactRate() {
    inWindows(
        4,
        random -> random.nextInt(10_000) == 0 ? 1 : 0,
        (model, values) -> {
          double rate = shareOver(0, values);
          List<PointMass> points = Densities.of(model).pointMasses();
          assertThat(points).extracting(PointMass::value).containsExactly(0.0, 1.0);
          assertThat(points.get(1).mass()).isCloseTo(rate, withinPercentage(1e-6));
          assertThat(model.getMean()).isCloseTo(rate, withinPercentage(1e-6));
        });
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.MIN_VALUE, 0x1p-1000, 1, 0x1p1013})
  void theMeanIsExactAtAnySize(double unit) {
    double[] values = IntStream.rangeClosed(1, 999).mapToDouble(i -> i * unit).toArray();

    for (int capacity : new int[] {100, 1000}) {
      assertThat(modeller(Map.of()).model(closed(values, capacity, 1)).getMean())
          .isEqualTo(500 * unit);
    }
  }

  @Test
  void ofAWindowWithOnlyASampleNothingIsObserved() {
    Model model = modeller(Map.of()).model(ClosedWindow.of(0, 1, 1000, new double[] {1, 2, 4, 9}));

    assertThat(model.getMean()).isNull();
    assertThat(model.getObserved()).isNull();
  }

  @Property(tries = 60, seed = "1")
  void anyWindowGetsItsExactMeanAndAModelThatFollowsIt(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] values = wild(random);
    int capacity = random.nextInt(30, 300);
    Map<String, String> settings =
        random.nextInt(5) == 0 ? Map.of("lower", "-1e5", "upper", "1e5") : Map.of();

    Model model = modeller(settings).model(closed(values, capacity, seed));

    BigDecimal sum =
        Arrays.stream(values).mapToObj(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
    assertThat(model.getMean())
        .isCloseTo(
            sum.divide(new BigDecimal(values.length), MathContext.DECIMAL64).doubleValue(),
            withinPercentage(1e-10));
    Density density = Densities.of(model);
    double doubt = 2.5 / Math.sqrt(capacity);
    for (String name : List.of("0.1", "0.5", "0.9")) {
      double p = Double.parseDouble(name);
      double observed = observed(model, name);
      assertThat(1 - shareOver(observed, values)).isGreaterThan(p - doubt);
      assertThat(1 - shareOver(Math.nextDown(observed), values)).isLessThan(p + doubt);
      if (Math.abs(observed) < 1e5) {
        assertThat(density.rankThrough(observed)).isGreaterThan(p - doubt);
        assertThat(density.rankBelow(observed)).isLessThan(p + doubt);
      }
    }
  }

  /** Up to four modes of any place and width, some of them single values, and perhaps rounded. */
  private static double[] wild(SplittableRandom random) {
    double unit = Math.pow(10, random.nextInt(6) == 0 ? random.nextInt(-200, 290) : 0);
    double[] centres =
        random
            .doubles(random.nextInt(1, 5), -1, 5)
            .map(x -> x < 0 ? 100 * x : Math.pow(10, x) - 1)
            .toArray();
    double[] widths =
        random.doubles(centres.length, -7, 2).map(x -> x < -5 ? 0 : Math.pow(10, x)).toArray();
    double steps = random.nextBoolean() ? 0 : Math.pow(10, random.nextInt(-1, 4));
    boolean skewed = random.nextBoolean();
    double[] values = new double[random.nextInt(30, 6000)];
    for (int i = 0; i < values.length; i++) {
      int mode = (int) (centres.length * Math.pow(random.nextDouble(), 3));
      double noise = skewed ? Math.exp(2 * random.nextGaussian()) : random.nextGaussian();
      double value = centres[mode] + widths[mode] * noise;
      values[i] = unit * (steps > 0 ? Math.rint(value * steps) / steps : value);
    }
    return values;
  }

  private static ToDoubleFunction<SplittableRandom> withTimeOuts(double share) {
    return random ->
        random.nextDouble() < share
            ? random.nextGaussian(5000, 100)
            : 20 * Math.exp(0.5 * random.nextGaussian());
  }

  private static void inWindows(
      int windows, ToDoubleFunction<SplittableRandom> draw, BiConsumer<Model, double[]> check) {
    Modeller modeller = modeller(Map.of());
    SplittableRandom random = new SplittableRandom(windows);
    for (int i = 0; i < windows; i++) {
      double[] values =
          DoubleStream.generate(() -> draw.applyAsDouble(random)).limit(COUNT).toArray();
      check.accept(modeller.model(closed(values, 4096, random.nextLong())), values);
    }
  }

  private static ClosedWindow closed(double[] values, int capacity, long seed) {
    OpenWindow window = new OpenWindow(0, 0, new Reservoir(capacity, seed), 0, 0);
    Arrays.stream(values).forEach(value -> window.add(0, 0, value));
    return window.contents(new StoredKey(new HeapStore(), "k", 0));
  }

  private static Modeller modeller(Map<String, String> settings) {
    return new Modeller("k", KeyRules.from(Settings.of(settings)), Modeller.State.EMPTY);
  }

  private static double observed(Model model, String name) {
    return requireNonNull(requireNonNull(model.getObserved()).get(name));
  }

  private static double exact(double[] values, String name) {
    return new Percentile(100 * Double.parseDouble(name))
        .withEstimationType(Percentile.EstimationType.R_7)
        .evaluate(values);
  }

  private static double shareOver(double bound, double[] values) {
    return (double) Arrays.stream(values).filter(value -> value > bound).count() / values.length;
  }
}
