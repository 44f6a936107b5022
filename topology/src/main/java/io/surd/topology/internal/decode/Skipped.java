package io.surd.topology.internal.decode;

import io.surd.topology.internal.decode.series.Unmodelled;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a record held that is neither measured nor rejected.
 *
 * @param deletes a tombstone is one
 * @param metrics the first few that were left out, each in words on demand, with its fields
 * @param unmodelled the points and spans of OTLP that are left out, if there are any
 */
public record Skipped(
    int deletes, List<Supplier<String>> metrics, @Nullable Unmodelled unmodelled) {
  public static final int MOST_METRICS = 5;
  public static final Skipped NOTHING = new Skipped(0, List.of(), null);
  static final Skipped TOMBSTONE = new Skipped(1, List.of(), null);

  /** Why these metrics were left out. */
  public static String inWords(Collection<String> metrics) {
    return "value-fields selects no numeric field of metrics such as " + String.join(", ", metrics);
  }
}
