package io.surd.estimator;

import io.surd.estimator.internal.funnel.Diffusion;
import io.surd.estimator.internal.funnel.FunnelSolver;
import io.surd.estimator.internal.sample.ContinuousParts;
import io.surd.estimator.internal.sample.Continuum;
import io.surd.estimator.internal.sample.FiniteSample;
import io.surd.estimator.internal.sample.Ties;
import io.surd.estimator.internal.search.NewtonSolver;
import io.surd.estimator.internal.search.Refinement;
import io.surd.estimator.internal.search.ScaleFamily;
import io.surd.estimator.internal.search.Slice;
import io.surd.estimator.internal.search.Tilt;
import io.surd.estimator.parameters.Component;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** One fit of one sample: prepare it, take out the ties, solve, score, and put it back together. */
final class Fitting {
  /** The scales on which the paper's interval can be widened without leaving them. */
  private static final List<ScaleFamily> FUNNEL_SCALES =
      List.of(ScaleFamily.IDENTITY, ScaleFamily.LOG, ScaleFamily.ASINH);

  /** A sample whose coverage, unfolded, is under this is not symmetric. */
  private static final double ASYMMETRIC = 1e-3;

  /** A fit with more coverage than this may have missed the floor by chance alone. */
  private static final double BY_CHANCE = 0.01;

  /** The paper's target score (§3.3). For a small sample it is raised until it clears the floor. */
  private static final double PAPER_TARGET = -0.37;

  private static final double TARGET_STEP = 0.002;
  private static final double FUNNEL_COVERAGE = Fit.TARGET_COVERAGE + 0.005;

  private final FiniteSample sample;
  private final FitOptions options;
  private final Preprocessing prepared;
  private final List<Component> previous;
  private final int age;

  Fitting(FiniteSample sample, FitOptions options, @Nullable Density previous) {
    this.sample = sample;
    this.options = options;
    prepared = Preprocessing.of(sample.sorted(), options);
    this.previous = previous == null ? List.of() : prepared.fittedSide(previous.parameters());
    age = previous == null ? 0 : previous.parameters().age();
  }

  Fit run(RandomGenerator random) {
    if (prepared.inside().length == 0) {
      Density density = prepared.censoredOnly();
      return new Fit(List.of(density), sample, Ranking.of(density, sample.sorted()), false, 0);
    }
    Ties ties = new Ties(prepared.inside(), prepared.lower(), prepared.upper());
    Optional<Continuum> continuum = ties.continuum();
    if (continuum.isEmpty()) {
      return finish(rank(ties, ContinuousParts.NONE), false, 0);
    }
    double[] values = continuum.get().sorted();
    boolean spread = values[values.length - 1] - values[0] > Continuum.NARROWEST;
    return options.method() == FitOptions.Method.FUNNEL && spread
        ? byFunnel(ties, continuum.get(), random)
        : byNewton(ties, continuum.get());
  }

  private Fit byNewton(Ties ties, Continuum continuum) {
    NewtonSolver solver =
        new NewtonSolver(continuum, families(List.of(ScaleFamily.values())), previous, age);
    Ranking best = rankTilted(ties, solver.parts(Refinement.NONE), solver.freedom());
    for (Refinement refinement : EnumSet.complementOf(EnumSet.of(Refinement.NONE))) {
      if (best.coverage() < Fit.TARGET_COVERAGE) {
        Ranking closer = rankTilted(ties, solver.parts(refinement), solver.freedom());
        best = closer.score() > best.score() ? closer : best;
      }
    }
    return finish(best, solver.warmStarted(), solver.steps());
  }

  private Fit byFunnel(Ties ties, Continuum continuum, RandomGenerator random) {
    Slice all = Slice.between(continuum.sorted(), 0, continuum.sorted().length);
    var scale = NewtonSolver.bestDomain(all, families(FUNNEL_SCALES)).scale();
    double target = PAPER_TARGET;
    while (Surd.coverage(target, continuum.sorted().length) < FUNNEL_COVERAGE) {
      target += TARGET_STEP;
    }
    Diffusion walks = new Diffusion(Surd::score, target, random);
    FunnelSolver solver = new FunnelSolver(continuum, scale, prepared.lower(), prepared.upper());
    boolean warm = previous.size() == 1 && solver.canStartFrom(previous.get(0));
    double[] uniform = new double[1];
    Ranking found = rank(ties, solver.walk(warm ? previous.get(0).multipliers() : uniform, walks));
    if (warm && found.coverage() < Fit.TARGET_COVERAGE) {
      return finish(rank(ties, solver.walk(uniform, walks)), false, walks.steps());
    }
    return finish(found, warm, walks.steps());
  }

  private List<ScaleFamily> families(List<ScaleFamily> automatic) {
    return switch (options.scaling()) {
      case AUTO -> automatic;
      case IDENTITY -> List.of(ScaleFamily.IDENTITY);
      case LOG -> List.of(ScaleFamily.LOG);
      case ASINH -> List.of(ScaleFamily.ASINH);
    };
  }

  /** Ranks the parts, and tilts them if they are a little further off than a right fit would be. */
  private Ranking rankTilted(Ties ties, ContinuousParts untilted, double freedom) {
    ContinuousParts parts = untilted;
    Ranking best = rank(ties, parts);
    for (int round = 0; round < 2 && best.coverage() > BY_CHANCE; round++) {
      double statistic = Surd.andersonDarlingOf(best.score(), best.ranks().length);
      double tolerated = Tilt.tolerated(freedom);
      if (best.coverage() >= Fit.TARGET_COVERAGE && (round > 0 || statistic < tolerated)) {
        break;
      }
      Optional<Tilt> tilt = Tilt.of(best.ranks(), Surd.andersonDarling(best.ranks()), tolerated);
      if (tilt.isEmpty()) {
        break;
      }
      parts = tilt.get().apply(parts, best.density()::cdf);
      Ranking tilted = rank(ties, parts);
      if (tilted.score() <= best.score()) {
        break;
      }
      best = tilted;
    }
    return best;
  }

  private Ranking rank(Ties ties, ContinuousParts parts) {
    return Ranking.of(Density.of(ties.combine(parts)), prepared.inside());
  }

  private Fit finish(Ranking fitted, boolean warm, int steps) {
    Density density = prepared.restore(fitted.density());
    Ranking ranking = fitted;
    if (options.symmetryAbout().isPresent()) {
      // Folding hides a sample's asymmetry from its score, and a wrong claim must not look good.
      Ranking unfolded = Ranking.of(density, sample.sorted());
      ranking = unfolded.coverage() < ASYMMETRIC ? unfolded : fitted;
    }
    return new Fit(List.of(density), sample, ranking, warm, steps);
  }
}
