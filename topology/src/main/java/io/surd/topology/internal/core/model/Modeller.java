package io.surd.topology.internal.core.model;

import io.surd.avro.Model;
import io.surd.estimator.Density;
import io.surd.estimator.Estimator;
import io.surd.estimator.Fit;
import io.surd.schemas.internal.model.ModelRecords;
import io.surd.topology.internal.core.baseline.Baseline;
import io.surd.topology.internal.core.bucket.Spread;
import io.surd.topology.internal.core.event.Buckets;
import io.surd.topology.internal.core.event.EventSink;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.rules.KeyRules;
import io.surd.topology.internal.core.sketch.Pool;
import io.surd.topology.internal.core.sketch.PooledSample;
import io.surd.topology.internal.core.sketch.Sketch;
import io.surd.topology.internal.core.window.AllValues;
import io.surd.topology.internal.core.window.ClosedWindow;
import io.surd.topology.internal.core.window.WindowRanks;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Fits one key's windows and baselines, each starting from the last fit of its kind. */
public final class Modeller {
  /** A rolling baseline changes slowly, so it is refitted once this many windows have entered. */
  private static final int LEARNT_PER_REFIT = 10;

  /**
   * A window is fitted to its counts too once it is over this many times its sample. Until then the
   * sample is off the window by less than the window is off the next.
   */
  private static final int WORTH_COUNTS = 2;

  /**
   * The densities that the next fits start from.
   *
   * @param generation that of the baseline which {@code baseline} was fitted on
   * @param learntSince progress towards its next refit, in windows that have entered it
   */
  public record State(
      @Nullable Density window, @Nullable Density baseline, long generation, int learntSince) {
    public static final State EMPTY = new State(null, null, 0, 0);
  }

  private final String key;
  private final Estimator estimator;
  private final int refitPeriod;
  private @Nullable Density ofWindow;
  private @Nullable Density ofBaseline;
  private long generation;
  private int learntSince;

  public Modeller(String key, KeyRules rules, State state) {
    this.key = key;
    estimator = rules.estimator();
    refitPeriod = Math.min(LEARNT_PER_REFIT, rules.baselines().windows());
    ofWindow = state.window();
    ofBaseline = state.baseline();
    generation = state.generation();
    learntSince = state.learntSince();
  }

  public State state() {
    return new State(ofWindow, ofBaseline, generation, learntSince);
  }

  /** The window's model, without a verdict. */
  public Model model(ClosedWindow window) {
    Buckets buckets = window.buckets();
    return buckets == null ? ofValues(window) : ofCounts(window, buckets);
  }

  /** The window that was modelled last. If it is a histogram, its sample now follows the model. */
  public ClosedWindow asModelled(ClosedWindow window) {
    Buckets buckets = window.buckets();
    return buckets == null || ofWindow == null
        ? window
        : ClosedWindow.of(
            window.start(),
            window.end(),
            buckets,
            Spread.following(ofWindow, buckets, window.sorted()));
  }

  private Model ofCounts(ClosedWindow window, Buckets buckets) {
    Fit fit = estimator.fitCounts(WindowCounts.of(Spread.narrowed(buckets)));
    ofWindow = fit.density();
    Model model = describe(fit, window.start(), window.end(), window.count());
    model.setMean(Double.isFinite(buckets.sum()) ? buckets.sum() / window.count() : null);
    return model;
  }

  private Model ofValues(ClosedWindow window) {
    Fit fit = fit(window.sorted(), ofWindow);
    ofWindow = fit.density();
    AllValues all = window.all();
    double[] sorted = window.sorted();
    if (all != null && window.count() > (long) WORTH_COUNTS * sorted.length) {
      fit = estimator.sharpen(fit, WindowCounts.of(window, all.histogram()));
    }
    Model model = describe(fit, window.start(), window.end(), window.count());
    model.setSampleSize(sorted.length);
    model.setMin(window.min());
    model.setMax(window.max());
    if (all != null) {
      model.setMean(all.sum().mean(window.count(), window.min(), window.max()));
      model.setObserved(ModelRecords.quantiles(new WindowRanks(window, all.histogram())::quantile));
    } else if (window.count() == sorted.length) {
      ModelRecords.observe(model, sorted);
    }
    return model;
  }

  /** The generation of the baseline that was fitted last; none has {@code Long.MIN_VALUE}. */
  public long generation() {
    return ofBaseline == null ? Long.MIN_VALUE : generation;
  }

  /** Counts windows that have entered the rolling baseline. */
  public void learnt(int windows) {
    learntSince += windows;
  }

  /** The baseline's density. It is fitted and published first if the last was another's. */
  public Density densityOf(Baseline baseline, EventSink sink) {
    return ofBaseline != null && hasFitted(baseline) ? ofBaseline : refit(baseline, sink);
  }

  /** Fits and publishes a baseline that is new or has rolled far enough. Says whether it did. */
  public boolean refitIfDue(Baseline baseline, EventSink sink) {
    boolean due = !hasFitted(baseline) || (baseline.rolls() && learntSince >= refitPeriod);
    if (due) {
      refit(baseline, sink);
    }
    return due;
  }

  private boolean hasFitted(Baseline baseline) {
    return ofBaseline != null && generation == baseline.generation();
  }

  private Density refit(Baseline baseline, EventSink sink) {
    Pool pool = Pool.of(baseline.windows());
    Fit fit = fit(PooledSample.of(pool), ofBaseline);
    long start = Long.MAX_VALUE;
    long end = Long.MIN_VALUE;
    long count = 0;
    for (Sketch window : baseline.windows()) {
      start = Math.min(start, window.start());
      end = Math.max(end, window.end());
      count += window.count();
    }
    Model model = describe(fit, start, end, count);
    model.setType("baseline");
    model.setMin(pool.quantile(0));
    model.setMax(pool.quantile(1));
    sink.emit(Output.BASELINES, key, model);

    // A new baseline starts part of the way round, or all keys would refit in the same window.
    learntSince = hasFitted(baseline) ? 0 : Math.floorMod(key.hashCode(), refitPeriod);
    ofBaseline = fit.density();
    generation = baseline.generation();
    return fit.density();
  }

  private Fit fit(double[] sorted, @Nullable Density previous) {
    return previous == null ? estimator.fit(sorted) : estimator.refit(sorted, previous);
  }

  private Model describe(Fit fit, long start, long end, long count) {
    Model model = ModelRecords.of(key, fit);
    model.setWindowStart(Instant.ofEpochMilli(start));
    model.setWindowEnd(Instant.ofEpochMilli(end));
    model.setCount(count);
    return model;
  }
}
