package io.surd.topology.internal.decode;

import com.fasterxml.jackson.databind.node.TextNode;
import io.surd.topology.internal.core.event.Input;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A bare number on each line. */
final class TextNumberFormat implements Format {
  @Override
  public boolean recognizes(InputRecord input, TreeReader trees) {
    return Scalars.parse(input.text().lines().findFirst().orElse("").strip()) != null;
  }

  @Override
  public void read(InputRecord input, TreeReader trees, Consumer<Input.Measured> sink) {
    Stream<String> lines = input.text().lines().filter(line -> !line.isBlank());
    lines.forEach(line -> trees.read(TextNode.valueOf(line), input, sink));
  }
}
