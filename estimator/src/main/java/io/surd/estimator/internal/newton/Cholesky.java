package io.surd.estimator.internal.newton;

/**
 * A = L Lᵀ, in place, on rows that are reused from step to step. That of Commons Math copies and
 * checks its input, which at these sizes costs more than the factorisation.
 */
final class Cholesky {
  /** A pivot is kept at this share of its diagonal entry, which damps a singular direction. */
  private static final double SMALLEST_PIVOT = 1e-13;

  private final double[][] rows;
  private final double[] inverseDiagonal;
  private final double[] column;

  Cholesky(int size) {
    rows = new double[size][];
    for (int i = 0; i < size; i++) {
      rows[i] = new double[i + 1];
    }
    inverseDiagonal = new double[size];
    column = new double[size];
  }

  int size() {
    return rows.length;
  }

  /** Returns row i of the lower triangle, to be filled before {@link #factor}. */
  double[] row(int i) {
    return rows[i];
  }

  void factor() {
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      for (int j = 0; j < i; j++) {
        row[j] = (row[j] - Vectors.dot(row, rows[j], 0, j)) * inverseDiagonal[j];
      }
      double pivot = row[i] - Vectors.dot(row, row, 0, i);
      row[i] = Math.sqrt(Math.max(pivot, SMALLEST_PIVOT * Math.abs(row[i]) + Double.MIN_NORMAL));
      inverseDiagonal[i] = 1 / row[i];
    }
  }

  /** Replaces b by the solution of A x = b. */
  void solve(double[] b) {
    for (int i = 0; i < rows.length; i++) {
      b[i] = (b[i] - Vectors.dot(rows[i], b, 0, i)) * inverseDiagonal[i];
    }
    for (int i = rows.length - 1; i >= 0; i--) {
      double[] row = rows[i];
      double x = b[i] * inverseDiagonal[i];
      b[i] = x;
      for (int j = 0; j < i; j++) {
        b[j] -= x * row[j];
      }
    }
  }

  /** Returns entry (j, j) of the inverse of A. */
  double inverseAt(int j) {
    column[j] = inverseDiagonal[j];
    for (int i = j + 1; i < rows.length; i++) {
      column[i] = -Vectors.dot(rows[i], column, j, i) * inverseDiagonal[i];
    }
    return Vectors.dot(column, column, j, rows.length);
  }
}
