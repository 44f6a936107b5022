package io.surd.estimator.internal.sample;

import io.surd.estimator.parameters.Component;
import io.surd.estimator.parameters.Parameters;
import io.surd.estimator.parameters.PointMass;
import io.surd.estimator.parameters.Tail;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A solver's answer: the continuous parts of a density, with masses that are right relative to one
 * another.
 *
 * @param age warm refits since the last full search
 */
public record ContinuousParts(List<Component> components, List<Tail> tails, int age) {
  public static final ContinuousParts NONE = new ContinuousParts(List.of(), List.of(), 0);

  /** Returns these parts with masses that add up to {@code mass}. */
  public ContinuousParts withMass(double mass) {
    double total = 0;
    for (Component component : components) {
      total += component.weight();
    }
    for (Tail tail : tails) {
      total += tail.mass();
    }
    return times(mass / total);
  }

  public ContinuousParts times(double factor) {
    List<Component> scaled = new ArrayList<>();
    for (Component component : components) {
      scaled.add(component.withWeight(Math.min(1, factor * component.weight())));
    }
    List<Tail> scaledTails = new ArrayList<>();
    for (Tail tail : tails) {
      double mass = Math.min(1, factor * tail.mass());
      scaledTails.add(
          new Tail(mass, tail.start(), tail.end(), tail.scale(), tail.shape(), tail.censored()));
    }
    return new ContinuousParts(scaled, scaledTails, age);
  }

  public Parameters with(List<PointMass> points, double resolution, int sampleSize) {
    List<Component> heaviestFirst = new ArrayList<>(components);
    heaviestFirst.sort(Comparator.comparingDouble(component -> -component.weight()));
    return new Parameters(points, heaviestFirst, tails, resolution, sampleSize, age);
  }
}
