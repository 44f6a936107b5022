package io.surd.it.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.surd.it.harness.ChildProcess;
import io.surd.it.harness.Events;
import io.surd.it.harness.Ports;
import io.surd.it.harness.Scratch;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** {@code run --local}, {@code send} and {@code tail}, as a new user meets them. */
class LocalServiceIT {
  private static final List<String> KEYS = List.of("checkout", "温度");

  private final Site site =
      new Site(
          Map.of(
              "bootstrap-server", "127.0.0.1:" + Ports.free(),
              "registry-url", "http://127.0.0.1:" + Ports.free(),
              "idle-close", "2s"));
  private final Site local = site.with("local", "true");
  private final Path data = Scratch.directory("data");

  @Test
  void itEqualsAReplayThoughItIsStoppedWhileAnAlertFires() {
    Workload workload = new Workload();
    try (ChildProcess service = local.run(data);
        Committed committed = new Committed(site)) {
      site.send(workload.file(14, KEYS, key -> false), workload.file(4, KEYS, key -> key == 0));
      service.until("the last windows close", () -> committed.soFar("model").all().size() >= 36);
      service.until("the alert fires", () -> committed.soFar("alert").all().size() == 1);
      assertRefused(local.with("data-dir", data.toString()), 1, "another Surd is using");
      assertThat(service.stop()).isZero();
      assertThat(service.err()).doesNotContain("Exception").hasLineCount(4);
    }

    try (ChildProcess service = local.run(data);
        Committed committed = new Committed(site)) {
      site.send(workload.file(5, KEYS, key -> false));
      service.until("the last windows close", () -> committed.soFar("model").all().size() >= 46);
      Events models =
          Events.of(
              site.surd("tail", "models", "--from-beginning", "--json", "--timeout", "1s")
                  .succeeds()
                  .out());
      Events alerts = committed.soFar("alert");

      Events replay = site.replay(workload.everythingSoFar());
      assertThat(models.byKey()).isEqualTo(replay.where("type", "model").byKey());
      assertThat(alerts.byKey()).isEqualTo(replay.where("type", "alert").byKey());
      assertThat(models.texts("count")).hasSize(46).containsOnly("" + Workload.PER_MINUTE);
      assertThat(alerts.texts("state")).containsExactly("FIRING", "RESOLVED");
      JsonNode firstAfterTheStop = models.where("key", "温度").all().get(18);
      assertThat(firstAfterTheStop.path("warmStarted").asBoolean()).isTrue();
      assertThat(firstAfterTheStop.path("drift").isObject()).isTrue();
    }
  }

  @Test
  void aTakenPortGetsOneLine() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String address = "127.0.0.1:" + taken.getLocalPort();
      assertRefused(local.with("port", "" + taken.getLocalPort()), 1, address, "--port");
      assertRefused(local.with("bootstrap-server", address), 1, address, "--bootstrap-server");
    }
  }

  @Test
  void anUnreachableBrokerGetsOneLine() {
    assertRefused(site, 1, "no Kafka broker answers at 127.0.0.1:", "--bootstrap-server");
  }

  @Test
  void settingsAtOddsGetOneLineBeforeAnythingStarts() {
    assertRefused(local.with("window", "10"), 2, "min-samples");
  }

  private static void assertRefused(Site site, int exitCode, String... words) {
    Site portless = site.settings().containsKey("port") ? site : site.with("port", "0");
    try (ChildProcess service = portless.surd("run")) {
      assertThat(service.exitCode()).isEqualTo(exitCode);
      assertThat(service.err()).hasLineCount(1).startsWith("surd: ").contains(words);
    }
  }
}
