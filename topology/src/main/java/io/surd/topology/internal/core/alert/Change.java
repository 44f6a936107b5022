package io.surd.topology.internal.core.alert;

import io.surd.avro.ChangeKind;
import io.surd.avro.Direction;
import io.surd.topology.internal.core.window.ClosedWindow;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What was different about the window that raised an alert.
 *
 * @param before the baseline's quantiles at {@link #PROBABILITIES}
 * @param after the window's; none for a silence
 */
public record Change(
    ChangeKind kind,
    Direction direction,
    String summary,
    double pValue,
    double effect,
    double[] before,
    double[] after,
    @Nullable Gain gain) {
  static final List<Double> PROBABILITIES = List.of(0.01, 0.1, 0.25, 0.5, 0.75, 0.9, 0.99, 0.999);

  public Change going(Direction way) {
    return new Change(kind, way, summary, pValue, effect, before, after, gain);
  }

  /** The same, saying what it was compared with. */
  public Change against(String words) {
    String sentence = summary + " (against " + words + ")";
    return new Change(kind, direction, sentence, pValue, effect, before, after, gain);
  }

  static double[] quantiles(DoubleUnaryOperator quantile) {
    return PROBABILITIES.stream().mapToDouble(quantile::applyAsDouble).toArray();
  }

  /** Whether a window's farthest value has a quarter of the move that the far tail made. */
  public boolean isReachedBy(ClosedWindow window) {
    boolean up = direction != Direction.DOWN;
    int far = up ? before.length - 1 : 0;
    double move = after[far] - before[far];
    return Math.abs(move) > Math.abs(before[far] - before[PROBABILITIES.indexOf(0.5)])
        && ((up ? window.max() : window.min()) - before[far]) / move > 0.25;
  }
}
