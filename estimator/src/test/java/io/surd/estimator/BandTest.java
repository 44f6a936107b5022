package io.surd.estimator;

import static io.surd.estimator.Samples.DEFAULT;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogisticDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BandTest {
  private static final List<RealDistribution> SMOOTH =
      List.of(
          new GammaDistribution(null, 3, 1),
          new LogisticDistribution(null, 0, 1),
          new WeibullDistribution(null, 1.8, 1, 1e-12));

  /** With an ensemble of 1 the band is simulated from the density alone. */
  @ParameterizedTest
  @CsvSource({"100, 1", "1000, 1", "100, 5", "1000, 5"})
  void theBandHoldsASmoothDensityNineTimesInTen(int size, int ensemble) {
    Estimator estimator =
        ensemble == 1 ? DEFAULT : Estimator.of(FitOptions.defaults().withEnsemble(ensemble));
    int held = 0;
    int tried = 0;
    for (RealDistribution truth : SMOOTH) {
      for (int seed = 0; seed < 12; seed++) {
        Fit fit =
            estimator.fit(
                Samples.sorted(
                    size, seed, r -> truth.inverseCumulativeProbability(r.nextDouble())));
        Band band = fit.band().orElseGet(() -> Band.simulate(fit.density()));
        for (int twentieth = 1; twentieth < 20; twentieth++, tried++) {
          double x = truth.inverseCumulativeProbability(twentieth / 20.0);
          held += band.lower(x) <= truth.density(x) && truth.density(x) <= band.upper(x) ? 1 : 0;
        }
      }
    }
    assertThat((double) held / tried).isGreaterThanOrEqualTo(0.9);
  }
}
