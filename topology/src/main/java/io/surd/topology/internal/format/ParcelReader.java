package io.surd.topology.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.core.health.DamagedStateException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Reads what {@link ParcelWriter} wrote. */
public final class ParcelReader {
  private ParcelReader() {}

  /** Throws {@link DamagedStateException} if this is no parcel. */
  public static List<Input.Measured> read(byte[] parcel) {
    EntryReader in = EntryReader.of(parcel);
    if (in.unsigned() != ParcelWriter.TAG) {
      throw new DamagedStateException("an entry is no parcel");
    }
    List<Input.Measured> inputs = new ArrayList<>();
    List<String> keys = new ArrayList<>();
    long time = 0;
    while (in.hasMore()) {
      long head = in.unsigned();
      long number = head >>> 1;
      if (number > keys.size()) {
        throw new DamagedStateException("a parcel names a key that it does not have");
      }
      if (number == keys.size()) {
        keys.add(in.text());
      }
      String key = keys.get((int) number);
      time += in.signed();
      inputs.add(
          (head & 1) == 0
              ? new Input.Value(key, time, in.real())
              : new Input.Report(key, time, in.signed(), AggregateFormat.read(in)));
    }
    return inputs;
  }

  /**
   * Stands in a reject for the record that a parcel's measurement never had. For a value, it is
   * what {@code surd send} would write, so it can be sent again.
   */
  public static byte[] asJson(Input.Measured input) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("type", input instanceof Input.Value ? "measurement" : "report");
    json.put("key", input.member() == null ? input.key() : input.member());
    if (input instanceof Input.Report report) {
      json.put("aggregate", report.aggregate().toString());
    } else {
      json.put("value", ((Input.Value) input).value());
    }
    json.put("timestamp", Instant.ofEpochMilli(input.time()).toString());
    return json.toString().getBytes(UTF_8);
  }
}
