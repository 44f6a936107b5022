package io.surd.topology.internal.core.baseline;

import io.surd.topology.internal.core.baseline.Comparison.Basis;
import io.surd.topology.internal.core.drift.Verdict;
import io.surd.topology.internal.core.sketch.Sketch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that one key knows about what is normal for it.
 *
 * <p>With a season, a slot that has been visited often enough decides. Until then, and while the
 * slots catch up with an accepted change, the rolling baseline decides and a slot can excuse.
 */
public final class Baselines {
  private static final double MODEST_EFFECTS = 3;

  private final BaselineRules rules;
  private final RollingBaseline rolling;
  private final @Nullable Seasons seasons;

  public Baselines(
      BaselineRules rules,
      RollingBaseline.State rolling,
      Seasons.@Nullable State stored,
      Slots slots) {
    this.rules = rules;
    this.rolling = new RollingBaseline(rules, rolling);
    Calendar calendar = rules.calendar();
    boolean kept =
        stored != null && calendar != null && stored.calendar() == calendar.fingerprint();
    if (stored != null && !kept) {
      // They were cut by another calendar.
      slots.clear();
    }
    seasons = calendar == null ? null : new Seasons(calendar, kept ? stored : null, slots);
  }

  public RollingBaseline.State rollingState() {
    return rolling.state();
  }

  public Seasons.@Nullable State seasonsState() {
    return seasons == null ? null : seasons.state();
  }

  public int warmupWindowsLeft() {
    return rolling.warmupWindowsLeft();
  }

  public void warmUp(Sketch window) {
    rolling.warmUp(window);
    if (seasons != null) {
      seasons.record(middle(window), window, true);
    }
  }

  /** Makes some windows the whole of the baseline, with no warm-up and no former normal. */
  public void begin(List<Sketch> windows) {
    rolling.begin(windows);
  }

  /** The time by which a window is placed in its slot. */
  public static long middle(Sketch window) {
    return window.start() + (window.end() - window.start()) / 2;
  }

  /** The baseline for a window at some time. */
  public Baseline at(long time) {
    if (seasons != null && !seasons.isStale(time)) {
      Slot slot = seasons.at(time);
      if (slot.isTrusted()) {
        return new Baseline(seasons.generation(time), slot.usual());
      }
    }
    return rolling.baseline();
  }

  /** What the season has shown from one time to another, beyond the baseline of the first. */
  public List<Sketch> alsoExpected(long from, long to) {
    List<Sketch> windows = new ArrayList<>();
    if (seasons != null) {
      Slot slot = seasons.at(from);
      windows.addAll(slot.recurring());
      if (at(from).generation() != seasons.generation(from)) {
        windows.addAll(slot.usual());
      }
      if (turns(from, to)) {
        windows.addAll(seasons.at(to).usual());
        windows.addAll(seasons.at(to).recurring());
      }
    }
    return windows;
  }

  /** Whether two times lie in different slots. */
  public boolean turns(long from, long to) {
    return seasons != null && seasons.generation(from) != seasons.generation(to);
  }

  /**
   * Judges the key's next window.
   *
   * @param gap windows without data since the one before
   */
  public Comparison judge(Sketch window, long gap) {
    rolling.pass(gap + 1);
    if (seasons == null) {
      return rolling.judge(window);
    }
    long time = middle(window);
    Slot slot = seasons.at(time);
    Comparison comparison;
    boolean usual;
    if (slot.isTrusted()) {
      Verdict verdict = rules.test().judge(slot.reference(slot.usual()), window);
      seasons.noteMatch(verdict.calm(), rules.returnAfter());
      boolean stale = verdict.drifted() && seasons.isStale(time);
      comparison = stale ? rolling.judge(window) : allowingForTheDay(verdict, window);
      usual = !stale && !comparison.verdict().drifted();
    } else {
      comparison = excuse(rolling.judge(window), slot, Basis.SLOT, window);
      usual = !comparison.verdict().drifted();
    }
    seasons.record(time, window, usual);
    return excuse(comparison, slot, Basis.RECURRING, window);
  }

  /**
   * Days differ, and a few visits cannot tell by how much. So a modest difference from the slot is
   * drift only if it is also a break with the windows just before.
   */
  private Comparison allowingForTheDay(Verdict inSlot, Sketch window) {
    if (inSlot.drifted() && inSlot.effect() < MODEST_EFFECTS * rules.test().minEffect()) {
      Verdict asSequel = rolling.asSequel(window);
      if (!asSequel.drifted()) {
        return new Comparison(asSequel, Basis.RECENT);
      }
    }
    return new Comparison(inSlot, Basis.SLOT);
  }

  private Comparison excuse(Comparison comparison, Slot slot, Basis basis, Sketch window) {
    List<Sketch> windows = basis == Basis.SLOT ? slot.usual() : slot.recurring();
    if (!comparison.verdict().drifted() || windows.isEmpty()) {
      return comparison;
    }
    Verdict verdict = rules.test().judge(slot.reference(windows), window);
    return verdict.excuses(comparison.verdict()) ? new Comparison(verdict, basis) : comparison;
  }

  /**
   * Takes in a clean window that ends an incident or is outside any.
   *
   * @param recovered whether it ends one that had fired
   * @return how many windows entered the rolling baseline
   */
  public int learn(Sketch window, Comparison comparison, boolean recovered) {
    rolling.settle(recovered && comparison.basis() == Basis.ANCHOR);
    boolean ordinary =
        switch (comparison.basis()) {
          case RECENT, ANCHOR -> true;
          case FORMER, RECURRING -> false;
          case SLOT -> seasons != null && seasons.at(middle(window)).isTrusted();
        };
    return ordinary ? rolling.learn(window, comparison.verdict()) : 0;
  }

  /** Notes that an alert has fired. */
  public void fired() {
    rolling.dropHeld();
  }

  /** The effect of a break with the windows just before, also one to a former normal; else 0. */
  public double jump(Sketch window, Comparison comparison) {
    boolean differs = comparison.verdict().drifted() || comparison.basis() == Basis.FORMER;
    if (!differs || comparison.basis() == Basis.ANCHOR) {
      return 0;
    }
    Verdict verdict =
        comparison.basis() == Basis.RECENT ? comparison.verdict() : rolling.asSequel(window);
    return verdict.drifted() ? verdict.effect() : 0;
  }

  /**
   * Makes the next few windows the new normal, for a change that has had none of its own.
   *
   * @param keepFormer whether going back to the present normal will be no news
   */
  public void acceptNext(boolean keepFormer) {
    rolling.acceptNext(keepFormer);
  }

  /** Takes in a window if it is one that {@link #acceptNext} waits for, and says whether it was. */
  public boolean adopts(Sketch window) {
    boolean adopted = rolling.adopts(window);
    if (adopted && seasons != null) {
      seasons.markStale(window.end());
    }
    return adopted;
  }

  /**
   * Makes the last windows of a lasting change the new normal.
   *
   * @param formerLife for how many windows at most going back to the present one will be no news
   */
  public void accept(List<Sketch> windows, long formerLife) {
    rolling.accept(windows, formerLife);
    if (seasons != null) {
      seasons.markStale(windows.get(windows.size() - 1).end());
    }
  }
}
