package io.surd.app.internal.terminal;

/** Whoever read standard output has left, as {@code head} does. The command ends quietly. */
public final class OutputClosedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  OutputClosedException() {
    super("standard output is closed");
  }
}
