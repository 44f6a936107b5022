package io.surd.estimator.internal.search;

import io.surd.estimator.internal.series.Domain;
import io.surd.estimator.parameters.Scale;
import java.util.Optional;

/** The ways of making a scale from a sample. Hints store the ordinal, so only append. */
public enum ScaleFamily {
  IDENTITY(0),
  /** The log of the size of values that have one sign. */
  LOG(0),
  /** Even in the bulk and logarithmic in both tails. */
  ASINH(1),
  /** A log whose origin puts the median midway between the ends, for skewed values. */
  SHIFTED_LOG(1),
  /** For a density that rises or falls as a power at both ends. */
  LOGIT(1),
  /** An asinh that magnifies the densest place, for a sharp peak on a broad base. */
  FOCUS(2);

  private static final double FOCUS_SHARE = 0.15;
  private static final double LEAST_SKEW = 1.3;
  private static final double LEAST_LOG_RATIO = 1.5;

  /** Nearer than this to the end of a logit scale, 1 - t has too few digits left. */
  private static final double LEAST_MARGIN = 1e-7;

  /** The log-likelihood owed for each number of a scale that is taken from the sample. */
  private static final double PENALTY_PER_NUMBER = 2.7;

  private final int fittedNumbers;

  ScaleFamily(int fittedNumbers) {
    this.fittedNumbers = fittedNumbers;
  }

  /** Returns the log-likelihood that is owed for the scale's own fitted numbers. */
  double penalty() {
    return PENALTY_PER_NUMBER * fittedNumbers;
  }

  int fittedNumbers() {
    return fittedNumbers;
  }

  /** Returns the domain, unless the scale is undefined there or no different from the identity. */
  public Optional<Domain> domain(Slice values) {
    double lower = values.lower();
    double upper = values.upper();
    int n = values.size();
    double median = values.at(n / 2);
    return switch (this) {
      case IDENTITY -> Optional.of(Domain.linear(lower, upper));
      case LOG ->
          (lower > 0 && upper > LEAST_LOG_RATIO * lower)
                  || (upper < 0 && lower < LEAST_LOG_RATIO * upper)
              ? domain(Scale.Kind.LOG, 0, median, values)
              : Optional.empty();
      case ASINH ->
          domain(Scale.Kind.ASINH, median, (values.at(3 * n / 4) - values.at(n / 4)) / 2, values);
      case SHIFTED_LOG -> shiftedLog(values, median);
      case LOGIT -> {
        double least = LEAST_MARGIN * (upper - lower);
        double origin = lower - Math.max(least, values.at(1) - lower);
        double end = upper + Math.max(least, upper - values.at(n - 2));
        yield domain(Scale.Kind.LOGIT, origin, end - origin, values);
      }
      case FOCUS -> focus(values);
    };
  }

  private static Optional<Domain> shiftedLog(Slice values, double median) {
    double below = median - values.lower();
    double above = values.upper() - median;
    if (above > LEAST_SKEW * below) {
      return domain(Scale.Kind.LOG, values.lower() - below / (above / below - 1), below, values);
    }
    return below > LEAST_SKEW * above
        ? domain(Scale.Kind.LOG, values.upper() + above / (below / above - 1), -above, values)
        : Optional.empty();
  }

  private static Optional<Domain> focus(Slice values) {
    int span = (int) (FOCUS_SHARE * values.size());
    int stride = 1 + span / 32;
    int best = 0;
    for (int i = stride; i + span < values.size(); i += stride) {
      if (values.at(i + span) - values.at(i) < values.at(best + span) - values.at(best)) {
        best = i;
      }
    }
    double width = values.at(best + span) - values.at(best);
    return domain(Scale.Kind.ASINH, values.at(best + span / 2), width, values);
  }

  private static Optional<Domain> domain(
      Scale.Kind kind, double origin, double width, Slice values) {
    if (!Double.isFinite(origin) || !Double.isFinite(width) || width == 0) {
      return Optional.empty();
    }
    Domain domain = Domain.of(new Scale(kind, origin, width), values.lower(), values.upper());
    return domain.isUsable() ? Optional.of(domain) : Optional.empty();
  }
}
