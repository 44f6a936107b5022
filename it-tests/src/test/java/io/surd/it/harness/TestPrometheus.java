package io.surd.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/** Starts a real Prometheus, or skips the test where there is none. */
public final class TestPrometheus implements AutoCloseable {
  private final String address = "127.0.0.1:" + Ports.free();
  private final ChildProcess process;

  /** The shipped {@code rules.yml} lies beside the configuration. */
  public TestPrometheus(String configuration) throws IOException {
    Path folder = Scratch.directory("prometheus");
    Files.copy(Scratch.ROOT.resolve("deploy/prometheus/rules.yml"), folder.resolve("rules.yml"));
    process =
        ChildProcess.start(
            Prerequisites.command("prometheus").toString(),
            "--config.file=" + Files.writeString(folder.resolve("prometheus.yml"), configuration),
            "--storage.tsdb.path=" + folder.resolve("data"),
            "--web.listen-address=" + address);
    process.until("Prometheus is ready", () -> Http.isUp("http://" + address + "/-/ready"));
  }

  /** The rules whose condition holds, each with its state: pending or firing. */
  public Events alerts() throws IOException, InterruptedException {
    return new Events(data("alerts").required("alerts").valueStream().toList());
  }

  /** The series that an expression gives at a time, each with its metric and its value. */
  public List<JsonNode> query(String expression, Instant time)
      throws IOException, InterruptedException {
    return data("query?time=" + time + "&query=" + URLEncoder.encode(expression, UTF_8))
        .required("result")
        .valueStream()
        .toList();
  }

  /** Of an expression that gives one series. */
  public double value(String expression, Instant time) throws IOException, InterruptedException {
    List<JsonNode> series = query(expression, time);
    if (series.size() != 1) {
      throw new AssertionError(expression + " at " + time + " gives " + series);
    }
    return series.get(0).requiredAt("/value/1").asDouble();
  }

  /** Its own metrics. */
  public String metrics() throws IOException, InterruptedException {
    return Http.get("http://" + address + "/metrics");
  }

  private JsonNode data(String path) throws IOException, InterruptedException {
    return Events.parse(Http.get("http://" + address + "/api/v1/" + path)).required("data");
  }

  @Override
  public void close() {
    process.close();
  }
}
