package io.surd.topology.internal.core.monitor;

import io.surd.avro.Reject;
import io.surd.avro.RejectReason;
import io.surd.topology.internal.core.event.Buckets;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.core.event.Rejects;
import io.surd.topology.internal.core.health.DamagedStateException;
import io.surd.topology.internal.core.window.Closing;
import io.surd.topology.internal.core.window.KeyWindows;
import io.surd.topology.internal.core.window.WindowRules;
import java.time.Instant;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Fills and closes one key's windows, and starts them anew if their samples cannot be read. */
final class GuardedWindows {
  private final String key;
  private final WindowRules rules;
  private final KeyStorage storage;
  private final Intake intake;
  private final GuardedAnalysis analysis;
  private final Consumer<Closing> onClose;
  private KeyWindows windows;

  GuardedWindows(
      String key,
      WindowRules rules,
      KeyStorage storage,
      Intake intake,
      GuardedAnalysis analysis,
      Consumer<Closing> onClose,
      KeyWindows.State state) {
    this.key = key;
    this.rules = rules;
    this.storage = storage;
    this.intake = intake;
    this.analysis = analysis;
    this.onClose = onClose;
    windows = open(state);
  }

  /** Any call here may put others in their place. */
  KeyWindows current() {
    return windows;
  }

  long waiting() {
    return windows.waiting();
  }

  KeyWindows.Outcome add(int source, long time, double value, @Nullable Buckets buckets, long now) {
    try {
      return windows.add(source, time, value, buckets, now, onClose);
    } catch (DamagedStateException e) {
      restart(e);
      return windows.add(source, time, value, buckets, now, onClose);
    }
  }

  /** Null if the outcome is that the input was added. {@code latest} is the key's time. */
  @Nullable Reject rejectFor(KeyWindows.Outcome outcome, Input input, long time, long latest) {
    return switch (outcome) {
      case ADDED, ADDED_AND_CLOSED, ADDED_AND_WENT_BACK -> null;
      case LATE ->
          Rejects.refused(
              input,
              RejectReason.LATE,
              "the window of "
                  + Instant.ofEpochMilli(time)
                  + " has closed; the key is at "
                  + Instant.ofEpochMilli(latest));
      case TOO_MANY_WINDOWS ->
          Rejects.refused(
              input,
              RejectReason.TOO_MANY_WINDOWS,
              "a window for "
                  + Instant.ofEpochMilli(time)
                  + " would pass max-open-windows ("
                  + rules.maxOpenWindows()
                  + "); check the producer's clock");
      case TOO_MANY_VALUES ->
          Rejects.refused(
              input,
              RejectReason.TOO_LARGE,
              "the key's open windows would count over 2^50 values; check the sender's counts");
    };
  }

  /** Closes a few without moving the key's time. Returns whether there are more. */
  boolean closeSome() {
    try {
      return windows.closeEarly(onClose);
    } catch (DamagedStateException e) {
      restart(e);
      return false;
    }
  }

  /** Gives up all that is waiting. The key keeps its time. */
  void drop() {
    storage.forgetSamples();
    Group group = intake.group();
    if (group != null) {
      group.members().dropSamples();
    }
    windows = open(windows.state().emptied());
  }

  private void restart(DamagedStateException cause) {
    analysis.setAside("its open windows were dropped", windows.waiting(), cause);
    drop();
  }

  private KeyWindows open(KeyWindows.State state) {
    KeyWindows opened = new KeyWindows(key, rules, storage, state);
    opened.tell(intake::placed);
    return opened;
  }
}
