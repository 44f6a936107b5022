package io.surd.topology.internal.core.key;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * Stands for all the keys that differ in one label alone.
 *
 * @param shared their name and their other labels, in the order of the alphabet
 */
public record SiblingsKey(String label, Key shared) {
  /** Keeps it apart from a roll-up of the same members. */
  private static final String MARK = "\0";

  public static SiblingsKey of(Key member, String label) {
    Map<String, String> others = new TreeMap<>(member.labels());
    others.remove(label);
    return new SiblingsKey(label, Key.of(member.name(), others));
  }

  public static boolean isOne(String text) {
    return text.startsWith(MARK);
  }

  public static SiblingsKey parse(String text) {
    int end = text.indexOf('=');
    return new SiblingsKey(text.substring(MARK.length(), end), new Key(text.substring(end + 1)));
  }

  /** Its identity, as it is stored. */
  public String text() {
    return MARK + label + "=" + shared.text();
  }

  /** A selector for all of them but the one that has this value in the label. */
  public String allBut(String value) {
    Map<String, String> labels = new LinkedHashMap<>(shared.labels());
    labels.put(label + "!", value);
    return Key.of(shared.name(), labels).text();
  }
}
