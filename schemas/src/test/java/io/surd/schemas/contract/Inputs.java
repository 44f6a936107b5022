package io.surd.schemas.contract;

import io.surd.estimator.Censor;
import io.surd.estimator.Estimator;
import io.surd.estimator.Fit;
import io.surd.estimator.FitOptions;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** A sample mixed from sources of any shape, place, width and rounding, and a way to fit it. */
record Inputs(List<Source> sources, int size, Way way, long seed) {
  enum Law {
    UNIFORM,
    NORMAL,
    LOGNORMAL,
    CAUCHY,
    CONSTANT,
    POLE,
    CAPPED
  }

  enum Way {
    COLD,
    WARM,
    BOUNDED,
    CENSORED,
    SYMMETRIC,
    ONE_SCALE,
    ENSEMBLE,
    FUNNEL
  }

  /** Values are rounded to {@code step} widths, unless that is 0. */
  record Source(Law law, double place, double width, double step) {
    double draw(SplittableRandom random) {
      double value =
          switch (law) {
            case UNIFORM -> random.nextDouble();
            case NORMAL -> random.nextGaussian();
            case LOGNORMAL -> Math.exp(1.5 * random.nextGaussian());
            case CAUCHY -> Math.tan(Math.PI * random.nextDouble());
            case CONSTANT -> 0;
            case POLE -> Math.pow(random.nextDouble(), 2);
            case CAPPED -> Math.min(2, random.nextExponential());
          };
      return place + width * (step > 0 ? step * Math.rint(value / step) : value);
    }
  }

  static Arbitrary<Inputs> any() {
    Arbitrary<Source> source =
        Combinators.combine(
                Arbitraries.of(Law.class),
                Arbitraries.of(0.0, 0.0, 3.0, -40.0, 500.0),
                Arbitraries.of(1.0, 0.05, -2.0, 300.0),
                Arbitraries.of(0.0, 0.0, 0.01, 0.5))
            .as(Source::new);
    return Combinators.combine(
            source.list().ofMinSize(1).ofMaxSize(3),
            Arbitraries.of(1, 2, 5, 12, 30, 100, 400, 2000),
            Arbitraries.of(Way.class),
            Arbitraries.longs())
        .as(Inputs::new);
  }

  Fit fit() {
    SplittableRandom random = new SplittableRandom(seed);
    double[] values = draw(way == Way.FUNNEL ? Math.min(size, 12) : size, random);
    FitOptions plain = FitOptions.defaults();
    Estimator estimator =
        Estimator.of(
            switch (way) {
              case COLD, WARM -> plain;
              case BOUNDED -> plain.withBounds(-1, 500);
              case CENSORED -> plain.withCensor(new Censor.Fences(1));
              case SYMMETRIC -> plain.withSymmetryAbout(sources.get(0).place());
              case ONE_SCALE -> plain.withScaling(FitOptions.Scaling.ASINH);
              case ENSEMBLE -> plain.withEnsemble(3);
              case FUNNEL -> FitOptions.paper().withEnsemble(1);
            });
    return way == Way.WARM
        ? estimator.refit(values, estimator.fit(draw(size, random)).density())
        : estimator.fit(values);
  }

  private double[] draw(int count, SplittableRandom random) {
    return random
        .ints(count, 0, sources.size())
        .mapToDouble(i -> sources.get(i).draw(random))
        .toArray();
  }
}
