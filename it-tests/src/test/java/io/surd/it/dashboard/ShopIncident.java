package io.surd.it.dashboard;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;

/**
 * An hour of a shop with four services of twelve pods, as a file for {@code replay} and {@code
 * send} at default settings.
 *
 * <pre>
 * minute 30        the mail queue stops sending
 * minutes 32 to 38 logins take 10 times as long, and recover
 * from minute 48   the database takes 60 times as long; three search pods half as long
 * from minute 50   six pay pods take 20 times as long; pay's errors go from 1% to 70%
 * from minute 52   eight cart pods take 1.5 times as long
 * </pre>
 *
 * <p>It needs only the JDK: {@code java ShopIncident.java FILE [MINUTES]} writes a file that ends
 * now. All recovers at minute 60, so more than 60 minutes show the end.
 */
public final class ShopIncident {
  static final int MINUTES = 60;
  static final String DATABASE = "db_ms";
  static final String ERRORS = "errors{service=\"pay\"}";
  static final String RECOVERED = "login_ms";
  static final String STOPPED = "queue_wait_ms{queue=\"mail\"}";

  /** Gives a bad pod up to three alerts: its own, one against its siblings, and its service's. */
  static final String RULES =
      """
      rules:
        - match: 'latency_ms'
          rollup-without: [pod]
          compare: pod
      """;

  private static final int PODS = 12;
  private static final int SEED = 48;

  /** Just enough for a model of each window. */
  private static final int PER_MINUTE = 40;

  /** A rate of 1% needs more values than a latency does. */
  private static final int REQUESTS_PER_MINUTE = 200;

  private record Sender(
      String key, int perMinute, int lastMinute, ToDoubleBiFunction<Integer, Random> value) {}

  private ShopIncident() {}

  public static void main(String[] arguments) throws IOException {
    int minutes = arguments.length > 1 ? Integer.parseInt(arguments[1]) : MINUTES;
    write(Path.of(arguments[0]), startToEndNow(minutes), minutes);
  }

  static Instant startToEndNow(int minutes) {
    return Instant.now().truncatedTo(ChronoUnit.MINUTES).minus(Duration.ofMinutes(minutes));
  }

  static String pod(String service, int number) {
    return "latency_ms{service=\"%s\",pod=\"%s-7d9f8b6c5-%02d\"}"
        .formatted(service, service, number);
  }

  /** The columns are {@code timestamp}, {@code key} and {@code value}, in the order of time. */
  static Path write(Path file, Instant start, int minutes) throws IOException {
    Random random = new Random(SEED);
    List<Sender> senders = senders();
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("timestamp,key,value\n");
      for (int tick = 0; tick < minutes * REQUESTS_PER_MINUTE; tick++) {
        int minute = tick / REQUESTS_PER_MINUTE;
        Instant time = start.plusMillis(60_000L * tick / REQUESTS_PER_MINUTE);
        for (Sender sender : senders) {
          if (tick % (REQUESTS_PER_MINUTE / sender.perMinute) == 0 && minute <= sender.lastMinute) {
            float value = (float) sender.value.applyAsDouble(minute, random);
            out.write(time + ",\"" + sender.key.replace("\"", "\"\"") + "\"," + value + "\n");
          }
        }
      }
    }
    return file;
  }

  private static List<Sender> senders() {
    List<Sender> senders = new ArrayList<>();
    addPods(senders, "cart", 80, 8, during(52, MINUTES, 1.5));
    addPods(senders, "pay", 300, 6, during(50, MINUTES, 20));
    addPods(senders, "search", 120, 3, during(48, MINUTES, 0.5));
    addPods(senders, "web", 45, 0, minute -> 1);
    senders.add(latency(DATABASE, 4, Integer.MAX_VALUE, during(48, MINUTES, 60)));
    senders.add(latency(RECOVERED, 150, Integer.MAX_VALUE, during(32, 38, 10)));
    senders.add(latency(STOPPED, 900, 29, minute -> 1));
    IntToDoubleFunction failing = during(50, MINUTES, 70);
    senders.add(
        new Sender(
            ERRORS,
            REQUESTS_PER_MINUTE,
            Integer.MAX_VALUE,
            (minute, random) ->
                random.nextDouble() < 0.01 * failing.applyAsDouble(minute) ? 1 : 0));
    return senders;
  }

  private static void addPods(
      List<Sender> senders, String service, double median, int hit, IntToDoubleFunction factor) {
    for (int pod = 1; pod <= PODS; pod++) {
      senders.add(
          latency(pod(service, pod), median, Integer.MAX_VALUE, pod <= hit ? factor : minute -> 1));
    }
  }

  private static Sender latency(
      String key, double median, int lastMinute, IntToDoubleFunction factor) {
    return new Sender(
        key,
        PER_MINUTE,
        lastMinute,
        (minute, random) ->
            median * factor.applyAsDouble(minute) * Math.exp(0.25 * random.nextGaussian()));
  }

  private static IntToDoubleFunction during(int from, int to, double factor) {
    return minute -> minute >= from && minute < to ? factor : 1;
  }
}
