package io.surd.topology.internal.decode.series;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/** Counts the points and spans of one request that are not modelled, and names the first few. */
public final class Unmodelled {
  private static final int MOST_NAMES = 5;
  private static final int MOST_NAME_CHARS = 100;
  private static final int MOST_DETAIL_CHARS = 160;

  /** Why a point or a span is not modelled. */
  public enum Reason {
    OWN_SERIES("Surd's own series"),
    TYPE_AWAITED("its type is not known yet, and it may be a counter"),
    CONSTANT("an info metric or a time of creation, which measures nothing"),
    GAUGE_HISTOGRAM("a classic gauge histogram"),
    NO_BUCKETS("the sum or count of a histogram whose buckets are not sent"),
    NOT_A_NUMBER("NaN or infinite, as are the quantiles of an idle summary"),
    SUMMARY("a summary has quantiles, which cannot be added or fitted"),
    UNKNOWN_TYPE("not of a type that Surd knows"),
    NO_TEMPORALITY("neither delta nor cumulative"),
    NO_NAME("no metric name"),
    NO_TIME("no time, or no start of its interval"),
    NO_END("a span without an end"),
    ENDS_BEFORE_START("it ends before it starts"),
    NO_VALUE("no value, or one that is not finite"),
    BAD_HISTOGRAM("not a usable histogram"),
    KEY_TOO_LONG("its key is longer than max-key-length"),
    UNREADABLE("it cannot be read");

    private final String words;

    Reason(String words) {
      this.words = words;
    }

    /** Its name in metrics. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    /**
     * Whether the sender should hear of it. Every healthy Prometheus sends those that it need not.
     */
    public boolean isError() {
      return switch (this) {
        case OWN_SERIES, TYPE_AWAITED, CONSTANT, GAUGE_HISTOGRAM, NO_BUCKETS, NOT_A_NUMBER -> false;
        default -> true;
      };
    }
  }

  /** What is left out for one reason. */
  private static final class Tally {
    private final Set<String> names = new LinkedHashSet<>();
    private String firstDetail = "";
    private long count;
  }

  private final Map<Reason, Tally> tallies = new EnumMap<>(Reason.class);

  /** Counts points or spans under the name of their metric or span. */
  public void add(Reason reason, String name, long count) {
    add(reason, name, count, "");
  }

  /** The first detail of each reason is kept. */
  public void add(Reason reason, String name, long count, String detail) {
    Tally tally = tallies.computeIfAbsent(reason, unused -> new Tally());
    if (tally.count == 0) {
      tally.firstDetail = StringUtils.abbreviate(detail, MOST_DETAIL_CHARS);
    }
    tally.count += count;
    if (tally.names.size() < MOST_NAMES && !name.isEmpty()) {
      tally.names.add(StringUtils.abbreviate(name, MOST_NAME_CHARS));
    }
  }

  public Set<Reason> reasons() {
    return Collections.unmodifiableSet(tallies.keySet());
  }

  public long count(Reason reason) {
    Tally tally = tallies.get(reason);
    return tally == null ? 0 : tally.count;
  }

  /** How many the sender should hear of. Surd's own series are not among them. */
  public long rejected() {
    return reasons().stream().filter(Reason::isError).mapToLong(this::count).sum();
  }

  /** One line for the sender, which is empty if none is {@link #rejected}. */
  public String message() {
    return reasons().stream()
        .filter(Reason::isError)
        .map(reason -> count(reason) + " not modelled: " + describe(reason))
        .collect(Collectors.joining("; "));
  }

  /** The reason in words, with the names. It has no control characters. */
  public String describe(Reason reason) {
    Tally tally = tallies.getOrDefault(reason, new Tally());
    List<String> notes = new ArrayList<>();
    if (!tally.names.isEmpty()) {
      notes.add("'" + String.join("', '", tally.names) + "'");
    }
    if (!tally.firstDetail.isEmpty()) {
      notes.add(tally.firstDetail);
    }
    String said = notes.isEmpty() ? "" : " (" + String.join(": ", notes) + ")";
    return reason.words + said.replaceAll("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]", "?");
  }
}
