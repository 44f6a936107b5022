package io.surd.topology.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.surd.avro.Reject;
import io.surd.avro.RejectReason;
import io.surd.topology.internal.core.event.Aggregate;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.core.monitor.Admission;
import io.surd.topology.internal.decode.BadRecordException;
import io.surd.topology.internal.decode.series.Unmodelled;
import io.surd.topology.internal.format.ParcelWriter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.apache.kafka.common.utils.Utils;

/**
 * Packs one request's measurements into parcels, and notes those that the stream will reject. They
 * travel all the same, so that the rejects topic and their keys' status show them.
 */
final class Packing implements Consumer<Input.Measured> {
  /** Half of the producer's buffer. Only a body made to swell comes near it. */
  private static final long MOST_BYTES = 32 << 20;

  /** A key past this is too long under any setting, and only its sender is told. */
  private static final int LONGEST_KEY_SENT = 16 << 10;

  private static final int LONGEST_KEY_SHOWN = 100;

  /** A partition of the writes topic. */
  private record Lane(int partition, ParcelWriter writer) {}

  private final Admission admission;
  private final int partitions;
  private final long received;
  private final Map<Integer, Lane> lanes = new TreeMap<>();
  private final Map<String, Lane> byKey = new HashMap<>();
  private final List<Parcel> parcels = new ArrayList<>();
  private final Map<RejectReason, Outcome.Refusal> refusals = new EnumMap<>(RejectReason.class);
  private long bytes;
  private long accepted;
  private long refusedHistograms;
  private long refusedSamples;

  Packing(Admission admission, int partitions, long received) {
    this.admission = admission;
    this.partitions = partitions;
    this.received = received;
  }

  @Override
  public void accept(Input.Measured input) {
    Reject reject = admission.check(input, received);
    if (reject == null) {
      accepted++;
    } else {
      refuse(input, reject);
    }
    if (input.key().length() <= LONGEST_KEY_SENT) {
      Lane lane = byKey.computeIfAbsent(input.key(), this::laneOf);
      lane.writer().add(input);
      if (lane.writer().isFull()) {
        seal(lane);
      }
    }
  }

  /** The counts are those of remote write before the checks, and 0 for other requests. */
  Outcome finish(Unmodelled unmodelled, long samples, long histograms) {
    lanes.values().stream().filter(lane -> !lane.writer().isEmpty()).forEach(this::seal);
    List<Outcome.Refusal> all = new ArrayList<>(refusals.values());
    for (Unmodelled.Reason reason : unmodelled.reasons()) {
      if (reason.isError()) {
        all.add(
            new Outcome.Refusal(
                reason.name(), unmodelled.count(reason), unmodelled.describe(reason)));
      }
    }
    return new Outcome(
        parcels,
        accepted,
        all,
        unmodelled,
        Math.max(0, samples - refusedSamples),
        Math.max(0, histograms - refusedHistograms));
  }

  /** Where Kafka's Java producer would put the key, as {@code input-partitioned} needs. */
  private Lane laneOf(String key) {
    int partition = Utils.toPositive(Utils.murmur2(key.getBytes(UTF_8))) % partitions;
    return lanes.computeIfAbsent(partition, number -> new Lane(number, new ParcelWriter()));
  }

  private void seal(Lane lane) {
    byte[] parcel = lane.writer().take();
    bytes += parcel.length;
    if (bytes > MOST_BYTES) {
      throw new BadRecordException(
          RejectReason.TOO_LARGE,
          "the measurements come to over " + MOST_BYTES + " bytes; send smaller batches");
    }
    parcels.add(new Parcel(lane.partition(), parcel));
  }

  private void refuse(Input.Measured input, Reject reject) {
    if (input instanceof Input.Report report
        && (report.aggregate() instanceof Aggregate.Cumulative
            || report.aggregate() instanceof Aggregate.Delta)) {
      refusedHistograms++;
    } else {
      refusedSamples++;
    }
    refusals.compute(
        reject.getReason(),
        (reason, before) ->
            before == null
                ? new Outcome.Refusal(reason.name(), 1, inWords(input.key(), reject))
                : new Outcome.Refusal(before.reason(), before.count() + 1, before.detail()));
  }

  private static String inWords(String key, Reject reject) {
    String shown = StringUtils.abbreviate(key, LONGEST_KEY_SHOWN).replaceAll("\\p{C}", "?");
    return reject.getDetail() + " ('" + shown + "')";
  }
}
