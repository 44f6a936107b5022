package io.surd.app.internal.view;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A part of a list.
 *
 * @param total the length of the whole list
 * @param next the cursor that continues it, or null at its end
 */
public record Page<T>(List<T> items, int total, @Nullable String next) {
  public <U> Page<U> map(Function<T, U> change) {
    return with(items.stream().map(change).toList());
  }

  public <U> Page<U> with(List<U> others) {
    return new Page<>(others, total, next);
  }
}
