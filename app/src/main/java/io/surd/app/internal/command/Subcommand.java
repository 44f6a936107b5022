package io.surd.app.internal.command;

import io.surd.app.internal.terminal.Terminal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParentCommand;

/**
 * A command under {@code surd}. It exits with 0 unless it throws, or gives picocli another code.
 */
abstract class Subcommand implements Runnable {
  @ParentCommand private @Nullable SurdCommand root;

  final Terminal terminal() {
    return Objects.requireNonNull(root).terminal;
  }
}
