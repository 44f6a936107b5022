package io.surd.topology.internal.kafka.shuffle;

import io.surd.avro.Reject;
import io.surd.avro.RejectReason;
import io.surd.schemas.internal.registry.RegistryUnavailableException;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.core.event.Rejects;
import io.surd.topology.internal.core.health.DamagedStateException;
import io.surd.topology.internal.core.monitor.Admission;
import io.surd.topology.internal.core.rules.Router;
import io.surd.topology.internal.decode.BadRecordException;
import io.surd.topology.internal.decode.RecordDecoder;
import io.surd.topology.internal.decode.Skipped;
import io.surd.topology.internal.decode.series.Unmodelled;
import io.surd.topology.internal.format.Origin;
import io.surd.topology.internal.format.ParcelReader;
import io.surd.topology.internal.format.RecordRejects;
import io.surd.topology.internal.kafka.silence.SourcePace;
import io.surd.topology.internal.kafka.task.PipelineMetrics;
import io.surd.topology.internal.kafka.task.StreamSettings;
import io.surd.topology.internal.kafka.task.TaskSetup;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.streams.processor.api.FixedKeyProcessor;
import org.apache.kafka.streams.processor.api.FixedKeyProcessorContext;
import org.apache.kafka.streams.processor.api.FixedKeyRecord;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/**
 * Decodes input records into the task's outbox.
 *
 * <p>All it forwards is one marker whenever the outbox stops being empty. {@link BeforeCommit}
 * hands the marker to the {@link DispatchProcessor}, so no offset is committed without its output.
 */
final class DecodeProcessor implements FixedKeyProcessor<Optional<byte[]>, byte[], byte[]> {
  private static final byte[] MARKER = {};

  private final TaskSetup setup;
  private final RecordDecoder decoder;
  private final Router router;
  private final Outboxes outboxes;
  private final Admission admission;

  private final @Nullable String writesTopic;
  private @Nullable SourceTask task;

  DecodeProcessor(TaskSetup setup, RecordDecoder decoder, Router router, Outboxes outboxes) {
    this.setup = setup;
    this.decoder = decoder;
    this.router = router;
    this.outboxes = outboxes;
    admission = new Admission(setup.settings());
    writesTopic = setup.writesTopic().orElse(null);
  }

  private record SourceTask(
      FixedKeyProcessorContext<Optional<byte[]>, byte[]> context, Outbox outbox) {}

  @Override
  public void init(FixedKeyProcessorContext<Optional<byte[]>, byte[]> context) {
    SourcePace pace = new SourcePace(StreamSettings.heartbeatMillis(setup.settings()));
    task = new SourceTask(context, new Outbox(setup.partitionsFed(), pace));
    outboxes.open(context, task.outbox());
  }

  @Override
  public void process(FixedKeyRecord<Optional<byte[]>, byte[]> record) {
    SourceTask own = Objects.requireNonNull(task);
    RecordMetadata at = own.context().recordMetadata().orElseThrow();
    boolean isParcel = at.topic().equals(writesTopic);
    byte[] original = isParcel ? null : record.value();
    Origin origin =
        new Origin(at.topic(), at.partition(), at.offset(), record.key().orElse(null), original);
    Reading reading = new Reading(own.outbox(), origin, record.timestamp());
    try {
      if (isParcel) {
        reading.unpack(record.value());
      } else {
        reading.decode(record.headers());
      }
    } catch (RegistryUnavailableException e) {
      setup.registryWait().retry(e, own.context(), () -> reading.decode(record.headers()));
    }
    reading.end(own.context().currentSystemTimeMs());
    if (own.outbox().endRecord(record.timestamp())) {
      own.context().forward(record.withValue(MARKER));
    }
    if (own.outbox().isFull()) {
      own.context().commit();
    }
  }

  @Override
  public void close() {
    if (task != null) {
      outboxes.close(task.outbox());
    }
  }

  /** The decoding of one record. */
  private final class Reading implements Consumer<Input.Measured> {
    private final Outbox outbox;
    private final Origin origin;
    private final long timestamp;
    private @Nullable RecordRejects rejects;
    private boolean measured;
    private Skipped skipped = Skipped.NOTHING;

    Reading(Outbox outbox, Origin origin, long timestamp) {
      this.outbox = outbox;
      this.origin = origin;
      this.timestamp = timestamp;
    }

    Reading decode(Headers headers) {
      try {
        skipped =
            decoder.decode(origin.topic(), origin.key(), origin.value(), headers, timestamp, this);
      } catch (BadRecordException e) {
        reject(Rejects.of(null, e.reason(), String.valueOf(e.getMessage())), () -> origin);
      }
      return this;
    }

    void unpack(byte @Nullable [] parcel) {
      List<Input.Measured> inputs = List.of();
      try {
        inputs = parcel == null ? inputs : ParcelReader.read(parcel);
      } catch (DamagedStateException e) {
        String detail = "only Surd's HTTP routes may write to this topic: " + e.getMessage();
        reject(
            Rejects.of(null, RejectReason.UNDECODABLE, detail),
            () ->
                new Origin(
                    origin.topic(), origin.partition(), origin.offset(), origin.key(), parcel));
      }
      inputs.forEach(this);
    }

    void end(long now) {
      if (skipped.deletes() > 0) {
        setup.metrics().add(PipelineMetrics.Count.SKIPPED_DELETES, skipped.deletes());
      }
      if (rejects != null) {
        outbox.addUnlisted(rejects);
      }
      Unmodelled unmodelled = skipped.unmodelled();
      if (unmodelled != null) {
        setup.metrics().unmodelled().add(origin.topic(), unmodelled);
      }
      if (measured) {
        setup.metrics().unmeasured().gaveSome(origin.topic());
      } else if (rejects == null && (unmodelled == null || unmodelled.rejected() > 0)) {
        setup.metrics().unmeasured().gaveNone(origin.topic(), skipped, now);
      }
    }

    @Override
    public void accept(Input.Measured input) {
      measured = true;
      Reject reject = admission.check(input, timestamp);
      if (reject == null) {
        if (!router.route(input, routed -> outbox.add(origin, routed))) {
          outbox.countDropped();
        }
      } else if (reject.getReason() == RejectReason.KEY_TOO_LONG) {
        reject(reject, () -> origin.of(input));
      } else if (router.drops(input.key())) {
        outbox.countDropped();
      } else {
        reject(reject, () -> origin.of(input));
        long ahead = (long) ((double) input.time() - timestamp);
        outbox.add(origin, new Input.Rejected(input.key(), timestamp, reject.getReason(), ahead));
      }
    }

    private void reject(Reject reject, Supplier<Origin> from) {
      if (rejects == null) {
        rejects = new RecordRejects(origin.topic(), origin.partition(), origin.offset());
      }
      if (rejects.add(reject, from)) {
        outbox.add(reject);
      }
    }
  }
}
