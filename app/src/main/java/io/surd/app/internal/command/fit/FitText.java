package io.surd.app.internal.command.fit;

import io.surd.app.internal.terminal.Numbers;
import io.surd.app.internal.terminal.QuantileText;
import io.surd.app.internal.terminal.Terminal;
import io.surd.app.internal.terminal.TextTable;
import io.surd.avro.Model;
import io.surd.estimator.Density;
import io.surd.estimator.Fit;
import io.surd.estimator.parameters.PointMass;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Fits for people: a table of quantiles, and on a terminal the densities' shapes. */
public final class FitText {
  private static final int MOST_PLOTS = 4;
  private static final int MOST_MASSES = 2;
  private static final double NOTABLE_MASS = 0.02;

  /** The cdf gets the digits to show its distance from 1, down to this. */
  private static final double LEAST_SURVIVAL = 1e-9;

  private static final List<String> PROBABILITIES =
      List.of("0.01", "0.25", "0.5", "0.75", "0.9", "0.99", "0.999");

  private final boolean plots;
  private final boolean sparklines;
  private final double[] points;
  private final TextTable table;
  private final TextTable evaluated = new TextTable(List.of("key", "x", "pdf", "cdf", ""));
  private final List<String> drawn = new ArrayList<>();

  public FitText(boolean onTerminal, int keys, boolean timed, boolean judged, double[] points) {
    this.plots = onTerminal && keys <= MOST_PLOTS;
    this.sparklines = onTerminal && !plots;
    this.points = points;
    List<String> headings =
        new ArrayList<>(
            List.of(
                "key",
                "count",
                "p1",
                "p25",
                "p50",
                "p75",
                "p90",
                "p99",
                "p99.9",
                "mean",
                "coverage"));
    if (judged) {
      headings.add("merit");
    }
    if (timed) {
      headings.add("ms");
    }
    headings.add("");
    this.table = new TextTable(headings);
  }

  public void add(KeyFit fitted, Model model) {
    Fit fit = fitted.fit();
    double spread = fit.quantile(0.9) - fit.quantile(0.1);
    List<String> row = new ArrayList<>(List.of(fitted.key(), Numbers.count(fit.sampleSize())));
    QuantileText text = new QuantileText(model, spread);
    PROBABILITIES.forEach(name -> row.add(text.quantile(name)));
    row.add(text.mean());
    row.add(Numbers.percent(fit.coverage()));
    fitted.merit().ifPresent(figure -> row.add(Numbers.value(figure)));
    fitted.millis().ifPresent(millis -> row.add(Numbers.value(millis)));
    String shape = sparklines ? new DensityPlot(fit).sparkline() + "  " : "";
    row.add(
        Stream.of(remark(fit, spread), text.note(PROBABILITIES))
            .filter(remark -> !remark.isEmpty())
            .collect(Collectors.joining("; ", shape, "")));
    table.add(row);
    if (plots) {
      drawn.add(Terminal.safe(fitted.key()));
      drawn.addAll(new DensityPlot(fit).lines());
      drawn.add("");
    }
    Density density = fit.density();
    for (double x : points) {
      String exact = BigDecimal.valueOf(x).stripTrailingZeros().toPlainString();
      evaluated.add(
          List.of(
              fitted.key(),
              exact.length() > 20 ? String.valueOf(x) : exact,
              Numbers.value(density.density(x)),
              Numbers.value(density.cdf(x), Math.max(LEAST_SURVIVAL, density.survival(x))),
              ""));
    }
  }

  public List<String> lines() {
    List<String> lines = new ArrayList<>(drawn);
    lines.addAll(table.lines());
    if (points.length > 0) {
      lines.add("");
      lines.addAll(evaluated.lines());
    }
    return lines;
  }

  private static String remark(Fit fit, double spread) {
    return switch (fit.status()) {
      case POOR -> "poor fit: these are the sample's quantiles";
      case TOO_FEW -> "under " + Fit.ENOUGH_VALUES + " values: too few to judge";
      case WEAK -> "weak fit";
      case GOOD ->
          fit.density().pointMasses().stream()
              .filter(mass -> mass.mass() >= NOTABLE_MASS)
              .sorted(Comparator.comparingDouble(PointMass::mass).reversed())
              .limit(MOST_MASSES)
              .map(
                  mass ->
                      Numbers.percent(mass.mass()) + " at " + Numbers.value(mass.value(), spread))
              .collect(Collectors.joining(", "));
    };
  }
}
