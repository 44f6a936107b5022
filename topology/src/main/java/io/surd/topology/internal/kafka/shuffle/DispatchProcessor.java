package io.surd.topology.internal.kafka.shuffle;

import io.surd.topology.internal.format.BatchWriter;
import io.surd.topology.internal.kafka.silence.SourcePace;
import io.surd.topology.internal.kafka.task.PipelineMetrics;
import io.surd.topology.internal.kafka.task.Publisher;
import io.surd.topology.internal.kafka.task.StreamSettings;
import io.surd.topology.internal.kafka.task.TaskSetup;
import io.surd.topology.internal.kafka.task.WorkBudget;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Empties a source task's outbox before each commit, and sends the task's heartbeats. */
final class DispatchProcessor implements Processor<Optional<byte[]>, byte[], String, byte[]> {
  static final String NAME = "surd-dispatch";

  /** The child that takes batches and heartbeats, keyed by the partition that they are for. */
  static final String BATCHES = "surd-batches";

  private record Running(ProcessorContext<String, byte[]> context, Publisher publisher) {}

  private final TaskSetup setup;
  private final Outboxes outboxes;
  private final int partitions;
  private @Nullable Running task;
  private long busyMillis;

  DispatchProcessor(TaskSetup setup, Outboxes outboxes) {
    this.setup = setup;
    this.outboxes = outboxes;
    partitions = setup.partitionsFed();
  }

  @Override
  public void init(ProcessorContext<String, byte[]> context) {
    Running own = new Running(context, new Publisher(setup, context, NAME));
    task = own;
    busyMillis = WorkBudget.ofThisThread().totalMillis();
    Duration interval = Duration.ofMillis(StreamSettings.heartbeatMillis(setup.settings()));
    context.schedule(interval, PunctuationType.WALL_CLOCK_TIME, now -> beat(own, now));
  }

  @Override
  public void process(Record<Optional<byte[]>, byte[]> marker) {
    drain(Objects.requireNonNull(task));
  }

  @Override
  public void close() {
    setup.metrics().withdraw(this);
  }

  private void drain(Running own) {
    outboxes
        .of(own.context())
        .drain((batch, partition) -> send(own, partition, batch), own.publisher(), setup.metrics());
  }

  private void beat(Running own, long now) {
    drain(own);
    SourcePace pace = outboxes.of(own.context()).pace();
    long busyBefore = busyMillis;
    busyMillis = WorkBudget.ofThisThread().totalMillis();
    byte[] heartbeat =
        BatchWriter.heartbeat(
            own.context().taskId().partition(), pace.beat(now, busyMillis - busyBefore));
    for (int partition = 0; partition < partitions; partition++) {
      send(own, partition, heartbeat);
    }
    setup.metrics().report(this, new PipelineMetrics.Load(0, 0, 0, pace.lagMillis()));
    setup.warnings().lagging(pace.lagMillis());
    if (setup.metrics().count(PipelineMetrics.Count.MEASUREMENTS) > 0) {
      setup.warnings().rules(setup.rules().notices(), now);
    }
    setup.warnings().unmeasured(setup.metrics().unmeasured().review(now));
  }

  private static void send(Running own, int partition, byte[] message) {
    long now = own.context().currentSystemTimeMs();
    own.context().forward(new Record<>(Integer.toString(partition), message, now), BATCHES);
  }
}
