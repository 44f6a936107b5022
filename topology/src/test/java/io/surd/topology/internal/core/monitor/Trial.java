package io.surd.topology.internal.core.monitor;

import io.surd.avro.Alert;
import io.surd.avro.AlertState;
import io.surd.avro.Model;
import io.surd.topology.internal.core.anomaly.AnomalyGate;
import io.surd.topology.internal.core.detector.Detector;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.rules.KeyRules;
import io.surd.topology.internal.core.sketch.Traffic;
import io.surd.topology.internal.core.sketch.Traffic.Source;
import io.surd.topology.internal.core.window.ClosedWindow;
import io.surd.topology.internal.core.window.Closing;
import io.surd.topology.internal.format.MapStore;
import io.surd.topology.internal.format.StoredKey;
import io.surd.topology.internal.settings.Settings;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Feeds one key's analyzer with simulated windows, and keeps what it publishes. */
public final class Trial {
  static final String KEY = "checkout";

  public final Map<Output, List<SpecificRecord>> events = new EnumMap<>(Output.class);
  private final SplittableRandom random;
  public final MapStore store = new MapStore();
  private final StoredKey stored = new StoredKey(store, KEY, 1);
  private final AnomalyGate gate = new AnomalyGate(AnomalyGate.State.UNARMED);
  private @Nullable WindowAnalyzer neverStored;
  private KeyRules config;
  private @Nullable Detector detectorAlone;
  private long time;
  private long length = Traffic.MINUTE;
  private int size = 200;
  private long count;

  /** Settings are written {@code name=value}. */
  public Trial(long seed, String... settings) {
    random = new SplittableRandom(seed);
    config = config(settings);
  }

  static KeyRules config(String... settings) {
    Map<String, String> given = new HashMap<>();
    for (String setting : settings) {
      int equals = setting.indexOf('=');
      given.put(setting.substring(0, equals), setting.substring(equals + 1));
    }
    return KeyRules.from(Settings.of(given));
  }

  /** Leaves out the fits, on which no alert depends, so that long runs stay quick. */
  public Trial alertsOnly() {
    detectorAlone = new Detector(KEY, config, Detector.State.EMPTY, new HeapSlots());
    return this;
  }

  /** Otherwise the state is loaded and stored for each window, as in the product. */
  public Trial onTheHeap() {
    neverStored = new WindowAnalyzer(KEY, config, WindowAnalyzer.State.EMPTY, new HeapSlots());
    return this;
  }

  public Trial windowsOf(int values) {
    return sampling(values, values);
  }

  public Trial sampling(int values, long outOf) {
    size = values;
    count = outOf;
    return this;
  }

  public Trial lasting(long millis) {
    length = millis;
    return this;
  }

  public Trial from(long epochMillis) {
    time = epochMillis;
    return this;
  }

  public Trial feed(int windows, Source source) {
    for (int i = 0; i < windows; i++) {
      double[] values = source.draw(random, size);
      ClosedWindow window = Traffic.window(time, time + length, Math.max(size, count), values);
      if (detectorAlone == null) {
        for (double value : values) {
          gate.check(KEY, time, value, this::keep);
        }
        analyze(window);
      } else {
        detectorAlone
            .judge(Closing.of(window))
            .alerts()
            .forEach(alert -> keep(Output.ALERTS, KEY, alert));
      }
      time += length;
    }
    return this;
  }

  public Trial silence(int windows) {
    time += windows * length;
    return this;
  }

  public Trial restartWith(String... settings) {
    config = config(settings);
    return this;
  }

  public Trial expire() {
    stored.update(
        (state, slots) -> {
          Detector.expire(KEY, state.detector(), time, "expired", this::keep);
          return state;
        });
    stored.delete();
    return this;
  }

  long now() {
    return time;
  }

  public List<Alert> alerts() {
    return published(Output.ALERTS, Alert.class);
  }

  public List<Alert> fired() {
    return alerts().stream().filter(alert -> alert.getState() == AlertState.FIRING).toList();
  }

  List<Model> models() {
    return published(Output.MODELS, Model.class);
  }

  public Model lastModel() {
    return models().get(models().size() - 1);
  }

  List<Model> baselines() {
    return published(Output.BASELINES, Model.class);
  }

  <R> List<R> published(Output output, Class<R> type) {
    return events.getOrDefault(output, List.of()).stream().map(type::cast).toList();
  }

  private void analyze(ClosedWindow window) {
    if (neverStored != null) {
      neverStored.analyze(Closing.of(window), gate, this::keep);
      return;
    }
    stored.update(
        (state, slots) -> {
          WindowAnalyzer analyzer = new WindowAnalyzer(KEY, config, state, slots);
          analyzer.analyze(Closing.of(window), gate, this::keep);
          return analyzer.state();
        });
  }

  private void keep(Output output, String key, SpecificRecord event) {
    if (!key.equals(KEY)) {
      throw new AssertionError("published under " + key);
    }
    events.computeIfAbsent(output, unused -> new ArrayList<>()).add(event);
  }
}
