package io.surd.app.internal.control;

import io.surd.topology.internal.command.Reply;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What a command has done.
 *
 * @param deeds one for each key, those that changed something first
 * @param warnings why the command may have overtaken earlier measurements
 */
public record CommandReport(List<Reply.Deed> deeds, List<String> warnings) {
  public CommandReport {
    deeds =
        deeds.stream().collect(Collectors.groupingBy(Reply.Deed::key)).values().stream()
            .map(CommandReport::together)
            .sorted(
                Comparator.comparing((Reply.Deed deed) -> !deed.changed())
                    .thenComparing(Reply.Deed::key))
            .toList();
    warnings = List.copyOf(warnings);
  }

  public long changed() {
    return deeds.stream().filter(Reply.Deed::changed).count();
  }

  /** A key that has siblings is answered for twice: on its own, and among them. */
  private static Reply.Deed together(List<Reply.Deed> ofOneKey) {
    boolean changed = ofOneKey.stream().anyMatch(Reply.Deed::changed);
    String text =
        ofOneKey.stream()
            .filter(deed -> deed.changed() == changed)
            .map(Reply.Deed::text)
            .distinct()
            .sorted()
            .collect(Collectors.joining("; "));
    return new Reply.Deed(ofOneKey.get(0).key(), changed, text);
  }
}
