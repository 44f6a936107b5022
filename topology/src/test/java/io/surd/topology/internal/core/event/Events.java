package io.surd.topology.internal.core.event;

import io.surd.avro.Alert;
import io.surd.avro.AlertState;
import io.surd.avro.Model;
import io.surd.avro.Reject;
import io.surd.avro.RejectReason;
import io.surd.avro.Status;
import io.surd.schemas.internal.json.RecordJson;
import io.surd.topology.internal.Replay;
import io.surd.topology.internal.settings.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.avro.specific.SpecificRecord;

/** Collects what a pipeline emits. */
public final class Events implements EventSink {
  private record Event(Output output, String key, SpecificRecord record) {}

  private final List<Event> events = new ArrayList<>();

  /** Settings from pairs such as {@code window=1m}; a later pair wins. */
  public static Settings settings(String... pairs) {
    Map<String, String> given = new HashMap<>();
    for (String pair : pairs) {
      given.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
    }
    return Settings.of(given);
  }

  /** What a replay of these points emits. */
  public static Events replay(Settings settings, List<Point> points) {
    Events events = new Events();
    Replay pipeline = new Replay(settings, events);
    points.forEach(point -> pipeline.accept(point.input()));
    pipeline.finish();
    return events;
  }

  @Override
  public void emit(Output output, String key, SpecificRecord event) {
    events.add(new Event(output, key, event));
  }

  public <R> List<R> of(Output output, Class<R> type) {
    return events.stream()
        .filter(event -> event.output() == output)
        .map(event -> type.cast(event.record()))
        .toList();
  }

  public List<Model> models() {
    return of(Output.MODELS, Model.class);
  }

  public List<Model> modelsOf(String key) {
    return models().stream().filter(model -> model.getKey().equals(key)).toList();
  }

  public List<Alert> alerts() {
    return of(Output.ALERTS, Alert.class);
  }

  public List<Alert> firedOn(String key) {
    return alerts().stream()
        .filter(alert -> alert.getKey().equals(key) && alert.getState() == AlertState.FIRING)
        .toList();
  }

  public List<Long> counts() {
    return models().stream().map(Model::getCount).toList();
  }

  public long modelled() {
    return models().stream().mapToLong(Model::getCount).sum();
  }

  public List<Reject> rejects() {
    return of(Output.REJECTS, Reject.class);
  }

  public List<RejectReason> reasons() {
    return rejects().stream().map(Reject::getReason).toList();
  }

  public List<Status> statuses() {
    return of(Output.STATUS, Status.class);
  }

  /** Models, baselines, alerts and anomalies as JSON, in order within each topic and key. */
  public Map<String, List<String>> results() {
    Map<String, List<String>> results = new TreeMap<>();
    for (Event event : events) {
      if (event.output() != Output.STATUS && event.output() != Output.REJECTS) {
        results
            .computeIfAbsent(event.output().label() + " " + event.key(), name -> new ArrayList<>())
            .add(RecordJson.write(event.record()));
      }
    }
    return results;
  }
}
