package io.surd.estimator.internal.buckets;

import io.surd.estimator.internal.density.Pareto;
import io.surd.estimator.internal.density.SeriesPart;
import io.surd.estimator.internal.sample.ContinuousParts;
import io.surd.estimator.parameters.Component;
import io.surd.estimator.parameters.Parameters;
import io.surd.estimator.parameters.PointMass;
import io.surd.estimator.parameters.Tail;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Puts points, series and open buckets together as one density, with tails at its loose ends. */
final class Assembly {
  /** What is left of a value's worth beyond a loose end: half, since the count there was 0. */
  private static final double UNSEEN_VALUES = 0.5;

  /** Counts say little about what lies past them, so that tail errs on the heavy side. */
  private static final double UNSEEN_SHAPE = 0.3;

  /** The most of a component that one of its tails may take. */
  private static final double MOST_UNSEEN = 0.25;

  private final double total;
  private final double floor;
  private final double ceiling;
  private final NavigableMap<Double, Double> points = new TreeMap<>();
  private final List<Component> components = new ArrayList<>();
  private final List<OpenBucket> open = new ArrayList<>();

  /** No probability goes below the floor or above the ceiling. */
  Assembly(double total, double floor, double ceiling) {
    this.total = total;
    this.floor = floor;
    this.ceiling = ceiling;
  }

  void addPoint(double value, double count) {
    points.merge(value + 0.0, count, Double::sum);
  }

  void add(Component component) {
    components.add(component);
  }

  void add(StretchFit fit) {
    Cells cells = fit.cells();
    double[] range = cells.finiteRange();
    double closed = cells.count(cells.indexOf(range[0]), cells.indexOf(range[1]));
    Component whole = fit.domain().component(1, fit.multipliers(), new double[0]);
    Optional<Component> body =
        Clip.of(whole, range[0], range[1])
            .filter(part -> closed > 0)
            .map(part -> part.withWeight(Math.min(1, closed / total)));
    body.ifPresent(components::add);
    if (cells.lower() < range[0]) {
      double density = body.map(part -> valuesPerUnit(part, range[0])).orElse(0.0);
      open.add(new OpenBucket(cells.count(0), range[0], floor, range[0] - fit.means()[0], density));
    }
    if (cells.upper() > range[1]) {
      int last = cells.size() - 1;
      double density = body.map(part -> valuesPerUnit(part, range[1])).orElse(0.0);
      open.add(
          new OpenBucket(
              cells.count(last), range[1], ceiling, fit.means()[last] - range[1], density));
    }
  }

  /** Adds cells that have no series. With nothing to go by, open ones reach as far again from 0. */
  void addUnfitted(Cells cells) {
    for (int cell = 0; cell < cells.size(); cell++) {
      boolean downwards = Double.isInfinite(cells.edge(cell));
      double start = cells.edge(downwards ? cell + 1 : cell);
      if (downwards || Double.isInfinite(cells.edge(cell + 1))) {
        double excess = start == 0 ? 1 : Math.abs(start);
        open.add(new OpenBucket(cells.count(cell), start, downwards ? floor : ceiling, excess, 0));
      } else if (cells.count(cell) > 0) {
        addPoint(cells.edge(cell + 1), cells.count(cell));
      }
    }
  }

  /** {@code openSum} is that of the values in open buckets. */
  Parameters finish(@Nullable KnownSum openSum, double resolution) {
    List<Tail> tails = new ArrayList<>();
    open.forEach(bucket -> tails.add(bucket.tail(total, open.size() == 1 ? openSum : null)));
    List<Component> bodies = new ArrayList<>();
    components.sort(Comparator.comparingDouble(Component::lower));
    for (Component component : components) {
      double weight = component.weight();
      for (int direction = -1; direction <= 1; direction += 2) {
        Optional<Tail> tail = unseenBeyond(component, direction);
        tail.ifPresent(tails::add);
        weight -= tail.map(Tail::mass).orElse(0.0);
      }
      bodies.add(component.withWeight(weight));
    }
    // Counts that were not seen are unlikely, not impossible. Two values are a yes and a no.
    if (tails.isEmpty()
        && bodies.isEmpty()
        && resolution > 0
        && points.size() > 2
        && points.lastKey() < ceiling) {
      double count = Math.min(UNSEEN_VALUES, MOST_UNSEEN * points.lastEntry().getValue());
      addPoint(points.lastKey(), -count);
      tails.add(
          new Tail(count / total, points.lastKey(), ceiling, resolution, UNSEEN_SHAPE, false));
    }
    List<PointMass> masses = new ArrayList<>();
    points.forEach((value, count) -> masses.add(new PointMass(value, Math.min(1, count / total))));
    int size = (int) Math.min(Integer.MAX_VALUE, Math.round(total));
    return new ContinuousParts(bodies, tails, 0).with(masses, resolution, size);
  }

  /** Returns a tail that goes on from a component's end, unless another part does. */
  private Optional<Tail> unseenBeyond(Component component, int direction) {
    double start = direction > 0 ? component.upper() : component.lower();
    double next = direction * (direction > 0 ? ceiling : floor);
    for (Component other : components) {
      if (direction * (direction > 0 ? other.upper() : other.lower()) > direction * start) {
        next = Math.min(next, direction * (direction > 0 ? other.lower() : other.upper()));
      }
    }
    for (OpenBucket bucket : open) {
      if (direction * bucket.end() > direction * bucket.start()) {
        next = Math.min(next, direction * bucket.start());
      }
    }
    if (!(next > direction * start)) {
      return Optional.empty();
    }
    double count = Math.min(UNSEEN_VALUES, MOST_UNSEEN * component.weight() * total);
    double level = count / valuesPerUnit(component, start);
    double scale = Pareto.usableScale(Math.min(level, component.upper() - component.lower()));
    return Optional.of(
        new Tail(count / total, start, direction * next + 0.0, scale, UNSEEN_SHAPE, false));
  }

  private double valuesPerUnit(Component component, double x) {
    return total * component.weight() * Math.exp(new SeriesPart(component).logDensity(x));
  }
}
