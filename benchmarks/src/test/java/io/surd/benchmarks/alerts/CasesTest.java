package io.surd.benchmarks.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The evaluation's rows, each once with a steady level and once with one that wanders. */
class CasesTest {
  private static final int SOME_HOURS = 7 * 60;

  static Stream<Case> changes() {
    return Stream.concat(Outages.CASES.stream(), Sentences.CASES.stream());
  }

  @ParameterizedTest
  @MethodSource("changes")
  void aChangeIsToldInTimeAndInTheRightWords(Case change) {
    assertThat(tries(change, Double.POSITIVE_INFINITY)).allMatch(Trial::passed);
  }

  @ParameterizedTest
  @ValueSource(strings = {"steady, 3 a", "a steady gauge", "minutes, 1 a minute", "a counter"})
  void aThinHealthyKeyIsQuietForDays(String word) {
    assertQuiet(word, Double.POSITIVE_INFINITY);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"steady, 10 a", "steady, 30 a", "steady, 200", "a habit", "halves", "always"})
  void aBusyHealthyKeyIsQuietForHours(String word) {
    assertQuiet(word, SOME_HOURS);
  }

  static List<Case> fleetChanges() {
    return Fleets.CHANGES;
  }

  /** Only with a steady level: keys that wander apart in a new group can page. */
  @ParameterizedTest
  @MethodSource("fleetChanges")
  void aChangeInAFleetPagesOnTheRightKey(Case change) {
    Trial trial = new Trial(change.name(), 2, false);

    change.script().accept(trial);

    assertThat(trial).matches(Trial::passed);
  }

  @Test
  void aHealthyHistogramIsAsQuietAsItsValuesForADay() {
    Case healthy = Histograms.HEALTHY.get(0);
    Trial values = new Trial(healthy.name(), 1, false);
    Trial counts = new Trial(healthy.name(), 1, false).sentAs(time -> Form.PROMETHEUS);

    Stream.of(values, counts).parallel().forEach(healthy.script());

    assertThat(counts).matches(Trial::passed);
    // One alert is two records.
    assertThat(counts.timeline().alerts())
        .hasSizeLessThanOrEqualTo(values.timeline().alerts().size() + 2);
  }

  @Test
  void otherBoundsDoNotPage() {
    assertThat(
            tries(
                Histograms.switching(Form.PROMETHEUS, Form.OTHER_BOUNDS), Double.POSITIVE_INFINITY))
        .allMatch(Trial::passed);
  }

  @Test
  void aTryWhoseOutageIsNeverPlayedFails() {
    assertThat(tries(Outages.CASES.get(0), 30)).noneMatch(Trial::passed);
  }

  private static void assertQuiet(String word, double minutes) {
    assertThat(new Selection(word, 1, 0).among(HealthyKeys.CASES))
        .flatMap(healthy -> tries(healthy, minutes))
        .isNotEmpty()
        .allMatch(Trial::passed);
  }

  private static List<Trial> tries(Case tried, double minutes) {
    List<Trial> trials =
        IntStream.of(1, 2).mapToObj(seed -> new Trial(tried.name(), seed, false)).toList();
    trials.parallelStream().forEach(trial -> tried.script().accept(trial.cutAt(minutes)));
    return trials;
  }
}
