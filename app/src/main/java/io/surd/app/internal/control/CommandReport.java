package io.surd.app.internal.control;

import io.surd.topology.internal.command.Reply;
import java.util.Comparator;
import java.util.List;

/**
 * What a command has done.
 *
 * @param deeds by key, those that changed something first
 * @param warnings why the command may have overtaken earlier measurements
 */
public record CommandReport(List<Reply.Deed> deeds, List<String> warnings) {
  public CommandReport {
    deeds =
        deeds.stream()
            .sorted(
                Comparator.comparing((Reply.Deed deed) -> !deed.changed())
                    .thenComparing(Reply.Deed::key))
            .toList();
    warnings = List.copyOf(warnings);
  }

  public long changed() {
    return deeds.stream().filter(Reply.Deed::changed).count();
  }
}
