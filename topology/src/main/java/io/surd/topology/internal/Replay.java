package io.surd.topology.internal;

import io.surd.avro.Reject;
import io.surd.avro.RejectReason;
import io.surd.topology.internal.core.event.EventSink;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.event.Rejects;
import io.surd.topology.internal.core.key.Role;
import io.surd.topology.internal.core.monitor.Admission;
import io.surd.topology.internal.core.monitor.KeyMonitor;
import io.surd.topology.internal.core.monitor.Pipeline;
import io.surd.topology.internal.core.rules.Router;
import io.surd.topology.internal.core.rules.RuleBook;
import io.surd.topology.internal.core.rules.WindowSettings;
import io.surd.topology.internal.format.HeapStore;
import io.surd.topology.internal.format.StoredKey;
import io.surd.topology.internal.rulefile.RuleGuide;
import io.surd.topology.internal.rulefile.RulesFile;
import io.surd.topology.internal.settings.Settings;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Drives the core without Kafka. It emits what the stream would for the same input on one
 * partition, rejects included. Not thread-safe.
 */
public final class Replay implements Consumer<Input> {
  /** One key, and where it keeps what it learns. */
  record Held(KeyMonitor monitor, StoredKey storage) {}

  private final Map<String, Held> byKey = new LinkedHashMap<>();
  private final Set<String> rollUps = new HashSet<>();
  private final Router router;
  private final Consumer<Input.Measured> toItsKey = this::deliver;
  private final Pipeline pipeline;
  private final Admission admission;
  private final int maxKeys;
  private long now;
  private long dropped;

  public Replay(Settings settings, EventSink sink) {
    this(settings, RulesFile.load(settings), sink);
  }

  Replay(Settings settings, RuleBook rules, EventSink sink) {
    router = new Router(rules);
    // The key's status says what was set aside.
    pipeline = new Pipeline(rules, sink, nanos -> {}, (key, loss, measurements, cause) -> {});
    admission = new Admission(settings);
    maxKeys = settings.get(WindowSettings.MAX_KEYS);
  }

  @Override
  public void accept(Input input) {
    if (input.time() > now) {
      // Reading the clock costs more than the rest of a measurement, and only these need it.
      now = System.currentTimeMillis();
    }
    Reject reject = admission.check(input, now);
    boolean tooLong = reject != null && reject.getReason() == RejectReason.KEY_TOO_LONG;
    if (reject == null && input instanceof Input.Measured measurement) {
      dropped += router.route(measurement, toItsKey) ? 0 : 1;
    } else if (!tooLong && router.drops(input.key())) {
      dropped++;
    } else if (reject == null) {
      deliver(input);
    } else {
      pipeline.sink().emit(Output.REJECTS, input.key(), reject);
    }
  }

  /** How many measurements were of keys that a rule drops. */
  public long dropped() {
    return dropped;
  }

  public RuleGuide guide() {
    return new RuleGuide(pipeline.rules());
  }

  /** The keys that have had copies of other keys' measurements. */
  public Set<String> rollUps() {
    return Set.copyOf(rollUps);
  }

  /** For people: each rule that has matched no key, or is at odds with others. */
  public List<String> ruleNotices() {
    return pipeline.rules().notices().all();
  }

  /**
   * Closes the last windows. Each thin remainder is reported as a status that is {@code expired};
   * the statuses before that only say what a key was waiting for at the time.
   */
  public void finish() {
    finish(held -> {});
  }

  /** The same, and then shows each key. */
  void finish(Consumer<Held> visitor) {
    long end = byKey.values().stream().mapToLong(held -> held.monitor().latest()).max().orElse(0);
    byKey.values().forEach(held -> held.monitor().finish(end));
    byKey.values().forEach(visitor);
    byKey.clear();
  }

  private void deliver(Input input) {
    String key = input.key();
    Held held = byKey.get(key);
    if (held == null && byKey.size() < maxKeys) {
      // What a key has learnt is several times smaller in its stored form than as objects.
      StoredKey storage = new StoredKey(new HeapStore(), key, 0);
      held =
          new Held(
              new KeyMonitor(key, pipeline, storage, KeyMonitor.State.of(input.role())), storage);
      byKey.put(key, held);
    }
    if (held != null && input.role() == Role.ROLL_UP) {
      rollUps.add(key);
    }
    Reject reject = held == null ? Rejects.tooManyKeys(input) : held.monitor().accept(0, input, 0);
    if (reject != null) {
      String shown = input.role() == Role.ORDINARY ? key : String.valueOf(reject.getKey());
      pipeline.sink().emit(Output.REJECTS, shown, reject);
    }
  }
}
