package io.surd.estimator;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What is known about the data, and how to fit it. Immutable: each {@code with} method returns a
 * copy, and throws {@link IllegalArgumentException} for a value that contradicts the others.
 */
public final class FitOptions {
  /** The most members that an ensemble may have. */
  public static final int MAX_ENSEMBLE = 1000;

  /** The solver. */
  public enum Method {
    /** Newton steps on the likelihood, past the coverage target while the data justify it. */
    NEWTON,
    /** The paper's random search on the SURD score, which stops at the coverage target. */
    FUNNEL
  }

  /** The scale on which the log-density is a Chebyshev series. */
  public enum Scaling {
    /** Chosen from the data. The sample may be split, and fits on several scales averaged. */
    AUTO,
    IDENTITY,
    /** Falls back to the identity for a sample with values of both signs. */
    LOG,
    ASINH
  }

  private static final class Values {
    Method method = Method.NEWTON;
    Scaling scaling = Scaling.AUTO;
    double lower = Double.NEGATIVE_INFINITY;
    double upper = Double.POSITIVE_INFINITY;
    @Nullable Censor censor;
    OptionalDouble centre = OptionalDouble.empty();
    int ensemble = 1;
    long seed;
  }

  private final Values values;

  private FitOptions(Values values) {
    this.values = values;
  }

  /** Newton's method on an automatic scale, with nothing censored and no ensemble. */
  public static FitOptions defaults() {
    return new FitOptions(new Values());
  }

  /** Funnel diffusion on the identity scale, censored at 7 interquartile ranges, 5 members. */
  public static FitOptions paper() {
    return defaults()
        .withMethod(Method.FUNNEL)
        .withScaling(Scaling.IDENTITY)
        .withCensor(new Censor.Fences(7))
        .withEnsemble(5);
  }

  public FitOptions withMethod(Method method) {
    return with(copy -> copy.method = method);
  }

  public FitOptions withScaling(Scaling scaling) {
    return with(copy -> copy.scaling = scaling);
  }

  /** Sets known bounds, either of which may be infinite. A value beyond one counts as on it. */
  public FitOptions withBounds(double lower, double upper) {
    return with(
        copy -> {
          copy.lower = lower;
          copy.upper = upper;
        });
  }

  /** Sets the censor window, or none for null. */
  public FitOptions withCensor(@Nullable Censor censor) {
    return with(copy -> copy.censor = censor);
  }

  /** Makes the density a mirror image of itself about this value. */
  public FitOptions withSymmetryAbout(double centre) {
    return with(copy -> copy.centre = OptionalDouble.of(centre));
  }

  /** Sets the number of fits from which the central one and the uncertainty band are taken. */
  public FitOptions withEnsemble(int members) {
    return with(copy -> copy.ensemble = members);
  }

  /** Seeds funnel diffusion and the ensemble. A single Newton fit uses no randomness. */
  public FitOptions withSeed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  public Method method() {
    return values.method;
  }

  public Scaling scaling() {
    return values.scaling;
  }

  public double lower() {
    return values.lower;
  }

  public double upper() {
    return values.upper;
  }

  public Optional<Censor> censor() {
    return Optional.ofNullable(values.censor);
  }

  public OptionalDouble symmetryAbout() {
    return values.centre;
  }

  public int ensemble() {
    return values.ensemble;
  }

  public long seed() {
    return values.seed;
  }

  private FitOptions with(Consumer<Values> change) {
    Values copy = new Values();
    copy.method = values.method;
    copy.scaling = values.scaling;
    copy.lower = values.lower;
    copy.upper = values.upper;
    copy.censor = values.censor;
    copy.centre = values.centre;
    copy.ensemble = values.ensemble;
    copy.seed = values.seed;
    change.accept(copy);
    check(copy);
    return new FitOptions(copy);
  }

  private static void check(Values values) {
    if (!(values.lower < values.upper)) {
      throw new IllegalArgumentException("the lower bound must be below the upper bound");
    }
    if (values.ensemble < 1 || values.ensemble > MAX_ENSEMBLE) {
      throw new IllegalArgumentException("an ensemble has 1 to " + MAX_ENSEMBLE + " members");
    }
    double lower = values.lower;
    double upper = values.upper;
    if (values.censor instanceof Censor.Window window) {
      lower = Math.max(lower, window.lower());
      upper = Math.min(upper, window.upper());
      if (lower >= upper) {
        throw new IllegalArgumentException("the censor window must overlap the bounds");
      }
    }
    if (values.centre.isPresent()) {
      double centre = values.centre.getAsDouble();
      if (!(centre > lower && centre < upper && Math.abs(centre) < Estimator.LARGEST_VALUE)) {
        throw new IllegalArgumentException(
            "the centre of symmetry must lie inside the bounds and the censor window");
      }
    }
  }
}
