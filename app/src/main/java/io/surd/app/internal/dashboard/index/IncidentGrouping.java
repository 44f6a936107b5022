package io.surd.app.internal.dashboard.index;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;

/**
 * Puts keys that went wrong together, and share a label, in one group. Of the labels that compete
 * for a key, that one wins which most keys and the greatest share of its keys back: so {@code
 * service="pay"} with 6 of 12 beats {@code env="prod"} with 7 of 500.
 */
final class IncidentGrouping {
  /** More open groups than this do not fit a screen, and are grouped again, more coarsely. */
  static final int SCREENFUL = 6;

  /** A fault spreads: the next key belongs to it if it follows within this many windows. */
  private static final int SPREAD_WINDOWS = 5;

  /** Stands for no label at all, which every key shares. */
  private static final KeyLabel ANY = new KeyLabel("", "");

  /** How much the share of a label's keys counts, and the least share that makes a group. */
  private enum Grain {
    FINE(1, 0.1),
    COARSE(0.5, 0),
    COARSEST(0, 0);

    final double shareWeight;
    final double leastShare;

    Grain(double shareWeight, double leastShare) {
      this.shareWeight = shareWeight;
      this.leastShare = leastShare;
    }
  }

  private record Proposal(KeyLabel label, List<KeyIncident> incidents, double score) {}

  private final LabelCensus census;
  private final Grain grain;
  private final PriorityQueue<Proposal> proposals =
      new PriorityQueue<>(Comparator.comparingDouble(Proposal::score).reversed());

  private IncidentGrouping(LabelCensus census, Grain grain) {
    this.census = census;
    this.grain = grain;
  }

  /** Each incident is in exactly one group. */
  static List<List<KeyIncident>> of(List<KeyIncident> incidents, LabelCensus census) {
    List<KeyIncident> inTime =
        incidents.stream().sorted(Comparator.comparingLong(KeyIncident::startedAt)).toList();
    List<List<KeyIncident>> groups = List.of();
    for (Grain grain : Grain.values()) {
      groups = new IncidentGrouping(census, grain).group(inTime);
      if (groups.stream().filter(group -> group.stream().anyMatch(KeyIncident::isOpen)).count()
          <= SCREENFUL) {
        break;
      }
    }
    return groups;
  }

  private List<List<KeyIncident>> group(List<KeyIncident> inTime) {
    Map<KeyLabel, List<KeyIncident>> byLabel = new LinkedHashMap<>();
    for (KeyIncident incident : inTime) {
      incident
          .labels()
          .forEach(label -> byLabel.computeIfAbsent(label, any -> new ArrayList<>()).add(incident));
    }
    byLabel.forEach(this::propose);
    if (grain == Grain.COARSEST) {
      propose(ANY, inTime);
    }
    Set<KeyIncident> taken = Collections.newSetFromMap(new IdentityHashMap<>());
    List<List<KeyIncident>> groups = new ArrayList<>();
    while (!proposals.isEmpty()) {
      Proposal best = proposals.remove();
      List<KeyIncident> free =
          best.incidents.stream().filter(each -> !taken.contains(each)).toList();
      if (free.size() < best.incidents.size()) {
        propose(best.label, free);
      } else {
        taken.addAll(free);
        groups.add(free);
      }
    }
    inTime.stream().filter(each -> !taken.contains(each)).map(List::of).forEach(groups::add);
    return groups;
  }

  /** Makes a proposal of each run of starts without a long pause. */
  private void propose(KeyLabel label, List<KeyIncident> inTime) {
    int first = 0;
    for (int next = 1; next <= inTime.size(); next++) {
      if (next == inTime.size()
          || !follows(inTime.get(next), inTime.get(next - 1), SPREAD_WINDOWS)) {
        weigh(label, inTime.subList(first, next));
        first = next;
      }
    }
  }

  private void weigh(KeyLabel label, List<KeyIncident> run) {
    long keys = run.stream().map(KeyIncident::key).distinct().count();
    if (keys < 2) {
      return;
    }
    double population = Math.max(keys, census.keysWith(label));
    // A roll-up's alert is known to come from its members, however few of them are bad.
    if (keys / population >= grain.leastShare || run.stream().anyMatch(KeyIncident::isRollUp)) {
      int backers = mostAlike(run);
      double score = backers * Math.pow(backers / population, grain.shareWeight);
      proposals.add(new Proposal(label, run, label.equals(ANY) ? 0 : score));
    }
  }

  /**
   * The most that have one grade and began within a window of one another. Otherwise a name would
   * win by adding up faults that have nothing to do with each other.
   */
  private static int mostAlike(List<KeyIncident> run) {
    Map<Integer, Integer> byGrade = new HashMap<>();
    int most = 0;
    int first = 0;
    for (KeyIncident incident : run) {
      while (!follows(incident, run.get(first), 1)) {
        byGrade.merge(run.get(first++).lead().grade(), -1, Integer::sum);
      }
      most = Math.max(most, byGrade.merge(incident.lead().grade(), 1, Integer::sum));
    }
    return most;
  }

  private static boolean follows(KeyIncident later, KeyIncident earlier, int windows) {
    long window =
        Math.max(later.lead().nature().windowMillis(), earlier.lead().nature().windowMillis());
    return later.startedAt() - earlier.startedAt() <= windows * Math.max(0, window);
  }
}
