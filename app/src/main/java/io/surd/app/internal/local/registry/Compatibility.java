package io.surd.app.internal.local.registry;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Confluent's compatibility levels. */
enum Compatibility {
  NONE,
  BACKWARD,
  BACKWARD_TRANSITIVE,
  FORWARD,
  FORWARD_TRANSITIVE,
  FULL,
  FULL_TRANSITIVE;

  static Compatibility parse(String text) {
    try {
      return valueOf(text.toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw new ApiError(
          42203, "Invalid compatibility level; expected one of " + List.of(values()));
    }
  }

  /**
   * Why {@code next} may not follow the versions in {@code earlier}, which has the oldest first.
   */
  List<String> faults(ParsedSchema next, List<ParsedSchema> earlier) {
    List<String> faults = new ArrayList<>();
    int from = name().endsWith("TRANSITIVE") ? 0 : Math.max(0, earlier.size() - 1);
    for (ParsedSchema old : earlier.subList(from, earlier.size())) {
      if (name().matches("(BACKWARD|FULL).*")) {
        faults.addAll(reading(next, old, "the new schema cannot read old data"));
      }
      if (name().matches("(FORWARD|FULL).*")) {
        faults.addAll(reading(old, next, "the old schema cannot read new data"));
      }
    }
    return faults;
  }

  private static List<String> reading(ParsedSchema reader, ParsedSchema writer, String what) {
    return reader.faultsReading(writer).stream().map(fault -> what + " (" + fault + ")").toList();
  }
}
