package io.surd.topology.internal.format;

import io.surd.topology.internal.core.anomaly.AnomalyGate;
import io.surd.topology.internal.core.baseline.Slots;
import io.surd.topology.internal.core.group.Member;
import io.surd.topology.internal.core.health.DamagedStateException;
import io.surd.topology.internal.core.memory.LongMemory;
import io.surd.topology.internal.core.monitor.KeyStorage;
import io.surd.topology.internal.core.monitor.WindowAnalyzer;
import io.surd.topology.internal.core.sender.SenderStorage;
import io.surd.topology.internal.core.window.WindowHistogram;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/**
 * One key's entries in a task's store. Its newest measurements may be only in the {@link Journal}.
 */
public final class StoredKey implements KeyStorage {
  private final ByteStore store;
  private final String key;
  private final long id;
  private AnomalyGate.@Nullable Limits storedLimits;
  private boolean inFormat1;

  public StoredKey(ByteStore store, String key, long id) {
    this.store = store;
    this.key = key;
    this.id = id;
  }

  /**
   * Visits every key in the store, without writing to it.
   *
   * @param unreadable hears of each key whose snapshot cannot be read
   */
  public static void openAll(
      ByteStore store,
      BiConsumer<StoredKey, Snapshot> visitor,
      BiConsumer<String, RuntimeException> unreadable) {
    for (Section section : List.of(Section.SNAPSHOT, Section.FORMAT_1_SNAPSHOT)) {
      boolean inFormat1 = section == Section.FORMAT_1_SNAPSHOT;
      store.scan(
          section.key(),
          (address, value) -> {
            Snapshot snapshot;
            try {
              snapshot = inFormat1 ? Format1.snapshot(value) : readSnapshot(store, value);
            } catch (RuntimeException e) {
              unreadable.accept(Section.nameIn(address), e);
              return;
            }
            StoredKey stored = new StoredKey(store, Section.nameIn(address), snapshot.id());
            stored.inFormat1 = inFormat1;
            stored.storedLimits = inFormat1 ? null : snapshot.monitor().gate().limits();
            visitor.accept(stored, snapshot);
          });
    }
  }

  /** Every id that has entries, whether or not a snapshot names it. It reads the whole store. */
  public static Set<Long> idsInUse(ByteStore store) {
    return Stream.of(Section.PARTS, Section.FORMAT_1_SAMPLES)
        .flatMap(section -> store.addresses(section.key()).stream())
        .map(address -> ByteBuffer.wrap(address).getLong(1))
        .collect(Collectors.toSet());
  }

  /** Deletes what is left of keys whose snapshots were unreadable, but for those in this format. */
  public static void deleteRemains(ByteStore store, Set<String> keys, Set<Long> ids) {
    for (String key : keys) {
      store.put(Section.FORMAT_1_SNAPSHOT.key(key), null);
      store.put(Section.FORMAT_1_MONITOR.key(key), null);
    }
    for (long id : ids) {
      store.deleteAll(Section.PARTS.key(id));
      store.deleteAll(Section.FORMAT_1_SAMPLES.key(id));
    }
  }

  public String key() {
    return key;
  }

  public long id() {
    return id;
  }

  public boolean needsMigration() {
    return inFormat1;
  }

  /** Brings the key's entries to the present format. Every use of them does so first. */
  public void migrate() {
    if (inFormat1) {
      inFormat1 = false;
      Format1.migrate(store, this);
    }
  }

  public void save(Snapshot snapshot) {
    migrate();
    store.put(Section.SNAPSHOT.key(key), EntryWriter.entry(snapshot::write));
    AnomalyGate.Limits limits = snapshot.monitor().gate().limits();
    if (!Objects.equals(limits, storedLimits)) {
      store.put(
          KeyPart.ANOMALY_LIMITS.address(id),
          limits == null ? null : EntryWriter.entry(out -> LimitsFormat.write(limits, out)));
    }
    storedLimits = limits;
  }

  @Override
  public void update(BiFunction<WindowAnalyzer.State, Slots, WindowAnalyzer.State> change) {
    migrate();
    Parts parts = new Parts(store);
    AnalyzerFormat format = new AnalyzerFormat(parts, id);
    WindowAnalyzer.State before = format.read();
    WindowAnalyzer.State after = change.apply(before, new StoredSlots(parts, id));
    if (!after.equals(before)) {
      format.write(after);
    }
  }

  @Override
  public boolean updateMemory(Function<LongMemory.State, LongMemory.@Nullable State> change) {
    migrate();
    MemoryFormat format = new MemoryFormat(new Parts(store), id);
    LongMemory.State after = change.apply(format.read());
    if (after != null) {
      format.write(after);
    }
    return after != null;
  }

  @Override
  public void put(long window, int from, double[] values) {
    migrate();
    store.put(
        KeyPart.SAMPLES.address(id, window, from), EntryWriter.entry(out -> out.reals(values)));
  }

  @Override
  public double[] take(long window, int count) {
    migrate();
    DoubleBuffer values = DoubleBuffer.allocate(count);
    while (values.hasRemaining()) {
      byte[] address = KeyPart.SAMPLES.address(id, window, values.position());
      byte[] entry = store.get(address);
      if (entry == null) {
        throw new DamagedStateException("part of a sample is missing");
      }
      values.put(EntryReader.of(entry).reals());
      store.put(address, null);
    }
    return values.array();
  }

  @Override
  public void putHistogram(long window, @Nullable WindowHistogram histogram) {
    migrate();
    store.put(
        KeyPart.SAMPLES.address(id, window),
        histogram == null ? null : EntryWriter.entry(out -> OverflowFormat.write(histogram, out)));
  }

  @Override
  public WindowHistogram histogram(long window) {
    byte[] entry = store.get(KeyPart.SAMPLES.address(id, window));
    try {
      return entry == null
          ? WindowHistogram.EMPTY
          : OverflowFormat.readHistogram(EntryReader.of(entry));
    } catch (DamagedStateException e) {
      return WindowHistogram.EMPTY;
    }
  }

  @Override
  public void forgetLearnt() {
    migrate();
    KeyPart.LEARNT.forEach(part -> store.deleteAll(part.address(id)));
  }

  /** What the key has learnt, as one entry that {@link #importOf} takes under any id. */
  public byte[] exportLearnt() {
    EntryWriter out = new EntryWriter();
    int name = Section.PARTS.key(id).length;
    for (KeyPart part : KeyPart.LEARNT) {
      store.scan(
          part.address(id),
          (address, entry) -> {
            out.block(Arrays.copyOfRange(address, name, address.length));
            out.block(entry);
          });
    }
    return out.finish();
  }

  /**
   * Checks an export, and gives the step that stores it. Call {@link #forgetLearnt} before that.
   */
  public Runnable importOf(byte[] exported) {
    EntryReader in = EntryReader.of(exported);
    return () -> {
      while (in.hasMore()) {
        store.put(ArrayUtils.addAll(Section.PARTS.key(id), in.block()), in.block());
      }
    };
  }

  @Override
  public Map<Integer, Member.State> loadMembers(Consumer<RuntimeException> unreadable) {
    Map<Integer, Member.State> members = new TreeMap<>();
    store.scan(
        KeyPart.MEMBERS.address(id),
        (address, entry) -> {
          int number = ByteBuffer.wrap(address).getInt(address.length - Integer.BYTES);
          try {
            members.put(number, MemberFormat.read(EntryReader.of(entry)));
          } catch (DamagedStateException e) {
            unreadable.accept(e);
          }
        });
    return members;
  }

  @Override
  public void putMember(int number, Member.@Nullable State member) {
    store.put(
        KeyPart.MEMBERS.address(id, number),
        member == null ? null : EntryWriter.entry(out -> MemberFormat.write(member, out)));
  }

  @Override
  public SenderStorage senders() {
    migrate();
    return new StoredSenders(store, id);
  }

  @Override
  public void forgetSamples() {
    migrate();
    store.deleteAll(KeyPart.SAMPLES.address(id));
  }

  public void delete() {
    migrate();
    store.put(Section.SNAPSHOT.key(key), null);
    store.deleteAll(Section.PARTS.key(id));
  }

  private static Snapshot readSnapshot(ByteStore store, byte[] entry) {
    EntryReader in = EntryReader.of(entry);
    return Snapshot.read(in, id -> LimitsFormat.readGate(readLimits(store, id), in));
  }

  private static AnomalyGate.@Nullable Limits readLimits(ByteStore store, long id) {
    byte[] entry = store.get(KeyPart.ANOMALY_LIMITS.address(id));
    return entry == null ? null : LimitsFormat.read(EntryReader.of(entry));
  }
}
