package io.surd.app.internal.command.demo;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** One simulated key: how often it is measured, and what it measures at each moment. */
public record SimulatedKey(String key, double perSecond, Sampler sampler) {
  /** The faults come round again after this many seconds. */
  static final int CYCLE_SECONDS = 120;

  static final String LOGIN = "simulated.login_ms";

  @FunctionalInterface
  interface Sampler {
    /** One value, {@code second} seconds into the cycle. */
    double draw(RandomGenerator random, double second);
  }

  /** Made anew for each run, since one of them has a memory. */
  public static List<SimulatedKey> all() {
    return Stream.concat(singles().stream(), SimulatedShop.keys().stream()).toList();
  }

  private static List<SimulatedKey> singles() {
    return List.of(
        new SimulatedKey("simulated.checkout_ms", 500, SimulatedKey::checkout),
        new SimulatedKey("simulated.search_ms", 400, SimulatedKey::search),
        new SimulatedKey(LOGIN, 300, SimulatedKey::login),
        new SimulatedKey("simulated.oven_celsius", 300, new Oven()),
        new SimulatedKey("simulated.query_ms", 400, (random, second) -> query(random)),
        new SimulatedKey("simulated.queue_wait_ms", 300, (random, second) -> queueWait(random)),
        new SimulatedKey("simulated.upload_kb", 300, (random, second) -> upload(random)),
        new SimulatedKey("simulated.backup_s", 0.2, (random, second) -> lognormal(random, 90, 0.3)),
        new SimulatedKey("simulated.reports_ms", 200, SimulatedKey::reports),
        new SimulatedKey("simulated.pool_in_use", 1, SimulatedKey::pool));
  }

  /** A slow dependency hits a few requests, and the median hardly moves. */
  private static double checkout(RandomGenerator random, double second) {
    boolean slow = within(second, 14, 22) && random.nextDouble() < 0.12;
    return lognormal(random, 40, 0.45) * (slow ? 10 : 1);
  }

  /** Cache hits and misses, until a cold replica adds a third mode. */
  private static double search(RandomGenerator random, double second) {
    double route = random.nextDouble();
    if (within(second, 32, 42) && route < 0.16) {
      return lognormal(random, 160, 0.08);
    }
    return route < 0.7 ? lognormal(random, 12, 0.25) : lognormal(random, 55, 0.2);
  }

  /** A release makes every request slower, then far slower, and is rolled back. */
  private static double login(RandomGenerator random, double second) {
    double threeSteps =
        random.nextExponential() + random.nextExponential() + random.nextExponential();
    double factor = within(second, 76, 84) ? 1.6 : within(second, 84, 90) ? 8 : 1;
    return (30 + 12 * threeSteps) * factor;
  }

  /** A scheduled job slows every request for a moment. */
  private static double reports(RandomGenerator random, double second) {
    boolean jobRuns = second >= 45 && second % 15 < 2;
    return lognormal(random, 25, 0.3) * (jobRuns ? 2 : 1);
  }

  /** A gauge: one reading in each window. Connections leak until the pool is recycled. */
  private static double pool(RandomGenerator random, double second) {
    return (within(second, 96, 103) ? 95 : 20) + random.nextInt(-2, 3);
  }

  /** Whole milliseconds, with a time-out. */
  private static double query(RandomGenerator random) {
    return Math.min(50, Math.ceil(lognormal(random, 9, 0.9)));
  }

  /** Mostly no wait at all. */
  private static double queueWait(RandomGenerator random) {
    return random.nextDouble() < 0.7 ? 0 : lognormal(random, 15, 0.7);
  }

  /** Pareto: a tail with no variance. */
  private static double upload(RandomGenerator random) {
    return 20 * Math.exp(random.nextExponential() / 1.6);
  }

  /** Each reading leans on the last. For a while the controller hunts around the same mean. */
  private static final class Oven implements Sampler {
    private double deviation;

    @Override
    public double draw(RandomGenerator random, double second) {
      deviation = 0.6 * deviation + 0.8 * random.nextGaussian();
      return 180 + deviation * (within(second, 52, 64) ? 9 : 2.5);
    }
  }

  static double lognormal(RandomGenerator random, double median, double sigma) {
    return median * Math.exp(sigma * random.nextGaussian());
  }

  static boolean within(double second, int from, int to) {
    return second >= from && second < to;
  }
}
