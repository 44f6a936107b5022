package io.surd.app.internal.output;

import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Gives a key's labels names that every version of Prometheus and Alertmanager takes. */
public final class LabelNames {
  /** What Prometheus puts before a scraped label whose name is taken. */
  private static final String EXPORTED = "exported_";

  private static final Pattern BAD_CHARACTER = Pattern.compile("\\W");
  private static final Pattern BAD_START = Pattern.compile("^(?=\\d|$)");
  private static final Pattern HUMP = Pattern.compile("(?<=[a-z])(?=[A-Z])");

  private LabelNames() {}

  /**
   * A name that is right as it is keeps it, and no label is lost to another. An empty label is left
   * out, since it means the same as none.
   */
  public static Map<String, String> validBeside(Set<String> taken, Map<String, String> labels) {
    return beside(taken, labels, LabelNames::valid);
  }

  /** The same with no name in camel case, for which {@code promtool} fails an exposition. */
  public static Map<String, String> snakeCaseBeside(Set<String> taken, Map<String, String> labels) {
    return beside(taken, labels, name -> snakeCase(valid(name)));
  }

  private static Map<String, String> beside(
      Set<String> taken, Map<String, String> labels, UnaryOperator<String> spelling) {
    Map<String, String> renamed = new TreeMap<>();
    labels.entrySet().stream()
        .filter(label -> !label.getValue().isEmpty())
        .sorted(
            Map.Entry.comparingByKey(
                Comparator.<String, Boolean>comparing(
                        name -> taken.contains(name) || !spelling.apply(name).equals(name))
                    .thenComparing(Comparator.naturalOrder())))
        .forEachOrdered(
            label -> {
              String name = spelling.apply(label.getKey());
              while (taken.contains(name) || renamed.containsKey(name)) {
                name = EXPORTED + name;
              }
              renamed.put(name, label.getValue());
            });
    return renamed;
  }

  private static String snakeCase(String name) {
    String parted = HUMP.matcher(name).replaceAll("_");
    return parted.equals(name) ? name : parted.toLowerCase(Locale.ROOT);
  }

  private static String valid(String name) {
    String plain = BAD_START.matcher(BAD_CHARACTER.matcher(name).replaceAll("_")).replaceFirst("_");
    return plain.startsWith("__") ? EXPORTED + plain : plain;
  }
}
