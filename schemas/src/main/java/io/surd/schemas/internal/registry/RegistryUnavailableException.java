package io.surd.schemas.internal.registry;

/**
 * The registry cannot be reached, or will not let this client in. That says nothing about the
 * record in hand: wait, and try it again.
 */
public final class RegistryUnavailableException extends RegistryException {
  private static final long serialVersionUID = 1L;

  private final boolean misconfigured;

  public RegistryUnavailableException(String message) {
    this(message, false);
  }

  private RegistryUnavailableException(String message, boolean misconfigured) {
    super(message);
    this.misconfigured = misconfigured;
  }

  static RegistryUnavailableException misconfigured(String message) {
    return new RegistryUnavailableException(message, true);
  }

  /** Whether a password, certificate or URL is wrong, so that waiting alone will not help. */
  public boolean isMisconfigured() {
    return misconfigured;
  }
}
