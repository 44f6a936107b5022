package io.surd.topology.internal.core.memory;

import io.surd.topology.internal.core.drift.Shares;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How often values lie beyond one far bound, and a CUSUM of the evidence that this has risen.
 * Values count towards the usual rate only once the evidence of their time has come to nothing.
 *
 * @param far with {@code values}, the counts behind the usual rate
 */
public record TailRate(float far, float values, @Nullable Run run) {
  static final TailRate NONE = new TailRate(0, 0, null);

  /** The bounds that a key is watched at, in widths from the median. */
  static final List<Integer> BOUNDS = List.of(18, 7, -18, -7);

  /** The usual rate is counted from this share of a bound, so that a mode near it cannot cross. */
  private static final double NEAR = 2.0 / 3;

  /** The log-likelihood ratio that chance reaches less than once in a year of minutes. */
  static final double CONVINCING = 14;

  /** The same for one comparison of two rates. */
  private static final double DIFFERENT = 10;

  /** The rise that the test is most sensitive to. */
  private static final double RISE = 5;

  /** A rate under this is no reason to page, unless a window has more values than its sample. */
  private static final double LEAST_RATE = 0.003;

  private static final double COMMON_RATE = 0.01;

  /** One value must not convince, however rare it is. */
  private static final double MOST_EVIDENCE_OF_ONE = CONVINCING / 2.5;

  /** The usual rate is that of about a day of minutes. */
  private static final int WINDOWS = 1440;

  /** A run is over when its latest rate is this many times lower than its whole one. */
  private static final double FALL = 4;

  /** A window in which this many far values are due says as much as all before it. */
  private static final double TELLING_COUNT = 5;

  /**
   * The windows since the evidence was last 0.
   *
   * @param rate a moving mean of their rates
   * @param near how many of their values would count towards the usual rate
   */
  public record Run(float evidence, float far, float values, float rate, float near) {}

  /** Counts a window at each of the {@link #BOUNDS}. {@code width} is the key's usual one. */
  static List<TailRate> count(
      List<TailRate> tails, Reading reading, double width, boolean learning) {
    List<TailRate> next = new ArrayList<>();
    for (int bound = 0; bound < tails.size(); bound++) {
      int widths = BOUNDS.get(bound);
      double far = reading.countBeyond(reading.bound(widths, width), widths > 0);
      double near = reading.countBeyond(reading.bound(NEAR * widths, width), widths > 0);
      next.add(tails.get(bound).with(far, near, reading, learning));
    }
    return List.copyOf(next);
  }

  /** {@code learning} is whether a run that ends here may count as usual. */
  private TailRate with(double count, double near, Reading reading, boolean learning) {
    int size = reading.size();
    double usual = usual();
    double risen =
        Math.max(RISE * usual, Math.max(LEAST_RATE * reading.sampledShare(), 0.5 / size));
    double ofOne = Math.min(MOST_EVIDENCE_OF_ONE, Math.log(risen / usual));
    Run before = run == null ? new Run(0, 0, 0, 0, 0) : run;
    double due = before.far() / Math.max(1, before.values()) * size;
    double weight = Math.max(size / (before.values() + size), due / (due + TELLING_COUNT));
    Run next =
        new Run(
            (float) (before.evidence() + count * ofOne - size * (risen - usual)),
            before.far() + (float) count,
            before.values() + size,
            (float) (before.rate() + weight * (count / size - before.rate())),
            before.near() + (float) near);
    TailRate running = new TailRate(far, values, next);
    // A usual rate that is too low by chance would keep a run going, and never be put right.
    boolean outgrown = next.values() >= values && !running.differs();
    if (next.evidence() > 0 && FALL * next.rate() > next.far() / next.values() && !outgrown) {
      return running;
    }
    float kept = Math.min(1, (float) WINDOWS * size / (values + next.values()));
    return learning
        ? new TailRate(kept * (far + next.near()), kept * (values + next.values()), null)
        : withoutRun();
  }

  /** Far values that are common also come in bursts, so they take more evidence. */
  boolean hasRisen() {
    return run != null
        && differs()
        && run.rate() > RISE / 2 * usual()
        && (usual() < COMMON_RATE || run.evidence() > RISE * CONVINCING);
  }

  /** Whether the run differs from the usual, allowing for how little is known of that. */
  private boolean differs() {
    if (run == null) {
      return false;
    }
    double both = (far + run.far()) / (values + run.values());
    return values * Shares.divergence(seen(), both)
            + run.values() * Shares.divergence(run.far() / run.values(), both)
        > DIFFERENT;
  }

  double usual() {
    return (far + 0.5) / (values + 1);
  }

  /** The usual rate as it was seen, which may be 0. */
  double seen() {
    return values > 0 ? far / values : 0;
  }

  float evidence() {
    return run == null ? 0 : run.evidence();
  }

  TailRate withoutRun() {
    return new TailRate(far, values, null);
  }

  /** Takes the run's rate for the usual one. */
  TailRate accepted() {
    return run == null || run.evidence() < CONVINCING
        ? withoutRun()
        : new TailRate(run.near(), run.values(), null);
  }
}
