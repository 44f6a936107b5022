package io.surd.topology.internal.core.event;

import com.fasterxml.jackson.databind.node.TextNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** A measurement for tests, and some streams of them. */
public record Point(String key, long time, double value) {
  public static final long START = Instant.parse("2026-01-05T10:00:00Z").toEpochMilli();
  public static final long MINUTE = 60_000;

  /** Lognormal values, evenly spaced, beginning {@code from} milliseconds after the start. */
  public static List<Point> steady(String key, long from, long step, int count) {
    Random random = new Random(key.hashCode() + from);
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double value = 20 * StrictMath.exp(0.3 * random.nextGaussian());
      points.add(new Point(key, START + from + i * step, value));
    }
    return points;
  }

  /**
   * 24 minutes of three keys in time order. "busy" has 100 a minute, a spike in minute 12, and is
   * five times higher in minutes 14 to 17. "whole" is rounded, and "thin" has 7 a minute.
   */
  public static List<Point> incident() {
    List<Point> points = new ArrayList<>(steady("thin", 0, MINUTE / 7, 24 * 7));
    for (Point point : steady("whole", 0, 1_500, 24 * 40)) {
      points.add(new Point(point.key, point.time, Math.rint(point.value)));
    }
    for (Point point : steady("busy", 0, 600, 24 * 100)) {
      long minute = (point.time - START) / MINUTE;
      double factor = point.time == START + 12 * MINUTE ? 1e6 : minute >= 14 && minute < 18 ? 5 : 1;
      points.add(new Point(point.key, point.time, factor * point.value));
    }
    points.sort(Comparator.comparingLong(Point::time));
    return points;
  }

  public Input input() {
    return new Input.Value(key, time, value);
  }

  public String json() {
    return "{\"key\":"
        + TextNode.valueOf(key)
        + ",\"value\":"
        + value
        + ",\"timestamp\":"
        + time
        + "}";
  }
}
