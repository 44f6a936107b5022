package io.surd.topology.internal;

import io.surd.avro.Model;
import io.surd.topology.internal.command.Lesson;
import io.surd.topology.internal.command.Reply;
import io.surd.topology.internal.core.baseline.Slots;
import io.surd.topology.internal.core.detector.Corrections;
import io.surd.topology.internal.core.detector.Detector;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.key.Role;
import io.surd.topology.internal.core.model.Modeller;
import io.surd.topology.internal.core.monitor.KeyMonitor;
import io.surd.topology.internal.core.monitor.WindowAnalyzer;
import io.surd.topology.internal.core.rules.KeyRules;
import io.surd.topology.internal.core.rules.RuleBook;
import io.surd.topology.internal.format.HeapStore;
import io.surd.topology.internal.format.StoredKey;
import io.surd.topology.internal.rulefile.RulesFile;
import io.surd.topology.internal.settings.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Learns keys as a running service would, but away from it: its threads are not held up, and no
 * model or alert of the past is published. Not thread-safe.
 */
public final class Learner {
  /**
   * What is to be taught.
   *
   * @param skipped the keys that gave too little for that, with why
   */
  public record Result(List<Lesson> lessons, List<Reply.Deed> skipped) {}

  private final Replay history;
  private final KeySamples samples;
  private final Map<String, Long> modelled = new HashMap<>();
  private final List<Lesson> lessons = new ArrayList<>();
  private final List<Reply.Deed> skipped = new ArrayList<>();

  public Learner(Reply.Description service) {
    Settings settings = Settings.of(service.settings());
    RuleBook rules = RulesFile.load(settings, service.rules());
    samples = new KeySamples(rules);
    history =
        new Replay(
            settings,
            rules,
            (output, key, event) -> {
              if (output == Output.MODELS && event instanceof Model model) {
                modelled.merge(key, model.getCount(), Long::sum);
              }
            });
  }

  /** Takes measurements in the order of their times. */
  public void addHistory(Input.Value measurement) {
    history.accept(measurement);
  }

  /** Takes a value that has no time. A key's history counts, and not its sample, if it has both. */
  public void addSample(String key, double value) {
    samples.add(new Input.Value(key, 0, value));
  }

  public Result finish() {
    history.finish(this::conclude);
    samples.byKey().values().stream()
        .filter(sample -> !modelled.containsKey(sample.key()))
        .forEach(this::conclude);
    return new Result(lessons, skipped);
  }

  private void conclude(Replay.Held held) {
    KeyMonitor monitor = held.monitor();
    String key = held.storage().key();
    if (monitor.role() != Role.SIBLINGS) {
      teach(
          held.storage(),
          monitor.role(),
          monitor.rules(),
          modelled.getOrDefault(key, 0L),
          (learnt, slots) -> Corrections.conclude(monitor.rules(), learnt, slots));
    }
  }

  private void conclude(KeySamples.KeySample sample) {
    teach(
        new StoredKey(new HeapStore(), sample.key(), 0),
        sample.role(),
        sample.rules(),
        sample.count(),
        (none, slots) ->
            sample.isEnough()
                ? Corrections.ofSample(sample.rules(), sample.whole(), sample.windows(), slots)
                : null);
  }

  /** {@code conclusion} gives null if there is too little to teach. */
  private void teach(
      StoredKey storage,
      Role role,
      KeyRules rules,
      long measurements,
      BiFunction<Detector.State, Slots, Detector.@Nullable State> conclusion) {
    boolean[] enough = {false};
    storage.update(
        (learnt, slots) -> {
          Detector.State concluded = conclusion.apply(learnt.detector(), slots);
          enough[0] = concluded != null;
          // The service fits the baseline itself, and so publishes it.
          return concluded == null
              ? learnt
              : new WindowAnalyzer.State(Modeller.State.EMPTY, concluded);
        });
    if (enough[0]) {
      lessons.add(
          new Lesson(storage.key(), role == Role.ROLL_UP, measurements, storage.exportLearnt()));
    } else {
      String what =
          rules.fleet().isCounter() ? " rates, from readings with times" : " measurements";
      skipped.add(
          new Reply.Deed(
              storage.key(),
              false,
              "too little: a model takes " + rules.windows().needed() + what));
    }
  }
}
