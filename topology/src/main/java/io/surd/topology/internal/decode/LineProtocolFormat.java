package io.surd.topology.internal.decode;

import io.surd.topology.internal.core.event.Input;
import java.util.function.Consumer;
import org.apache.commons.lang3.ArrayUtils;

/** Influx line protocol: a metric on each line. */
final class LineProtocolFormat implements Format {
  @Override
  public boolean recognizes(InputRecord input, TreeReader trees) {
    return ArrayUtils.contains(input.value(), (byte) '=');
  }

  @Override
  public void read(InputRecord input, TreeReader trees, Consumer<Input.Measured> sink) {
    LineProtocolParser.parse(input.text(), metric -> trees.read(metric, input, sink));
  }
}
