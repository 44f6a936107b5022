package io.surd.topology.internal.decode.prometheus;

import io.surd.topology.internal.decode.prometheus.KnownName.Clue;
import io.surd.topology.internal.decode.series.SenderHash;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the types of series that do not carry one: from metadata, from names, and from how they
 * move. A series that may be a counter is held to be of no type yet, since its ramp would spoil a
 * baseline. Thread-safe.
 */
final class MetricTypes {
  /** A few megabytes. Past it, the names that were used longest ago are forgotten. */
  static final int MOST_NAMES = 50_000;

  /** Of series whose type is still open. */
  private static final int MOST_WATCHED = 50_000;

  /** Two of Prometheus's rounds of metadata, and a little. */
  static final Duration LONGEST_WAIT = Duration.ofSeconds(150);

  private static final long SAVE_PAUSE_MILLIS = 10_000;

  private final TypeFile file;
  private final Map<Long, KnownName> byHash = new LinkedHashMap<>(16, 0.75f, true);
  private final Map<Long, SentSeries.Sample> watched = new HashMap<>();
  private boolean hasLoaded;
  private boolean hasNews;
  private long savedAt;

  MetricTypes(Path file) {
    this.file = new TypeFile(file);
  }

  synchronized void declare(String family, MetricType type, long now) {
    hasNews |= known(family, now).declare(type, now);
  }

  /** Takes note of a series. All those of a request come here before any is asked about. */
  synchronized void observe(SentSeries series, long now) {
    if (series.type != MetricType.UNKNOWN && series.suffix() != Suffix.BUCKET) {
      return;
    }
    Clue clue =
        switch (series.suffix()) {
          case BUCKET -> Clue.HAS_BUCKETS;
          case SUM -> Clue.HAS_SUM;
          case COUNT -> Clue.HAS_COUNT;
          case TOTAL -> Clue.HAS_TOTAL;
          default -> null;
        };
    if (clue != null) {
      note(known(series.family(), now), clue);
    }
    if (!series.histograms.isEmpty()) {
      note(known(series.name(), now), Clue.HAS_BUCKETS);
    } else if (series.labels.containsKey(SentSeries.QUANTILE_LABEL)) {
      note(known(series.name(), now), Clue.HAS_QUANTILES);
    } else if (settled(series, now) == null) {
      watch(series, known(series.name(), now));
    }
  }

  /** Null while it is too early to say. */
  synchronized @Nullable MetricType of(SentSeries series, RemoteWriteSender sender, long now) {
    MetricType settled = series.type == MetricType.UNKNOWN ? settled(series, now) : series.type;
    if (settled != null) {
      return settled;
    }
    KnownName own = known(series.name(), now);
    boolean isOver = now - own.firstSeen >= LONGEST_WAIT.toMillis();
    boolean mayBeDeclared =
        sender.announcesTypes() && !own.has(Clue.DECLARED) && !isMadeByPrometheus(series.name());
    boolean mayHaveSiblings = series.suffix().isSumOrCount();
    if (!isOver && (mayBeDeclared || (mayHaveSiblings && !own.has(Clue.REPEATED)))) {
      return null;
    }
    KnownName family = known(series.family(), now);
    boolean isPair = mayHaveSiblings && family.has(Clue.HAS_SUM) && family.has(Clue.HAS_COUNT);
    note(own, isPair ? Clue.TAKEN_FOR_SUMMARY : Clue.TAKEN_FOR_GAUGE);
    return isPair ? MetricType.SUMMARY : MetricType.GAUGE;
  }

  /** Whether a histogram's sum or count has been coming for long, and no bucket ever. */
  synchronized boolean lacksBuckets(SentSeries series, long now) {
    return !known(series.family(), now).has(Clue.HAS_BUCKETS)
        && now - known(series.name(), now).firstSeen >= LONGEST_WAIT.toMillis();
  }

  /** What was learnt must outlast a restart, after which the backlog comes before any metadata. */
  synchronized void saveIfDue(long now) {
    if (hasNews && Math.abs(now - savedAt) >= SAVE_PAUSE_MILLIS) {
      savedAt = now;
      save();
    }
  }

  synchronized void save() {
    if (hasNews) {
      hasNews = false;
      file.write(byHash);
    }
  }

  private @Nullable MetricType settled(SentSeries series, long now) {
    Suffix suffix = series.suffix();
    KnownName own = known(series.name(), now);
    KnownName family = suffix == Suffix.NONE ? own : known(series.family(), now);
    boolean isOfGaugeHistogram = family.declared == MetricType.GAUGE_HISTOGRAM;
    if (suffix == Suffix.BUCKET) {
      return isOfGaugeHistogram ? family.declared : MetricType.HISTOGRAM;
    }
    if (own.declared != MetricType.UNKNOWN) {
      return own.declared;
    }
    if (isOfGaugeHistogram || suffix == Suffix.GAUGE_SUM || suffix == Suffix.GAUGE_COUNT) {
      return MetricType.GAUGE_HISTOGRAM;
    }
    if (suffix == Suffix.NONE || suffix.isSumOrCount()) {
      if (family.declared == MetricType.HISTOGRAM || family.has(Clue.HAS_BUCKETS)) {
        return MetricType.HISTOGRAM;
      }
      if (family.declared == MetricType.SUMMARY || family.has(Clue.HAS_QUANTILES)) {
        return MetricType.SUMMARY;
      }
    }
    return switch (suffix) {
      case TOTAL -> MetricType.COUNTER;
      case CREATED, INFO -> MetricType.INFO;
      default -> guessed(own);
    };
  }

  private static @Nullable MetricType guessed(KnownName name) {
    if (name.has(Clue.TAKEN_FOR_SUMMARY)) {
      return MetricType.SUMMARY;
    }
    return name.has(Clue.TAKEN_FOR_GAUGE) ? MetricType.GAUGE : null;
  }

  /** What falls is no ramp, so most gauges need not wait for their metadata. */
  private void watch(SentSeries series, KnownName name) {
    if (watched.size() >= MOST_WATCHED) {
      watched.clear();
    }
    long hash = series.hashAs(series.name());
    for (SentSeries.Sample sample : series.samples) {
      SentSeries.Sample last = watched.put(hash, sample);
      if (last != null && sample.time() > last.time()) {
        name.clues.add(Clue.REPEATED);
        if (sample.value() < last.value()) {
          note(name, Clue.TAKEN_FOR_GAUGE);
        }
      }
    }
  }

  /** A scrape's own series, those of alerts, and recording rules never get metadata. */
  private static boolean isMadeByPrometheus(String name) {
    return name.equals("up")
        || name.startsWith("scrape_")
        || name.startsWith("ALERTS")
        || name.contains(":");
  }

  private void note(KnownName name, Clue clue) {
    hasNews |= name.clues.add(clue);
  }

  private KnownName known(String name, long now) {
    if (!hasLoaded) {
      hasLoaded = true;
      file.read(byHash, now);
    }
    KnownName known = byHash.computeIfAbsent(SenderHash.of(name), hash -> new KnownName(now));
    while (byHash.size() > MOST_NAMES) {
      byHash.remove(byHash.keySet().iterator().next());
    }
    return known;
  }
}
