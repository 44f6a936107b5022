package io.surd.topology.internal.core.group;

import io.surd.avro.Severity;
import io.surd.topology.internal.core.alert.Change;
import io.surd.topology.internal.core.alert.Explanation;
import io.surd.topology.internal.core.baseline.Comparison;
import io.surd.topology.internal.core.drift.DriftTest;
import io.surd.topology.internal.core.drift.Reference;
import io.surd.topology.internal.core.drift.Verdict;
import io.surd.topology.internal.core.rules.KeyRules;
import io.surd.topology.internal.core.sketch.Pool;
import io.surd.topology.internal.core.sketch.Sketch;
import io.surd.topology.internal.core.sketch.Sketcher;
import io.surd.topology.internal.core.window.ClosedWindow;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the drift test makes of one sample beside another.
 *
 * @param severity that of the alert which it would raise; null if it would raise none
 */
public record SampleVerdict(Change change, @Nullable Severity severity) {

  /**
   * Compares two samples.
   *
   * @param before the first, dealt into windows
   * @param keys how many are compared at once. They share the false-alarm rate
   */
  public static SampleVerdict of(
      List<ClosedWindow> before, ClosedWindow after, KeyRules rules, int keys) {
    DriftTest given = rules.baselines().test();
    DriftTest test = new DriftTest(given.score(), given.falseAlarmRate() / keys, given.minEffect());
    List<Sketch> sketches = Sketcher.ofEach(before);
    Verdict verdict = test.judge(Reference.past(sketches), Sketcher.of(after, 0));
    double[] sorted = Cuts.pooled(before.stream().map(ClosedWindow::sorted).toList());
    Change change =
        Explanation.of(
            Pool.ofSorted(sorted),
            after.sorted(),
            new Comparison(verdict, Comparison.Basis.RECENT));
    if (!verdict.drifted()) {
      return new SampleVerdict(change, null);
    }
    Cuts cuts = Cuts.of(List.of(sorted, after.sorted()));
    Contrast contrast = new Contrast(cuts.count(after.sorted()), cuts.count(sorted));
    List<Gap> gaps = SiblingHabit.NONE.gaps(contrast).toList();
    double clearest = gaps.stream().mapToDouble(Gap::deviance).max().orElse(0);
    Severity severity =
        gaps.stream()
            .filter(gap -> gap.deviance() >= clearest / 2 || gap.pValue() < test.falseAlarmRate())
            .filter(gap -> gap.excess() >= test.minEffect() / 2)
            .map(
                gap ->
                    gap.severity(
                        contrast.ratio(gap.cut(), gap.up(), after.sorted(), sorted),
                        rules.alerts().harm()))
            .max(Comparator.naturalOrder())
            .orElse(Severity.INFO);
    return new SampleVerdict(change, severity);
  }
}
