package io.surd.app.internal.dashboard.index;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Matches keys that contain every word of a text, in any letter case. */
public final class KeySearch implements Predicate<LabelledKey> {

  private final List<Pattern> words;

  public KeySearch(String text) {
    int flags = Pattern.LITERAL | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE;
    words =
        Pattern.compile("\\s+")
            .splitAsStream(text)
            .filter(word -> !word.isEmpty())
            .distinct()
            .map(word -> Pattern.compile(word, flags))
            .toList();
  }

  @Override
  public boolean test(LabelledKey key) {
    for (Pattern word : words) {
      if (!word.matcher(key.text()).find()) {
        return false;
      }
    }
    return true;
  }
}
