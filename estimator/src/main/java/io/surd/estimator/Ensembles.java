package io.surd.estimator;

import io.surd.estimator.internal.sample.FiniteSample;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.util.MathArrays;

/** Adds further members to a first fit. */
final class Ensembles {
  /** The paper allows 12 attempts at 5 members. */
  private static final double ATTEMPTS_PER_MEMBER = 12.0 / 5;

  private static final int COMPARED_POINTS = 255;

  private Ensembles() {}

  /**
   * Newton's method has one answer for a sample, so the other members are fits to samples drawn
   * from that answer. They scatter around it, which makes it the central one.
   */
  static Fit bySimulating(Fit first, FitOptions options, RandomGenerator random) {
    Estimator single = Estimator.of(options.withEnsemble(1));
    List<Density> members = new ArrayList<>(List.of(first.density()));
    int steps = first.steps();
    while (members.size() < options.ensemble()) {
      double[] values = Draws.sorted(first.density(), first.sampleSize(), random);
      Fit member = single.refit(values, first.density());
      members.add(member.density());
      steps += member.steps();
    }
    return first.withEnsemble(members, Band.ofSimulations(members, first.sampleSize()), steps);
  }

  /** Repeats the random search (§4.1). Failures are members only if nothing else succeeded. */
  static Fit byRepeating(
      Fit first, FiniteSample sample, FitOptions options, RandomGenerator random) {
    List<Fit> attempts = new ArrayList<>(List.of(first));
    while (successes(attempts).size() < options.ensemble()
        && attempts.size() < ATTEMPTS_PER_MEMBER * options.ensemble()) {
      attempts.add(new Fitting(sample, options, null).run(random));
    }
    List<Fit> members = new ArrayList<>(successes(attempts));
    if (members.isEmpty()) {
      attempts.stream()
          .sorted(Comparator.comparingDouble(fit -> -fit.score()))
          .limit(options.ensemble())
          .forEach(members::add);
    }
    members.add(0, members.remove(central(members)));
    int steps = (int) Math.min(Integer.MAX_VALUE, attempts.stream().mapToLong(Fit::steps).sum());
    List<Density> densities = members.stream().map(Fit::density).toList();
    return members.get(0).withEnsemble(densities, Band.ofRepeats(densities), steps);
  }

  private static List<Fit> successes(List<Fit> attempts) {
    return attempts.stream().filter(fit -> fit.status() != Fit.Status.POOR).toList();
  }

  /**
   * Returns the member with the least total squared difference from the others (§5.1), which is the
   * one nearest to their mean. Densities are compared by their masses in common cells.
   */
  private static int central(List<Fit> members) {
    double[][] masses = new double[members.size()][COMPARED_POINTS];
    double[] mean = new double[COMPARED_POINTS];
    Density first = members.get(0).density();
    for (int cell = 0; cell < COMPARED_POINTS; cell++) {
      double from = first.quantile((cell + 0.5) / (COMPARED_POINTS + 1));
      double to = first.quantile((cell + 1.5) / (COMPARED_POINTS + 1));
      for (int i = 0; i < masses.length; i++) {
        Density density = members.get(i).density();
        masses[i][cell] = density.cdf(to) - density.cdf(from);
        mean[cell] += masses[i][cell] / masses.length;
      }
    }
    int nearest = 0;
    for (int i = 1; i < masses.length; i++) {
      if (MathArrays.distance(masses[i], mean) < MathArrays.distance(masses[nearest], mean)) {
        nearest = i;
      }
    }
    return nearest;
  }
}
