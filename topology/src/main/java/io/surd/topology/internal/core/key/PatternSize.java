package io.surd.topology.internal.core.key;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Bounds what a pattern compiles to. RE2/J writes counted repeats out, without a limit on their
 * product, so a few characters could fill the heap.
 */
final class PatternSize {
  /** Compiling recurses once for each level. */
  private static final int DEEPEST = 100;

  private static final Pattern REPEAT = Pattern.compile("\\{(?:\\d{1,9},)?(\\d{1,9}),?}");

  private PatternSize() {}

  /** About as many as the instructions, and never far fewer. */
  static double of(String pattern) {
    Deque<Double> outer = new ArrayDeque<>();
    Matcher repeat = REPEAT.matcher(pattern);
    double size = 0;
    double last = 0;
    int at = 0;
    while (at < pattern.length() && outer.size() <= DEEPEST) {
      char next = pattern.charAt(at);
      if (next == '(') {
        outer.push(size);
        size = 0;
      } else if (next == ')' && !outer.isEmpty()) {
        last = size + 1;
        size = last + outer.pop();
      } else if (next == '{' && repeat.region(at, pattern.length()).lookingAt()) {
        double more = last * Math.max(0, Integer.parseInt(repeat.group(1)) - 1);
        size += more;
        last += more;
        at = repeat.end() - 1;
      } else {
        last = "*+?".indexOf(next) < 0 ? 1 : last;
        size++;
      }
      at = endOfItem(pattern, at);
    }
    return outer.size() > DEEPEST ? Double.POSITIVE_INFINITY : size;
  }

  /** Brackets mean nothing in an escape, a quotation or a class. */
  private static int endOfItem(String pattern, int from) {
    if (pattern.startsWith("\\Q", from)) {
      int end = pattern.indexOf("\\E", from);
      return end < 0 ? pattern.length() : end + 2;
    }
    if (pattern.charAt(from) != '[') {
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
