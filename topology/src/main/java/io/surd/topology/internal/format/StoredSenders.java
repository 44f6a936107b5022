package io.surd.topology.internal.format;

import io.surd.topology.internal.core.health.DamagedStateException;
import io.surd.topology.internal.core.sender.Scrape;
import io.surd.topology.internal.core.sender.Sender;
import io.surd.topology.internal.core.sender.SenderStorage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The stored form of one key's senders. */
record StoredSenders(ByteStore store, long keyId) implements SenderStorage {
  @Override
  public Sender.@Nullable State sender(long id) {
    byte[] entry = store.get(KeyPart.SENDERS.address(keyId, id));
    return entry == null ? null : read(entry);
  }

  @Override
  public void putSender(long id, Sender.State sender) {
    store.put(KeyPart.SENDERS.address(keyId, id), EntryWriter.entry(out -> write(sender, out)));
  }

  @Override
  public int dropSenders(Predicate<Sender.State> test) {
    List<byte[]> dropped = new ArrayList<>();
    int[] left = {0};
    store.scan(
        KeyPart.SENDERS.address(keyId),
        (address, entry) -> {
          Sender.State sender = read(entry);
          if (sender == null || test.test(sender)) {
            dropped.add(address);
          } else {
            left[0]++;
          }
        });
    dropped.forEach(address -> store.put(address, null));
    return left[0];
  }

  private static void write(Sender.State sender, EntryWriter out) {
    out.signed(sender.time());
    out.unsigned(sender.interval());
    out.optional(sender.last(), last -> AggregateFormat.write(out, last));
    out.list(
        sender.scrapes(),
        scrape -> {
          out.signed(scrape.time() - sender.time());
          out.unsigned(scrape.heardAt());
          out.unsigned(scrape.totals().size());
          scrape
              .totals()
              .forEach(
                  (bound, total) -> {
                    out.real(bound);
                    out.real(total);
                  });
        });
  }

  private static Sender.@Nullable State read(byte[] entry) {
    try {
      EntryReader in = EntryReader.of(entry);
      long time = in.signed();
      return new Sender.State(
          time,
          in.unsigned(),
          in.optional(() -> AggregateFormat.read(in)),
          in.list(() -> readScrape(time, in)));
    } catch (DamagedStateException e) {
      return null;
    }
  }

  private static Scrape readScrape(long time, EntryReader in) {
    Scrape scrape = Scrape.empty(time + in.signed(), in.unsigned());
    for (int left = in.length(); left > 0; left--) {
      scrape.totals().put(in.real(), in.real());
    }
    return scrape;
  }
}
