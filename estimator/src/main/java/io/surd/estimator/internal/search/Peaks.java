package io.surd.estimator.internal.search;

import io.surd.estimator.internal.density.Sorted;
import io.surd.estimator.internal.newton.MappedSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A sum of components of degree 2, which are normal on the domain, over an optional flat one. Where
 * a sample mixes populations of very different widths, this needs far fewer parameters than one
 * series. It is fitted by over-relaxed expectation-maximisation.
 */
final class Peaks {
  private static final double FEWEST_VALUES = 4;
  private static final double NARROWEST = 1e-5;
  private static final double LEAST_DENSITY = 1e-30;

  /** Single values share one logarithm, for as long as their product is far from underflow. */
  private static final double SMALLEST_PRODUCT = 1e-200;

  /** A peak is left out of the sums this many deviations from its mean. */
  private static final double REACH = 6;

  private static final double OVER_RELAXATION = 1.7;

  // The Poisson log-likelihood ratio is about (seen - due)² over 2/3 seen + 4/3 due.
  private static final double SEEN_WEIGHT = 0.7;
  private static final double DUE_WEIGHT = 1.3;

  // A new peak weighs more than the excess in its span, since its flanks lie outside.
  private static final double PEAK_PER_EXCESS = 1.3;
  private static final double MOST_NEW_WEIGHT = 0.5;

  private final double size;
  private final double[] z;
  private final double[] counts;

  /** The density at each point, and the point's count divided by it. */
  private final double[] densities;

  private final double[] shares;
  private final List<double[]> terms = new ArrayList<>();
  private final List<Peak> peaks;
  private double flat;
  private boolean equalWidths;

  /** The peaks share a width unless each one's own gains this much log-likelihood. */
  private double widthPenalty;

  private double logLikelihood;
  private int steps;

  /**
   * Starts from peaks whose weights, with the flat component's, add up to 1.
   *
   * @param sample with its ends, since the peaks are fitted as if they went on beyond them
   */
  Peaks(MappedSample sample, List<Peak> start, double flat, boolean equalWidths) {
    this.flat = flat;
    this.equalWidths = equalWidths;
    widthPenalty = equalWidths ? Double.POSITIVE_INFINITY : 0;
    size = sample.size();
    z = sample.positions();
    counts = sample.weights();
    densities = new double[z.length];
    shares = new double[z.length];
    peaks = new ArrayList<>(start);
    evaluate();
  }

  List<Peak> peaks() {
    return List.copyOf(peaks);
  }

  double flat() {
    return flat;
  }

  int steps() {
    return steps;
  }

  /** Lets each further step decide whether the peaks share a width, at this penalty for each. */
  void chooseWidths(double penalty) {
    widthPenalty = penalty;
  }

  int freedom() {
    int widths = equalWidths ? 1 : peaks.size();
    return 2 * peaks.size() + widths - (flat > 0 ? 0 : 1);
  }

  /** Returns the log-likelihood in z, with the peaks not yet cut at the ends of the domain. */
  double logLikelihood() {
    return logLikelihood;
  }

  /** Returns the part of that which is due to the first and the last value. */
  double logLikelihoodOfEnds() {
    return Math.log(densities[0]) + Math.log(densities[z.length - 1]);
  }

  /** Iterates until a step gains less than the tolerance. False if a peak has lost its values. */
  boolean solve(double tolerance, int mostSteps) {
    double relaxation = 1;
    for (int step = 0; step < mostSteps; step++) {
      double before = logLikelihood;
      if (!maximise(relaxation)) {
        return false;
      }
      evaluate();
      steps++;
      double gain = logLikelihood - before;
      if (gain < tolerance && (gain >= 0 || relaxation == 1)) {
        break;
      }
      relaxation = gain < 0 ? 1 : OVER_RELAXATION;
    }
    return Double.isFinite(logLikelihood);
  }

  /** Adds a peak where the sample most exceeds the density, and returns the gain to be expected. */
  double addPeak() {
    double[] observed = new double[z.length];
    double[] expected = new double[z.length];
    for (int i = 1; i < z.length; i++) {
      observed[i] = observed[i - 1] + (counts[i - 1] + counts[i]) / 2;
      double mass = (densities[i - 1] + densities[i]) / 2 * (z[i] - z[i - 1]);
      expected[i] = expected[i - 1] + size * mass;
    }
    double most = 0;
    Peak found = new Peak(0, 0, 1);
    for (int span = 4; span < z.length * 2 / 3; span += (span + 1) / 2) {
      for (int i = 0; i + span < z.length; i += 1 + span / 6) {
        double seen = observed[i + span] - observed[i];
        double due = expected[i + span] - expected[i];
        double gain = (seen - due) * (seen - due) / (SEEN_WEIGHT * seen + DUE_WEIGHT * due);
        if (seen > due + FEWEST_VALUES && gain > most) {
          most = gain;
          double weight = Math.min(MOST_NEW_WEIGHT, PEAK_PER_EXCESS * (seen - due) / size);
          double width = z[i + span] - z[i];
          found = new Peak(weight, z[i] + width / 2, Math.max(NARROWEST, width / 3));
        }
      }
    }
    if (most > 0) {
      double rest = 1 - found.weight();
      flat *= rest;
      peaks.replaceAll(peak -> peak.times(rest));
      peaks.add(found);
      evaluate();
    }
    return most;
  }

  private void evaluate() {
    Arrays.fill(densities, flat / 2 + LEAST_DENSITY);
    for (int k = 0; k < peaks.size(); k++) {
      if (terms.size() == k) {
        terms.add(new double[z.length]);
      }
      Peak peak = peaks.get(k);
      double[] term = terms.get(k);
      double height = peak.weight() / peak.deviation();
      double mean = peak.mean();
      double perDeviation = 1 / peak.deviation();
      int end = index(peak, REACH);
      for (int i = index(peak, -REACH); i < end; i++) {
        term[i] = height * StandardNormal.density((z[i] - mean) * perDeviation);
        densities[i] += term[i];
      }
    }
    double sum = 0;
    double product = 1;
    for (int i = 0; i < z.length; i++) {
      shares[i] = counts[i] / densities[i];
      if (counts[i] == 1 && product > SMALLEST_PRODUCT && product < 1 / SMALLEST_PRODUCT) {
        product *= densities[i];
      } else if (counts[i] == 1) {
        sum += Math.log(product);
        product = densities[i];
      } else {
        sum += counts[i] * Math.log(densities[i]);
      }
    }
    logLikelihood = sum + Math.log(product);
  }

  private boolean maximise(double relaxation) {
    if (flat > 0) {
      double share = 0;
      for (double each : shares) {
        share += each;
      }
      flat *= Math.pow(share / (2 * size), relaxation);
    }
    double total = flat;
    for (int k = 0; k < peaks.size(); k++) {
      Peak peak = peaks.get(k);
      double[] term = terms.get(k);
      double count = 0;
      double shift = 0;
      double square = 0;
      int end = index(peak, REACH);
      for (int i = index(peak, -REACH); i < end; i++) {
        double part = term[i] * shares[i];
        double offset = z[i] - peak.mean();
        count += part;
        shift += part * offset;
        square += part * offset * offset;
      }
      shift /= count;
      // Two values short of the count: a peak of few values is not allowed to close in on them.
      double deviation = Math.sqrt((square - count * shift * shift) / (count - 2));
      if (count < FEWEST_VALUES || !(deviation > NARROWEST)) {
        return false;
      }
      double weight = peak.weight() * Math.pow(count / size / peak.weight(), relaxation);
      deviation = peak.deviation() * Math.pow(deviation / peak.deviation(), relaxation);
      peaks.set(k, new Peak(weight, peak.mean() + relaxation * shift, deviation));
      total += weight;
    }
    double sum = total;
    flat /= sum;
    peaks.replaceAll(peak -> peak.times(1 / sum));
    if (widthPenalty > 0) {
      poolWidthsIfAlike();
    }
    return true;
  }

  private void poolWidthsIfAlike() {
    List<Peak> pooled = Peak.withPooledWidth(peaks);
    double loss = 0;
    for (Peak peak : peaks) {
      loss += size * peak.weight() * Math.log(pooled.get(0).deviation() / peak.deviation());
    }
    equalWidths = loss < widthPenalty * (peaks.size() - 1);
    if (equalWidths) {
      peaks.clear();
      peaks.addAll(pooled);
    }
  }

  private int index(Peak peak, double deviations) {
    return Sorted.countBelow(z, peak.mean() + deviations * peak.deviation());
  }
}
