package io.surd.app.internal.file.column;

import io.surd.app.internal.file.table.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Keeps files whose headers differ only in letter case or spacing from having different keys. */
public final class Spellings {
  private final Map<String, String> first = new HashMap<>();

  List<String> asFirstSeen(List<String> names) {
    if (names.stream().map(Names::folded).distinct().count() < names.size()) {
      return names;
    }
    return names.stream()
        .map(name -> first.computeIfAbsent(Names.folded(name), n -> name))
        .toList();
  }
}
