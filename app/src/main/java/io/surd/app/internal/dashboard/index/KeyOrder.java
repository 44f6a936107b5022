package io.surd.app.internal.dashboard.index;

import org.apache.commons.text.CaseUtils;

/** The orders of the list of keys. Each puts the worse end first, and ties go by name. */
public enum KeyOrder {
  WORST,
  KEY,
  P50,
  P99,
  COUNT,
  P_VALUE,
  COVERAGE,
  ALERTS,
  CHANGE;

  /** Above this, a window's p-value is noise, and ordering by it would only shuffle a live list. */
  private static final double NOTABLE = 0.001;

  /** A fit under this coverage is called poor. */
  private static final double POOR_COVERAGE = 0.05;

  /** The name of the field that it sorts by. */
  public String label() {
    return CaseUtils.toCamelCase(name(), false, '_');
  }

  /** The lowest comes first. An absent figure is NaN, which {@link Double#compare} puts last. */
  double rank(KeyEntry entry, long newest) {
    return switch (this) {
      case WORST -> byConcern(entry, newest);
      case KEY -> 0;
      case P50 -> -entry.p50;
      case P99 -> -entry.p99;
      case COUNT -> -entry.count;
      case P_VALUE -> entry.pValue;
      case COVERAGE -> entry.coverage;
      case ALERTS -> -entry.alerts;
      case CHANGE -> -size(entry, Double.NaN);
    };
  }

  private static double byConcern(KeyEntry entry, long newest) {
    int place = entry.state().place();
    int troubled = DisplayState.TROUBLED.place();
    return place > troubled && entry.staleSince(newest) != null ? troubled : place - concern(entry);
  }

  /** Orders the keys of one state; from 0 to under 1. */
  private static double concern(KeyEntry entry) {
    if (entry.firing != null) {
      return entry.firing.badness(entry.deviation());
    }
    double weight =
        switch (entry.state()) {
          // A model may be read before its alert.
          case FIRING, PENDING -> size(entry, 0);
          case OK -> 4 * entry.recentDrift() + (entry.alerts > 0 ? 2 : 0) + notable(entry);
          case TROUBLED, WARMING, WAITING -> 0;
          case FITTED -> entry.coverage < POOR_COVERAGE ? 1 : 0;
        };
    return weight / (1 + weight);
  }

  private static double size(KeyEntry entry, double ifUnknown) {
    Deviation deviation = entry.deviation();
    return deviation == null ? ifUnknown : deviation.size();
  }

  private static int notable(KeyEntry entry) {
    return entry.pValue < NOTABLE || entry.troubleKind() != null ? 1 : 0;
  }
}
