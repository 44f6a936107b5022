package io.surd.estimator.internal.buckets;

import io.surd.estimator.internal.series.Domain;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The likelihood of counts in cells, and of their sum, as a function of a series' multipliers. Its
 * arrays are indexed from λ1, since λ0 only normalises.
 */
final class CellLikelihood {
  // Gauss and Legendre's rule with three nodes, on [0, 1].
  private static final double[] NODES = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};
  private static final double[] WEIGHTS = {5.0 / 18, 8.0 / 18, 5.0 / 18};

  /** A cell is integrated in panels that are at most this wide in z. */
  private static final double WIDEST_PANEL = 1.0 / 16;

  /** Keeps every cell's mass above 0, so that its logarithm and its means exist. */
  private static final double LEAST_LOG_DENSITY = -500;

  private final Cells cells;
  private final @Nullable KnownSum known;
  private final int degree;
  private final int[] firstNode;
  private final double[] weights;
  private final double[] values;
  private final double[][] terms;
  private final double[] nodeMasses;
  private final double[] masses;
  private final double[] means;

  /** A cell that reaches beyond the domain is taken to end with it. */
  CellLikelihood(Cells cells, Domain domain, int degree, @Nullable KnownSum known) {
    this.cells = cells;
    this.known = known;
    this.degree = degree;
    double[] z = new double[cells.size() + 1];
    Arrays.setAll(z, i -> domain.toZ(cells.edge(i)));
    firstNode = new int[z.length];
    for (int cell = 0; cell < cells.size(); cell++) {
      int panels = 1 + (int) ((z[cell + 1] - z[cell]) / WIDEST_PANEL);
      firstNode[cell + 1] = firstNode[cell] + panels * NODES.length;
    }
    int nodes = firstNode[cells.size()];
    weights = new double[nodes];
    values = new double[nodes];
    terms = new double[nodes][];
    for (int cell = 0; cell < cells.size(); cell++) {
      int own = firstNode[cell + 1] - firstNode[cell];
      double width = Math.max(Math.ulp(1.0), z[cell + 1] - z[cell]) * NODES.length / own;
      for (int k = 0; k < own; k++) {
        int panel = k / NODES.length;
        double node = z[cell] + (panel + NODES[k % NODES.length]) * width;
        weights[firstNode[cell] + k] = WEIGHTS[k % NODES.length] * width;
        values[firstNode[cell] + k] = domain.toX(node);
        terms[firstNode[cell] + k] = polynomials(node);
      }
    }
    nodeMasses = new double[nodes];
    masses = new double[cells.size()];
    means = new double[cells.size()];
  }

  private double[] polynomials(double z) {
    double[] row = new double[degree];
    double before = 1;
    row[0] = z;
    for (int j = 1; j < degree; j++) {
      row[j] = 2 * z * row[j - 1] - before;
      before = row[j - 1];
    }
    return row;
  }

  int degree() {
    return degree;
  }

  /** Moves to these multipliers. Returns twice the log-likelihood that a perfect fit has more. */
  double moveTo(double[] multipliers) {
    double peak = Double.NEGATIVE_INFINITY;
    for (int q = 0; q < terms.length; q++) {
      double sum = 0;
      for (int j = 0; j < degree; j++) {
        sum += multipliers[j] * terms[q][j];
      }
      nodeMasses[q] = sum;
      peak = Math.max(peak, sum);
    }
    double whole = 0;
    for (int cell = 0; cell < masses.length; cell++) {
      double mass = 0;
      for (int q = firstNode[cell]; q < firstNode[cell + 1]; q++) {
        nodeMasses[q] = weights[q] * Math.exp(Math.max(LEAST_LOG_DENSITY, nodeMasses[q] - peak));
        mass += nodeMasses[q];
      }
      means[cell] = 0;
      for (int q = firstNode[cell]; q < firstNode[cell + 1]; q++) {
        nodeMasses[q] /= mass;
        means[cell] += nodeMasses[q] * values[q];
      }
      masses[cell] = mass;
      whole += mass;
    }
    double deviance = 0;
    for (int cell = 0; cell < masses.length; cell++) {
      masses[cell] /= whole;
      double count = cells.count(cell);
      deviance += count > 0 ? 2 * count * Math.log(count / cells.total() / masses[cell]) : 0;
    }
    double miss = sumMiss();
    return deviance + miss * miss;
  }

  /** Returns the mean of the values in a cell. */
  double mean(int cell) {
    return means[cell];
  }

  /** How many deviations the known sum lies above the expected one. */
  private double sumMiss() {
    if (known == null) {
      return 0;
    }
    double miss = known.sum();
    for (int cell = 0; cell < means.length; cell++) {
      miss -= cells.count(cell) * means[cell];
    }
    return miss / known.deviation();
  }

  /** Writes the log-likelihood's gradient, and the lower triangle of Fisher's information. */
  void differentiate(double[] gradient, double[][] information) {
    double[][] inCell = new double[masses.length][degree];
    double[] overall = new double[degree];
    double[] ofSum = new double[degree];
    for (int cell = 0; cell < masses.length; cell++) {
      for (int q = firstNode[cell]; q < firstNode[cell + 1]; q++) {
        add(inCell[cell], nodeMasses[q], terms[q], degree);
        if (known != null) {
          double offset = (values[q] - means[cell]) / known.deviation();
          add(ofSum, cells.count(cell) * nodeMasses[q] * offset, terms[q], degree);
        }
      }
      add(overall, masses[cell], inCell[cell], degree);
    }
    Arrays.fill(gradient, 0);
    for (double[] row : information) {
      Arrays.fill(row, 0);
    }
    for (int cell = 0; cell < masses.length; cell++) {
      double expected = cells.total() * masses[cell];
      add(inCell[cell], -1, overall, degree);
      add(gradient, cells.count(cell) - expected, inCell[cell], degree);
      addSquare(information, expected, inCell[cell]);
    }
    add(gradient, sumMiss(), ofSum, degree);
    addSquare(information, 1, ofSum);
  }

  private static void addSquare(double[][] triangle, double factor, double[] vector) {
    for (int i = 0; i < vector.length; i++) {
      add(triangle[i], factor * vector[i], vector, i + 1);
    }
  }

  private static void add(double[] target, double factor, double[] vector, int length) {
    for (int j = 0; j < length; j++) {
      target[j] += factor * vector[j];
    }
  }
}
