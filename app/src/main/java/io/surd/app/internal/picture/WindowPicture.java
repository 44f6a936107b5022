package io.surd.app.internal.picture;

import io.surd.app.internal.picture.Axis.Scale;
import io.surd.app.internal.picture.Views.Fit;
import io.surd.app.internal.picture.Views.Quantile;
import io.surd.app.internal.picture.Views.Score;
import io.surd.app.internal.picture.Views.WindowView;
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
public final class WindowPicture {
  private static final int FINE_CELLS = 256;
  private static final int COARSE_CELLS = 128;

  private record Side(Density density, Map<String, Double> quantiles) {
    static Side of(Drawable drawable) {
      return new Side(drawable.density(), drawable.model().getQuantiles());
    }
  }

  private final Side own;
  private final Optional<Side> baseline;
  private final Optional<Drawable> window;
  private final Optional<Alert> alert;
  private final Bands bands;

  private WindowPicture(
      Side own,
      Optional<Side> baseline,
      Optional<Drawable> window,
      Optional<Alert> alert,
      Bands bands) {
    this.own = own;
    this.baseline = baseline;
    this.window = window;
    this.alert = alert;
    this.bands = bands;
  }

  static WindowPicture of(Drawable window, Optional<Drawable> baseline, Bands bands) {
    return new WindowPicture(
        Side.of(window), baseline.map(Side::of), Optional.of(window), Optional.empty(), bands);
  }

  static Optional<WindowPicture> of(Alert alert, Optional<Drawable> window, Bands bands) {
    Optional<Side> baseline =
        Drawable.density(alert.getBaseline())
            .map(density -> new Side(density, alert.getQuantilesBefore()));
    return window
        .map(Side::of)
        .or(
            () ->
                Drawable.density(alert.getWindow())
                    .map(density -> new Side(density, alert.getQuantilesAfter())))
        .map(own -> new WindowPicture(own, baseline, window, Optional.of(alert), bands));
  }

  /** A view in full detail takes some dozens of fits for its bands, and four times the bytes. */
  public WindowView view(Scale scale, boolean detailed) {
    int cells = detailed ? FINE_CELLS : COARSE_CELLS;
    List<Density> densities =
        Stream.concat(Stream.of(own), baseline.stream()).map(Side::density).toList();
    Axis axis = Axes.fit(densities, scale);
    Optional<Model> model = window.map(Drawable::model);
    io.surd.avro.Band published = model.map(Model::getBand).orElse(null);
    return new WindowView(
        window.map(each -> Drawable.id(each.position())).orElse(null),
        model.map(Model::getWindowStart).or(() -> alert.map(Alert::getWindowStart)).orElse(null),
        model.map(Model::getWindowEnd).or(() -> alert.map(Alert::getWindowEnd)).orElse(null),
        model.map(WindowPicture::fit).orElse(null),
        model
            .map(Model::getDrift)
            .map(WindowPicture::score)
            .or(() -> alert.map(WindowPicture::score))
            .orElse(null),
        axis,
        Curve.of(own.density(), axis, cells, bands.of(own.density(), published, detailed)),
        baseline
            .map(Side::density)
            .map(density -> Curve.of(density, axis, cells, bands.of(density, null, detailed)))
            .orElse(null),
        quantiles(),
        alert.map(WindowPicture::gained).orElse(null));
  }

  private List<Quantile> quantiles() {
    return own.quantiles().entrySet().stream()
        .map(
            entry ->
                new Quantile(
                    NumberUtils.toDouble(entry.getKey()),
                    entry.getValue(),
                    baseline.map(side -> side.quantiles().get(entry.getKey())).orElse(null)))
        .sorted(Comparator.comparingDouble(Quantile::probability))
        .toList();
  }

  private static Fit fit(Model model) {
    return new Fit(
        model.getCount(),
        model.getSampleSize(),
        model.getAnomalies(),
        model.getMin(),
        model.getMax(),
        model.getCoverage(),
        model.getStatus(),
        model.getDensity().getComponents().stream()
            .mapToInt(component -> component.getMultipliers().size())
            .sum(),
        model.getWarmStarted(),
        residuals(model.getResiduals()));
  }

  private static Score score(Drift drift) {
    return new Score(
        drift.getPValue(), drift.getEffect(), drift.getDrifted(), residuals(drift.getResiduals()));
  }

  private static Score score(Alert alert) {
    return new Score(alert.getPValue(), alert.getEffect(), true, new double[0]);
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
