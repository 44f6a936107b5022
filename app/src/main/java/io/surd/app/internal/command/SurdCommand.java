package io.surd.app.internal.command;

import io.surd.app.internal.error.UsageException;
import io.surd.app.internal.terminal.Terminal;
import io.surd.topology.internal.settings.Parsers;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The root of the command line. */
@Command(
    name = "surd",
    description = "Fits a density to each key's measurements, and alerts when it drifts.",
    synopsisSubcommandLabel = "COMMAND",
    footer = "%nStart with 'surd demo'. 'surd COMMAND --help' lists a command's flags.")
public final class SurdCommand {
  static final String VERBOSE = "--verbose";

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  @Option(
      names = VERBOSE,
      scope = ScopeType.INHERIT,
      description = "Show Kafka's logs and stack traces.")
  boolean verbose;

  final Terminal terminal;

  private SurdCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Runs a command line and returns its exit code. */
  public static int execute(Terminal terminal, String... arguments) {
    List<Subcommand> commands =
        List.of(
            new DemoCommand(),
            new RunCommand(),
            new SendCommand(),
            new TailCommand(),
            new TargetCommand.AcceptCommand(),
            new TargetCommand.ResetCommand(),
            new LearnCommand(),
            new ReplayCommand(),
            new FitCommand(),
            new CompareCommand(),
            new RulesCommand(),
            new SchemaCommand());
    return execute(terminal, commands, arguments);
  }

  /** The same, with only these subcommands. */
  static int execute(Terminal terminal, List<Subcommand> commands, String... arguments) {
    SurdCommand root = new SurdCommand(terminal);
    CommandLine line = new CommandLine(root);
    commands.forEach(line::addSubcommand);
    line.getCommandSpec()
        .version("surd " + SurdCommand.class.getPackage().getImplementationVersion());
    line.getSubcommands()
        .values()
        .forEach(
            sub -> sub.getCommandSpec().usageMessage().abbreviateSynopsis(true).sortOptions(false));
    ErrorReporter errors = new ErrorReporter(terminal);
    line.setOut(terminal.out())
        .setErr(terminal.err())
        .registerConverter(Duration.class, SurdCommand::duration)
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(28)
        .setParameterExceptionHandler((e, given) -> errors.report(e))
        .setExecutionExceptionHandler((e, command, parsed) -> errors.report(e, root.verbose));
    try {
      if (arguments.length == 0) {
        line.usage(terminal.err());
        return CommandLine.ExitCode.USAGE;
      }
      return line.execute(SettingOptions.routeDottedFlags(arguments));
    } catch (UsageException e) {
      return errors.report(e, false);
    } finally {
      terminal.out().flush();
    }
  }

  /** Lets a flag that is no setting take a duration in the settings' spelling. */
  private static Duration duration(String text) {
    try {
      return Parsers.positiveDuration(text);
    } catch (IllegalArgumentException e) {
      throw new CommandLine.TypeConversionException(e.getMessage());
    }
  }
}
