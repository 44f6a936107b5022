package io.surd.topology.internal.decode.prometheus;

import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;

/** What has been learnt of one metric name, as a series' or as a family's. */
final class KnownName {
  /** Metadata comes once a minute, so a type that was not repeated for this long has changed. */
  private static final long DECLARATION_LIFE_MILLIS = Duration.ofMinutes(10).toMillis();

  /** Their names are stored. */
  enum Clue {
    /** Metadata has come, if only to say that the type is unknown. */
    DECLARED,
    HAS_BUCKETS,
    HAS_QUANTILES,
    HAS_SUM,
    HAS_COUNT,
    HAS_TOTAL,

    /** One of its series has had a second sample, so the rest of the first scrape has come. */
    REPEATED,
    TAKEN_FOR_GAUGE,
    TAKEN_FOR_SUMMARY
  }

  final Set<Clue> clues = EnumSet.noneOf(Clue.class);
  final long firstSeen;
  MetricType declared = MetricType.UNKNOWN;
  private long declaredAt;

  KnownName(long now) {
    firstSeen = now;
    declaredAt = now;
  }

  boolean has(Clue clue) {
    return clues.contains(clue);
  }

  /**
   * Returns whether this was news. Where targets disagree, one type must hold, or the key would
   * flip with each round. A counter wins: a gauge's rate is dull, but a ramp would page.
   */
  boolean declare(MetricType type, long now) {
    MetricType before = declared;
    // OpenMetrics declares the counter X_total as X, which may also be a gauge's name.
    boolean isOfTotal = type == MetricType.COUNTER && has(Clue.HAS_TOTAL);
    boolean outdated = now - declaredAt > DECLARATION_LIFE_MILLIS;
    boolean wins = type == declared || type == MetricType.COUNTER || declared == MetricType.UNKNOWN;
    if (!isOfTotal && type != MetricType.UNKNOWN && (wins || outdated)) {
      declared = type;
      declaredAt = now;
    }
    return (!isOfTotal && clues.add(Clue.DECLARED)) || declared != before;
  }
}
