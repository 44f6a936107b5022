package io.surd.estimator;

import static io.surd.estimator.Samples.DEFAULT;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sums of normals, which a Gaussian mixture describes exactly. */
class NormalModesTest {
  private static final int SAMPLES = 21;

  /** Each has a weight, a mean and a deviation for every mode. */
  enum Shape {
    TWO(0.5, 0, 1, 0.5, 7, 1),
    THREE(0.35, -5, 0.8, 0.4, 1, 1, 0.25, 9, 1.2),
    NARROW_IN_WIDE(0.65, 2, 2.5, 0.35, 3, 0.25);

    @SuppressWarnings("ImmutableEnumChecker")
    private final double[] modes;

    Shape(double... modes) {
      this.modes = modes;
    }

    double draw(SplittableRandom random) {
      int at = 0;
      for (double left = random.nextDouble(); at + 3 < modes.length && left > modes[at]; at += 3) {
        left -= modes[at];
      }
      return random.nextGaussian(modes[at + 1], modes[at + 2]);
    }

    double cdf(double x) {
      return IntStream.range(0, modes.length / 3)
          .mapToDouble(
              k -> modes[3 * k] * Samples.normalCdf((x - modes[3 * k + 1]) / modes[3 * k + 2]))
          .sum();
    }
  }

  /** The peer is R's mclust 6.0.0, with its defaults: its mean error on these very samples. */
  @ParameterizedTest
  @CsvSource({
    "TWO, 100, 0.0705",
    "TWO, 1000, 0.0228",
    "TWO, 4096, 0.0120",
    "THREE, 100, 0.1021",
    "THREE, 1000, 0.0294",
    "THREE, 4096, 0.0158",
    "NARROW_IN_WIDE, 100, 0.0877",
    "NARROW_IN_WIDE, 1000, 0.0274",
    "NARROW_IN_WIDE, 4096, 0.0140"
  })
  void theErrorIsNearThatOfAGaussianMixtureChosenByBic(Shape shape, int size, double peer) {
    double[] errors =
        IntStream.range(0, SAMPLES)
            .mapToObj(seed -> DEFAULT.fit(Samples.sorted(size, seed, shape::draw)).density())
            .mapToDouble(density -> Samples.distance(density, shape::cdf, -10, 15))
            .toArray();
    assertThat(StatUtils.mean(errors)).isLessThan(1.3 * peer);
  }
}
