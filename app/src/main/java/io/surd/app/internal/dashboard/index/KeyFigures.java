package io.surd.app.internal.dashboard.index;

import io.surd.avro.Model;
import io.surd.schemas.internal.model.ModelRecords;
import java.util.LinkedHashMap;
import java.util.Map;

/** A key's line in the list of keys, and the further figures of its latest model. */
public final class KeyFigures {
  static final double[] NO_QUANTILES = {};

  private final KeySummary summary;
  private final double[] quantiles;
  private final double effect;
  private final boolean stale;

  KeyFigures(KeySummary summary, double[] quantiles, double effect, boolean stale) {
    this.summary = summary;
    this.quantiles = quantiles;
    this.effect = effect;
    this.stale = stale;
  }

  /** An array takes a tenth of the map's memory. */
  static double[] quantilesOf(Model model) {
    return ModelRecords.PROBABILITIES.stream()
        .mapToDouble(name -> model.getQuantiles().getOrDefault(name, Double.NaN))
        .toArray();
  }

  public KeySummary summary() {
    return summary;
  }

  /** By their names in the model, from low to high. */
  public Map<String, Double> quantiles() {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int i = 0; i < quantiles.length; i++) {
      if (!Double.isNaN(quantiles[i])) {
        named.put(ModelRecords.PROBABILITIES.get(i), quantiles[i]);
      }
    }
    return named;
  }

  /** It means something only beside a p-value. */
  public double effect() {
    return effect;
  }

  /** Whether a trouble hides what is happening, or the model is from before a silence. */
  public boolean isStale() {
    return stale;
  }
}
