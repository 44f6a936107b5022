package io.surd.app.internal.picture;

import java.util.List;

/** A density in equal cells of an axis. The heights average 1 for a smooth mass of 1. */
public record Shape(double[] heights, List<Mass> masses) {
  /** A point mass, and its position on the axis. */
  public record Mass(double value, double position, double mass) {}
}
