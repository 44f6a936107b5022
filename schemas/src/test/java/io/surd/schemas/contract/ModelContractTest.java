package io.surd.schemas.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.surd.avro.Model;
import io.surd.avro.ScaleKind;
import io.surd.estimator.Density;
import io.surd.estimator.Estimator;
import io.surd.estimator.Fit;
import io.surd.estimator.FitOptions;
import io.surd.estimator.parameters.Component;
import io.surd.estimator.parameters.PointMass;
import io.surd.schemas.Densities;
import io.surd.schemas.internal.avro.RecordType;
import io.surd.schemas.internal.json.RecordJson;
import io.surd.schemas.internal.model.ModelRecords;
import java.io.ByteArrayOutputStream;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** What holds for every model, whatever its sample and however it was fitted. */
class ModelContractTest {
  private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(5, 0, 1);
  private static final double FAR = 1e-7;

  @Provide
  Arbitrary<Inputs> inputs() {
    return Inputs.any();
  }

  @Property(tries = 200, seed = "1")
  void everyModelKeepsTheContract(@ForAll("inputs") Inputs inputs) {
    Fit fit = inputs.fit();

    hasMassOne(fit.density());
    hasACdfThatRises(fit.density());
    hasAQuantileThatInvertsIt(fit.density());
    isHonestAboutItsCoverage(fit);
    survivesAvroAndJson(fit);
  }

  @Example
  void aScaleFromALaterReleaseIsRefused() {
    Fit fit = Estimator.of(FitOptions.defaults()).fit(new double[] {1, 2, 4, 8});
    Model model = ModelRecords.of("key", fit);
    model.getDensity().getComponents().get(0).setScale(ScaleKind.UNKNOWN);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> Densities.of(model))
        .withMessageContaining("later release");
  }

  /** Integrates the density itself, which shares no table with the cdf. */
  private static void hasMassOne(Density density) {
    double mass = density.pointMasses().stream().mapToDouble(PointMass::mass).sum();
    double[] edges = edges(density);
    for (int i = 1; i < edges.length; i++) {
      mass += integral(density, edges[i - 1], edges[i], 0);
    }
    assertThat(mass).isCloseTo(1, within(2e-6));
  }

  private static double integral(Density density, double from, double to, int depth) {
    double middle = from / 2 + to / 2;
    double halves = gauss(density, from, middle) + gauss(density, middle, to);
    double expected = density.probabilityBelow(to) - density.cdf(from);
    return depth == 40 || Math.abs(halves - expected) < 1e-9 + 1e-7 * halves
        ? halves
        : integral(density, from, middle, depth + 1) + integral(density, middle, to, depth + 1);
  }

  private static double gauss(Density density, double from, double to) {
    return (to - from) * GAUSS.integrate(t -> density.density(from + t * (to - from)));
  }

  private static void hasACdfThatRises(Density density) {
    double[] edges = edges(density);
    for (int i = 1; i < edges.length; i++) {
      assertThat(density.probabilityBelow(edges[i]))
          .isBetween(density.cdf(edges[i - 1]) - 1e-15, density.cdf(edges[i]) + 1e-15);
      assertThat(density.cdf(edges[i]) + density.survival(edges[i])).isCloseTo(1, within(1e-12));
    }
    assertThat(density.cdf(Double.NEGATIVE_INFINITY)).isZero();
    assertThat(density.cdf(Double.POSITIVE_INFINITY)).isOne();
  }

  private static void hasAQuantileThatInvertsIt(Density density) {
    assertThat(levels().map(density::quantile).toArray()).isSorted();
    for (double p : levels().toArray()) {
      double x = density.quantile(p);
      double slack = 4 * Math.ulp(x);
      assertThat(p)
          .isBetween(density.probabilityBelow(x - slack) - 1e-9, density.cdf(x + slack) + 1e-9);
    }
    assertThat(density.mean()).isBetween(density.quantile(0) - 1e-9, density.quantile(1) + 1e-9);
    assertThat(density.variance()).isFinite().isNotNegative();
  }

  private static void isHonestAboutItsCoverage(Fit fit) {
    assertThat(fit.coverage()).isBetween(0.0, 1.0);
    assertThat(fit.status() == Fit.Status.POOR).isEqualTo(fit.coverage() < 0.05);
    assertThat(fit.status() != Fit.Status.GOOD || fit.coverage() >= 0.4).isTrue();
  }

  private static void survivesAvroAndJson(Fit fit) {
    Model model = ModelRecords.of("key", fit);
    RecordType<Model> type = RecordType.of(Model.class);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    type.write(model, bytes);
    Model fromAvro = type.read(type.readerFor(type.schema()), bytes.toByteArray(), 0);
    Model fromJson = RecordJson.read(RecordJson.write(model), Model.class);

    for (Model copy : new Model[] {fromAvro, fromJson}) {
      assertThat(Densities.of(copy)).isEqualTo(fit.density());
      assertThat(Densities.of(copy).quantile(0.3)).isEqualTo(fit.density().quantile(0.3));
      assertThat(copy.getQuantiles()).isEqualTo(model.getQuantiles());
    }
    assertThat(new TreeMap<>(model.getQuantiles()).values().stream().toList()).isSorted();
    assertThat(Density.fromBytes(fit.density().toBytes())).isEqualTo(fit.density());
  }

  private static DoubleStream levels() {
    DoubleStream ends =
        DoubleStream.iterate(0.01, p -> p > FAR / 2, p -> p / 2)
            .flatMap(p -> DoubleStream.of(p, 1 - p));
    return DoubleStream.concat(IntStream.range(1, 50).mapToDouble(i -> i / 50.0), ends).sorted();
  }

  /** Quantiles, and every place at which the density may jump. */
  private static double[] edges(Density density) {
    DoubleStream.Builder edges = DoubleStream.builder();
    levels().map(density::quantile).forEach(edges);
    density.pointMasses().forEach(point -> edges.add(point.value()));
    for (Component component : density.parameters().components()) {
      edges.add(component.lower()).add(component.upper());
    }
    density.parameters().tails().forEach(tail -> edges.add(tail.start()).add(tail.end()));
    return edges.build().filter(Double::isFinite).map(x -> x + 0.0).sorted().distinct().toArray();
  }
}
