package io.surd.topology.internal.core.key;

import com.google.re2j.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One condition of a {@link Selector}.
 *
 * @param pattern null if the text is compared as it is
 */
record LabelMatcher(String label, boolean negated, String text, @Nullable Pattern pattern) {
  boolean matches(String value) {
    return negated != (pattern == null ? text.equals(value) : pattern.matches(value));
  }
}
