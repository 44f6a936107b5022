package io.surd.app.internal.terminal;

import io.surd.avro.Model;
import java.util.List;

/**
 * A model's figures for people. An extrapolated quantile gets a mark.
 *
 * @param spread the distance that the digits must show
 */
public record QuantileText(Model model, double spread) {
  private static final String MARK = "*";

  /** {@code name} is a probability as the record spells it. */
  public String quantile(String name) {
    String value = Numbers.value(model.getQuantiles().getOrDefault(name, Double.NaN), spread);
    return model.getExtrapolated().contains(name) ? value + MARK : value;
  }

  public String mean() {
    Double mean = model.getMean();
    return mean == null ? "-" : Numbers.value(mean, spread);
  }

  /** Explains the mark, beside the values' range, if any of these quantiles has it. */
  public String note(List<String> shown) {
    return shown.stream().noneMatch(model.getExtrapolated()::contains)
        ? ""
        : MARK
            + " extrapolated: min "
            + Numbers.value(model.getMin(), spread)
            + ", max "
            + Numbers.value(model.getMax(), spread);
  }
}
