package io.surd.topology.internal.kafka.store;

import io.surd.avro.Reject;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.health.Faults;
import io.surd.topology.internal.core.monitor.Pipeline;
import io.surd.topology.internal.format.BatchReader;
import io.surd.topology.internal.format.ByteStore;
import io.surd.topology.internal.format.Inbox;
import io.surd.topology.internal.format.OpenRejects;
import io.surd.topology.internal.format.RecordRejects;
import io.surd.topology.internal.format.SplittingStore;
import io.surd.topology.internal.kafka.silence.SilenceClock;
import io.surd.topology.internal.kafka.silence.SourceRoll;
import io.surd.topology.internal.kafka.task.PipelineMetrics;
import io.surd.topology.internal.kafka.task.Publisher;
import io.surd.topology.internal.kafka.task.StreamSettings;
import io.surd.topology.internal.kafka.task.TaskFaults;
import io.surd.topology.internal.kafka.task.TaskSetup;
import io.surd.topology.internal.kafka.task.WorkBudget;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/**
 * Works one partition's batches off, in order, for as long as its thread's budget allows. The rest
 * waits in the inbox. Every call leaves the store up to date, so a commit may follow any of them,
 * and when work is put off has no effect on what comes out, below {@code max-keys}.
 */
final class KeyTask {
  private static final long INBOX_BYTES = 8 << 20;

  /**
   * How long the other partitions get to show that they also carry a new key that is not its
   * records' Kafka key.
   */
  private static final long SURVEY_MILLIS = 1_000;

  private static final long HEARTBEAT_PAUSE_MILLIS = 1_000;

  private static final long NO_SURVEY = Long.MIN_VALUE;
  private static final List<Output> COMPACTED =
      List.of(Output.MODELS, Output.BASELINES, Output.STATUS);

  private final TaskSetup setup;
  private final ProcessorContext<String, byte[]> context;
  private final Publisher publisher;
  private final KeyTable table;
  private final Inbox inbox;
  private final OpenRejects rejects;
  private final CommandRunner commands;
  private final SilenceClock silence;
  private final SourceRoll sources = new SourceRoll();
  private final boolean repartitioned;
  private final long budgetNanos;
  private long surveyAt = NO_SURVEY;
  private boolean hasFitted;
  private boolean outOfTime;
  private long lagMillis;
  private boolean hasWorked;
  private long lastHeartbeatAt;

  KeyTask(TaskSetup setup, ProcessorContext<String, byte[]> context, ByteStore logged) {
    this.setup = setup;
    this.context = context;
    publisher = new Publisher(setup, context, KeyProcessor.NAME);
    repartitioned = setup.repartitions();
    budgetNanos = setup.workBudget().toNanos();
    ByteStore store = new SplittingStore(logged);
    Faults faults = new TaskFaults(setup);
    Pipeline pipeline = new Pipeline(setup.rules(), publisher, this::fitted, faults);
    table = new KeyTable(store, pipeline, TableLimits.of(setup.settings()), repartitioned);
    inbox = new Inbox(store, faults);
    rejects = new OpenRejects(store, faults, publisher::rejectUnlisted);
    commands = new CommandRunner(setup, table, inbox, publisher, this::expired);
    silence = new SilenceClock(StreamSettings.heartbeatMillis(setup.settings()));
    report();
  }

  void receive(byte[] message, long sentAt) {
    WorkBudget budget = WorkBudget.ofThisThread();
    budget.startOnRecord();
    lagMillis = Math.max(0, context.currentSystemTimeMs() - sentAt);
    inbox.add(message);
    work(budget, false);
  }

  void tick() {
    WorkBudget budget = WorkBudget.ofThisThread();
    budget.startOnTick(context.taskId());
    work(budget, true);
    setup.warnings().lagging(lagMillis);
    beat();
  }

  /** Any work counts, so the heartbeats go on through a backlog and stop with the work. */
  private void beat() {
    long now = context.currentSystemTimeMs();
    boolean due = Math.abs(now - lastHeartbeatAt) >= HEARTBEAT_PAUSE_MILLIS;
    if (hasWorked && due && setup.heartbeatTopic().isPresent()) {
      publisher.heartbeat(sources.heartbeat(context.taskId().partition()));
      hasWorked = false;
      lastHeartbeatAt = now;
    }
  }

  /**
   * On a tick a task takes at least one step, even if the others have used up the budget, and gives
   * what is left of it to keys in an older format.
   */
  private void work(WorkBudget budget, boolean isTick) {
    try {
      boolean inBudget = isTick || !budget.hasSpent(budgetNanos);
      boolean mayWork = inBudget || inbox.isOver(INBOX_BYTES);
      while (mayWork && (inBudget ? step(budget, isTick) : workOnInbox(budget))) {
        hasWorked = true;
        inBudget = !budget.hasSpent(budgetNanos);
        mayWork = inBudget || inbox.isOver(INBOX_BYTES);
      }
      table.save();
      inbox.save();
      rejects.save();
      // The last models of a burst have waited longest, so they do not wait for the interval too.
      if (!mayWork || outOfTime) {
        context.commit();
      }
      outOfTime = !mayWork && !inbox.isEmpty();
      report();
    } finally {
      budget.stop();
    }
  }

  private boolean step(WorkBudget budget, boolean isTick) {
    return table.checkOneSilent(this::expired)
        || workOnInbox(budget)
        || (isTick && table.migrateOne());
  }

  /** Past the budget, a task does only what it takes to keep its inbox bounded. */
  private boolean mayGoOn(WorkBudget budget) {
    return !budget.hasSpent(budgetNanos) || inbox.isOver(INBOX_BYTES);
  }

  /** Returns false if there is nothing to do for now. */
  private boolean workOnInbox(WorkBudget budget) {
    if (inbox.isEmpty() || (surveyAt != NO_SURVEY && !survey())) {
      return false;
    }
    BatchReader batch = new BatchReader(inbox.first());
    OptionalInt heartbeat = batch.heartbeatMillis();
    if (heartbeat.isPresent()) {
      long now = context.currentSystemTimeMs();
      silence.keepOnly(setup.inputPartitions().getAsInt());
      table.elapse(silence.hear(batch.partition(), heartbeat.getAsInt(), now));
      sources.hear(batch.partition(), heartbeat.getAsInt() >= 0);
      inbox.removeFirst();
    } else if (batch.isOfCommands()) {
      if (commands.work()) {
        inbox.removeFirst();
      }
    } else {
      sources.hearBatch(batch.partition());
      if (take(batch, budget)) {
        inbox.removeFirst();
      }
    }
    return true;
  }

  /** Returns true at the end of the batch, and false where it stops before. */
  private boolean take(BatchReader batch, WorkBudget budget) {
    int toSkip = inbox.progress();
    while (toSkip > 0 && batch.next()) {
      toSkip--;
    }
    while (batch.next()) {
      rejects.moveTo(batch);
      hasFitted = false;
      table.checkIfSilent(batch.input().key(), this::expired);
      if (repartitioned && !batch.isKeyed() && table.wouldAdd(batch.input().key())) {
        surveyAt = context.currentSystemTimeMs() + SURVEY_MILLIS;
        return false;
      }
      Reject reject = table.accept(batch.source(), batch.input());
      inbox.advance();
      boolean wasCostly = hasFitted;
      if (reject != null && rejects.add(batch, reject)) {
        publisher.reject(reject);
        budget.chargeFor(RecordRejects.bytesOf(reject));
        wasCostly = true;
      }
      if (wasCostly && !mayGoOn(budget)) {
        return false;
      }
    }
    rejects.endBatch(batch);
    return true;
  }

  /**
   * Once the wait is over, tells the new keys in the inbox which partitions carry them. Otherwise
   * the partition that was read first would close their windows alone.
   */
  private boolean survey() {
    if (context.currentSystemTimeMs() < surveyAt && !inbox.isOver(INBOX_BYTES)) {
      return false;
    }
    Set<String> added = new HashSet<>();
    for (byte[] message : inbox.all()) {
      BatchReader batch = new BatchReader(message);
      while (batch.next()) {
        String key = batch.input().key();
        if (table.wouldAdd(key) || added.contains(key)) {
          added.add(key);
          table.expect(batch.input(), batch.source());
        }
      }
    }
    surveyAt = NO_SURVEY;
    return true;
  }

  private void fitted(long nanos) {
    hasFitted = true;
    setup.metrics().add(PipelineMetrics.Count.FIT_NANOS, nanos);
  }

  private void expired(String key, long waiting) {
    COMPACTED.forEach(output -> publisher.tombstone(output, key));
    setup.metrics().add(PipelineMetrics.Count.EXPIRED_KEYS, 1);
    setup.metrics().add(PipelineMetrics.Count.EXPIRED_MEASUREMENTS, waiting);
  }

  private void report() {
    setup
        .metrics()
        .report(
            this, new PipelineMetrics.Load(table.keys(), table.waiting(), inbox.size(), lagMillis));
  }
}
