package io.surd.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.surd.estimator.parameters.Component;
import io.surd.estimator.parameters.Parameters;
import io.surd.estimator.parameters.PointMass;
import io.surd.estimator.parameters.Scale;
import io.surd.estimator.parameters.Tail;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Densities that have a closed form. */
class DensityTest {
  /** The example of docs/model-format.md. Its component is a power of x. */
  private static final Density EXAMPLE =
      Density.of(
          new Parameters(
              List.of(new PointMass(0, 0.2)),
              List.of(
                  new Component(
                      0.79,
                      new Scale(Scale.Kind.LOG, 0, 10),
                      1,
                      100,
                      new double[] {-0.8545865421311408, 1},
                      new double[0])),
              List.of(new Tail(0.01, 100, Double.POSITIVE_INFINITY, 50, 0.5, false)),
              0,
              100,
              0));

  /** The example in version 1 of the stored form, packed with Python's struct. */
  private static final byte[] STORED =
      Base64.getDecoder()
          .decode(
              "AQAAAAEAAAAAAAAAAD/JmZmZmZmaAAAAAQEAAAAAAAAAAEAkAAAAAAAAP+lHrhR64Ug/8A"
                  + "AAAAAAAEBZAAAAAAAAAAAAAr/rWMXgQcJdP/AAAAAAAAAAAAAAAAAAAT+EeuFHrhR7QFkA"
                  + "AAAAAAB/8AAAAAAAAEBJAAAAAAAAP+AAAAAAAAAAAAAAAAAAAAAAAABkAAAAAA==");

  @Test
  void theDocumentedExampleHasItsDocumentedValues() {
    assertThat(EXAMPLE.probabilityBelow(0)).isZero();
    assertThat(EXAMPLE.cdf(0)).isEqualTo(0.2);
    assertThat(EXAMPLE.density(0)).isZero();
    assertThat(EXAMPLE.density(10)).isCloseTo(0.014597187382008348, within(1e-12));
    assertThat(EXAMPLE.cdf(10)).isCloseTo(0.41246372288229616, within(1e-9));
    assertThat(EXAMPLE.density(200)).isCloseTo(0.000025, within(1e-15));
    assertThat(EXAMPLE.quantile(0.9975)).isCloseTo(200, within(1e-6));
    assertThat(EXAMPLE.quantile(0.2)).isZero();
  }

  @Test
  void farTailProbabilitiesKeepTheirPrecision() {
    assertThat(EXAMPLE.survival(1e102)).isCloseTo(1e-202, withinPercentage(1e-6));
    assertThat(EXAMPLE.logDensity(1e202)).isCloseTo(-603.699 * Math.log(10), within(0.01));
    assertThat(EXAMPLE.cdf(Double.POSITIVE_INFINITY)).isEqualTo(1);
    assertThat(EXAMPLE.density(Double.POSITIVE_INFINITY)).isZero();
  }

  @Test
  void aQuadraticSeriesIsANormal() {
    // N(3, 2) to 8 deviations: -32 z² = -16 T2 - 16.
    double[] multipliers = {Math.log(8 / Math.sqrt(2 * Math.PI)) - 16, 0, -16};
    Scale scale = new Scale(Scale.Kind.IDENTITY, 0, 1);
    Component only = new Component(1, scale, -13, 19, multipliers, new double[0]);
    Density normal = Density.of(new Parameters(List.of(), List.of(only), List.of(), 0, 1, 0));

    for (double x = -8; x < 14; x += 0.37) {
      assertThat(normal.cdf(x)).isCloseTo(Samples.normalCdf((x - 3) / 2), within(2e-8));
    }
    assertThat(normal.quantile(0.975)).isCloseTo(3 + 2 * 1.959963985, within(1e-6));
    assertThat(normal.mean()).isCloseTo(3, within(1e-9));
    assertThat(normal.variance()).isCloseTo(4, within(1e-9));
    double[] drawn = Samples.sorted(10_000, 1, normal::sample);
    assertThat(drawn[8413]).isCloseTo(5, within(0.1));
  }

  @Test
  void versionOneOfTheStoredFormStillOpens() {
    assertThat(Density.fromBytes(STORED)).isEqualTo(EXAMPLE);
  }

  @Test
  void damagedBytesAreRefused() {
    for (int length = 0; length < STORED.length; length++) {
      byte[] cut = Arrays.copyOf(STORED, length);
      assertThatIllegalArgumentException().isThrownBy(() -> Density.fromBytes(cut));
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Density.fromBytes(new byte[] {2}))
        .withMessageContaining("version 2");
  }

  @Test
  void parametersThatAreNoDensityAreRefused() {
    List<PointMass> half = List.of(new PointMass(1, 0.5));
    Scale log = new Scale(Scale.Kind.LOG, 0, 1);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Parameters(half, List.of(), List.of(), 0, 1, 0))
        .withMessageContaining("add up to 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Component(1, log, -1, 1, new double[1], new double[0]));
    assertThatIllegalArgumentException().isThrownBy(() -> EXAMPLE.quantile(1.5));
  }

  @Test
  void aDensityCannotBeChangedThroughItsParameters() {
    EXAMPLE.parameters().components().get(0).multipliers()[1] = 99;

    assertThat(EXAMPLE.toBytes()).isEqualTo(STORED);
  }
}
