package io.surd.estimator.internal.search;

import io.surd.estimator.internal.newton.Prior;
import io.surd.estimator.internal.series.Domain;
import java.util.ArrayList;
import java.util.List;

/** One normal component, in z. */
record Peak(double weight, double mean, double deviation) {
  static List<Peak> withClosestMerged(List<Peak> peaks) {
    int first = 0;
    int second = 1;
    double least = Double.POSITIVE_INFINITY;
    for (int j = 1; j < peaks.size(); j++) {
      for (int i = 0; i < j; i++) {
        double loss = peaks.get(i).mergingLoss(peaks.get(j));
        if (loss < least) {
          least = loss;
          first = i;
          second = j;
        }
      }
    }
    List<Peak> fewer = new ArrayList<>(peaks);
    fewer.set(first, peaks.get(first).mergedWith(fewer.remove(second)));
    return fewer;
  }

  static List<Peak> withPooledWidth(List<Peak> peaks) {
    double weight = 0;
    double variance = 0;
    for (Peak peak : peaks) {
      weight += peak.weight();
      variance += peak.weight() * peak.deviation() * peak.deviation();
    }
    double deviation = Math.sqrt(variance / weight);
    return peaks.stream().map(peak -> new Peak(peak.weight(), peak.mean(), deviation)).toList();
  }

  Peak times(double factor) {
    return new Peak(weight * factor, mean, deviation);
  }

  /** Returns the one peak that has the mass, the mean and the variance of the two. */
  private Peak mergedWith(Peak other) {
    double total = weight + other.weight;
    double share = other.weight / total;
    double apart = other.mean - mean;
    double variance =
        (1 - share) * deviation * deviation
            + share * other.deviation * other.deviation
            + share * (1 - share) * apart * apart;
    return new Peak(total, mean + share * apart, Math.sqrt(variance));
  }

  /** Returns a bound on the log-likelihood per value that a merge loses (Runnalls, 2007). */
  private double mergingLoss(Peak other) {
    double merged = mergedWith(other).deviation;
    return weight * Math.log(merged / deviation)
        + other.weight * Math.log(merged / other.deviation);
  }

  /** Returns the part from one z to another as a series on its own domain, with the mass there. */
  DraftComponent between(double fromZ, double toZ, ScaleFamily family, Domain own) {
    double from = (fromZ - mean) / deviation;
    double to = (toZ - mean) / deviation;
    double inside = StandardNormal.cdf(to) - StandardNormal.cdf(from);
    double half = (to - from) / 2;
    double middle = from + half;
    double level =
        Math.log(half / (StandardNormal.ROOT_TWO_PI * inside))
            - middle * middle / 2
            - half * half / 4;
    double[] multipliers = {level, -middle * half, -half * half / 4};
    return new DraftComponent(weight * inside, family, own, multipliers, Prior.NONE);
  }
}
