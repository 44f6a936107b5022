package io.surd.app.internal.dashboard.index;

import io.surd.avro.Model;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which of a key's windows are remembered, when there is no room for all. */
public interface WindowHistory {
  /** A window's position, and the span that it stands for if that is not its own. */
  record KeptWindow(long position, @Nullable Instant start, @Nullable Instant end) {}

  void add(long position, Model model, int mostKept);

  void shrink(int mostKept);

  /** From old to new. */
  List<KeptWindow> keptWindows();

  long windowsPerKept();

  /** Whether it makes room by merging windows, and not by forgetting the oldest. */
  default boolean coversWholeRun() {
    return false;
  }
}
