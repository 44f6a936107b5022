package io.surd.benchmarks.estimator;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The recorded errors of R's estimators, and the samples from which peers.R computes them. */
final class Peers {
  static final List<Integer> SIZES = List.of(100, 1000, 4096);

  /** A peer, with its median total variation. */
  record Result(String peer, double error) {}

  private final Map<String, Result> best = new HashMap<>();

  Peers() throws IOException {
    try (InputStream in = Objects.requireNonNull(Peers.class.getResourceAsStream("peers.csv"))) {
      for (String line : new String(in.readAllBytes(), UTF_8).lines().skip(1).toList()) {
        String[] cells = line.split(",", -1);
        best.merge(
            cells[0] + " " + cells[1],
            new Result(cells[2], Double.parseDouble(cells[3])),
            (a, b) -> a.error() <= b.error() ? a : b);
      }
    }
  }

  /** Small samples vary more, and cost less. */
  static int samples(int size) {
    return size <= 100 ? 41 : size <= 1000 ? 21 : 15;
  }

  Result best(Truth truth, int size) {
    return Objects.requireNonNull(best.get(truth.name() + " " + size), truth.name());
  }

  /** Writes a file for each shape: the cells' edges, the true cdf there, and a sample a line. */
  static void writeSamples(Path folder) throws IOException {
    Files.createDirectories(folder);
    for (Truth truth :
        Stream.concat(Shapes.PRACTICE.stream(), Shapes.KEPT_ASIDE.stream()).toList()) {
      List<String> lines = new ArrayList<>();
      lines.add(line(truth.edges()));
      lines.add(line(Arrays.stream(truth.edges()).map(truth::cdf).toArray()));
      for (int size : SIZES) {
        for (int number = 0; number < samples(size); number++) {
          lines.add(line(truth.sample(size, number)));
        }
      }
      Files.write(folder.resolve(truth.name()), lines);
    }
  }

  private static String line(double[] values) {
    return Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(" "));
  }
}
