package io.surd.app.internal.dashboard.index;

import io.surd.avro.DensityParameters;
import io.surd.avro.Model;
import io.surd.avro.PointMass;
import io.surd.avro.ThinWindow;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The share of ones among values that are all 0 or 1. It is null for any other values. */
public final class ZeroOneRate {
  /** What rounding may leave of a sum of zeros and ones. */
  private static final double SLACK = 1e-3;

  private ZeroOneRate() {}

  public static @Nullable Double of(Model model) {
    if (!isBit(model.getMin()) || !isBit(model.getMax())) {
      return null;
    }
    double onZero = massAt(model.getDensity(), 0);
    double onOne = massAt(model.getDensity(), 1);
    // A value that is seen only once gets no point mass.
    if (model.getMin() < model.getMax()
        && (1 - onZero - onOne) * model.getSampleSize() > 1 + SLACK) {
      return null;
    }
    return Objects.requireNonNullElse(model.getMean(), onZero > onOne ? 1 - onZero : onOne);
  }

  public static @Nullable Double of(ThinWindow window) {
    double ones = window.getMean() * window.getCount();
    boolean whole = Math.abs(ones - Math.rint(ones)) < SLACK;
    return isBit(window.getMin()) && isBit(window.getMax()) && whole ? window.getMean() : null;
  }

  /** For an alert, which has its densities without their models. */
  static @Nullable Double of(@Nullable DensityParameters density) {
    return density != null
            && density.getComponents().isEmpty()
            && density.getPointMasses().stream().allMatch(point -> isBit(point.getValue()))
        ? massAt(density, 1)
        : null;
  }

  private static double massAt(DensityParameters density, double value) {
    return density.getPointMasses().stream()
        .filter(point -> point.getValue() == value)
        .mapToDouble(PointMass::getMass)
        .sum();
  }

  private static boolean isBit(double value) {
    return value == 0 || value == 1;
  }
}
