package io.surd.app.internal.control;

import io.surd.topology.internal.command.Target;
import io.surd.topology.internal.core.key.Selector;
import org.apache.commons.lang3.StringUtils;

/** Checks targets before they are sent, and words them for people. */
public final class Targets {
  private static final int LONGEST_ECHO = 200;

  private Targets() {}

  /** Throws {@link IllegalArgumentException}, saying what it expected. */
  public static Target checked(String text, boolean isSelector) {
    if (isSelector) {
      Selector.parse(text);
    } else if (text.isEmpty()) {
      throw new IllegalArgumentException("expected a key, and not an empty text");
    }
    return new Target(text, isSelector);
  }

  /** {@code matchOption} is how the user would give a selector. */
  public static String noneMatched(Target target, String matchOption) {
    String text = "no key matched '" + StringUtils.abbreviate(target.text(), LONGEST_ECHO) + "'";
    return target.isSelector()
        ? text
        : text
            + "; a key is spelt in full, as the dashboard shows it, and "
            + matchOption
            + " takes a selector";
  }
}
