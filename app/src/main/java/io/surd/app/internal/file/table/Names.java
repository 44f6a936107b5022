package io.surd.app.internal.file.table;

import io.surd.app.internal.file.text.StrayBytes;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What columns' names say about them. */
public final class Names {
  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final Set<String> TIMES =
      Set.of("timestamp", "@timestamp", "time", "_time", "datetime", "date", "ts");
  private static final Pattern TIME_HINT =
      Pattern.compile("time|date|stamp|epoch|unix|zeit|datum|^ts?$|[_ .](?:ts|at)$|^ts_");
  private static final Set<String> VALUES = Set.of("value", "_value");
  private static final Pattern KEY_HINT =
      Pattern.compile(
          "key|name|field|variable|label|tag|group|(?:metric|series|host|instance|service|endpoint"
              + "|route|operation|sensor|device|station)(?:name|id)?");

  private Names() {}

  /** A name without regard to letter case, spacing or how its accents are stored. */
  public static String folded(String name) {
    String text = Normalizer.normalize(StrayBytes.asWestern(name), Normalizer.Form.NFKC);
    return SPACES.matcher(text.strip()).replaceAll(" ").toLowerCase(Locale.ROOT);
  }

  /** The same, and with its words joined: {@code Response Time} is {@code response_time}. */
  public static String joined(String name) {
    return folded(name).replace(" ", "").replace("_", "").replace("-", "");
  }

  public static boolean isTime(String name) {
    return TIMES.contains(folded(name));
  }

  public static boolean hintsAtTime(String name) {
    return TIME_HINT.matcher(folded(name)).find();
  }

  public static boolean isValue(String name) {
    return VALUES.contains(folded(name));
  }

  public static boolean isKey(String name) {
    return folded(name).equals("key");
  }

  public static boolean hintsAtKey(String name) {
    return KEY_HINT.matcher(joined(name)).matches();
  }
}
