package io.surd.estimator.internal.buckets;

import java.util.List;

/**
 * Cells that one series is to describe. The first and the last are not empty.
 *
 * @param floor how far below them the series may run out, through room that is known to be empty;
 *     likewise ceiling
 */
record Stretch(Cells cells, double floor, double ceiling) {
  /** Returns the two sides of an inner edge. They share the empty room between them. */
  List<Stretch> splitAt(int edge) {
    Cells below = cells.between(0, edge);
    Cells above = cells.between(edge, cells.size());
    return List.of(
        new Stretch(below, floor, above.lower()), new Stretch(above, below.upper(), ceiling));
  }

  boolean isOpen() {
    return Double.isInfinite(cells.lower()) || Double.isInfinite(cells.upper());
  }
}
