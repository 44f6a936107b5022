package io.surd.topology.internal.kafka.task;

import io.surd.avro.FitStatus;
import io.surd.avro.Model;
import io.surd.avro.RejectReason;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.decode.series.UnmodelledInput;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import org.apache.avro.specific.SpecificRecord;

/** Counters and gauges of one instance. Thread-safe. */
public final class PipelineMetrics {

  /** What is counted, beside the records of each output and the rejects for each reason. */
  public enum Count {
    RECORDS,
    /** A record that cannot be decoded counts as one. */
    MEASUREMENTS,
    SKIPPED_DELETES,
    DROPPED,
    ROLLED_UP,
    MODELLED,
    EXPIRED_MEASUREMENTS,
    EXPIRED_KEYS,
    FAULTS,
    LOST_MEASUREMENTS,
    WARM_FITS,
    POOR_FITS,
    FIT_NANOS,
    THREADS_WAITING_FOR_REGISTRY
  }

  /** What one task holds at the moment. */
  public record Load(long keys, long waiting, long deferred, long lagMillis) {}

  private final Map<Enum<?>, LongAdder> counts = new ConcurrentHashMap<>();
  private final Map<Object, Load> loads = new ConcurrentHashMap<>();
  private final UnmeasuredInput unmeasured = new UnmeasuredInput();
  private final UnmodelledInput unmodelled = new UnmodelledInput(System::nanoTime);

  /** Of a {@link Count}, an {@link Output} or a reason for rejects. */
  public long count(Enum<?> what) {
    return adder(what).sum();
  }

  /** One figure of each task's load. */
  public LongStream loads(ToLongFunction<Load> figure) {
    return loads.values().stream().mapToLong(figure);
  }

  public void add(Count count, long amount) {
    adder(count).add(amount);
  }

  public void report(Object task, Load load) {
    loads.put(task, load);
  }

  public void withdraw(Object task) {
    loads.remove(task);
  }

  public UnmeasuredInput unmeasured() {
    return unmeasured;
  }

  public UnmodelledInput unmodelled() {
    return unmodelled;
  }

  void rejected(RejectReason reason, int count) {
    adder(reason).add(count);
  }

  void emitted(Output output, SpecificRecord event) {
    adder(output).increment();
    if (output == Output.MODELS && event instanceof Model model) {
      add(Count.MODELLED, model.getCount());
      add(Count.WARM_FITS, model.getWarmStarted() ? 1 : 0);
      add(Count.POOR_FITS, model.getStatus() == FitStatus.POOR ? 1 : 0);
    }
  }

  private LongAdder adder(Enum<?> what) {
    return counts.computeIfAbsent(what, unused -> new LongAdder());
  }
}
