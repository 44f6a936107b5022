package io.surd.estimator;

import io.surd.estimator.internal.funnel.FunnelSolver;
import io.surd.estimator.internal.sample.Continuum;
import io.surd.estimator.internal.sample.Frame;
import io.surd.estimator.internal.sample.Sample;
import io.surd.estimator.internal.sample.Shape;
import io.surd.estimator.internal.sample.Ties;
import io.surd.estimator.internal.search.Effort;
import io.surd.estimator.internal.search.NewtonSolver;
import io.surd.estimator.internal.search.Recipe;
import io.surd.estimator.internal.search.Stretch;
import io.surd.estimator.internal.search.Tilt;
import io.surd.estimator.parameters.Component;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** One fit of one sample: frame it, take out the ties, solve, score, and put it back together. */
final class Fitting {
  /** The scales on which the paper's interval can be widened without leaving them. */
  private static final List<Recipe> FUNNEL_SCALES =
      List.of(Recipe.IDENTITY, Recipe.LOG, Recipe.ASINH);

  /** A sample whose coverage, unfolded, is under this is not symmetric. */
  private static final double ASYMMETRIC = 1e-3;

  /** A fit with more coverage than this may have missed the floor by chance alone. */
  private static final double BY_CHANCE = 0.01;

  private final Sample sample;
  private final FitOptions options;
  private final Frame frame;
  private final List<Component> previous;
  private final int age;

  private Fitting(Sample sample, FitOptions options, @Nullable Density previous) {
    this.sample = sample;
    this.options = options;
    frame = new Frame(sample.sorted(), options);
    this.previous = previous == null ? List.of() : frame.fittedSide(previous.parameters());
    age = previous == null ? 0 : previous.parameters().age();
  }

  static Fit run(
      Sample sample, FitOptions options, @Nullable Density previous, RandomGenerator random) {
    return new Fitting(sample, options, previous).run(random);
  }

  private Fit run(RandomGenerator random) {
    if (frame.inside().length == 0) {
      Density density = Density.of(frame.censoredOnly());
      return new Fit(density, sample, Ranking.of(density, sample.sorted()), false, 0);
    }
    Ties ties = new Ties(frame.inside(), frame.lower(), frame.upper());
    Optional<Continuum> continuum = ties.continuum();
    if (continuum.isEmpty()) {
      return finish(rank(ties, Shape.NONE), false, 0);
    }
    double[] values = continuum.get().sorted();
    boolean spread = values[values.length - 1] - values[0] > Continuum.NARROWEST;
    return options.method() == FitOptions.Method.FUNNEL && spread
        ? byFunnel(ties, continuum.get(), random)
        : byNewton(ties, continuum.get());
  }

  private Fit byNewton(Ties ties, Continuum continuum) {
    NewtonSolver solver =
        new NewtonSolver(continuum, recipes(List.of(Recipe.values())), previous, age);
    Ranking best = rankTilted(ties, solver.shape(Effort.BEST));
    for (Effort effort : EnumSet.complementOf(EnumSet.of(Effort.BEST))) {
      if (best.coverage() < Fit.TARGET_COVERAGE) {
        Ranking closer = rankTilted(ties, solver.shape(effort));
        best = closer.score() > best.score() ? closer : best;
      }
    }
    return finish(best, solver.warmStarted(), solver.steps());
  }

  private Fit byFunnel(Ties ties, Continuum continuum, RandomGenerator random) {
    Stretch all = Stretch.between(continuum.sorted(), 0, continuum.sorted().length);
    var scale = NewtonSolver.bestAxis(all, recipes(FUNNEL_SCALES)).scale();
    FunnelSolver solver = new FunnelSolver(continuum, scale, frame.lower(), frame.upper());
    boolean warm = previous.size() == 1 && solver.canStartFrom(previous.get(0));
    double[] uniform = new double[1];
    Ranking found = rank(ties, solver.walk(warm ? previous.get(0).multipliers() : uniform, random));
    if (warm && found.coverage() < Fit.TARGET_COVERAGE) {
      return finish(rank(ties, solver.walk(uniform, random)), false, solver.steps());
    }
    return finish(found, warm, solver.steps());
  }

  private List<Recipe> recipes(List<Recipe> automatic) {
    return switch (options.scaling()) {
      case AUTO -> automatic;
      case IDENTITY -> List.of(Recipe.IDENTITY);
      case LOG -> List.of(Recipe.LOG);
      case ASINH -> List.of(Recipe.ASINH);
    };
  }

  /** Ranks a shape, and if it misses the floor by no more than chance would, tilts it over. */
  private Ranking rankTilted(Ties ties, Shape untilted) {
    Shape shape = untilted;
    Ranking best = rank(ties, shape);
    for (int round = 0;
        round < 2 && best.coverage() < Fit.TARGET_COVERAGE && best.coverage() > BY_CHANCE;
        round++) {
      Optional<Tilt> tilt = Tilt.of(best.ranks(), Surd.andersonDarling(best.ranks()));
      if (tilt.isEmpty()) {
        break;
      }
      shape = tilt.get().apply(shape, best.density()::cdf);
      Ranking tilted = rank(ties, shape);
      if (tilted.score() <= best.score()) {
        break;
      }
      best = tilted;
    }
    return best;
  }

  private Ranking rank(Ties ties, Shape shape) {
    return Ranking.of(Density.of(ties.combine(shape)), frame.inside());
  }

  private Fit finish(Ranking fitted, boolean warm, int steps) {
    if (frame.isPlain()) {
      return new Fit(fitted.density(), sample, fitted, warm, steps);
    }
    Density density = Density.of(frame.restore(fitted.density().parameters()));
    if (options.symmetryAbout().isPresent()) {
      // Folding hides a sample's asymmetry from its score, and a wrong claim must not look good.
      Ranking unfolded = Ranking.of(density, sample.sorted());
      if (unfolded.coverage() < ASYMMETRIC) {
        return new Fit(density, sample, unfolded, warm, steps);
      }
    }
    return new Fit(density, sample, fitted, warm, steps);
  }
}
