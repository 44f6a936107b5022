package io.surd.topology.internal.settings;

import java.util.Optional;
import java.util.function.Function;

/**
 * The one definition of a setting, from which its flag, variable, property and docs are derived.
 *
 * @param defaultText parsed like a user's text; empty when the setting is off unless given
 * @param parser throws {@link IllegalArgumentException} saying what it expected
 * @param secret whether the value must stay out of messages and logs
 */
public record Setting<T>(
    String name,
    String defaultText,
    Function<String, T> parser,
    String description,
    boolean secret,
    boolean toggle) {

  public static <T> Setting<T> of(
      String name, String defaultText, Function<String, T> parser, String description) {
    return new Setting<>(name, defaultText, parser, description, false, false);
  }

  /** A setting without a default. An empty value, or {@code none}, also leaves it off. */
  public static <T> Setting<Optional<T>> optional(
      String name, Function<String, T> parser, String description) {
    return of(
        name,
        "",
        text ->
            text.isEmpty() || text.equals("none")
                ? Optional.empty()
                : Optional.of(parser.apply(text)),
        description);
  }

  /** A boolean that is false unless given, and whose flag needs no value. */
  public static Setting<Boolean> toggle(String name, String description) {
    return new Setting<>(name, "false", Parsers::bool, description, false, true);
  }

  public Setting<T> asSecret() {
    return new Setting<>(name, defaultText, parser, description, true, toggle);
  }

  T parse(String text) {
    try {
      return parser.apply(text.strip());
    } catch (IllegalArgumentException e) {
      String given = secret ? "" : " '" + text + "'";
      String quotes = text.strip().matches("([\"']).*\\1") ? ", without the quotes" : "";
      throw new SettingException("bad " + name + given + ": " + e.getMessage() + quotes);
    }
  }
}
