package io.surd.benchmarks.dashboard;

import io.surd.avro.Alert;
import io.surd.avro.KeyState;
import io.surd.avro.Model;
import io.surd.topology.internal.Replay;
import io.surd.topology.internal.connect.Codecs;
import io.surd.topology.internal.connect.ConnectionSettings;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.settings.Settings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/** Real records of one lognormal key, published under the names of many. One zone has an outage. */
final class Outputs {
  /** The first keys have this many windows, to give their pages a history. */
  static final int DEEP_WINDOWS = 35;

  private static final int PARTITIONS = 6;

  /** So 500 of 100,000 keys are in the outage. */
  private static final int ZONES = 200;

  private static final int HEALTHY_VALUES = 20_000;
  private static final int OUTAGE_VALUES = 250;

  private final List<Model> models = new ArrayList<>();
  private final List<Model> baselines = new ArrayList<>();

  private final List<Model> firing = new ArrayList<>();
  private final List<Alert> alerts = new ArrayList<>();

  Outputs() {
    Replay pipeline =
        new Replay(
            Settings.of(Map.of("window", "100")),
            (output, key, event) -> {
              if (event instanceof Alert alert) {
                alerts.add(alert);
              } else if (event instanceof Model model && model.getState() == KeyState.FIRING) {
                firing.add(model);
              } else if (event instanceof Model model && model.getState() != KeyState.WARMING) {
                (output == Output.MODELS ? models : baselines).add(model);
              }
            });
    Random random = new Random(1);
    for (int i = 0; i < HEALTHY_VALUES + OUTAGE_VALUES; i++) {
      double median = i < HEALTHY_VALUES ? 40 : 800;
      pipeline.accept(new Input.Value("k", i, median * Math.exp(0.5 * random.nextGaussian())));
    }
  }

  static String key(int number) {
    return "latency{zone=\"z"
        + number % ZONES
        + "\",service=\"s"
        + number % 997
        + "\",route=\"/v1/r"
        + number
        + "\"}";
  }

  /** The record is reused by the next call. */
  Model record(Output output, int key, int window) {
    boolean out = key % ZONES == 0 && window == DEEP_WINDOWS;
    List<Model> pool = output == Output.BASELINES ? baselines : out ? firing : models;
    Model model = pool.get((key + window) % pool.size());
    model.setKey(key(key));
    model.setWindowStart(Instant.ofEpochSecond(60L * window));
    model.setWindowEnd(Instant.ofEpochSecond(60L * window + 60));
    return model;
  }

  /** Gives every key a baseline and two windows, and returns the number of records. */
  @SuppressWarnings("FutureReturnValueIgnored") // Main checks that every key arrived.
  long publish(Settings settings, int keys) throws ExecutionException, InterruptedException {
    Map<String, Object> config = new HashMap<>(ConnectionSettings.kafka(settings));
    try (Admin admin = Admin.create(config)) {
      List<NewTopic> topics =
          Arrays.stream(Output.values())
              .map(output -> new NewTopic(settings.get(output.topic()), PARTITIONS, (short) 1))
              .toList();
      admin.createTopics(topics).all().get();
    }
    config.putAll(Map.of("compression.type", "lz4", "batch.size", 128 * 1024, "linger.ms", 100));
    long records = 0;
    try (Producer<String, Model> producer =
        new KafkaProducer<>(
            config, new StringSerializer(), Codecs.of(settings).serde(Model.class).serializer())) {
      for (int window = 0; window <= DEEP_WINDOWS; window++) {
        Output output = window == 0 ? Output.BASELINES : Output.MODELS;
        String topic = settings.get(output.topic());
        // Other keys lie between a deep key's windows, so that each needs a fetch of its own.
        int sending = window == 0 || window >= DEEP_WINDOWS - 1 ? keys : Math.min(keys, 1000);
        for (int key = 0; key < sending; key++, records++) {
          producer.send(new ProducerRecord<>(topic, key(key), record(output, key, window)));
        }
      }
    }
    return records + publishAlerts(settings, config, keys);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Main checks that the page shows them.
  private long publishAlerts(Settings settings, Map<String, Object> config, int keys) {
    Alert alert = alerts.get(alerts.size() - 1);
    alert.setStartedAt(Instant.ofEpochSecond(60L * DEEP_WINDOWS));
    alert.setWindowStart(alert.getStartedAt());
    alert.setWindowEnd(alert.getStartedAt().plusSeconds(60));
    try (Producer<String, Alert> producer =
        new KafkaProducer<>(
            config, new StringSerializer(), Codecs.of(settings).serde(Alert.class).serializer())) {
      for (int key = 0; key < keys; key += ZONES) {
        alert.setId("outage-" + key);
        alert.setKey(key(key));
        producer.send(new ProducerRecord<>(settings.get(Output.ALERTS.topic()), key(key), alert));
      }
    }
    return keysInOutage(keys);
  }

  static int keysInOutage(int keys) {
    return (keys + ZONES - 1) / ZONES;
  }
}
