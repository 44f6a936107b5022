package io.surd.app.internal.control;

import io.surd.topology.internal.command.KeyCommand;
import io.surd.topology.internal.command.Target;
import java.util.Locale;

/** What can be done to the keys of a {@link Target}. */
public enum Verb {
  ACCEPT,
  RESET;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  KeyCommand command(String id, Target target) {
    return switch (this) {
      case ACCEPT -> new KeyCommand.Accept(id, target);
      case RESET -> new KeyCommand.Reset(id, target);
    };
  }
}
