package io.surd.topology.internal.kafka.task;

import io.surd.avro.Reject;
import io.surd.avro.RejectReason;
import io.surd.schemas.internal.registry.RegistryUnavailableException;
import io.surd.topology.internal.command.Reply;
import io.surd.topology.internal.connect.Author;
import io.surd.topology.internal.connect.Heartbeat;
import io.surd.topology.internal.core.event.EventSink;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.format.CommandFormat;
import io.surd.topology.internal.format.RecordRejects;
import io.surd.topology.internal.settings.Settings;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Serializes a processor's events and sends them to its sinks.
 *
 * <p>Each record gets the present as its timestamp, and headers of its own. An input's timestamp
 * could get it refused or deleted, and an input's schema header would override its schema id.
 */
public final class Publisher implements EventSink {
  private static final String HEARTBEAT_SINK = "surd-heartbeats";
  private static final String REPLY_SINK = "surd-replies";

  private final TaskSetup setup;
  private final ProcessorContext<String, byte[]> context;
  private final String processor;
  private final Map<Output, String> topics = new EnumMap<>(Output.class);

  public Publisher(TaskSetup setup, ProcessorContext<String, byte[]> context, String processor) {
    this.setup = setup;
    this.context = context;
    this.processor = processor;
    for (Output output : Output.values()) {
      topics.put(output, setup.settings().get(output.topic()));
    }
  }

  /** Adds the child to which the processor's publisher sends one of the outputs. */
  public static void addSink(
      KStream<String, byte[]> events, String processor, Output output, Settings settings) {
    events.to(
        settings.get(output.topic()),
        Produced.with(Serdes.String(), Serdes.ByteArray()).withName(sinkName(processor, output)));
  }

  public static void addHeartbeatSink(KStream<String, byte[]> events, String topic) {
    events.to(topic, Produced.with(Serdes.String(), Serdes.ByteArray()).withName(HEARTBEAT_SINK));
  }

  public static void addReplySink(KStream<String, byte[]> events, String topic) {
    events.to(
        topic,
        Produced.with(Serdes.String(), Serdes.ByteArray())
            .withName(REPLY_SINK)
            .withStreamPartitioner(toItsPartition()));
  }

  /** For records whose key is the number of their partition. */
  @SuppressWarnings("removal") // It is still the interface's one abstract method.
  public static StreamPartitioner<String, byte[]> toItsPartition() {
    return (topic, partition, value, count) -> Optional.of(Set.of(Integer.valueOf(partition)));
  }

  public static String sinkName(String processor, Output output) {
    return processor + "-" + output.label();
  }

  @Override
  public void emit(Output output, String key, SpecificRecord event) {
    publish(output, key, event);
  }

  public void reject(Reject reject) {
    publish(Output.REJECTS, reject.getKey(), reject);
    count(reject.getReason(), 1);
  }

  /** Publishes one reject for all that a record had beyond those listed, and counts each. */
  public void rejectUnlisted(RecordRejects rejects) {
    rejects.last().ifPresent(last -> publish(Output.REJECTS, null, last));
    rejects.unlisted().forEach(this::count);
  }

  private void count(RejectReason reason, int rejected) {
    setup.metrics().rejected(reason, rejected);
    setup.warnings().rejected(reason, setup.metrics().count(reason));
  }

  public void tombstone(Output output, String key) {
    context.forward(
        new Record<String, byte[]>(key, null, context.currentSystemTimeMs(), headers(output)),
        sinkName(processor, output));
  }

  public void heartbeat(Heartbeat heartbeat) {
    String key = Integer.toString(heartbeat.partition());
    context.forward(
        new Record<>(key, heartbeat.toBytes(), context.currentSystemTimeMs()), HEARTBEAT_SINK);
  }

  /** It goes to the partition that the command came from. */
  public void reply(Reply reply) {
    String key = Integer.toString(context.taskId().partition());
    context.forward(
        new Record<>(key, CommandFormat.toBytes(reply), context.currentSystemTimeMs()), REPLY_SINK);
  }

  /** An alert's author and its key's later models show whether it has been orphaned. */
  private Headers headers(Output output) {
    return output == Output.ALERTS || output == Output.MODELS
        ? Author.headers(context.applicationId())
        : new RecordHeaders();
  }

  private void publish(Output output, @Nullable String key, SpecificRecord event) {
    Record<String, byte[]> record;
    try {
      record = serialize(output, output.recordType(), key, event);
    } catch (RegistryUnavailableException e) {
      record =
          setup
              .registryWait()
              .retry(e, context, () -> serialize(output, output.recordType(), key, event));
    }
    context.forward(record, sinkName(processor, output));
    setup.metrics().emitted(output, event);
  }

  private <R extends SpecificRecord> Record<String, byte[]> serialize(
      Output output, Class<R> type, @Nullable String key, SpecificRecord event) {
    Headers headers = headers(output);
    byte[] bytes =
        setup
            .codecs()
            .serde(type)
            .serializer()
            .serialize(topics.get(output), headers, type.cast(event));
    return new Record<>(key, bytes, context.currentSystemTimeMs(), headers);
  }
}
