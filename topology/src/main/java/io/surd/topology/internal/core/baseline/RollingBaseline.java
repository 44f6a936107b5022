package io.surd.topology.internal.core.baseline;

import io.surd.topology.internal.core.baseline.Comparison.Basis;
import io.surd.topology.internal.core.drift.Reference;
import io.surd.topology.internal.core.drift.Verdict;
import io.surd.topology.internal.core.sketch.Sketch;
import io.surd.topology.internal.core.sketch.Sketches;
import java.util.ArrayList;
import java.util.List;

/**
 * A key's latest clean windows, with two memories that do not roll: the anchor, where the present
 * normal began, and the normals that were given up for it.
 */
public final class RollingBaseline {
  private static final int MEMORY_WINDOWS = 10;
  private static final int MOST_FORMERS = 2;
  private static final int MOST_HELD = 5;
  private static final int ADOPTED_WINDOWS = 3;
  private static final double COLD_SHARE = 0.3;

  /** Going back to how things were long ago is news again. A day, with one-minute windows. */
  private static final int FORMER_LIFE = 1440;

  /**
   * A normal that was given up.
   *
   * @param life windows until it is forgotten
   */
  public record Former(List<Sketch> windows, int life) {}

  /**
   * All that is stored.
   *
   * @param held windows after {@code recent} that were neither drifted nor calm
   * @param anchor empty during warm-up
   * @param missed windows since the last of {@code recent}, gaps included
   * @param returning windows in a row that matched a former normal
   * @param creeping whether the anchor stands in for {@code recent} during this incident
   * @param adopting windows still to be {@code held} for a new normal
   */
  public record State(
      List<Sketch> recent,
      List<Sketch> held,
      List<Sketch> anchor,
      List<Former> formers,
      int generation,
      int missed,
      int returning,
      boolean creeping,
      int adopting) {
    public static final State EMPTY =
        new State(List.of(), List.of(), List.of(), List.of(), 0, 0, 0, false, 0);
  }

  private final BaselineRules rules;
  private final List<Former> formers;
  private List<Sketch> recent;
  private List<Sketch> held;
  private List<Sketch> anchor;
  private int generation;
  private int missed;
  private int returning;
  private boolean creeping;
  private int adopting;

  RollingBaseline(BaselineRules rules, State state) {
    this.rules = rules;
    formers = new ArrayList<>(state.formers());
    recent = state.recent();
    held = state.held();
    anchor = state.anchor();
    generation = state.generation();
    missed = state.missed();
    returning = state.returning();
    creeping = state.creeping();
    adopting = state.adopting();
  }

  State state() {
    return new State(
        recent,
        held,
        anchor,
        List.copyOf(formers),
        generation,
        missed,
        returning,
        creeping,
        adopting);
  }

  int warmupWindowsLeft() {
    return anchor.isEmpty() ? Math.max(1, rules.warmupWindows() - recent.size()) : 0;
  }

  void warmUp(Sketch window) {
    recent = Sketches.append(recent, window, rules.warmupWindows());
    if (recent.size() == rules.warmupWindows()) {
      recent = rules.mode() == BaselineMode.PINNED ? recent : withoutColdStart(recent);
      anchor = Sketches.last(recent, MEMORY_WINDOWS);
    }
  }

  /** A service's first windows are often unlike any later, and would make it seem erratic. */
  private List<Sketch> withoutColdStart(List<Sketch> warmup) {
    int suspects = (int) (COLD_SHARE * warmup.size());
    List<Sketch> settled = warmup.subList(suspects, warmup.size());
    int cold = 0;
    for (; cold < suspects; cold++) {
      Verdict verdict = compare(settled, warmup.get(cold));
      if (!verdict.drifted() || verdict.variation() != Verdict.Variation.STEADY) {
        break;
      }
    }
    return Sketches.last(warmup, warmup.size() - cold);
  }

  Baseline baseline() {
    return creeping
        ? new Baseline(2L * generation + 1, anchor)
        : new Baseline(2L * generation, recent);
  }

  /** Counts windows that passed, with data or without, and were not learnt. */
  void pass(long windows) {
    missed = (int) Math.min(Integer.MAX_VALUE / 2, missed + windows);
    formers.replaceAll(former -> new Former(former.windows(), former.life() - 1));
    formers.removeIf(former -> former.life() <= 0);
  }

  Comparison judge(Sketch window) {
    if (rules.mode() == BaselineMode.PINNED) {
      return new Comparison(compare(recent, window), Basis.RECENT);
    }
    Comparison comparison =
        creeping ? new Comparison(compare(anchor, window), Basis.ANCHOR) : judgeOnRecent(window);
    for (int i = formers.size() - 1; i >= 0 && comparison.verdict().drifted(); i--) {
      Verdict verdict = compare(formers.get(i).windows(), window);
      if (verdict.excuses(comparison.verdict())) {
        if (++returning >= rules.returnAfter()) {
          begin(formers.get(i).windows());
          formers.subList(i, formers.size()).clear();
        }
        return new Comparison(verdict, Basis.FORMER);
      }
    }
    returning = 0;
    return comparison;
  }

  /** The verdict against the latest clean windows, and nothing else. */
  Verdict asSequel(Sketch window) {
    int ahead = Math.max(1, missed - rules.patience() + 1);
    return rules.test().judge(Reference.recent(recent, ahead), window);
  }

  private Comparison judgeOnRecent(Sketch window) {
    Verdict verdict = asSequel(window);
    if (!verdict.drifted() && hasCrept()) {
      Verdict sinceAnchor = compare(anchor, window);
      if (sinceAnchor.drifted()) {
        creeping = true;
        return new Comparison(sinceAnchor, Basis.ANCHOR);
      }
    }
    return new Comparison(verdict, Basis.RECENT);
  }

  private boolean hasCrept() {
    if (rules.maxCreep() == 0 || !Creep.exceeds(rules.maxCreep(), recent, List.of(anchor))) {
      return false;
    }
    List<List<Sketch>> known = new ArrayList<>(List.of(anchor));
    formers.forEach(former -> known.add(former.windows()));
    if (Creep.exceeds(rules.maxCreep(), recent, known)) {
      return true;
    }
    // A key that swings between its known levels, as over a day, keeps them known.
    formers.replaceAll(former -> new Former(former.windows(), FORMER_LIFE));
    return false;
  }

  /**
   * Adds a window that was not drifted, and returns how many entered the baseline. On a steady key
   * one that was not calm waits, in case it began a change that it would hide from the next. It is
   * not dropped, or the key would seem steadier than it is.
   */
  int learn(Sketch window, Verdict verdict) {
    if (rules.mode() == BaselineMode.PINNED) {
      return 0;
    }
    held = Sketches.append(held, window, MOST_HELD + 1);
    if (!verdict.calm()
        && verdict.variation() == Verdict.Variation.STEADY
        && held.size() <= MOST_HELD) {
      return 0;
    }
    int learnt = held.size();
    for (Sketch clean : held) {
      recent = Sketches.append(recent, clean, rules.windows());
    }
    held = List.of();
    missed = 0;
    return learnt;
  }

  /** An alert has shown the windows that were waiting to be the start of a change. */
  void dropHeld() {
    held = List.of();
  }

  /** Ends an incident. If it was a creep that has come back, the windows that crept are dropped. */
  void settle(boolean recovered) {
    if (creeping && recovered) {
      begin(anchor);
    }
    creeping = false;
  }

  void accept(List<Sketch> windows, long formerLife) {
    keepAsFormer(formerLife);
    begin(windows);
  }

  void acceptNext(boolean keepFormer) {
    if (warmupWindowsLeft() > 0) {
      recent = List.of();
    } else if (rules.mode() != BaselineMode.PINNED) {
      keepAsFormer(keepFormer ? FORMER_LIFE : 0);
      held = List.of();
      adopting = ADOPTED_WINDOWS;
    }
  }

  boolean adopts(Sketch window) {
    if (adopting == 0) {
      return false;
    }
    held = Sketches.append(held, window, ADOPTED_WINDOWS);
    if (--adopting == 0) {
      begin(held);
    }
    return true;
  }

  /** If the present normal is in doubt, so are those before it. */
  private void keepAsFormer(long life) {
    formers.replaceAll(former -> new Former(former.windows(), (int) Math.min(former.life(), life)));
    if (life > 0 && adopting == 0) {
      if (formers.size() == MOST_FORMERS) {
        formers.remove(MOST_FORMERS - 1);
      }
      List<Sketch> windows = Sketches.last(baseline().windows(), MEMORY_WINDOWS);
      formers.add(new Former(windows, (int) Math.min(FORMER_LIFE, life)));
    }
  }

  void begin(List<Sketch> windows) {
    recent = Sketches.last(windows, rules.windows());
    anchor = Sketches.last(windows, MEMORY_WINDOWS);
    held = List.of();
    generation++;
    missed = 0;
    returning = 0;
    adopting = 0;
    creeping = false;
  }

  private Verdict compare(List<Sketch> windows, Sketch window) {
    return rules.test().judge(Reference.past(windows), window);
  }
}
