package io.surd.topology.internal.core.memory;

import io.surd.avro.Direction;

/**
 * A view that has left what the key is known to do.
 *
 * @param usual with {@code now}, the figure that has changed, in the key's own units: a level, a
 *     step, a share of values, an effect, or measurements in a millisecond
 * @param ratio how many times larger the larger of the two is, as far as that means anything
 * @param outage whether it is both large and far from any habit
 * @param bound for {@link View#TAIL}, the value beyond which they are counted. For {@link
 *     View#LEVEL}, the window's p95 or p5, whichever is on its side
 * @param faint whether it is too small to raise an alert
 */
public record Departure(
    View view,
    Direction direction,
    double usual,
    double now,
    double ratio,
    boolean outage,
    double bound,
    boolean faint) {
  /** The least ratio of an outage. */
  public static final double OUTAGE_RATIO = 2.5;

  /** One that is never an outage by itself. */
  static Departure of(View view, Direction direction, double usual, double now) {
    return new Departure(view, direction, usual, now, 1, false, 0, false);
  }

  Departure faded() {
    return new Departure(view, direction, usual, now, ratio, false, bound, true);
  }

  static Direction towards(boolean up) {
    return up ? Direction.UP : Direction.DOWN;
  }

  /** How bad the worst values are. Unlike the level, it does not go by how many are bad. */
  public double extent() {
    return view == View.LEVEL ? Math.abs(bound - usual) : distance();
  }

  public double distance() {
    return Math.abs(now - usual);
  }
}
