package io.surd.topology.internal.core.key;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Bounds what a pattern costs, before it is compiled. RE2/J writes counted repeats out, without a
 * limit on their product, so a few characters could fill the heap or the stack.
 */
final class PatternSize {
  /** Compiling recurses once for each level. */
  private static final int DEEPEST = 100;

  /** Of a step that takes no character, as a branch or an anchor: matching recurses for each. */
  private static final int EMPTY_STEP = 20;

  /** Of a class that has hundreds of ranges, or whose every letter is folded. */
  private static final int LARGE_CLASS = 100;

  /** RE2/J 1.8 never finishes folding the case of these old Cyrillic letters. */
  private static final int FIRST_UNFOLDABLE = 0x1C80;

  private static final int LAST_UNFOLDABLE = 0x1C88;

  private static final Pattern REPEAT = Pattern.compile("\\{(\\d{1,9})(?:(,)(\\d{1,9})?)?}");
  private static final Pattern FOLDS = Pattern.compile("\\(\\?[a-zA-Z]*i");
  private static final Pattern ANCHOR = Pattern.compile("[$^]|\\\\[bBAz]");
  private static final Pattern UNICODE_CLASS = Pattern.compile("\\\\[pP]");
  private static final Pattern BRACED = Pattern.compile("\\\\[xpP]\\{[^}]*}");

  /** A repeat that follows these applies to what is before them. */
  private static final Pattern TRANSPARENT = Pattern.compile("\\(\\?[a-zA-Z-]*\\)|\\\\Q\\\\E");

  private static final Pattern NON_ASCII =
      Pattern.compile("(-)?(?:\\\\x\\{0*(\\p{XDigit}{1,6})}|\\\\?(\\P{ASCII}))");

  private PatternSize() {}

  /**
   * At least about as many as the instructions. Throws {@link IllegalArgumentException} for a
   * pattern that would not compile in any time.
   */
  static double of(String pattern) {
    boolean folds = FOLDS.matcher(pattern).find();
    Deque<Double> outer = new ArrayDeque<>();
    Matcher repeat = REPEAT.matcher(pattern);
    Matcher transparent = TRANSPARENT.matcher(pattern);
    double size = 0;
    double last = 0;
    int at = 0;
    while (at < pattern.length() && outer.size() <= DEEPEST) {
      char next = pattern.charAt(at);
      int end = Math.min(pattern.length(), endOfItem(pattern, at));
      if (transparent.region(at, pattern.length()).lookingAt()) {
        end = transparent.end();
      } else if (next == '(') {
        outer.push(size);
        size = 0;
      } else if (next == ')' && !outer.isEmpty()) {
        last = size + 2 * EMPTY_STEP;
        size = last + outer.pop();
      } else if (repeat.region(at, pattern.length()).lookingAt()) {
        double more = addedBy(repeat, last);
        size += more;
        last += more;
        end = repeat.end();
      } else if ("*+?|".indexOf(next) >= 0) {
        size += EMPTY_STEP;
        last += EMPTY_STEP;
      } else {
        last = ofItem(pattern.substring(at, end), folds);
        size += last;
      }
      at = end;
    }
    return outer.size() > DEEPEST ? Double.POSITIVE_INFINITY : size;
  }

  private static double addedBy(Matcher repeat, double item) {
    int least = Integer.parseInt(repeat.group(1));
    int open = repeat.group(2) == null ? least : least + 1;
    int most = repeat.group(3) == null ? open : Integer.parseInt(repeat.group(3));
    return most <= least && most <= 1
        ? EMPTY_STEP
        : item * Math.max(0, most - 1) + (double) EMPTY_STEP * Math.max(0, most - least);
  }

  private static double ofItem(String item, boolean folds) {
    boolean isClass = item.startsWith("[");
    if (folds && NON_ASCII.matcher(item).results().anyMatch(each -> isUnfoldable(each, isClass))) {
      throw new IllegalArgumentException(
          "(?i) does not go with U+1C80 to U+1C88, or with a range that ends past U+1C7F");
    }
    if (item.startsWith("\\Q")) {
      return item.length();
    }
    long largeClasses = UNICODE_CLASS.matcher(item).results().count();
    largeClasses += folds && isClass ? item.chars().filter(each -> each == '-').count() : 0;
    return ANCHOR.matcher(item).matches() ? EMPTY_STEP : 1 + (double) LARGE_CLASS * largeClasses;
  }

  private static boolean isUnfoldable(MatchResult letter, boolean inClass) {
    int code =
        letter.group(2) == null
            ? letter.group(3).codePointAt(0)
            : Integer.parseInt(letter.group(2), 16);
    boolean endsRange = inClass && letter.group(1) != null;
    return code >= FIRST_UNFOLDABLE && (endsRange || code <= LAST_UNFOLDABLE);
  }

  /** Brackets mean nothing in an escape, a quotation or a class. */
  private static int endOfItem(String pattern, int from) {
    if (pattern.startsWith("\\Q", from)) {
      int end = pattern.indexOf("\\E", from);
      return end < 0 ? pattern.length() : end + 2;
    }
    if (pattern.charAt(from) != '[') {
      Matcher braced = BRACED.matcher(pattern).region(from, pattern.length());
      if (braced.lookingAt()) {
        return braced.end();
      }
      return from + (pattern.charAt(from) == '\\' ? 2 : 1);
    }
    int first = from + (pattern.startsWith("[^", from) ? 2 : 1);
    int at = first;
    while (at < pattern.length() && (at == first || pattern.charAt(at) != ']')) {
      int named = pattern.startsWith("[:", at) ? pattern.indexOf(":]", at) : -1;
      at = named >= 0 ? named + 2 : at + (pattern.charAt(at) == '\\' ? 2 : 1);
    }
    return at + 1;
  }
}
