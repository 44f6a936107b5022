package io.surd.topology.internal.core.key;

import java.util.List;
import java.util.Map;

/**
 * A Prometheus selector, such as {@code latency_ms{service=~"cart|pay",env!="dev"}}. As there, a
 * pattern must match the whole value, and a label that a key lacks counts as empty. Thread-safe.
 */
public final class Selector {
  /** The label by which a selector speaks of a key's name. */
  public static final String NAME = "__name__";

  private final String text;
  private final List<LabelMatcher> matchers;
  private final int patternSize;

  private Selector(String text, List<LabelMatcher> matchers, int patternSize) {
    this.patternSize = patternSize;
    this.text = text;
    this.matchers = matchers;
  }

  /** Throws {@link IllegalArgumentException}, saying what it expected and where. */
  public static Selector parse(String text) {
    SelectorParser parser = new SelectorParser(text);
    List<LabelMatcher> matchers = parser.parse();
    return new Selector(text, matchers, parser.patternSize());
  }

  public boolean matches(String name, Map<String, String> labels) {
    return matchesApartFrom(List.of(), name, labels);
  }

  /** Whether it would match if it said nothing of some labels. */
  public boolean matchesApartFrom(List<String> ignored, String name, Map<String, String> labels) {
    for (LabelMatcher matcher : matchers) {
      String label = matcher.label();
      if (!ignored.contains(label)
          && !matcher.matches(label.equals(NAME) ? name : labels.getOrDefault(label, ""))) {
        return false;
      }
    }
    return true;
  }

  /** A bound on the memory and the time that its patterns take, in instructions. */
  public int patternSize() {
    return patternSize;
  }

  @Override
  public String toString() {
    return text;
  }
}
