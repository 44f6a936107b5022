package io.surd.app.internal.output;

import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Gives a key's labels names that every version of Prometheus and Alertmanager takes. */
public final class LabelNames {
  /** What Prometheus puts before a scraped label whose name is taken. */
  private static final String EXPORTED = "exported_";

  private LabelNames() {}

  /**
   * A name that is right as it is keeps it, and no label is lost to another. An empty label is left
   * out, since it means the same as none.
   */
  public static Map<String, String> validBeside(Set<String> taken, Map<String, String> labels) {
    Map<String, String> renamed = new TreeMap<>();
    labels.entrySet().stream()
        .filter(label -> !label.getValue().isEmpty())
        .sorted(
            Map.Entry.comparingByKey(
                Comparator.<String, Boolean>comparing(
                        name -> taken.contains(name) || !valid(name).equals(name))
                    .thenComparing(Comparator.naturalOrder())))
        .forEachOrdered(
            label -> {
              String name = valid(label.getKey());
              while (taken.contains(name) || renamed.containsKey(name)) {
                name = EXPORTED + name;
              }
              renamed.put(name, label.getValue());
            });
    return renamed;
  }

  private static String valid(String name) {
    String plain = name.replaceAll("\\W", "_").replaceFirst("^(?=\\d|$)", "_");
    return plain.startsWith("__") ? EXPORTED + plain : plain;
  }
}
