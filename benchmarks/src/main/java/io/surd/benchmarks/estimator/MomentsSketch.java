package io.surd.benchmarks.estimator;

import com.github.stanfordfuturedata.momentsketch.MomentSolver;
import com.github.stanfordfuturedata.momentsketch.SimpleMomentSketch;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;

/** Another maximum-entropy solver: the moments sketch of Gan and others, on its asinh scale. */
final class MomentsSketch {
  private static final int MOMENTS = 13;
  private static final int GRID = 1024;

  private MomentsSketch() {}

  static MomentSolver solve(double[] values) {
    SimpleMomentSketch sketch = new SimpleMomentSketch(MOMENTS);
    sketch.setCompressed(true);
    for (double value : values) {
      sketch.add(value);
    }
    MomentSolver solver = sketch.getSolver();
    solver.setGridSize(GRID);
    solver.solve();
    return solver;
  }

  /** The solver gives masses on an even grid; each is spread over its cell. */
  static DoubleUnaryOperator cdf(MomentSolver solver) {
    double[] nodes = solver.getXs();
    double[] sums = new double[GRID + 1];
    for (int i = 0; i < GRID; i++) {
      sums[i + 1] = sums[i] + solver.getWeights()[i];
    }
    double step = (nodes[GRID - 1] - nodes[0]) / (GRID - 1);
    return x -> {
      double place = Math.max(0, Math.min(GRID, (FastMath.asinh(x) - nodes[0]) / step + 0.5));
      int cell = Math.min(GRID - 1, (int) place);
      return (sums[cell] + (place - cell) * (sums[cell + 1] - sums[cell])) / sums[GRID];
    };
  }
}
