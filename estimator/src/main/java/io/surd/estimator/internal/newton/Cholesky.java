package io.surd.estimator.internal.newton;

/**
 * A = L Lᵀ, in place, on rows that are reused from step to step. That of Commons Math copies and
 * checks its input, which at these sizes costs more than the factorisation.
 */
public final class Cholesky {
  /** A pivot is kept at this share of its diagonal entry, which damps a singular direction. */
  private static final double SMALLEST_PIVOT = 1e-13;

  private final double[][] rows;
  private final double[] inverseDiagonal;
  private final double[] column;

  public Cholesky(int size) {
    rows = new double[size][];
    for (int i = 0; i < size; i++) {
      rows[i] = new double[i + 1];
    }
    inverseDiagonal = new double[size];
    column = new double[size];
  }

  /** Returns row i of the lower triangle, to be filled before {@link #factor}. */
  public double[] row(int i) {
    return rows[i];
  }

  public void factor() {
    int i = 0;
    for (; i + 3 < rows.length; i += 4) {
      eliminateFour(i);
      for (int k = i; k < i + 4; k++) {
        finishRow(k, i);
      }
    }
    for (; i < rows.length; i++) {
      finishRow(i, 0);
    }
  }

  /** Does the columns left of a block of four rows, two at a time, so each load serves several. */
  private void eliminateFour(int first) {
    double[] a = rows[first];
    double[] b = rows[first + 1];
    double[] c = rows[first + 2];
    double[] d = rows[first + 3];
    for (int j = 0; j < first; j += 2) {
      double[] left = rows[j];
      double[] right = rows[j + 1];
      double a0 = a[j];
      double b0 = b[j];
      double c0 = c[j];
      double d0 = d[j];
      double a1 = a[j + 1];
      double b1 = b[j + 1];
      double c1 = c[j + 1];
      double d1 = d[j + 1];
      for (int k = 0; k < j; k++) {
        a0 -= a[k] * left[k];
        b0 -= b[k] * left[k];
        c0 -= c[k] * left[k];
        d0 -= d[k] * left[k];
        a1 -= a[k] * right[k];
        b1 -= b[k] * right[k];
        c1 -= c[k] * right[k];
        d1 -= d[k] * right[k];
      }
      finishPair(a, j, a0, a1);
      finishPair(b, j, b0, b1);
      finishPair(c, j, c0, c1);
      finishPair(d, j, d0, d1);
    }
  }

  private void finishPair(double[] row, int j, double first, double second) {
    row[j] = first * inverseDiagonal[j];
    row[j + 1] = (second - row[j] * rows[j + 1][j]) * inverseDiagonal[j + 1];
  }

  private void finishRow(int i, int fromColumn) {
    double[] row = rows[i];
    for (int j = fromColumn; j < i; j++) {
      row[j] = (row[j] - Vectors.dot(row, rows[j], 0, j)) * inverseDiagonal[j];
    }
    double pivot = row[i] - Vectors.dot(row, row, 0, i);
    row[i] = Math.sqrt(Math.max(pivot, SMALLEST_PIVOT * Math.abs(row[i]) + Double.MIN_NORMAL));
    inverseDiagonal[i] = 1 / row[i];
  }

  /** Replaces b by the solution of A x = b. */
  public void solve(double[] b) {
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
