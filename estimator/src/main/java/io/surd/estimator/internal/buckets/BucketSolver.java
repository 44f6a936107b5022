package io.surd.estimator.internal.buckets;

import io.surd.estimator.parameters.Scale;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Queue;

/**
 * Parts cells into stretches, and fits a series to each. It parts them at wide gaps, and wherever
 * one series cannot follow the counts. Each stretch keeps its exact share of the values.
 */
final class BucketSolver {
  /** Bounds the time of a fit, and the size of its density. */
  private static final int MOST_STRETCHES = 48;

  /** A stretch with less than this share of the sum's deviation can say nothing about the sum. */
  private static final double TELLING_SHARE = 0.2;

  private final StretchSearch search;
  private final List<StretchFit> fits = new ArrayList<>();

  /** Open cells that stand alone, and cells too narrow for a series. */
  private final List<Stretch> unfitted = new ArrayList<>();

  BucketSolver(List<Stretch> stretches, List<Scale.Kind> kinds) {
    search = new StretchSearch(kinds);
    Queue<Stretch> waiting = new ArrayDeque<>(stretches);
    while (!waiting.isEmpty()) {
      boolean room = fits.size() + unfitted.size() + waiting.size() < MOST_STRETCHES;
      Stretch stretch = waiting.remove();
      OptionalInt edge = room ? Parting.atGap(stretch.cells()) : OptionalInt.empty();
      Optional<StretchFit> fit = edge.isPresent() ? Optional.empty() : search.fit(stretch, null);
      if (room && fit.isPresent()) {
        edge = whereItFails(fit.get());
      }
      if (edge.isPresent()) {
        waiting.addAll(stretch.splitAt(edge.getAsInt()));
      } else {
        fit.ifPresentOrElse(fits::add, () -> unfitted.add(stretch));
      }
    }
    fits.sort(Comparator.comparingDouble(fit -> fit.stretch().cells().lower()));
  }

  List<StretchFit> fits() {
    return fits;
  }

  List<Stretch> unfitted() {
    return unfitted;
  }

  int steps() {
    return search.steps();
  }

  /**
   * Takes the sum of all values into account. A value in an open cell could be anywhere, so if
   * there is one, the sum says nothing about the others.
   *
   * @return the sum that is left for the open cells, if there are any
   */
  Optional<KnownSum> constrain(double sum) {
    double miss = sum;
    double deviation = 0;
    boolean open = false;
    for (StretchFit fit : fits) {
      miss -= fit.closedSum();
      deviation = Math.hypot(deviation, KnownSum.deviationIn(fit.cells()));
      open |= fit.stretch().isOpen();
    }
    for (Stretch stretch : unfitted) {
      miss -= stretch.isOpen() ? 0 : stretch.cells().total() * stretch.cells().lower();
      open |= stretch.isOpen();
    }
    if (!Double.isFinite(miss + deviation)) {
      return Optional.empty();
    }
    if (open) {
      return Optional.of(new KnownSum(miss, deviation));
    }
    for (int i = 0; i < fits.size(); i++) {
      StretchFit fit = fits.get(i);
      double own = KnownSum.deviationIn(fit.cells());
      double share = own / deviation;
      if (share > TELLING_SHARE) {
        KnownSum known = new KnownSum(fit.closedSum() + miss * share * share, own);
        Optional<StretchFit> held = search.fit(fit.stretch(), known);
        fits.set(i, held.filter(found -> whereItFails(found).isEmpty()).orElse(fit));
      }
    }
    return Optional.empty();
  }

  /** Returns the edge at which to part a stretch, if its series does not follow the counts. */
  private static OptionalInt whereItFails(StretchFit fit) {
    Cells all = fit.stretch().cells();
    Cells cells = all.joined(Misfit.MOST_CELLS);
    OptionalInt edge = Parting.atMisfit(cells, fit.cdfAt(cells));
    return edge.isEmpty() ? edge : OptionalInt.of(all.indexOf(cells.edge(edge.getAsInt())));
  }
}
