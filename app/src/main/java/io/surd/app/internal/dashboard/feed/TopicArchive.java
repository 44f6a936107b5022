package io.surd.app.internal.dashboard.feed;

import io.surd.app.internal.dashboard.index.Archive;
import io.surd.app.internal.dashboard.index.Archive.Loaded;
import io.surd.schemas.internal.avro.RecordType;
import io.surd.topology.internal.core.event.Output;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import org.apache.avro.specific.SpecificRecord;

/**
 * The topics as an archive: a position is a partition and an offset. Recent records come from a
 * cache, and others are read again, so that memory does not grow with the number of keys.
 */
public final class TopicArchive implements Archive {
  private static final int OFFSET_BITS = 46;
  private static final int MEGABYTE = 1 << 20;

  /** Reads records that are not in the cache. */
  interface Fetcher {
    /** Hands over those that still exist. Returns false if it gave up before the end. */
    boolean fetch(
        Output output, NavigableSet<Long> positions, BiConsumer<Long, SpecificRecord> receiver);
  }

  private final Map<Output, RecordCache> caches =
      Map.of(
          Output.MODELS, new RecordCache(16 * MEGABYTE),
          Output.BASELINES, new RecordCache(6 * MEGABYTE),
          Output.ALERTS, new RecordCache(4 * MEGABYTE),
          Output.STATUS, new RecordCache(2 * MEGABYTE),
          Output.ANOMALIES, new RecordCache(MEGABYTE));
  private final Fetcher fetcher;
  private final AtomicLong shortfalls = new AtomicLong();

  TopicArchive(Fetcher fetcher) {
    this.fetcher = fetcher;
  }

  static long position(int partition, long offset) {
    return ((long) partition << OFFSET_BITS) | offset;
  }

  static int partition(long position) {
    return (int) (position >>> OFFSET_BITS);
  }

  static long offset(long position) {
    return position & ((1L << OFFSET_BITS) - 1);
  }

  void remember(Output output, long position, SpecificRecord record) {
    RecordCache cache = caches.get(output);
    if (cache != null) {
      cache.put(position, RecordType.binary(record.getSchema(), record));
    }
  }

  void clear() {
    caches.values().forEach(RecordCache::clear);
  }

  /** How often a load was incomplete. A page that sees this change asks again. */
  public long shortfalls() {
    return shortfalls.get();
  }

  @Override
  public <R extends SpecificRecord> Loaded<R> load(
      Output output, Class<R> type, Collection<Long> positions) {
    RecordCache cache = Objects.requireNonNull(caches.get(output));
    Map<Long, R> records = new HashMap<>();
    NavigableSet<Long> missing = new TreeSet<>();
    for (long position : positions) {
      byte[] cached = cache.get(position);
      if (cached == null) {
        missing.add(position);
      } else {
        records.put(position, RecordType.of(type).read(cached));
      }
    }
    BiConsumer<Long, SpecificRecord> receiver =
        (position, record) -> {
          records.put(position, type.cast(record));
          remember(output, position, record);
        };
    boolean complete = missing.isEmpty() || fetcher.fetch(output, missing, receiver);
    if (!complete) {
      shortfalls.incrementAndGet();
    }
    return new Loaded<>(records, complete);
  }
}
