package io.surd.app.internal.dashboard.index;

import io.surd.avro.KeyTrouble;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Which keys a list holds. A null lets any state or trouble pass. */
public record KeyFilter(
    Predicate<LabelledKey> keys, @Nullable DisplayState state, @Nullable KeyTrouble trouble) {
  public static final KeyFilter ALL = new KeyFilter(key -> true, null, null);

  boolean passes(KeyEntry entry) {
    return (state == null || state == entry.state())
        && (trouble == null || trouble == entry.troubleKind())
        && keys.test(entry.labelledKey());
  }
}
