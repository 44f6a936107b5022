package io.surd.topology.internal.decode;

import com.fasterxml.jackson.databind.JsonNode;
import io.surd.schemas.internal.json.Json;
import io.surd.schemas.internal.serde.Frame;
import io.surd.topology.internal.core.event.Input;
import java.util.function.Consumer;

/** JSON values, one after another. A schema id in front is passed over, without the registry. */
final class JsonFormat implements Format {
  @Override
  public boolean recognizes(InputRecord input, TreeReader trees) {
    return "{[\"".indexOf(input.value()[input.textStart()]) >= 0;
  }

  @Override
  public void read(InputRecord input, TreeReader trees, Consumer<Input.Measured> sink) {
    Frame frame = input.frame();
    int start = frame == null ? input.textStart() : frame.payloadStart();
    for (JsonNode value : Json.parseAll(input.value(), start)) {
      if (ConnectJson.isTombstone(value)) {
        input.pending().countDelete();
      } else {
        trees.read(ConnectJson.unwrap(value), input, sink);
      }
    }
  }
}
