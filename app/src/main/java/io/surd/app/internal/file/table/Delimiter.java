package io.surd.app.internal.file.table;

import java.util.Locale;

/** What parts the cells of a row. */
public record Delimiter(char character) {
  public static final Delimiter COMMA = new Delimiter(',');
  public static final Delimiter SEMICOLON = new Delimiter(';');
  static final Delimiter TAB = new Delimiter('\t');
  static final Delimiter PIPE = new Delimiter('|');

  /** Any run of spaces and tabs. */
  static final Delimiter SPACES = new Delimiter(' ');

  /** The whole line is one cell. */
  static final Delimiter NONE = new Delimiter('\uffff');

  /** Reads the value of {@code --delimiter}. */
  public static Delimiter parse(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "tab", "\\t" -> TAB;
      case "space" -> SPACES;
      case "comma" -> COMMA;
      case "semicolon" -> SEMICOLON;
      case "none" -> NONE;
      default -> {
        if (text.length() != 1 || "\"\r\n".contains(text)) {
          throw new IllegalArgumentException("expected one character, tab, space or none");
        }
        yield new Delimiter(text.charAt(0));
      }
    };
  }
}
