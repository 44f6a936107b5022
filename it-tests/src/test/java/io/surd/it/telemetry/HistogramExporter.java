package io.surd.it.telemetry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** A target with classic histograms. Each scrape adds values to them, and the values are kept. */
final class HistogramExporter implements AutoCloseable {
  static final String NAME = "request_seconds";
  static final int VALUES_PER_SCRAPE = 2000;

  /** The default of Prometheus' client libraries. */
  private static final double[] BOUNDS = {
    0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, Double.POSITIVE_INFINITY
  };

  private final Map<String, Histogram> histograms = new TreeMap<>();
  private final HttpServer server;

  /** There is one histogram for each route, which is its label. */
  HistogramExporter(Map<String, ToDoubleFunction<Random>> routes) throws IOException {
    routes.forEach((route, draw) -> histograms.put(route, new Histogram(route, draw)));
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/metrics",
        exchange -> {
          byte[] body = scrape().getBytes(UTF_8);
          exchange.getResponseHeaders().set("Content-Type", "text/plain; version=0.0.4");
          exchange.sendResponseHeaders(200, body.length);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
    server.start();
  }

  String address() {
    return "127.0.0.1:" + server.getAddress().getPort();
  }

  /** The values that took a route's count from one total to another. */
  synchronized double[] values(String route, long fromCount, long toCount) {
    return histograms
        .get(route)
        .scrapes
        .subList((int) (fromCount / VALUES_PER_SCRAPE), (int) (toCount / VALUES_PER_SCRAPE))
        .stream()
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private synchronized String scrape() {
    StringBuilder text = new StringBuilder("# TYPE " + NAME + " histogram\n");
    histograms.values().forEach(histogram -> histogram.growAndWrite(text));
    return text.toString();
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private static final class Histogram {
    private final String label;
    private final ToDoubleFunction<Random> draw;
    private final Random random;
    private final List<double[]> scrapes = new ArrayList<>();
    private final long[] totals = new long[BOUNDS.length];
    private double sum;

    Histogram(String route, ToDoubleFunction<Random> draw) {
      label = "route=\"" + route + "\"";
      this.draw = draw;
      random = new Random(route.hashCode());
    }

    void growAndWrite(StringBuilder text) {
      double[] values =
          DoubleStream.generate(() -> draw.applyAsDouble(random))
              .limit(VALUES_PER_SCRAPE)
              .toArray();
      scrapes.add(values);
      sum += Arrays.stream(values).sum();
      for (int i = 0; i < BOUNDS.length; i++) {
        double bound = BOUNDS[i];
        totals[i] += Arrays.stream(values).filter(value -> value <= bound).count();
        String le = Double.isFinite(bound) ? Double.toString(bound) : "+Inf";
        text.append(NAME + "_bucket{" + label + ",le=\"" + le + "\"} " + totals[i] + "\n");
      }
      text.append(NAME + "_sum{" + label + "} " + sum + "\n");
      text.append(NAME + "_count{" + label + "} " + totals[BOUNDS.length - 1] + "\n");
    }
  }
}
