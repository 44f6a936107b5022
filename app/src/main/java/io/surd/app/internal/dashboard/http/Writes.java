package io.surd.app.internal.dashboard.http;

import io.surd.app.internal.control.CommandReport;
import io.surd.app.internal.control.UnfinishedCommand;
import io.surd.app.internal.control.Verb;
import io.surd.app.internal.error.NotStoredException;
import io.surd.topology.internal.command.Target;
import io.surd.topology.internal.decode.BadRecordException;
import io.surd.topology.internal.write.BodyForm;
import io.surd.topology.internal.write.Outcome;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** What the routes that write need of the service. */
public interface Writes {
  /** For a server that has no service behind it. */
  Writes NONE =
      (verb, target, timeout) -> {
        throw new UnfinishedCommand(
            "this server only reads", UnfinishedCommand.Fate.NOT_SENT, List.of());
      };

  /** Whether the service runs a broker of its own, which anyone on this machine can write to. */
  default boolean isLocal() {
    return false;
  }

  /**
   * Decodes a body on this thread, and completes once Kafka has its measurements. Fails with {@link
   * BadRecordException} or {@link NotStoredException}.
   */
  default CompletableFuture<Outcome> take(String route, BodyForm form, byte[] body) {
    throw new NotStoredException("this server only reads");
  }

  /** Blocks for up to the time-out. Throws {@link UnfinishedCommand}. */
  CommandReport carryOut(Verb verb, Target target, Duration timeout);
}
