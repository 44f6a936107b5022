package io.surd.topology.internal.kafka.store;

import io.surd.avro.Reject;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.core.event.Rejects;
import io.surd.topology.internal.core.health.DamagedStateException;
import io.surd.topology.internal.core.key.Role;
import io.surd.topology.internal.core.key.SiblingsKey;
import io.surd.topology.internal.core.monitor.KeyMonitor;
import io.surd.topology.internal.core.monitor.Pipeline;
import io.surd.topology.internal.format.ByteStore;
import io.surd.topology.internal.format.Journal;
import io.surd.topology.internal.format.Manifest;
import io.surd.topology.internal.format.RefusedStateException;
import io.surd.topology.internal.format.Section;
import io.surd.topology.internal.format.Snapshot;
import io.surd.topology.internal.format.StoredKey;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * All the keys of one task: on the heap, and after each {@link #save} in the store too.
 *
 * <p>An ordinary measurement costs only an item in the journal. A key gets a new snapshot when
 * something else has happened to it, or when the journal is full and the key holds its oldest
 * segment back. Opening reads the snapshots and redoes the journal.
 */
final class KeyTable {
  /** A snapshot carries this many sampled values itself; more get entries of their own. */
  private static final int VALUES_IN_SNAPSHOT = 64;

  private static final long SILENCE_SAVED_EVERY = 10_000;
  private static final String ALL_LOST = "its windows and its baseline were dropped";

  private final ByteStore store;
  private final Pipeline pipeline;
  private final TableLimits limits;
  private final Journal journal;
  private final Map<String, TrackedKey> byKey = new HashMap<>();
  private final Set<TrackedKey> unsavedOldestFirst = new LinkedHashSet<>();
  private final List<TrackedKey> toSnapshot = new ArrayList<>();
  private final Deque<StoredKey> toMigrate = new ArrayDeque<>();
  private final NavigableSet<TrackedKey> byCheckTime =
      new TreeSet<>(
          Comparator.<TrackedKey>comparingLong(t -> t.checkAt)
              .thenComparingLong(t -> t.stored.id()));
  private final Map<String, RuntimeException> unreadable = new TreeMap<>();
  private final Set<Long> orphanedIds = new TreeSet<>();
  private final boolean repartitioned;
  private long manifestDueAt;
  private long silence;
  private long lastId;
  private long waiting;

  /** Opens what the store holds, without writing to it. */
  KeyTable(ByteStore store, Pipeline pipeline, TableLimits limits, boolean repartitioned) {
    this.store = store;
    this.pipeline = pipeline;
    this.limits = limits;
    this.repartitioned = repartitioned;
    journal = new Journal(store);
    Manifest found = readManifest();
    if (found != null && found.repartitioned() != repartitioned) {
      throw new RefusedStateException(
          "the state was made with input-partitioned="
              + repartitioned
              + ", which puts keys on other partitions; set it back, or use another"
              + " application-id");
    }
    silence = found == null ? 0 : found.silence();
    load();
  }

  private @Nullable Manifest readManifest() {
    try {
      return Manifest.read(store);
    } catch (DamagedStateException e) {
      pipeline.faults().setAside(null, "the manifest is written anew", 0, e);
      return null;
    }
  }

  private void load() {
    Map<Long, TrackedKey> byId = new HashMap<>();
    StoredKey.openAll(
        store,
        (stored, snapshot) -> {
          TrackedKey tracked = track(stored, snapshot);
          byId.put(stored.id(), tracked);
          silence = Math.max(silence, tracked.heardAt);
          if (stored.needsMigration()) {
            toMigrate.add(stored);
          }
        },
        (key, cause) -> {
          pipeline.faults().setAside(key, ALL_LOST, 0, cause);
          unreadable.put(key, cause);
        });
    if (!unreadable.isEmpty()) {
      orphanedIds.addAll(StoredKey.idsInUse(store));
      orphanedIds.removeAll(byId.keySet());
      orphanedIds.forEach(id -> lastId = Math.max(lastId, id));
    }
    journal.open(
        byKey.values().stream().mapToLong(tracked -> tracked.journalFrom).max().orElse(0),
        pipeline.faults(),
        (segment, id, source, member, time, value) -> {
          TrackedKey tracked = byId.get(id);
          if (tracked != null && segment >= tracked.journalFrom) {
            if (Double.isNaN(value)) {
              tracked.monitor.redoLate(source, time, silence);
            } else {
              tracked.monitor.redo(source, member, time, value, silence);
              tracked.heardAt = silence;
            }
            markUnsaved(tracked, segment);
          }
        });
    for (TrackedKey tracked : byKey.values()) {
      waiting += tracked.monitor.waiting();
      // A restart gives every key its full idle-close again.
      checkAt(tracked, silence + firstCheck(tracked));
    }
  }

  /** Starts the keys anew that could not be read. Opening could neither write nor publish. */
  private void replaceUnreadable() {
    StoredKey.deleteRemains(store, unreadable.keySet(), orphanedIds);
    // The key of siblings comes back with their next measurement, and has no status to give.
    unreadable.keySet().stream()
        .filter(SiblingsKey::isOne)
        .forEach(key -> store.put(Section.SNAPSHOT.key(key), null));
    unreadable.keySet().removeIf(SiblingsKey::isOne);
    unreadable.forEach(
        (key, cause) -> {
          TrackedKey tracked = byKey.containsKey(key) ? byKey.get(key) : add(key, Role.ORDINARY);
          tracked.monitor.replaces(ALL_LOST, cause);
          queueSnapshot(tracked);
        });
    unreadable.clear();
    orphanedIds.clear();
  }

  /** Whether input for this key would make it a new one of the table. */
  boolean wouldAdd(String key) {
    return !byKey.containsKey(key) && byKey.size() < limits.keys();
  }

  /** Says that a source partition carries a key that {@link #wouldAdd}, or a known one. */
  void expect(Input input, int source) {
    TrackedKey tracked = find(input.key(), input.role());
    if (tracked != null) {
      tracked.monitor.expect(source, silence);
      queueSnapshot(tracked);
    }
  }

  /** Takes an input, or says why not. */
  @Nullable Reject accept(int source, Input input) {

    TrackedKey tracked = find(input.key(), input.role());
    if (tracked == null) {
      return input instanceof Input.Rejected ? null : Rejects.tooManyKeys(input);
    }
    KeyMonitor monitor = tracked.monitor;
    waiting -= monitor.waiting();
    long taken = monitor.taken();
    Reject reject = monitor.accept(source, input, silence);
    waiting += monitor.waiting();
    if (monitor.taken() != taken) {
      tracked.heardAt = silence;
    }
    wake(tracked);
    if (monitor.isEventful()) {
      queueSnapshot(tracked);
    } else if (input instanceof Input.Value value) {
      // The clock counts late measurements too.
      journal.append(
          tracked.stored.id(),
          source,
          monitor.lastMember(),
          value.time(),
          reject == null ? value.value() : Double.NaN);
      markUnsaved(tracked, journal.current());
    }
    return reject;
  }

  /** Moves the silence clock on, by time in which the service was caught up. */
  void elapse(long millis) {
    silence += millis;
  }

  /**
   * Reviews one key that is due, and closes or forgets it if it has been silent for long enough.
   *
   * @param expired hears of a forgotten key, and of how many measurements went with it
   * @return false if there is none
   */
  boolean checkOneSilent(ObjLongConsumer<String> expired) {
    boolean due = hasSilentDue();
    if (due) {
      check(byCheckTime.first(), expired);
    }
    return due;
  }

  /** Does what is due for one key out of turn, so that its next input finds it as it should. */
  void checkIfSilent(String key, ObjLongConsumer<String> expired) {
    TrackedKey tracked = hasSilentDue() ? byKey.get(key) : null;
    while (tracked != null && tracked.checkAt <= silence) {
      check(tracked, expired);
      tracked = byKey.get(key);
    }
  }

  private boolean hasSilentDue() {
    return !byCheckTime.isEmpty() && byCheckTime.first().checkAt <= silence;
  }

  private void check(TrackedKey tracked, ObjLongConsumer<String> expired) {
    byCheckTime.remove(tracked);
    KeyMonitor monitor = tracked.monitor;
    long silent = silence - tracked.heardAt;
    waiting -= monitor.waiting();
    if (silent >= firstCheck(tracked) && monitor.closeSome()) {
      queueSnapshot(tracked);
      checkAt(tracked, silence);
    } else if (silent >= limits.expireAfter()) {
      expire(tracked, "expired: the key went silent while firing, and was forgotten", expired);
      return;
    } else if (silent >= firstCheck(tracked) && monitor.rules().fleet().drop()) {
      expire(
          tracked, "expired: the rules no longer ask for this key, and it was forgotten", expired);
      return;
    } else if (silent >= firstCheck(tracked)) {
      long reviewAt = monitor.review(silence, tracked.heardAt, firstCheck(tracked));
      long silentFor = monitor.alertOnSilence(silent);
      monitor.reportRemainder();
      if (monitor.isEventful() || tracked.unsavedSince != TrackedKey.SAVED) {
        queueSnapshot(tracked);
      }
      tracked.idle = true;
      checkAt(
          tracked, Math.min(reviewAt, tracked.heardAt + Math.min(silentFor, limits.expireAfter())));
    } else {
      monitor.review(silence, tracked.heardAt, firstCheck(tracked));
      if (monitor.isEventful()) {
        queueSnapshot(tracked);
      }
      checkAt(tracked, tracked.heardAt + firstCheck(tracked));
    }
    waiting += monitor.waiting();
  }

  /** Brings one key to the present format, so that idle ones get there too. False if all are. */
  boolean migrateOne() {
    StoredKey stored = toMigrate.poll();
    if (stored != null) {
      stored.migrate();
    }
    return stored != null;
  }

  /** Brings the store up to date. Call it before the task can commit. */
  void save() {
    if (!unreadable.isEmpty()) {
      replaceUnreadable();
    }
    if (!byKey.isEmpty() && silence >= manifestDueAt) {
      new Manifest(repartitioned, silence).write(store);
      manifestDueAt = silence + SILENCE_SAVED_EVERY;
    }
    for (TrackedKey tracked : toSnapshot) {
      if (tracked.snapshotQueued) {
        snapshot(tracked, journal.current() + 1);
      }
    }
    toSnapshot.clear();
    journal.seal(!unsavedOldestFirst.isEmpty());
    journal.dropBefore(oldestNeeded());
    while (journal.isOver(limits.journalled())) {
      snapshot(unsavedOldestFirst.iterator().next(), journal.current());
      journal.dropBefore(oldestNeeded());
    }
  }

  int keys() {
    return byKey.size();
  }

  /** How many measurements are in no model yet. */
  long waiting() {
    return waiting;
  }

  /** In no order. */
  Collection<TrackedKey> all() {
    return byKey.values();
  }

  @Nullable TrackedKey get(String key) {
    return byKey.get(key);
  }

  /** Forgets a key out of turn, and ends its alerts with these words. */
  void reset(TrackedKey tracked, String why, ObjLongConsumer<String> expired) {
    byCheckTime.remove(tracked);
    waiting -= tracked.monitor.waiting();
    expire(tracked, why, expired);
  }

  /** Adds the key if it is new. Null if there is no room for that. */
  @Nullable TrackedKey find(String key, Role role) {
    TrackedKey tracked = byKey.get(key);
    return tracked == null && byKey.size() < limits.keys() ? add(key, role) : tracked;
  }

  private TrackedKey add(String key, Role role) {
    StoredKey stored = new StoredKey(store, key, lastId + 1);
    TrackedKey tracked =
        track(stored, new Snapshot(stored.id(), 0, silence, KeyMonitor.State.of(role)));
    checkAt(tracked, silence + firstCheck(tracked));
    return tracked;
  }

  private TrackedKey track(StoredKey stored, Snapshot snapshot) {
    TrackedKey tracked = new TrackedKey(stored, snapshot, pipeline);
    byKey.put(stored.key(), tracked);
    lastId = Math.max(lastId, stored.id());
    return tracked;
  }

  /** A busy key is not moved in the queue for each record; its check finds it was heard. */
  private void wake(TrackedKey tracked) {
    if (tracked.idle) {
      tracked.idle = false;
      byCheckTime.remove(tracked);
      checkAt(tracked, Math.min(tracked.checkAt, silence + firstCheck(tracked)));
    }
  }

  private long firstCheck(TrackedKey tracked) {
    long idleClose = limits.idleClose().applyAsLong(tracked.monitor.rules().windows());
    return Math.min(idleClose, limits.expireAfter());
  }

  private void checkAt(TrackedKey tracked, long reading) {
    tracked.checkAt = reading;
    byCheckTime.add(tracked);
  }

  private void markUnsaved(TrackedKey tracked, long segment) {
    if (tracked.unsavedSince == TrackedKey.SAVED) {
      tracked.unsavedSince = segment;
      unsavedOldestFirst.add(tracked);
    }
  }

  /** Has the key stored at the next {@link #save}. */
  void queueSnapshot(TrackedKey tracked) {
    if (!tracked.snapshotQueued) {
      tracked.snapshotQueued = true;
      toSnapshot.add(tracked);
    }
  }

  private long oldestNeeded() {
    return unsavedOldestFirst.isEmpty()
        ? journal.current()
        : unsavedOldestFirst.iterator().next().unsavedSince;
  }

  private void snapshot(TrackedKey tracked, long journalFrom) {
    KeyMonitor.State state = tracked.monitor.save(VALUES_IN_SNAPSHOT);
    tracked.stored.save(new Snapshot(tracked.stored.id(), journalFrom, tracked.heardAt, state));
    markSaved(tracked);
  }

  private void markSaved(TrackedKey tracked) {
    tracked.snapshotQueued = false;
    tracked.unsavedSince = TrackedKey.SAVED;
    unsavedOldestFirst.remove(tracked);
  }

  private void expire(TrackedKey tracked, String why, ObjLongConsumer<String> expired) {
    long unmodelled = tracked.monitor.expire(why);
    if (tracked.monitor.role() != Role.SIBLINGS) {
      expired.accept(tracked.stored.key(), unmodelled);
    }
    byKey.remove(tracked.stored.key());
    markSaved(tracked);
    tracked.stored.delete();
  }
}
