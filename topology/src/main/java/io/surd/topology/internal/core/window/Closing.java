package io.surd.topology.internal.core.window;

import org.jspecify.annotations.Nullable;

/**
 * A window that has closed, however thin.
 *
 * @param serial tells it from its key's other windows
 * @param modelled the window together with any thin ones that were carried into it; null while they
 *     are too few for a model
 */
public record Closing(long serial, ClosedWindow window, @Nullable ClosedWindow modelled) {
  public static Closing of(ClosedWindow window) {
    return new Closing(0, window, window);
  }

  /** Whether there is a model, and it is mostly of this window. */
  public boolean isWhole() {
    return modelled != null && 2 * window.count() > modelled.count();
  }
}
