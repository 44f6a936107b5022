package io.surd.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Runs the example of docs/estimator.md. */
class LibraryExampleTest {
  @Test
  void theExampleWorks() {
    double[] latencies = Samples.sorted(4096, 1, r -> 20 * Math.exp(0.5 * r.nextGaussian()));
    double[] nextWindow = Samples.sorted(4096, 2, r -> 22 * Math.exp(0.5 * r.nextGaussian()));

    Estimator estimator = Estimator.of(FitOptions.defaults());
    Fit fit = estimator.fit(latencies);
    Density density = fit.density();
    double p99 = density.quantile(0.99);
    double slow = density.survival(50);
    Fit next = estimator.refit(nextWindow, density);

    assertThat(p99).isCloseTo(20 * Math.exp(0.5 * 2.3263), withinPercentage(5));
    assertThat(slow).isCloseTo(1 - Samples.normalCdf(2 * Math.log(2.5)), withinPercentage(20));
    assertThat(next.warmStarted()).isTrue();
  }

  @Test
  void thePageShowsThatExample() throws IOException {
    String page = Files.readString(Path.of("../docs/estimator.md"));
    int start = page.indexOf("```java\n") + "```java\n".length();
    String source =
        Files.readString(Path.of("src/test/java/io/surd/estimator/LibraryExampleTest.java"));

    assertThat(page.substring(start, page.indexOf("```", start)).lines())
        .isNotEmpty()
        .allSatisfy(line -> assertThat(source).contains(line.replaceAll(" *//.*", "")));
  }
}
