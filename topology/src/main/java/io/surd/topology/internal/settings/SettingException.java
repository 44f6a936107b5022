package io.surd.topology.internal.settings;

/** A setting is unknown, malformed or at odds with another. The message is one line for users. */
public final class SettingException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public SettingException(String message) {
    super(message);
  }
}
