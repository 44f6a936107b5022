package io.surd.topology.internal.core.key;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What is modelled on its own. A key written {@code name{label="text",...}} has that name and those
 * labels, and any other is a name alone.
 *
 * @param text its identity, as it is stored and published
 */
public record Key(String text) {
  private static final Pattern LABEL_START = Pattern.compile("([^=\"]*)=\"");

  /**
   * The key of one of a record's values: the label's text alone if there is one label and one
   * value.
   */
  public static String ofValue(
      String name, int valueCount, List<String> labels, List<String> texts) {
    return valueCount == 1 && labels.size() == 1 ? texts.get(0) : spell(name, labels, texts);
  }

  /** {@code name{label="text",...}}, escaped as in Prometheus; the bare name without labels. */
  public static String spell(String name, List<String> labels, List<String> texts) {
    if (labels.isEmpty()) {
      return name;
    }
    StringBuilder key = new StringBuilder(name);
    for (int i = 0; i < labels.size(); i++) {
      key.append(i == 0 ? '{' : ',').append(labels.get(i)).append('=').append(quoted(texts.get(i)));
    }
    return key.append('}').toString();
  }

  /** A label's text in quotes, escaped as in Prometheus. */
  public static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }

  public static Key of(String name, Map<String, String> labels) {
    return new Key(spell(name, List.copyOf(labels.keySet()), List.copyOf(labels.values())));
  }

  /** The key that is left when some labels are taken away. */
  public Key without(List<String> removed) {
    Map<String, String> left = new LinkedHashMap<>(labels());
    if (!left.keySet().removeAll(removed)) {
      return this;
    }
    return name().isEmpty() && left.isEmpty() ? new Key("{}") : of(name(), left);
  }

  public String name() {
    return labels().isEmpty() ? text : text.substring(0, text.indexOf('{'));
  }

  /** In the order written. They are parsed at each call, so that a million keys stay small. */
  public Map<String, String> labels() {
    Map<String, String> labels = new LinkedHashMap<>();
    Matcher start = LABEL_START.matcher(text);
    int at = text.indexOf('{');
    while (at >= 0 && start.region(at + 1, text.length()).lookingAt()) {
      StringBuilder value = new StringBuilder();
      at = unescape(start.end(), value);
      labels.put(start.group(1).strip(), value.toString());
      if (at == text.length() - 1 && text.endsWith("}")) {
        return labels;
      }
      at = text.startsWith(",", at) ? at : -1;
    }
    return Map.of();
  }

  /** Reads up to the closing quote, and returns the position after it. */
  private int unescape(int from, StringBuilder value) {
    int at = from;
    while (at < text.length() && text.charAt(at) != '"') {
      char next = text.charAt(at++);
      if (next == '\\' && at < text.length()) {
        char escaped = text.charAt(at++);
        next = escaped == 'n' ? '\n' : escaped;
      }
      value.append(next);
    }
    return at + 1;
  }
}
