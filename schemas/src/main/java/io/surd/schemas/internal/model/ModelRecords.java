package io.surd.schemas.internal.model;

import io.surd.avro.Component;
import io.surd.avro.FitStatus;
import io.surd.avro.Model;
import io.surd.estimator.Band;
import io.surd.estimator.Density;
import io.surd.estimator.Fit;
import io.surd.estimator.internal.density.Sorted;
import io.surd.estimator.internal.sample.CompensatedSum;
import io.surd.schemas.Densities;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Fills a model record from a fit. */
public final class ModelRecords {
  /** How many scaled quantile residuals a record carries at most. */
  public static final int RESIDUAL_POINTS = 49;

  /** The names of a model's quantiles. */
  public static final List<String> PROBABILITIES =
      List.of("0.01", "0.1", "0.25", "0.5", "0.75", "0.9", "0.99", "0.999");

  private static final int BAND_POINTS = 99;

  private ModelRecords() {}

  /**
   * Returns a record of type {@code model} without a window or a drift score. Its count, minimum
   * and maximum are the sample's, so a caller that fitted a reservoir must set the exact ones.
   */
  public static Model of(String key, Fit fit) {
    Model model = new Model();
    model.setType("model");
    model.setKey(key);
    model.setCount(fit.sampleSize());
    model.setSampleSize(fit.sampleSize());
    model.setMin(fit.min());
    model.setMax(fit.max());
    model.setCoverage(fit.coverage());
    model.setStatus(FitStatus.valueOf(fit.status().name()));
    model.setWarmStarted(fit.warmStarted());
    model.setQuantiles(quantiles(fit::quantile));
    model.setExtrapolated(
        PROBABILITIES.stream()
            .filter(name -> fit.isExtrapolated(Double.parseDouble(name)))
            .toList());
    model.setDensity(Densities.toRecord(fit.density()));
    List<Component> components = model.getDensity().getComponents();
    model.setMultipliers(components.isEmpty() ? List.of() : components.get(0).getMultipliers());
    model.setResiduals(floats(fit.residuals(RESIDUAL_POINTS)));
    model.setNonFinite(fit.nonFinite());
    model.setOutOfBounds(fit.outOfBounds());
    fit.band().ifPresent(band -> model.setBand(tabulate(band, fit.density())));
    return model;
  }

  /** Sets the mean and the observed quantiles from all of a model's values, which are finite. */
  public static void observe(Model model, double[] sorted) {
    CompensatedSum sum = CompensatedSum.ZERO.plus(sorted, sorted.length);
    model.setMean(sum.mean(sorted.length, sorted[0], sorted[sorted.length - 1]));
    model.setObserved(quantiles(probability -> Sorted.quantile(sorted, probability)));
  }

  /** Narrows residuals to the type that records keep them in. */
  public static List<Float> floats(double[] residuals) {
    return Arrays.stream(residuals).mapToObj(residual -> (float) residual).toList();
  }

  /** Tabulates a quantile function under the names that records use. */
  public static Map<String, Double> quantiles(DoubleUnaryOperator quantile) {
    Map<String, Double> quantiles = new LinkedHashMap<>();
    for (String probability : PROBABILITIES) {
      quantiles.put(probability, quantile.applyAsDouble(Double.parseDouble(probability)));
    }
    return quantiles;
  }

  private static io.surd.avro.Band tabulate(Band band, Density density) {
    List<Double> x =
        IntStream.rangeClosed(1, BAND_POINTS)
            .mapToObj(i -> density.quantile(i / (BAND_POINTS + 1.0)))
            .distinct()
            .toList();
    return new io.surd.avro.Band(
        x, x.stream().map(band::lower).toList(), x.stream().map(band::upper).toList());
  }
}
