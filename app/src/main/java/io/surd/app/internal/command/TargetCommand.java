package io.surd.app.internal.command;

import io.surd.app.internal.control.CommandReport;
import io.surd.app.internal.control.Targets;
import io.surd.app.internal.control.Verb;
import io.surd.app.internal.error.Failure;
import io.surd.app.internal.error.UsageException;
import io.surd.app.internal.terminal.Numbers;
import io.surd.topology.internal.command.Target;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command for one key, or for those that a selector matches. */
abstract class TargetCommand extends Subcommand {
  private static final String MATCH = "--match";

  /** They fit a screen. */
  private static final int MOST_SHOWN = 20;

  private final Verb verb;

  @Parameters(arity = "0..1", paramLabel = "KEY", description = "The key, spelt in full.")
  private @Nullable String key;

  /** A list, so that a second one is refused and does not replace the first. */
  @Option(
      names = MATCH,
      paramLabel = "SELECTOR",
      description = "All keys that match, such as 'latency_ms{service=\"cart\"}'.")
  private List<String> selectors = new ArrayList<>();

  @Mixin private ControlOptions control = new ControlOptions();
  @Mixin private SettingOptions settingOptions = new SettingOptions(ControlOptions.SETTINGS);

  /** {@code surd accept}. */
  @Command(
      name = "accept",
      description = "Make a key's present state its normal, and resolve its alert.")
  static final class AcceptCommand extends TargetCommand {
    AcceptCommand() {
      super(Verb.ACCEPT);
    }
  }

  /** {@code surd reset}. */
  @Command(name = "reset", description = "Forget a key's baseline, clock and alert.")
  static final class ResetCommand extends TargetCommand {
    ResetCommand() {
      super(Verb.RESET);
    }
  }

  private TargetCommand(Verb verb) {
    this.verb = verb;
  }

  @Override
  public final void run() {
    Target target = target();
    CommandReport report =
        control.ask(terminal(), settingOptions.resolve(), client -> client.carryOut(verb, target));
    control.print(terminal(), report, MOST_SHOWN);
    if (report.deeds().isEmpty()) {
      throw new Failure(Targets.noneMatched(target, MATCH));
    }
    terminal()
        .note(
            Numbers.counted(report.deeds().size(), "key")
                + " matched, "
                + Numbers.count(report.changed())
                + " changed");
  }

  private Target target() {
    if (selectors.size() != (key == null ? 1 : 0)) {
      throw new UsageException(
          "give one KEY, or one " + MATCH + " SELECTOR; see 'surd " + verb.label() + " --help'");
    }
    String text = key == null ? selectors.get(0) : key;
    try {
      return Targets.checked(text, key == null);
    } catch (IllegalArgumentException e) {
      throw new UsageException(
          "bad " + (key == null ? MATCH : "KEY") + " '" + text + "': " + e.getMessage(), e);
    }
  }
}
