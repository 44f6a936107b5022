package io.surd.it.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Starts a real Alertmanager, or skips the test where there is none. */
public final class TestAlertmanager {
  private final Path binary = Prerequisites.command("prometheus-alertmanager", "alertmanager");
  private final String address = "127.0.0.1:" + Ports.free();

  public String url() {
    return "http://" + address;
  }

  /** Starts it with no alerts. It pages by a POST to {@code pager}. */
  public ChildProcess start(String pager) throws IOException {
    return start(
        Files.writeString(
            Scratch.directory("alertmanager").resolve("config.yml"),
            """
            route: {receiver: pager, group_by: [key], group_wait: 0s, group_interval: 1s}
            receivers:
            - name: pager
              webhook_configs: [{url: "%s"}]
            """
                .formatted(pager)));
  }

  public ChildProcess start(Path config) {
    return ChildProcess.start(
            binary.toString(),
            "--config.file=" + config,
            "--storage.path=" + Scratch.directory("alertmanager"),
            "--web.listen-address=" + address,
            "--cluster.listen-address=")
        .until("Alertmanager is up", () -> Http.isUp(url() + "/-/ready"));
  }
}
