package io.surd.topology.internal;

import io.surd.avro.ChangeKind;
import io.surd.avro.Direction;
import io.surd.avro.Severity;
import io.surd.topology.internal.core.alert.AlertRecords;
import io.surd.topology.internal.core.alert.Change;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.core.group.SampleVerdict;
import io.surd.topology.internal.core.rules.RuleBook;
import io.surd.topology.internal.rulefile.RuleGuide;
import io.surd.topology.internal.rulefile.RulesFile;
import io.surd.topology.internal.settings.Settings;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compares two sets of measurements key by key, by the drift test, without Kafka or windows. */
public final class SampleComparison {
  /**
   * What was found for one key.
   *
   * @param before with {@code after}, how many values it had in each set
   * @param finding null if it had too few in either
   */
  public record KeyResult(String key, long before, long after, @Nullable Finding finding) {}

  /**
   * The test's verdict.
   *
   * @param severity that of the alert which the change would raise; null if it would raise none
   * @param summary that alert's sentence; without an alert it describes only noise
   */
  public record Finding(
      @Nullable Severity severity,
      ChangeKind kind,
      Direction direction,
      String summary,
      double pValue,
      double effect,
      Map<String, Double> quantilesBefore,
      Map<String, Double> quantilesAfter) {

    public boolean pages() {
      return severity == Severity.WARNING || severity == Severity.CRITICAL;
    }
  }

  private final RuleBook rules;
  private final KeySamples before;
  private final KeySamples after;

  /** Throws {@link SettingException} for settings or rules that are malformed or at odds. */
  public SampleComparison(Settings settings) {
    rules = RulesFile.load(settings);
    before = new KeySamples(rules);
    after = new KeySamples(rules);
  }

  /** Only a counter needs times, and its readings must come in their order. */
  public void addBefore(Input.Value measurement) {
    before.add(measurement);
  }

  public void addAfter(Input.Value measurement) {
    after.add(measurement);
  }

  /** For each key of either set, roll-ups too. */
  public List<KeyResult> results() {
    Set<String> keys = new LinkedHashSet<>(before.byKey().keySet());
    keys.addAll(after.byKey().keySet());
    int compared =
        (int) keys.stream().filter(key -> isEnough(before, key) && isEnough(after, key)).count();
    return keys.stream().map(key -> resultOf(key, key, compared)).toList();
  }

  /** If each set has just one key: the one against the other, under the name of the later. */
  public Optional<KeyResult> resultOfSoleKeys() {
    Set<String> then = before.byKey().keySet();
    Set<String> now = after.byKey().keySet();
    return then.size() == 1 && now.size() == 1
        ? Optional.of(resultOf(then.iterator().next(), now.iterator().next(), 1))
        : Optional.empty();
  }

  public RuleGuide guide() {
    return new RuleGuide(rules);
  }

  /** For people: each rule that has matched no key, or is at odds with others. */
  public List<String> ruleNotices() {
    return rules.notices().all();
  }

  private KeyResult resultOf(String keyBefore, String key, int compared) {
    KeySamples.KeySample then = before.byKey().get(keyBefore);
    KeySamples.KeySample now = after.byKey().get(key);
    Finding finding = null;
    if (then != null && now != null && then.isEnough() && now.isEnough()) {
      SampleVerdict verdict = SampleVerdict.of(then.windows(), now.whole(), now.rules(), compared);
      Change change = verdict.change();
      finding =
          new Finding(
              verdict.severity(),
              change.kind(),
              change.direction(),
              change.summary(),
              change.pValue(),
              change.effect(),
              AlertRecords.byProbability(change.before()),
              AlertRecords.byProbability(change.after()));
    }
    return new KeyResult(
        key, then == null ? 0 : then.count(), now == null ? 0 : now.count(), finding);
  }

  private static boolean isEnough(KeySamples samples, String key) {
    KeySamples.KeySample sample = samples.byKey().get(key);
    return sample != null && sample.isEnough();
  }
}
