package io.surd.estimator.internal.funnel;

import io.surd.estimator.Surd;
import io.surd.estimator.internal.series.CumulativeTable;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.special.Gamma;

/** Evenly spaced order statistics of a sample, which stand for all of it in a score (§4.3). */
final class Partition {
  private static final int SMALLEST = 1025;

  /** The share of the points at each end that the boundary penalty looks at. */
  private static final double BOUNDARY_SHARE = 0.005;

  private final int sampleSize;

  /** The rank of each point in the whole sample, from 0. */
  private final int[] indices;

  private final double[] z;
  private final double[] ranks;
  private final double constant;

  private Partition(double[] all, int size) {
    sampleSize = all.length;
    indices = new int[size];
    z = new double[size];
    ranks = new double[size];
    double sum = 0;
    for (int i = 0; i < size; i++) {
      indices[i] = size == 1 ? 0 : (int) ((long) i * (sampleSize - 1) / (size - 1));
      z[i] = all[indices[i]];
      if (size < sampleSize) {
        sum -= Gamma.logGamma(sampleSize - indices[i]) + Gamma.logGamma(indices[i] + 1);
      }
    }
    constant = sum / size + Gamma.logGamma(sampleSize + 1) - Math.log(sampleSize) / 2;
  }

  /** Returns partitions of 1,025, 2,049, ... points, each within the next, and last the sample. */
  static List<Partition> hierarchy(double[] sortedZ) {
    List<Partition> partitions = new ArrayList<>();
    for (long size = SMALLEST; size < sortedZ.length; size = 2 * size - 1) {
      partitions.add(new Partition(sortedZ, (int) size));
    }
    partitions.add(new Partition(sortedZ, sortedZ.length));
    return partitions;
  }

  int size() {
    return z.length;
  }

  /** Returns the score of Eq. 11 under a trial density, less the boundary penalty of Eq. 10. */
  double score(CumulativeTable trial) {
    System.arraycopy(z, 0, ranks, 0, z.length);
    trial.cdfOfSorted(ranks);
    return (z.length == sampleSize ? Surd.score(ranks) : partialScore()) - penalty();
  }

  private double partialScore() {
    double sum = 0;
    for (int i = 0; i < ranks.length; i++) {
      double rank = Math.max(0x1p-53, Math.min(1 - 0x1p-53, ranks[i]));
      sum += indices[i] * Math.log(rank) + (sampleSize - 1 - indices[i]) * Math.log(1 - rank);
    }
    return constant + sum / ranks.length;
  }

  private double penalty() {
    int count = (int) (BOUNDARY_SHARE * ranks.length);
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += offset(i) + offset(ranks.length - 1 - i);
    }
    return count == 0 ? 0 : Math.log1p(0.1 * sum / count);
  }

  private double offset(int i) {
    return Math.abs(ranks[i] - (indices[i] + 1.0) / (sampleSize + 1));
  }
}
