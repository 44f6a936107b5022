package io.surd.app.internal.control;

import io.surd.app.internal.error.Failure;
import io.surd.topology.internal.command.Reply;
import java.util.List;

/** A command that was given up. The message says why, and what will become of it. */
public final class UnfinishedCommand extends Failure {
  private static final long serialVersionUID = 1L;

  /** What will become of the command. */
  public enum Fate {
    NOT_SENT("nothing was sent, so nothing will change"),
    SENT("the command is in Kafka, and will be carried out once, if Surd runs within a day"),
    IN_DOUBT(
        "all, some or none of the command may be carried out, so look at the keys before you send it again");

    private final String text;

    Fate(String text) {
      this.text = text;
    }
  }

  private final Fate fate;
  private final transient List<Reply.Deed> deeds;

  public UnfinishedCommand(String reason, Fate fate, List<Reply.Deed> deeds) {
    super(reason + "; " + fate.text);
    this.fate = fate;
    this.deeds = List.copyOf(deeds);
  }

  public Fate fate() {
    return fate;
  }

  /** What is known to have been done so far. */
  public List<Reply.Deed> deeds() {
    return deeds;
  }
}
