package io.surd.benchmarks.estimator;

import io.surd.estimator.Density;
import io.surd.estimator.Estimator;
import io.surd.estimator.Fit;
import io.surd.estimator.FitOptions;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Each call takes the next of many samples, so that the branch predictor cannot learn one, and each
 * warm refit starts from the fit of the sample before. Fits get their sample sorted, as in the
 * stream.
 */
@State(Scope.Thread)
public class FitBenchmark {
  static final Estimator NEWTON = Estimator.of(FitOptions.defaults());
  static final Estimator FUNNEL = Estimator.of(FitOptions.paper().withEnsemble(1));

  /** Counts the thread's processor time, which other work on the machine hardly changes. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Clock {
    public long calls;
    private long start;

    @Setup(Level.Iteration)
    public void reset() {
      calls = 0;
      start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }

    public long nanos() {
      return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
    }
  }

  /** A distribution's name and a sample size. */
  @Param("normal 4096")
  public String input = "";

  private List<double[]> drawn = List.of();
  private List<double[]> sorted = List.of();
  private Density previous = NEWTON.fit(new double[1]).density();
  private int turn;

  @Setup
  public void draw() {
    int space = input.indexOf(' ');
    Truth truth = Truths.named(input.substring(0, space));
    int size = Integer.parseInt(input.substring(space + 1));
    int samples = Math.max(3, Math.min(1000, (1 << 19) / size));
    drawn = IntStream.range(0, samples).mapToObj(number -> truth.sample(size, number)).toList();
    sorted = drawn.stream().map(values -> Arrays.stream(values).sorted().toArray()).toList();
    previous = NEWTON.fit(sorted.get(0)).density();
  }

  @Benchmark
  public double[] sort(Clock clock) {
    double[] copy = next(drawn, clock).clone();
    Arrays.sort(copy);
    return copy;
  }

  @Benchmark
  public Fit cold(Clock clock) {
    return NEWTON.fit(next(sorted, clock));
  }

  @Benchmark
  public Density warm(Clock clock) {
    previous = NEWTON.refit(next(sorted, clock), previous).density();
    return previous;
  }

  @Benchmark
  public Fit funnel(Clock clock) {
    return FUNNEL.fit(next(sorted, clock));
  }

  @Benchmark
  public Object moments(Clock clock) {
    return MomentsSketch.solve(next(sorted, clock));
  }

  private double[] next(List<double[]> samples, Clock clock) {
    clock.calls++;
    turn = (turn + 1) % samples.size();
    return samples.get(turn);
  }
}
