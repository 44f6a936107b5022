package io.surd.app.internal.dashboard.index;

import io.surd.avro.KeyTrouble;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Which keys a list holds. A null lets any key pass. */
public record KeyFilter(
    Predicate<LabelledKey> keys,
    @Nullable DisplayState state,
    @Nullable KeyTrouble trouble,
    @Nullable Boolean stale) {
  public static final KeyFilter ALL = new KeyFilter(key -> true, null, null);

  public KeyFilter(
      Predicate<LabelledKey> keys, @Nullable DisplayState state, @Nullable KeyTrouble trouble) {
    this(keys, state, trouble, null);
  }

  boolean passes(KeyEntry entry, long newest) {
    return (state == null || state == entry.state())
        && (trouble == null || trouble == entry.troubleKind())
        && (stale == null || stale == (entry.staleSince(newest) != null))
        && keys.test(entry.labelledKey());
  }
}
