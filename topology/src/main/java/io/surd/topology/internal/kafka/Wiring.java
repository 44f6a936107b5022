package io.surd.topology.internal.kafka;

import io.surd.topology.internal.connect.ConnectionSettings;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.kafka.admin.InternalTopics;
import io.surd.topology.internal.kafka.admin.Topics;
import io.surd.topology.internal.kafka.shuffle.Shuffle;
import io.surd.topology.internal.kafka.store.KeyProcessor;
import io.surd.topology.internal.kafka.task.Publisher;
import io.surd.topology.internal.kafka.task.TaskSetup;
import io.surd.topology.internal.settings.SettingException;
import io.surd.topology.internal.settings.Settings;
import java.util.HashSet;
import java.util.Set;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.state.Stores;

/** Adds Surd's processors to a builder. */
public final class Wiring {
  private Wiring() {}

  /** Throws {@link SettingException} for settings that are at odds. */
  public static void check(TaskSetup setup) {
    Settings settings = setup.settings();
    if (setup.rules().makesGroups() && !setup.repartitions()) {
      throw new SettingException(
          "rollup-without and compare bring keys together from several partitions, which"
              + " input-partitioned rules out");
    }
    Set<String> topics = new HashSet<>(settings.get(ConnectionSettings.INPUT_TOPICS));
    for (Output output : Output.values()) {
      String topic = settings.get(output.topic());
      if (!topics.add(topic)) {
        throw new SettingException(
            output.topic().name() + " '" + topic + "' is also another input or output topic");
      }
    }
    if (topics.contains(Topics.writes(settings))) {
      throw new SettingException(
          "topic " + Topics.writes(settings) + " is Surd's own, and cannot be an input or output");
    }
  }

  public static void addTo(StreamsBuilder builder, TaskSetup setup) {
    KStream<String, byte[]> batches = Shuffle.addTo(builder, setup);
    if (setup.commandsTopic().isPresent()) {
      KStream<String, byte[]> commands =
          builder.stream(
              setup.commandsTopic().get(),
              Consumed.with(Serdes.String(), Serdes.ByteArray())
                  .withName("surd-commands")
                  .withTimestampExtractor(Shuffle::timestampOf));
      batches = batches.merge(commands, Named.as("surd-batches-and-commands"));
    }
    builder.addStateStore(
        Stores.keyValueStoreBuilder(
                Stores.persistentKeyValueStore(InternalTopics.STORE),
                Serdes.ByteArray(),
                Serdes.ByteArray())
            .withLoggingEnabled(InternalTopics.CHANGELOG_CONFIG));
    KStream<String, byte[]> events =
        batches.process(
            () -> new KeyProcessor(setup), Named.as(KeyProcessor.NAME), InternalTopics.STORE);
    for (Output output : Output.values()) {
      Publisher.addSink(events, KeyProcessor.NAME, output, setup.settings());
    }
    setup.heartbeatTopic().ifPresent(topic -> Publisher.addHeartbeatSink(events, topic));
    setup.commandsTopic().ifPresent(topic -> Publisher.addReplySink(events, topic));
  }
}
