package io.surd.it.packaging;

import io.surd.it.harness.Ports;
import java.nio.file.Path;
import java.util.List;

/** The demo's command line, on ports that nothing else uses. */
final class Demo {
  private Demo() {}

  static List<String> command(Path script, int port) {
    return List.of(
        script.toString(),
        "demo",
        "--json",
        "--duration=5m",
        "--port=" + port,
        "--bootstrap-server=127.0.0.1:" + Ports.free(),
        "--registry-url=http://127.0.0.1:" + Ports.free());
  }
}
