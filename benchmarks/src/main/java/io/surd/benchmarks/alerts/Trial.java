package io.surd.benchmarks.alerts;

import io.surd.avro.Alert;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;

/** One try of a case: its random choices, what Surd published, and what was wrong with that. */
final class Trial {
  private static final int ALERTS_SHOWN = 16;
  private static final double ROUNDING = 1e-9;

  private final String name;
  private final int seed;
  private final boolean varied;
  private final SplittableRandom random;
  private final Timeline timeline = new Timeline();
  private final List<String> faults = new ArrayList<>();
  private final List<String> choices = new ArrayList<>();
  private boolean wanders;
  private OptionalDouble delay = OptionalDouble.empty();
  private int days;
  private DoubleFunction<Form> form = time -> Form.VALUES;
  private double mostMinutes = Double.POSITIVE_INFINITY;

  Trial(String name, int seed, boolean varied) {
    this.name = name;
    this.seed = seed;
    this.varied = varied;
    random = new SplittableRandom(((long) name.hashCode() << 32) + 2L * seed + (varied ? 1 : 0));
    wanders = seed % 2 == 1;
  }

  /** For a short form: plays no more than this. */
  Trial cutAt(double minutes) {
    mostMinutes = minutes;
    return this;
  }

  /** Says how the measurements of each time are sent. */
  Trial sentAs(DoubleFunction<Form> atTime) {
    form = atTime;
    return this;
  }

  SplittableRandom random() {
    return random;
  }

  boolean wanders() {
    return wanders;
  }

  void wanders(boolean whateverTheSeed) {
    wanders = whateverTheSeed;
  }

  /** A size, rate or time: as stated, or in a varied try up to a third more or less. */
  double vary(double stated) {
    return varied ? chosen(stated, stated * spread()) : stated;
  }

  /** Varies a factor's distance from 1, so that a small rise never becomes a fall. */
  double factor(double stated) {
    return varied ? chosen(stated, 1 + (stated - 1) * spread()) : stated;
  }

  private double spread() {
    return random.nextDouble(2.0 / 3, 4.0 / 3);
  }

  private double chosen(double stated, double value) {
    choices.add(String.format(Locale.ROOT, "%s as %.5g", stated, value));
    return value;
  }

  Timeline play(double minutes, Feed... feeds) {
    return play(Map.of(), minutes, feeds);
  }

  Timeline play(Map<String, String> settings, double minutes, Feed... feeds) {
    days = (int) (minutes / Timeline.DAY);
    timeline.play(settings, Math.min(minutes, mostMinutes), List.of(feeds), form);
    return timeline;
  }

  /** Plays under the text of a rules file. */
  void play(String rules, double minutes, List<Feed> feeds) {
    try {
      Path file = Files.writeString(Files.createTempFile("rules", ".yaml"), rules);
      try {
        play(Map.of("rules", file.toString()), minutes, feeds.toArray(Feed[]::new));
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Timeline timeline() {
    return timeline;
  }

  /** The whole days that were played. */
  int days() {
    return days;
  }

  void check(boolean holds, String otherwise, Object... figures) {
    if (!holds) {
      faults.add(String.format(Locale.ROOT, otherwise, figures));
    }
  }

  void expectPages(int most, double after, double until) {
    int pages = timeline.pages(after, until).size();
    check(pages <= most, "%d pages from %.2f to %.2f, not at most %d", pages, after, until, most);
  }

  /** Checks that a change pages within some minutes, and gives the pages that came in time. */
  List<Alert> expectPage(double change, double within) {
    List<Alert> pages = timeline.pages(change, change + within + ROUNDING);
    check(!pages.isEmpty(), "no page from %.2f to %.2f", change, change + within);
    delay =
        timeline.pages(change, Double.POSITIVE_INFINITY).stream()
            .mapToDouble(page -> Timeline.minute(page) - change)
            .min();
    return pages;
  }

  void expectOpen(List<Alert> pages, double until) {
    for (Alert page : pages) {
      double closed = timeline.closed(page);
      check(closed >= until, "closed at %.2f, before %.2f", closed, until);
    }
  }

  /** Minutes from the change to its first page, in time or not. */
  OptionalDouble delay() {
    return delay;
  }

  boolean passed() {
    return faults.isEmpty();
  }

  static String passed(List<Trial> trials) {
    return trials.stream().filter(Trial::passed).count() + " of " + trials.size();
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("FAILED " + name + ", seed " + seed);
    text.append(wanders ? ", wandering" : "").append(varied ? ", varied " + choices : "");
    text.append(": ").append(String.join("; ", faults));
    // Over days, the many small alerts would hide the pages.
    List<Alert> shown = days > 0 ? timeline.pages() : timeline.alerts();
    for (Alert alert : shown.subList(0, Math.min(shown.size(), ALERTS_SHOWN))) {
      text.append(
          String.format(
              Locale.ROOT,
              "%n  %8.2f %s %s %s %s: %s",
              Timeline.minute(alert),
              alert.getKey(),
              alert.getResolution() == null ? alert.getState() : alert.getResolution(),
              alert.getSeverity(),
              alert.getKind(),
              alert.getSummary()));
    }
    return text + (shown.size() > ALERTS_SHOWN ? "\n  ... of " + shown.size() : "");
  }
}
