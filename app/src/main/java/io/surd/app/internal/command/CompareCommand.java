package io.surd.app.internal.command;

import io.surd.app.internal.error.UsageException;
import io.surd.app.internal.file.FileInput;
import io.surd.app.internal.file.column.TimeUse;
import io.surd.app.internal.terminal.OutputClosedException;
import io.surd.app.internal.terminal.Progress;
import io.surd.topology.internal.SampleComparison;
import io.surd.topology.internal.SampleComparison.KeyResult;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.core.rules.DetectorSettings;
import io.surd.topology.internal.core.rules.RuleSettings;
import io.surd.topology.internal.core.rules.WindowSettings;
import io.surd.topology.internal.settings.Setting;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IExitCodeGenerator;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code surd compare}. */
@Command(
    name = "compare",
    description = "Compare two files key by key, and exit with 3 if any key would page.")
final class CompareCommand extends Subcommand implements IExitCodeGenerator {
  private static final int WOULD_PAGE = 3;

  @Parameters(index = "0", paramLabel = "BEFORE", description = FileOptions.FILES_HELP)
  private String before = "";

  @Parameters(index = "1", paramLabel = "AFTER", description = "The file to hold against it.")
  private String after = "";

  @Option(names = "--json", description = "Print one JSON object per key.")
  private boolean json;

  @Mixin private FileOptions fileOptions = new FileOptions();

  @Mixin
  private SettingOptions settingOptions =
      new SettingOptions(
          Stream.concat(
                  Stream.<Setting<?>>of(
                      RuleSettings.RULES, WindowSettings.MIN_SAMPLES, WindowSettings.MAX_KEYS),
                  DetectorSettings.ALL.stream())
              .toList());

  private int exitCode = ExitCode.OK;

  @Override
  public void run() {
    if (before.equals("-") && after.equals("-")) {
      throw new UsageException("standard input cannot be both BEFORE and AFTER");
    }
    SampleComparison comparison = new SampleComparison(settingOptions.resolve());
    boolean timed = comparison.guide().hasCounters();
    TimeDemand demand = new TimeDemand(key -> timed && comparison.guide().isCounter(key));
    FileInput first = open(before, timed);
    FileInput second = open(after, timed);
    read(first, measurement -> comparison.addBefore(demand.checked(measurement)));
    read(second, measurement -> comparison.addAfter(demand.checked(measurement)));
    ComparisonText text = new ComparisonText(results(comparison), before, after);
    exitCode = text.pages() > 0 ? WOULD_PAGE : ExitCode.OK;
    try {
      (json ? text.json() : text.table()).forEach(terminal()::print);
    } catch (OutputClosedException e) {
      // Left to itself it would exit with 0, and a reader that leaves early would open the gate.
    }
    comparison.ruleNotices().forEach(terminal()::note);
    if (text.compared() == 0) {
      throw new UsageException(
          "nothing was compared: no key has min-samples measurements in both files");
    }
    terminal().note(text.totals());
  }

  @Override
  public int getExitCode() {
    return exitCode;
  }

  private FileInput open(String file, boolean timed) {
    TimeUse timeUse = timed ? TimeUse.IF_PRESENT : TimeUse.NONE;
    return fileOptions.open(terminal(), List.of(file), timeUse, timed);
  }

  private void read(FileInput input, Consumer<Input.Value> sink) {
    Progress reading = Progress.show(terminal(), () -> input.progress("reading"));
    try (reading) {
      input.readInto(sink);
    }
  }

  /** Two files of one series each are meant to be compared, whatever their headers call it. */
  private List<KeyResult> results(SampleComparison comparison) {
    List<KeyResult> byKey = comparison.results();
    Optional<KeyResult> paired =
        byKey.size() == 2 && !fileOptions.namesKeys()
            ? comparison.resultOfSoleKeys()
            : Optional.empty();
    paired.ifPresent(
        pair ->
            terminal()
                .note(
                    "each file has one key, so "
                        + pair.key()
                        + " is compared with "
                        + byKey.get(0).key()));
    return paired.map(List::of).orElse(byKey);
  }
}
