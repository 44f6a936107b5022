package io.surd.estimator.internal.newton;

import io.surd.estimator.internal.series.Axis;
import io.surd.estimator.internal.series.CumulativeTable;
import io.surd.estimator.internal.series.Grid;
import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/** Damped Newton steps on the dual, for a fixed number of multipliers. */
public final class PlainNewton {
  private final Grid grid = Grid.atLeast(256);
  private final double[] target = new double[32];
  private final double[] moments = new double[grid.size()];
  private final double ridge;
  private double[] lambda = new double[1];
  private int steps;

  public PlainNewton(Axis axis, double[] sorted) {
    ridge = 1e-2 / sorted.length;
    for (double x : sorted) {
      double z = axis.toZ(x);
      double before = 1;
      double current = z;
      for (int j = 1; j < target.length; j++) {
        target[j] += current / sorted.length;
        double next = 2 * z * current - before;
        before = current;
        current = next;
      }
    }
  }

  public void startFrom(double[] multipliers) {
    lambda = multipliers;
  }

  public int steps() {
    return steps;
  }

  public double[] solve(int degree) {
    lambda = Arrays.copyOf(lambda, degree + 1);
    double loss = loss(lambda);
    for (int round = 0; round < 50; round++, steps++) {
      double[][] hessian = new double[degree][degree];
      double[] gradient = new double[degree];
      for (int i = 1; i <= degree; i++) {
        gradient[i - 1] = target[i] - moments[i] - ridge * i * i * lambda[i];
        for (int j = 1; j <= degree; j++) {
          double product = (moments[i + j] + moments[Math.abs(i - j)]) / 2;
          hessian[i - 1][j - 1] = product - moments[i] * moments[j] + (i == j ? ridge * i * i : 0);
        }
      }
      var solver = new LUDecomposition(MatrixUtils.createRealMatrix(hessian), 0).getSolver();
      double[] step = solver.solve(new ArrayRealVector(gradient)).toArray();
      double before = loss;
      for (double length = 1; length > 1e-6 && loss >= before; length /= 2) {
        double[] trial = lambda.clone();
        for (int j = 1; j <= degree; j++) {
          trial[j] += length * step[j - 1];
        }
        double trialLoss = loss(trial);
        if (trialLoss < loss) {
          loss = trialLoss;
          lambda = trial;
        }
      }
      if (before - loss < 1e-7) {
        break;
      }
    }
    lambda[0] -= CumulativeTable.of(lambda).logTotal();
    return lambda;
  }

  private double loss(double[] series) {
    double[] scratch = new double[grid.size()];
    grid.values(series, series.length, moments, scratch);
    for (int q = 0; q < moments.length; q++) {
      moments[q] = grid.weight(q) * Math.exp(moments[q] - series[0]);
    }
    grid.toMoments(moments, scratch);
    double total = moments[0];
    for (int q = 0; q < moments.length; q++) {
      moments[q] /= total;
    }
    double loss = Math.log(total);
    for (int j = 1; j < series.length; j++) {
      loss += series[j] * (ridge * j * j * series[j] / 2 - target[j]);
    }
    return loss;
  }
}
