package io.surd.estimator.internal.buckets;

import io.surd.estimator.parameters.Component;
import io.surd.estimator.parameters.Parameters;
import io.surd.estimator.parameters.Scale;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Takes buckets in increasing order, and makes the density of them all. */
public final class BucketModel {
  private final double total;
  private final Limits limits;
  private final List<Scale.Kind> kinds;
  private final Assembly assembly;
  private final List<Stretch> stretches = new ArrayList<>();
  private final List<Bucket> run = new ArrayList<>();
  private double runFloor;
  private double pointSum;
  private int steps;

  /** The scales come in the order of preference. */
  public BucketModel(double total, Limits limits, List<Scale.Kind> kinds) {
    this.total = total;
    this.limits = limits;
    this.kinds = kinds;
    assembly = new Assembly(total, limits.floor(), limits.ceiling());
    runFloor = limits.lowest();
  }

  double total() {
    return total;
  }

  public void add(Bucket bucket) {
    if (bucket.isPoint()) {
      assembly.addPoint(bucket.lower(), bucket.count());
      pointSum += bucket.lower() * bucket.count();
    } else {
      run.add(bucket);
    }
  }

  /** Adds a bucket whose shape is known already. */
  void add(Bucket bucket, List<Component> shape) {
    endRun(bucket.lower());
    runFloor = bucket.upper();
    double weight = shape.stream().mapToDouble(Component::weight).sum();
    for (Component part : shape) {
      assembly.add(part.withWeight(Math.min(1, part.weight() / weight * bucket.count() / total)));
    }
  }

  public Parameters solve(OptionalDouble sum, double resolution) {
    endRun(limits.highest());
    BucketSolver solver = new BucketSolver(stretches, kinds);
    KnownSum ofOpen =
        sum.isEmpty() ? null : solver.constrain(sum.getAsDouble() - pointSum).orElse(null);
    solver.fits().forEach(assembly::add);
    solver.unfitted().forEach(stretch -> assembly.addUnfitted(stretch.cells()));
    steps = solver.steps();
    return assembly.finish(ofOpen, resolution);
  }

  public int steps() {
    return steps;
  }

  private void endRun(double ceiling) {
    if (!run.isEmpty()) {
      stretches.add(new Stretch(Cells.of(run), runFloor, ceiling));
      run.clear();
    }
  }
}
