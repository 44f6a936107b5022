package io.surd.topology.internal.kafka.shuffle;

import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.rules.Router;
import io.surd.topology.internal.decode.RecordDecoder;
import io.surd.topology.internal.kafka.admin.InternalTopics;
import io.surd.topology.internal.kafka.task.Publisher;
import io.surd.topology.internal.kafka.task.TaskSetup;
import io.surd.topology.internal.settings.Settings;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Repartitioned;

/** Wires the way from the input topics to batches that are on their keys' partition. */
public final class Shuffle {
  private Shuffle() {}

  public static KStream<String, byte[]> addTo(StreamsBuilder builder, TaskSetup setup) {
    Settings settings = setup.settings();
    RecordDecoder decoder = RecordDecoder.of(settings, setup.codecs());
    Router router = new Router(setup.rules());
    Outboxes outboxes = new Outboxes();
    KStream<Optional<byte[]>, byte[]> markers =
        builder.stream(
                setup.sourceTopics(),
                Consumed.with(BeforeCommit.KEY, Serdes.ByteArray())
                    .withName("surd-input")
                    .withTimestampExtractor(Shuffle::timestampOf))
            .processValues(
                () -> new DecodeProcessor(setup, decoder, router, outboxes),
                Named.as("surd-decode"));
    KStream<String, byte[]> dispatched =
        BeforeCommit.hold(markers)
            .process(
                () -> new DispatchProcessor(setup, outboxes), Named.as(DispatchProcessor.NAME));
    Publisher.addSink(dispatched, DispatchProcessor.NAME, Output.REJECTS, settings);
    // Only gives the dispatcher a child that it can address by name.
    KStream<String, byte[]> batches =
        dispatched.filter((partition, batch) -> true, Named.as(DispatchProcessor.BATCHES));
    if (!setup.repartitions()) {
      return batches;
    }
    return batches.repartition(
        Repartitioned.with(Serdes.String(), Serdes.ByteArray())
            .withName(InternalTopics.REPARTITION)
            .withNumberOfPartitions(setup.partitionsFed())
            .withStreamPartitioner(Publisher.toItsPartition()));
  }

  /** Kafka Streams would stop at a record that has none. */
  public static long timestampOf(ConsumerRecord<Object, Object> record, long partitionTime) {
    return record.timestamp() < 0 ? System.currentTimeMillis() : record.timestamp();
  }
}
