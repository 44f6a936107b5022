package io.surd.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import io.surd.it.harness.ChildProcess;
import io.surd.it.harness.Events;
import io.surd.it.harness.Http;
import io.surd.it.harness.Ports;
import io.surd.it.harness.Prerequisites;
import io.surd.it.harness.Scratch;
import io.surd.it.harness.SurdProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The tarball, unpacked elsewhere, runs the demo until its first incident is over. */
class TarballIT {
  private static final String VERSION = System.getProperty("surd.version");

  private static Events events;
  private static String metrics;
  private static int exitCode;
  private static Path temporary;

  @BeforeAll
  static void runTheDemo() throws IOException, InterruptedException {
    Path folder = Scratch.directory("with space");
    Path tarball = Scratch.ROOT.resolve("deploy/target/surd-" + VERSION + ".tar.gz");
    String tar = Prerequisites.command("tar").toString();
    ChildProcess.start(tar, "-xzf", tarball.toString(), "-C", folder.toString()).succeeds();
    Path link =
        Files.createSymbolicLink(
            folder.resolve("link"), folder.resolve("surd-" + VERSION + "/bin/surd"));
    temporary = Scratch.directory("tmp");
    int port = Ports.free();
    Map<String, String> variables =
        Map.of("JAVA_OPTS", SurdProcess.QUICK_JVM + " -Djava.io.tmpdir=" + temporary);

    try (ChildProcess demo = ChildProcess.start(variables, Demo.command(link, port))) {
      demo.until("an alert resolves", () -> demo.out().contains("\"RESOLVED\""));
      String url = "http://127.0.0.1:" + port + "/metrics";
      metrics = Http.get(url) + Http.get(url + "/keys");
      exitCode = demo.stop();
      events = Events.of(demo.out());
      assertThat(demo.err()).contains("simulated").doesNotContain("Exception", "WARN");
    }
  }

  @Test
  void modelsStartWarmAndTheFirstIncidentIsOneAlert() {
    Events checkout = events.where("key", "simulated.checkout_ms");
    assertThat(checkout.where("type", "model").texts("warmStarted"))
        .startsWith("false")
        .contains("true");
    Events alerts = checkout.where("type", "alert");
    assertThat(alerts.texts("state")).containsExactly("FIRING", "RESOLVED");
    assertThat(alerts.texts("id")).containsOnly(alerts.texts("id").get(0));
    assertThat(events.where("type", "alert").texts("key"))
        .isSubsetOf("simulated.checkout_ms", "simulated.search_ms");
  }

  @Test
  void itStopsCleanlyAndLeavesNothingBehind() {
    assertThat(exitCode).isZero();
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void promtoolAcceptsTheMetrics() {
    String promtool = Prerequisites.command("promtool").toString();
    ChildProcess.start(promtool, "check", "metrics").input(metrics).succeeds();
    assertThat(metrics).contains("surd_ready 1").containsPattern("surd_warm_fits_total [1-9]");
  }

  @Test
  void everyMetricThatTheDeploymentFilesNameExists() throws IOException {
    List<String> named = DeploymentFiles.matches("\\b(surd|jvm)_[a-z_]+");

    assertThat(named)
        .hasSizeGreaterThan(10)
        .allSatisfy(name -> assertThat(metrics).contains("# TYPE " + name + " "));
    assertThat(DeploymentFiles.matches("reason=\"\\w+\""))
        .isNotEmpty()
        .allSatisfy(label -> assertThat(metrics).contains(label));
  }
}
