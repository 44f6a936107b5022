package io.surd.topology.internal.core.key;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;

/** Reads one selector in PromQL's syntax. Names may also hold any character that has no meaning. */
final class SelectorParser {
  private static final int LONGEST = 8192;

  /** Matching takes time in proportion to this, and nested repeats multiply it. */
  private static final int LARGEST_PATTERN = 20_000;

  private static final String QUOTES = "\"'`";
  private static final String SIGNS = "{},=!~" + QUOTES;
  private static final String ESCAPES = "abfnrtv\\\"'";
  private static final String ESCAPED = "\007\b\f\n\r\t\013\\\"'";

  private static final java.util.regex.Pattern CODE_POINT =
      java.util.regex.Pattern.compile("u\\p{XDigit}{4}|U00(?:0\\p{XDigit}|10)\\p{XDigit}{4}");

  /** As in Go, these stand for the bytes of UTF-8, and not for characters. */
  private static final java.util.regex.Pattern BYTE =
      java.util.regex.Pattern.compile("\\\\(?:x(\\p{XDigit}{2})|([0-3][0-7]{2}))");

  private final String text;
  private final List<LabelMatcher> matchers = new ArrayList<>();
  private int at;
  private double patternSize;

  SelectorParser(String text) {
    this.text = text;
  }

  List<LabelMatcher> parse() {
    if (text.length() > LONGEST) {
      throw new IllegalArgumentException("a selector has at most " + LONGEST + " characters");
    }
    String name = word();
    if (!name.isEmpty()) {
      matchers.add(new LabelMatcher(Selector.NAME, false, name, null));
    }
    if (take("{")) {
      while (!take("}")) {
        matchers.add(matcher());
        if (!take(",") && !sees("}")) {
          throw expected("',' or '}'");
        }
      }
    } else if (name.isEmpty()) {
      throw expected("a name or '{'");
    }
    skipSpace();
    if (at < text.length()) {
      throw expected("the end");
    }
    if (matchers.isEmpty()) {
      throw new IllegalArgumentException(
          "expected a name or a label; {__name__=~\".+\"} matches every key");
    }
    return List.copyOf(matchers);
  }

  /** Of the patterns parsed. */
  int patternSize() {
    return (int) patternSize;
  }

  private LabelMatcher matcher() {
    boolean quoted = seesQuote();
    String label = quoted ? string() : word();
    if (label.isEmpty()) {
      throw expected("a label's name");
    }
    if (quoted && (sees(",") || sees("}"))) {
      return new LabelMatcher(Selector.NAME, false, label, null);
    }
    boolean negated = sees("!");
    boolean isPattern = take("=~") || take("!~");
    if (!isPattern && !take("!=") && !take("=")) {
      throw expected("=, !=, =~ or !~");
    }
    String value = string();
    return new LabelMatcher(label, negated, value, isPattern ? compile(value) : null);
  }

  private Pattern compile(String pattern) {
    patternSize += PatternSize.of(pattern);
    if (!Double.isFinite(patternSize) || patternSize > LARGEST_PATTERN) {
      throw new IllegalArgumentException("the pattern repeats too much, or is nested too deeply");
    }
    try {
      return Pattern.compile(pattern, Pattern.DOTALL);
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException("the pattern is not RE2: " + e.getDescription(), e);
    }
  }

  private String string() {
    if (!seesQuote()) {
      throw expected("a value in quotes");
    }
    char quote = text.charAt(at++);
    StringBuilder value = new StringBuilder();
    while (at < text.length() && text.charAt(at) != quote) {
      char next = text.charAt(at++);
      value.append(next == '\\' && quote != '`' && at < text.length() ? escape() : next);
    }
    if (at++ == text.length()) {
      throw expected("a closing quote");
    }
    return value.toString();
  }

  private String escape() {
    char kind = text.charAt(at);
    if (ESCAPES.indexOf(kind) >= 0) {
      at++;
      return String.valueOf(ESCAPED.charAt(ESCAPES.indexOf(kind)));
    }
    Matcher code = CODE_POINT.matcher(text).region(at, text.length());
    if (code.lookingAt()) {
      at = code.end();
      return Character.toString(Integer.parseInt(code.group().substring(1), 16));
    }
    StringBuilder bytes = new StringBuilder();
    for (Matcher one = BYTE.matcher(text); one.region(at - 1, text.length()).lookingAt(); ) {
      String octal = one.group(2);
      bytes.append('%');
      bytes.append(octal == null ? one.group(1) : "%02x".formatted(Integer.parseInt(octal, 8)));
      at = one.end() + 1;
    }
    if (bytes.isEmpty()) {
      throw new IllegalArgumentException(
          "unknown escape \\" + kind + "; write \\\\" + kind + ", or use `backquotes`");
    }
    at--;
    return URLDecoder.decode(bytes.toString(), StandardCharsets.UTF_8);
  }

  private String word() {
    skipSpace();
    int from = at;
    while (at < text.length()
        && SIGNS.indexOf(text.charAt(at)) < 0
        && !Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return text.substring(from, at);
  }

  private boolean seesQuote() {
    skipSpace();
    return at < text.length() && QUOTES.indexOf(text.charAt(at)) >= 0;
  }

  private boolean sees(String sign) {
    skipSpace();
    return text.startsWith(sign, at);
  }

  private boolean take(String sign) {
    boolean seen = sees(sign);
    at += seen ? sign.length() : 0;
    return seen;
  }

  private void skipSpace() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }

  private IllegalArgumentException expected(String what) {
    return new IllegalArgumentException(
        "expected " + what + " at character " + (Math.min(at, text.length()) + 1));
  }
}
