package io.surd.topology.internal.decode.series;

/** Spells names as Prometheus does when it takes OpenTelemetry's data. */
public final class PrometheusNames {
  private static final String OWN_PREFIX = "surd_";

  private PrometheusNames() {}

  /** {@code service.name} is {@code service_name}, and {@code 2xx} is {@code key_2xx}. */
  public static String label(String attribute) {
    StringBuilder spelt = new StringBuilder(attribute.length());
    attribute.codePoints().forEach(c -> spelt.append(isLetterOrDigit(c) ? (char) c : '_'));
    String name = spelt.toString();
    if (startsWithDigit(name)) {
      return "key_" + name;
    }
    return name.startsWith("_") && !name.startsWith("__") ? "key" + name : name;
  }

  /** Other characters become one underscore. No unit or {@code _total} is added. */
  public static String metric(String name) {
    StringBuilder spelt = new StringBuilder(name.length());
    boolean gap = false;
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      boolean valid = isLetterOrDigit(c) || c == '_' || c == ':';
      if (valid) {
        spelt.append(gap && !spelt.isEmpty() ? "_" : "").append(c);
      }
      gap = !valid;
    }
    return startsWithDigit(spelt) ? "_" + spelt : spelt.toString();
  }

  /**
   * Whether Surd exposes this metric itself, or a recording rule named {@code
   * level:metric:operation} derives it from such a one. Modelling it would make more of them.
   */
  public static boolean isOwn(String metric) {
    return metric.startsWith(OWN_PREFIX) || metric.contains(":" + OWN_PREFIX);
  }

  private static boolean startsWithDigit(CharSequence name) {
    return !name.isEmpty() && name.charAt(0) >= '0' && name.charAt(0) <= '9';
  }

  private static boolean isLetterOrDigit(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
  }
}
