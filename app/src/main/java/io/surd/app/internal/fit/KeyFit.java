package io.surd.app.internal.fit;

import io.surd.estimator.Estimator;
import io.surd.estimator.Fit;
import io.surd.estimator.FitOptions;
import java.util.OptionalDouble;

/**
 * One key's fit.
 *
 * @param millis the time of one fit from the sorted sample on, if it was asked for
 */
record KeyFit(String key, Fit fit, OptionalDouble millis) {

  static KeyFit of(String key, double[] sorted, FitOptions options, boolean timed) {
    if (!timed) {
      return new KeyFit(key, Estimator.of(options).fit(sorted), OptionalDouble.empty());
    }
    Estimator single = Estimator.of(options.withEnsemble(1));
    long start = System.nanoTime();
    Fit fit = single.fit(sorted);
    OptionalDouble millis = OptionalDouble.of((double) (System.nanoTime() - start) / 1e6);
    return new KeyFit(
        key, options.ensemble() == 1 ? fit : Estimator.of(options).fit(sorted), millis);
  }
}
