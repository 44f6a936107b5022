package io.surd.topology.internal.core.event;

import static io.surd.topology.internal.core.event.Point.MINUTE;
import static io.surd.topology.internal.core.event.Point.START;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Keys for every kind of rule. In minute 14 one pod gets five times slower, and a canary comes. */
public final class Fleet {
  public static final int MINUTES = 20;
  public static final int PODS = 3;
  public static final int PER_MINUTE = 60;
  public static final String SERVICE = "ms{service=\"cart\"}";
  public static final String QUEUE = "queue_ms";
  public static final String STABLE = "score{version=\"stable\"}";
  public static final String CANARY = "score{version=\"canary\"}";
  public static final String RULES =
      """
      rules:
        - {match: ms, rollup-without: [pod]}
        - {match: '{__name__=~"queue_.*"}', window: 30s, labels: {team: shop}}
        - {match: 'score{version="canary"}', compare: version, reference: stable}
        - {match: requests_total, transform: rate}
        - {match: '{env="dev"}', drop: true}
      """;

  private Fleet() {}

  /** Writes a rules file, and gives the setting that names it. */
  public static String setting(Path folder, String rules) throws IOException {
    return "rules=" + Files.writeString(Files.createTempFile(folder, "rules", ".yaml"), rules);
  }

  public static String pod(int number) {
    return "ms{service=\"cart\",pod=\"" + number + "\"}";
  }

  /** One value a second, from one minute up to another, times a factor. */
  public static List<Point> of(String key, int from, int to, double factor) {
    return Point.steady(key, from * MINUTE, 1_000, (to - from) * PER_MINUTE).stream()
        .map(point -> new Point(key, point.time(), factor * point.value()))
        .toList();
  }

  public static List<Point> inOrder(List<List<Point>> feeds) {
    return feeds.stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparingLong(Point::time))
        .toList();
  }

  /** The counter rises by 7 a second, and its process restarts every 500 seconds. */
  public static List<Point> points() {
    int change = 14;
    return inOrder(
        List.of(
            of(pod(0), 0, MINUTES, 1),
            of(pod(1), 0, change, 1),
            of(pod(1), change, MINUTES, 5),
            of(pod(2), 0, MINUTES, 1),
            of("ms{service=\"cart\",pod=\"9\",env=\"dev\"}", 0, MINUTES, 100),
            of(QUEUE, 0, MINUTES, 1),
            of(STABLE, 0, MINUTES, 1),
            of(CANARY, change, MINUTES, 1.6),
            IntStream.range(0, MINUTES * 60)
                .mapToObj(i -> new Point("requests_total", START + i * 1_000L, 7 * (1 + i % 500)))
                .toList()));
  }
}
