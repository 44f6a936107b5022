package io.surd.topology.internal.kafka.shuffle;

import io.surd.avro.Reject;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.core.key.Role;
import io.surd.topology.internal.format.BatchWriter;
import io.surd.topology.internal.format.Origin;
import io.surd.topology.internal.format.Partitions;
import io.surd.topology.internal.format.RecordRejects;
import io.surd.topology.internal.kafka.silence.SourcePace;
import io.surd.topology.internal.kafka.task.PipelineMetrics;
import io.surd.topology.internal.kafka.task.Publisher;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;

/** What a source task has decoded since its last commit, by the partition that it is for. */
final class Outbox {
  private static final long FULL_BYTES = 8 << 20;

  private record Addressed(int partition, byte[] bytes) {}

  private final BatchWriter[] writers;
  private final List<Addressed> full = new ArrayList<>();
  private final List<Consumer<Publisher>> rejects = new ArrayList<>();
  private final SourcePace pace;
  private long bytes;
  private long records;
  private long measurements;
  private long dropped;
  private long rolledUp;

  Outbox(int partitionCount, SourcePace pace) {
    writers = Stream.generate(BatchWriter::new).limit(partitionCount).toArray(BatchWriter[]::new);
    this.pace = pace;
  }

  void add(Origin origin, Input input) {
    int partition = Partitions.of(input.key(), writers.length);
    if (writers[partition].isFull()) {
      seal(partition, writers[partition].takeBefore(origin));
    }
    writers[partition].add(origin, input);
    measurements += input instanceof Input.Measured && input.role() == Role.ORDINARY ? 1 : 0;
    rolledUp += input.role() == Role.ROLL_UP ? 1 : 0;
  }

  void countDropped() {
    measurements++;
    dropped++;
  }

  void add(Reject reject) {
    rejects.add(publisher -> publisher.reject(reject));
    measurements++;
    bytes += RecordRejects.bytesOf(reject);
  }

  /** Adds what a record's listed rejects leave out. */
  void addUnlisted(RecordRejects ofRecord) {
    rejects.add(publisher -> publisher.rejectUnlisted(ofRecord));
    measurements += ofRecord.unlisted().values().stream().mapToInt(Integer::intValue).sum();
  }

  /** Counts a record whose contents have been added. Returns true for the first since a drain. */
  boolean endRecord(long kafkaTimestamp) {
    pace.saw(kafkaTimestamp);
    return ++records == 1;
  }

  boolean isFull() {
    return bytes >= FULL_BYTES;
  }

  void drain(ObjIntConsumer<byte[]> toPartition, Publisher publisher, PipelineMetrics metrics) {
    for (int partition = 0; partition < writers.length; partition++) {
      if (!writers[partition].isEmpty()) {
        seal(partition, writers[partition].take());
      }
    }
    metrics.add(PipelineMetrics.Count.RECORDS, records);
    metrics.add(PipelineMetrics.Count.MEASUREMENTS, measurements);
    metrics.add(PipelineMetrics.Count.DROPPED, dropped);
    metrics.add(PipelineMetrics.Count.ROLLED_UP, rolledUp);
    full.forEach(batch -> toPartition.accept(batch.bytes(), batch.partition()));
    rejects.forEach(reject -> reject.accept(publisher));
    full.clear();
    rejects.clear();
    bytes = 0;
    records = 0;
    measurements = 0;
    dropped = 0;
    rolledUp = 0;
  }

  SourcePace pace() {
    return pace;
  }

  private void seal(int partition, byte[] batch) {
    full.add(new Addressed(partition, batch));
    bytes += batch.length;
  }
}
