package io.surd.topology.internal.format;

import io.surd.avro.Reject;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.core.health.DamagedStateException;
import io.surd.topology.internal.core.health.Faults;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The rejects of the records that a key task is in the middle of, at most one record for each
 * source task. They are stored, since a record may span batches, and work may be put off anywhere.
 */
public final class OpenRejects {
  private final ByteStore store;
  private final Consumer<RecordRejects> onEnd;
  private final Map<Integer, RecordRejects> bySource = new TreeMap<>();
  private byte @Nullable [] stored;

  /**
   * {@code onEnd} is given each record that had rejects, when its measurements have all been taken.
   */
  public OpenRejects(ByteStore store, Faults faults, Consumer<RecordRejects> onEnd) {
    this.store = store;
    this.onEnd = onEnd;
    stored = store.get(Section.OPEN_REJECTS.key());
    if (stored == null) {
      return;
    }
    try {
      EntryReader in = EntryReader.of(stored);
      in.list(() -> RecordRejects.read(in)).forEach(each -> bySource.put(each.partition(), each));
    } catch (DamagedStateException e) {
      faults.setAside(null, "a count of rejects was dropped", 0, e);
    }
  }

  /** To be called before each input is taken. */
  public void moveTo(BatchReader batch) {
    RecordRejects open = bySource.isEmpty() ? null : bySource.get(batch.partition());
    if (open != null && !open.isOf(batch.topic(), batch.offset())) {
      end(batch);
    }
  }

  /** Returns true if the reject of the batch's current input is to be listed. */
  public boolean add(BatchReader batch, Reject reject) {
    return bySource
        .computeIfAbsent(
            batch.partition(), source -> new RecordRejects(batch.topic(), source, batch.offset()))
        .add(
            reject,
            () ->
                batch.input() instanceof Input.Measured own
                    ? batch.origin().of(own)
                    : batch.origin());
  }

  /** To be called after a batch's last input. */
  public void endBatch(BatchReader batch) {
    if (!batch.isContinued()) {
      end(batch);
    }
  }

  public void save() {
    byte[] entry =
        bySource.isEmpty()
            ? null
            : EntryWriter.entry(
                out -> out.list(List.copyOf(bySource.values()), each -> each.write(out)));
    if (!Arrays.equals(entry, stored)) {
      store.put(Section.OPEN_REJECTS.key(), entry);
      stored = entry;
    }
  }

  private void end(BatchReader batch) {
    Optional.ofNullable(bySource.remove(batch.partition())).ifPresent(onEnd);
  }
}
