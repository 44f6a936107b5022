package io.surd.it.interop;

import io.surd.avro.Model;
import io.surd.estimator.Censor;
import io.surd.estimator.Estimator;
import io.surd.estimator.FitOptions;
import io.surd.estimator.FitOptions.Scaling;
import io.surd.schemas.internal.model.ModelRecords;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Fitted models of seeded samples. */
final class SampleModels {
  private static final FitOptions DEFAULTS = FitOptions.defaults();

  private SampleModels() {}

  /** Lognormal with sigma 1, so that 250 lies one sigma above the median. */
  static Model latency() {
    return fit("checkout", DEFAULTS, random -> 250 * Math.exp(random.nextGaussian() - 1));
  }

  /** Between them they use every scale and every part of the format. */
  static List<Model> ofEveryKind() {
    ToDoubleFunction<Random> lognormal = random -> Math.exp(1.5 * random.nextGaussian());
    ToDoubleFunction<Random> cauchy = random -> random.nextGaussian() / random.nextGaussian();
    List<Model> models =
        new ArrayList<>(
            List.of(
                fit("normal", DEFAULTS, Random::nextGaussian),
                fit("tiny", DEFAULTS, random -> 1e-200 * random.nextGaussian()),
                fit("far from zero", DEFAULTS, random -> 1.7e12 + random.nextGaussian()),
                fit("mirrored", DEFAULTS, random -> -lognormal.applyAsDouble(random)),
                fit("cauchy", DEFAULTS, cauchy),
                fit(
                    "fingers",
                    DEFAULTS,
                    random -> random.nextInt(5) + 0.05 * random.nextGaussian()),
                fit(
                    "far mode",
                    DEFAULTS,
                    random -> random.nextGaussian() + (random.nextInt(10) == 0 ? 200 : 10)),
                fit(
                    "zeros",
                    DEFAULTS,
                    random -> random.nextInt(5) > 0 ? 0 : lognormal.applyAsDouble(random)),
                fit(
                    "time-outs",
                    DEFAULTS,
                    random -> Math.min(1000, Math.rint(80 * lognormal.applyAsDouble(random)))),
                fit("constant", DEFAULTS, random -> 42),
                fit(
                    "u-shaped",
                    DEFAULTS.withBounds(0, 1),
                    random -> Math.pow(Math.sin(Math.PI * random.nextDouble()), 2)),
                fit("censored", DEFAULTS.withCensor(new Censor.Fences(7)), cauchy),
                fit("symmetric", DEFAULTS.withSymmetryAbout(0), cauchy)));
    for (Scaling scaling : Scaling.values()) {
      models.add(fit(scaling.name(), DEFAULTS.withScaling(scaling), lognormal));
    }
    return models;
  }

  private static Model fit(String key, FitOptions options, ToDoubleFunction<Random> draw) {
    Random random = new Random(key.hashCode());
    double[] values = DoubleStream.generate(() -> draw.applyAsDouble(random)).limit(4096).toArray();
    return ModelRecords.of(key, Estimator.of(options).fit(values));
  }
}
