package io.surd.app.internal.dashboard.chart;

import io.surd.app.internal.dashboard.chart.ChartAxis.Spacing;
import io.surd.app.internal.dashboard.chart.Views.FitView;
import io.surd.app.internal.dashboard.chart.Views.QuantileRow;
import io.surd.app.internal.dashboard.chart.Views.ScoreView;
import io.surd.app.internal.dashboard.chart.Views.WindowView;
import io.surd.avro.Alert;
import io.surd.avro.Drift;
import io.surd.avro.Model;
import io.surd.estimator.Density;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** One window and its baseline, ready to be drawn on either scale. */
public record WindowChart(
    DensityAndQuantiles own,
    Optional<DensityAndQuantiles> baseline,
    Optional<ArchivedModel> window,
    Optional<Alert> alert,
    UncertaintyBands bands) {
  private static final int FINE_CELLS = 256;
  private static final int COARSE_CELLS = 128;

  record DensityAndQuantiles(Density density, Map<String, Double> quantiles) {
    static DensityAndQuantiles of(ArchivedModel drawable) {
      return new DensityAndQuantiles(drawable.density(), drawable.model().getQuantiles());
    }
  }

  static WindowChart of(
      ArchivedModel window, Optional<ArchivedModel> baseline, UncertaintyBands bands) {
    return new WindowChart(
        DensityAndQuantiles.of(window),
        baseline.map(DensityAndQuantiles::of),
        Optional.of(window),
        Optional.empty(),
        bands);
  }

  static Optional<WindowChart> of(
      Alert alert, Optional<ArchivedModel> window, UncertaintyBands bands) {
    Optional<DensityAndQuantiles> baseline =
        ArchivedModel.density(alert.getBaseline())
            .map(density -> new DensityAndQuantiles(density, alert.getQuantilesBefore()));
    return window
        .map(DensityAndQuantiles::of)
        .or(
            () ->
                ArchivedModel.density(alert.getWindow())
                    .map(density -> new DensityAndQuantiles(density, alert.getQuantilesAfter())))
        .map(own -> new WindowChart(own, baseline, window, Optional.of(alert), bands));
  }

  /** A view in full detail takes some dozens of fits for its bands, and four times the bytes. */
  public WindowView view(Spacing scale, boolean detailed) {
    int cells = detailed ? FINE_CELLS : COARSE_CELLS;
    List<Density> densities =
        Stream.concat(Stream.of(own), baseline.stream()).map(DensityAndQuantiles::density).toList();
    ChartAxis axis = AxisChoice.fit(densities, scale);
    Optional<Model> model = window.map(ArchivedModel::model);
    io.surd.avro.Band published = model.map(Model::getBand).orElse(null);
    return new WindowView(
        window.map(each -> ArchivedModel.id(each.position())).orElse(null),
        model.map(Model::getWindowStart).or(() -> alert.map(Alert::getWindowStart)).orElse(null),
        model.map(Model::getWindowEnd).or(() -> alert.map(Alert::getWindowEnd)).orElse(null),
        model.map(WindowChart::fit).orElse(null),
        model
            .map(Model::getDrift)
            .map(WindowChart::score)
            .or(() -> alert.map(WindowChart::score))
            .orElse(null),
        axis,
        Curve.of(own.density(), axis, cells, bands.of(own.density(), published, detailed)),
        baseline
            .map(DensityAndQuantiles::density)
            .map(density -> Curve.of(density, axis, cells, bands.of(density, null, detailed)))
            .orElse(null),
        quantiles(),
        alert.map(WindowChart::gained).orElse(null));
  }

  private List<QuantileRow> quantiles() {
    Optional<Model> model = window.map(ArchivedModel::model);
    return own.quantiles().entrySet().stream()
        .map(
            entry ->
                new QuantileRow(
                    NumberUtils.toDouble(entry.getKey()),
                    entry.getValue(),
                    model.filter(known -> isExtrapolated(known, entry.getKey())).isPresent(),
                    model.map(Model::getObserved).map(all -> all.get(entry.getKey())).orElse(null),
                    baseline.map(side -> side.quantiles().get(entry.getKey())).orElse(null)))
        .sorted(Comparator.comparingDouble(QuantileRow::probability))
        .toList();
  }

  /** A record of the first release has no mean and marks nothing, so its sample's size decides. */
  private static boolean isExtrapolated(Model model, String name) {
    double probability = NumberUtils.toDouble(name);
    return model.getExtrapolated().contains(name)
        || (model.getMean() == null
            && model.getSampleSize() * Math.min(probability, 1 - probability) < 1);
  }

  private static FitView fit(Model model) {
    return new FitView(
        model.getCount(),
        model.getSampleSize(),
        model.getAnomalies(),
        model.getMin(),
        model.getMax(),
        model.getMean(),
        model.getCoverage(),
        model.getStatus(),
        model.getDensity().getComponents().stream()
            .mapToInt(component -> component.getMultipliers().size())
            .sum(),
        model.getWarmStarted(),
        residuals(model.getResiduals()));
  }

  private static ScoreView score(Drift drift) {
    return new ScoreView(
        drift.getPValue(), drift.getEffect(), drift.getDrifted(), residuals(drift.getResiduals()));
  }

  private static ScoreView score(Alert alert) {
    return new ScoreView(alert.getPValue(), alert.getEffect(), true, new double[0]);
  }

  private static @Nullable List<Double> gained(Alert alert) {
    Double from = alert.getMovedFrom();
    Double to = alert.getMovedTo();
    return from == null || to == null ? null : List.of(from, to);
  }

  private static double[] residuals(List<Float> residuals) {
    return Rounding.to(3, residuals.stream().mapToDouble(Float::doubleValue).toArray());
  }
}
