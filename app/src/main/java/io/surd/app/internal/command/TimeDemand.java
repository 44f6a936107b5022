package io.surd.app.internal.command;

import io.surd.app.internal.error.UsageException;
import io.surd.app.internal.file.FileInput;
import io.surd.topology.internal.core.event.Input;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;

/** Refuses a file without times at the first key whose rules need them. */
final class TimeDemand {
  /** Keys that a rule drops count against no other limit. */
  private static final int MOST_REMEMBERED = 200_000;

  private final Predicate<String> needsTimes;
  private final Set<String> passed = new HashSet<>();

  TimeDemand(Predicate<String> needsTimes) {
    this.needsTimes = needsTimes;
  }

  Input.Value checked(Input.Value measurement) {
    String key = measurement.key();
    if (measurement.time() != FileInput.NO_TIME || passed.contains(key)) {
      return measurement;
    }
    if (needsTimes.test(key)) {
      throw new UsageException(
          key
              + " needs times, for a counter's rate or for windows of event time, and the file has"
              + " none; name their column with --time");
    }
    if (passed.size() < MOST_REMEMBERED) {
      passed.add(key);
    }
    return measurement;
  }
}
