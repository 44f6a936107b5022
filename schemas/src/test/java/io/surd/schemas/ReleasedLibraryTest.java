package io.surd.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.surd.avro.DensityParameters;
import io.surd.estimator.Density;
import io.surd.estimator.parameters.Component;
import io.surd.estimator.parameters.Parameters;
import io.surd.estimator.parameters.Scale;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * This library and that of release 0.1.0 evaluate each other's densities alike: a density can hold
 * nothing that the release does not know, and what it holds still means the same.
 */
class ReleasedLibraryTest {
  private static final Path FIGURES = Path.of("src/test/resources/released/densities-0.1.0.txt");
  private static final File SCHEMA =
      new File("src/test/resources/predecessors/DensityParameters-1.avsc");

  /** Math.exp and Math.log differ between machines in the last bit, which a far tail magnifies. */
  private static final double RELATIVE_TOLERANCE = 1e-6;

  static List<Arguments> densities() throws IOException {
    return Files.readAllLines(FIGURES).stream()
        .filter(line -> !line.startsWith("#"))
        .map(line -> line.split(" "))
        .map(
            words ->
                Arguments.of(
                    words[0],
                    Base64.getDecoder().decode(words[1]),
                    Arrays.stream(words).skip(2).mapToDouble(Double::parseDouble).toArray()))
        .toList();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("densities")
  void aDensityHasTheBytesAndTheFiguresThatItHasUnderTheRelease(
      String name, byte[] bytes, double[] released) {
    Density density = Densities.of(Densities.toRecord(Density.fromBytes(bytes)));

    double[] figures = figures(density);

    assertThat(density.toBytes()).isEqualTo(bytes);
    assertThat(figures).hasSameSizeAs(released);
    for (int i = 0; i < figures.length; i++) {
      assertThat(figures[i])
          .as("figure %d of %s", i, name)
          .isCloseTo(released[i], within(RELATIVE_TOLERANCE * Math.abs(released[i])));
    }
  }

  /** Avro would let the release read a new field, and its library would then ignore it. */
  @Test
  void aDensityCanHoldNothingThatTheReleaseWouldRefuseOrIgnore() throws IOException {
    assertThat(SchemaNormalization.toParsingForm(DensityParameters.getClassSchema()))
        .isEqualTo(SchemaNormalization.toParsingForm(new Schema.Parser().parse(SCHEMA)));
    assertThat(Scale.Kind.values())
        .containsExactly(Scale.Kind.IDENTITY, Scale.Kind.LOG, Scale.Kind.ASINH, Scale.Kind.LOGIT);
    assertThat(Parameters.MAX_PARTS).isLessThanOrEqualTo(1024);
    assertThat(Component.MAX_MULTIPLIERS).isLessThanOrEqualTo(1024);
  }

  private static double[] figures(Density density) {
    DoubleStream atQuantiles =
        DoubleStream.of(1e-6, 0.01, 0.3, 0.5, 0.9, 0.999, 1 - 1e-6)
            .map(density::quantile)
            .flatMap(
                x ->
                    DoubleStream.of(
                        x, density.cdf(x), density.density(x), density.upperTailProbability(x)));
    return DoubleStream.concat(atQuantiles, DoubleStream.of(density.mean(), density.variance()))
        .toArray();
  }
}
