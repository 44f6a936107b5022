package io.surd.benchmarks.estimator;

import io.surd.estimator.Density;
import io.surd.estimator.Estimator;
import io.surd.estimator.Fit;
import io.surd.estimator.FitOptions;
import io.surd.estimator.parameters.Component;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A chain of 1,000 warm refits over a changing stream, against cold fits of the same windows. */
final class WarmStarts {
  private static final List<String> PHASES =
      List.of("shifts", "widens", "splits in two", "merges", "stands still");
  private static final int WINDOWS_PER_PHASE = 200;

  private record Result(double error, double multipliers, double steps) {
    static Result of(Fit fit, Truth truth) {
      Density density = fit.density();
      return new Result(
          truth.totalVariation(density::cdf, -8, 70),
          density.parameters().components().stream().mapToInt(Component::degree).max().orElse(0),
          fit.steps());
    }
  }

  private WarmStarts() {}

  static void run(int size) {
    Table.header(
        "The stream", "TV, warm", "cold", "ratio", "D, warm", "cold", "Steps, warm", "cold");
    Estimator estimator = Estimator.of(FitOptions.defaults());
    Density previous = estimator.fit(truth(0).sample(size, -1)).density();
    for (int phase = 0; phase < PHASES.size(); phase++) {
      List<Result> warm = new ArrayList<>();
      List<Result> cold = new ArrayList<>();
      for (int i = 0; i < WINDOWS_PER_PHASE; i++) {
        Truth truth = truth(phase + (i + 1.0) / WINDOWS_PER_PHASE);
        double[] values = truth.sortedSample(size, (long) phase * WINDOWS_PER_PHASE + i);
        Fit fit = estimator.refit(values, previous);
        previous = fit.density();
        warm.add(Result.of(fit, truth));
        cold.add(Result.of(estimator.fit(values), truth));
      }
      Table.row(
          PHASES.get(phase),
          Table.fixed(mean(warm, Result::error), 4),
          Table.fixed(mean(cold, Result::error), 4),
          Table.fixed(mean(warm, Result::error) / mean(cold, Result::error), 2),
          Table.fixed(mean(warm, Result::multipliers), 1),
          Table.fixed(mean(cold, Result::multipliers), 1),
          Table.fixed(mean(warm, Result::steps), 0),
          Table.fixed(mean(cold, Result::steps), 0));
    }
  }

  /** Returns the distribution at a time counted in phases. Its modes are skewed, like latencies. */
  private static Truth truth(double time) {
    double place = 10 * progress(time);
    double width = 1 + 1.5 * progress(time - 1);
    double apart = 25 * (progress(time - 2) - progress(time - 3));
    Truth mode = Truths.named("gumbel");
    return Truth.mixture(
        "stream",
        new double[] {0.65, 0.35},
        mode.moved(place, width),
        mode.moved(place + apart, width));
  }

  private static double progress(double time) {
    return Math.max(0, Math.min(1, time));
  }

  private static double mean(List<Result> results, ToDoubleFunction<Result> measure) {
    return results.stream().mapToDouble(measure).average().orElseThrow();
  }
}
