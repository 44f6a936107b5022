package io.surd.app.internal.file.column;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The columns that flags name. What they leave open is guessed. */
public record ColumnRequest(@Nullable String time, List<String> keys, List<String> values) {
  /** As {@code --time}: the file's times are not to be used. */
  public static final String NO_TIME = "none";

  /** As {@code --value}: every column of numbers. */
  public static final String ALL_VALUES = "*";
}
