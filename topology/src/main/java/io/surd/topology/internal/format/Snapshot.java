package io.surd.topology.internal.format;

import io.surd.avro.KeyTrouble;
import io.surd.topology.internal.core.anomaly.AnomalyGate;
import io.surd.topology.internal.core.event.Buckets;
import io.surd.topology.internal.core.health.Diagnosis;
import io.surd.topology.internal.core.health.KeyHealth;
import io.surd.topology.internal.core.key.Role;
import io.surd.topology.internal.core.monitor.KeyMonitor;
import io.surd.topology.internal.core.sender.Senders;
import io.surd.topology.internal.core.window.Counter;
import io.surd.topology.internal.core.window.KeyWindows;
import io.surd.topology.internal.core.window.OpenWindow;
import io.surd.topology.internal.core.window.Reservoir;
import java.util.List;
import java.util.function.LongFunction;

/**
 * The part of a key's state that stays on the heap, as of one moment.
 *
 * @param id stands for the key in the journal, and in the addresses of its other entries
 * @param journalFrom the first journal segment whose measurements are not in this snapshot
 * @param heardAt the reading of the silence clock at the key's last record
 */
public record Snapshot(long id, long journalFrom, long heardAt, KeyMonitor.State monitor) {
  /** A role is stored as its place here. */
  static final List<Role> ROLES = List.of(Role.ORDINARY, Role.ROLL_UP, Role.SIBLINGS);

  /** Leaves out the anomaly limits, which change less often. */
  void write(EntryWriter out) {
    out.signed(id);
    out.signed(journalFrom);
    out.signed(heardAt);
    out.signed(monitor.latest());
    out.signed(monitor.reported());
    KeyWindows.State windows = monitor.windows();
    out.signed(windows.opened());
    out.signed(windows.closedThrough());
    ClockFormat.write(windows.clock(), out);
    out.optional(windows.carry(), carry -> write(carry, out));
    out.list(windows.open(), window -> write(window, out));
    write(monitor.health(), out);
    out.unsigned(ROLES.indexOf(monitor.role()));
    out.optional(monitor.counter(), counter -> MemberFormat.write(counter, out));
    out.optional(
        monitor.senders(),
        senders -> {
          out.unsigned(senders.count());
          out.signed(senders.sweptAt());
        });
    LimitsFormat.writeGate(monitor.gate(), out);
  }

  /** {@code gate} reads the last fields, given the key's id. */
  static Snapshot read(EntryReader in, LongFunction<AnomalyGate.State> gate) {
    long id = in.signed();
    long journalFrom = in.signed();
    long heardAt = in.signed();
    long latest = in.signed();
    long reported = in.signed();
    KeyWindows.State windows =
        new KeyWindows.State(
            in.signed(),
            in.signed(),
            ClockFormat.read(in),
            in.optional(() -> readWindow(in)),
            in.list(() -> readWindow(in)));
    KeyHealth.State health = in.format() == 1 ? KeyHealth.State.WELL : readHealth(in);
    Role role = in.format() == 1 ? Role.ORDINARY : ROLES.get(in.whole());
    Counter.State counter =
        in.format() == 1 ? null : in.optional(() -> MemberFormat.readCounter(in));
    Senders.State senders =
        in.format() == 1 ? null : in.optional(() -> new Senders.State(in.whole(), in.signed()));
    return new Snapshot(
        id,
        journalFrom,
        heardAt,
        new KeyMonitor.State(
            windows, gate.apply(id), health, latest, reported, role, counter, senders));
  }

  private static void write(KeyHealth.State health, EntryWriter out) {
    out.optional(
        health.trouble(),
        trouble -> {
          out.text(trouble.kind().name());
          out.text(trouble.detail());
          out.signed(trouble.skew());
        });
    out.signed(health.usualPause());
  }

  private static KeyHealth.State readHealth(EntryReader in) {
    return new KeyHealth.State(
        in.optional(() -> new Diagnosis(KeyTrouble.valueOf(in.text()), in.text(), in.signed())),
        in.signed());
  }

  private static void write(OpenWindow.State window, EntryWriter out) {
    out.signed(window.serial());
    out.signed(window.due());
    out.signed(window.start());
    out.signed(window.end());
    Reservoir.State reservoir = window.reservoir();
    out.signed(reservoir.capacity());
    out.signed(reservoir.seed());
    out.signed(reservoir.count());
    out.real(reservoir.min());
    out.real(reservoir.max());
    out.signed(reservoir.spilled());
    out.reals(reservoir.tail());
    if (reservoir.hasPassedOver()) {
      out.optional(window.overflow(), overflow -> OverflowFormat.write(overflow, out));
    }
    Buckets buckets = window.buckets();
    out.optional(
        buckets.filled().isEmpty() ? null : buckets,
        some -> AggregateFormat.writeBuckets(out, some));
  }

  private static OpenWindow.State readWindow(EntryReader in) {
    long serial = in.signed();
    long due = in.signed();
    long start = in.signed();
    long end = in.signed();
    Reservoir.State reservoir = readReservoir(in);
    boolean counts = in.format() > 1 && reservoir.hasPassedOver();
    return new OpenWindow.State(
        serial,
        due,
        start,
        end,
        reservoir,
        counts ? in.optional(() -> OverflowFormat.read(in)) : null,
        in.format() > 1 && in.flag() ? AggregateFormat.readBuckets(in) : Buckets.EMPTY);
  }

  private static Reservoir.State readReservoir(EntryReader in) {
    return new Reservoir.State(
        (int) in.signed(),
        in.signed(),
        in.signed(),
        in.real(),
        in.real(),
        (int) in.signed(),
        in.reals());
  }
}
