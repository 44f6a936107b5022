package io.surd.topology.internal.core.group;

import io.surd.topology.internal.core.key.Key;
import io.surd.topology.internal.core.key.SiblingsKey;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One comparison of all the siblings that have had values since the last. */
final class Round {
  private final SiblingsKey key;
  private final Map<MemberWindow, Counts> counts = new LinkedHashMap<>();
  private final Map<String, MemberWindow> byValue = new HashMap<>();
  private final List<MemberWindow> typical;
  private final Set<MemberWindow> typicalSet;
  private final Counts ofTypical;
  private final Counts ofQuiet;

  /** There must be at least one part. */
  Round(SiblingsKey key, List<MemberWindow> parts, long end) {
    this.key = key;
    Cuts cuts = Cuts.of(parts.stream().map(MemberWindow::sorted).toList());
    for (MemberWindow part : parts) {
      counts.put(part, cuts.count(part.sorted()));
      byValue.put(valueOf(part), part);
    }
    typical = Typical.among(counts, cuts, end);
    typicalSet = new HashSet<>(typical);
    ofTypical = sum(typical);
    ofQuiet = sum(parts.stream().filter(part -> !part.member().isFiring()).toList());
  }

  Counts countsOf(MemberWindow part) {
    return counts.getOrDefault(part, Counts.NONE);
  }

  /** Null if it has no sibling in this round, or its reference is not there. */
  @Nullable Yardstick yardstickOf(MemberWindow part) {
    String reference = part.member().rules().fleet().reference();
    if (reference != null) {
      MemberWindow found = byValue.get(reference);
      if (found == null || found.equals(part)) {
        return null;
      }
      String words = Key.of("", Map.of(key.label(), reference)).text();
      return new Yardstick(List.of(found), countsOf(found), found.member().key(), words, true);
    }
    boolean blames = !typicalSet.contains(part);
    // The only typical one is set beside the rest, so that it learns how it differs from them.
    Counts others =
        blames ? ofTypical : (typical.size() > 1 ? ofTypical : ofQuiet).minus(countsOf(part));
    String words = "its siblings by " + key.label();
    return others.size() <= 0
        ? null
        : new Yardstick(typical, others, key.allBut(valueOf(part)), words, blames);
  }

  private Counts sum(List<MemberWindow> parts) {
    return Counts.sum(parts.stream().map(this::countsOf));
  }

  private String valueOf(MemberWindow part) {
    return new Key(part.member().key()).labels().getOrDefault(key.label(), "");
  }
}
