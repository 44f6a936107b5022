package io.surd.topology.internal.format;

import io.surd.topology.internal.core.event.Input;
import java.util.HashMap;
import java.util.Map;

/**
 * Packs a parcel: a record of the writes topic, with some of one request's measurements, in order.
 *
 * <p>After its tag, each item is its key's number with a bit for a report, the key's text if it is
 * new to this parcel, the time since the last item, and a value or a sender and an aggregate.
 */
public final class ParcelWriter {
  /** Tells a parcel from any other entry. */
  static final int TAG = 0x5041;

  /** With one more item of the largest kind, a parcel is still far under Kafka's 1 MiB. */
  private static final int FULL_BYTES = 128 << 10;

  private final EntryWriter out = new EntryWriter();
  private final Map<String, Integer> numbers = new HashMap<>();
  private long lastTime;

  public void add(Input.Measured input) {
    if (isEmpty()) {
      out.unsigned(TAG);
    }
    Integer known = numbers.get(input.key());
    long number = known == null ? numbers.size() : known;
    out.unsigned(number << 1 | (input instanceof Input.Report ? 1 : 0));
    if (known == null) {
      numbers.put(input.key(), numbers.size());
      out.text(input.key());
    }
    out.signed(input.time() - lastTime);
    lastTime = input.time();
    if (input instanceof Input.Report report) {
      out.signed(report.sender());
      AggregateFormat.write(out, report.aggregate());
    } else {
      out.real(((Input.Value) input).value());
    }
  }

  public boolean isEmpty() {
    return numbers.isEmpty();
  }

  public boolean isFull() {
    return out.length() >= FULL_BYTES;
  }

  /** Returns the parcel, and begins the next. */
  public byte[] take() {
    numbers.clear();
    lastTime = 0;
    return out.finish();
  }
}
