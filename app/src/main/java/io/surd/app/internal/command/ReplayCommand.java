package io.surd.app.internal.command;

import io.surd.app.internal.file.FileInput;
import io.surd.app.internal.file.column.TimeUse;
import io.surd.app.internal.replay.ReplaySummary;
import io.surd.app.internal.replay.SampleClock;
import io.surd.app.internal.replay.SummaryText;
import io.surd.app.internal.terminal.EventPrinter;
import io.surd.app.internal.terminal.Progress;
import io.surd.topology.internal.Replay;
import io.surd.topology.internal.core.event.EventSink;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.rules.DetectorSettings;
import io.surd.topology.internal.core.rules.FitSettings;
import io.surd.topology.internal.core.rules.RuleSettings;
import io.surd.topology.internal.core.rules.WindowSettings;
import io.surd.topology.internal.rulefile.RuleGuide;
import io.surd.topology.internal.settings.Setting;
import io.surd.topology.internal.settings.Settings;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code surd replay}. */
@Command(
    name = "replay",
    description = "Run files through the service's pipeline, without Kafka, and sum up each key.")
final class ReplayCommand extends Subcommand {

  @Option(names = "--json", description = "Print every event, and then the summaries, as JSON.")
  private boolean json;

  @Option(names = "--all", description = "Print every event and every key, not only the alerts.")
  private boolean all;

  @Mixin private ReportOption report = new ReportOption();
  @Mixin private OrderedFiles files = new OrderedFiles();

  @Mixin
  private SettingOptions settingOptions =
      new SettingOptions(
          Stream.of(
                  WindowSettings.ALL,
                  DetectorSettings.ALL,
                  FitSettings.STREAM,
                  List.<Setting<?>>of(RuleSettings.RULES))
              .flatMap(List::stream)
              .toList());

  @Override
  public void run() {
    Settings settings = settingOptions.resolve();
    report.open(files.names());
    SampleClock clock = new SampleClock(settings.get(WindowSettings.MAX_KEYS));
    ReplaySummary summary = new ReplaySummary();
    EventSink printer = new EventPrinter(terminal(), json, clock::spell);
    Replay pipeline =
        new Replay(
            settings,
            (output, key, event) -> {
              summary.emit(output, key, event);
              report.emit(output, key, event);
              // The summary says what is left waiting at the end.
              if (output == Output.ALERTS || ((json || all) && output != Output.STATUS)) {
                printer.emit(output, key, event);
              }
            });
    RuleGuide rules = pipeline.guide();
    TimeUse timeUse = timeUse(rules);
    FileInput input = files.open(terminal(), timeUse);
    TimeDemand demand =
        new TimeDemand(key -> timeUse == TimeUse.IF_PRESENT && rules.needsTimes(key));
    Progress progress = Progress.show(terminal(), () -> input.progress("replaying"));
    try (progress) {
      input.readInto(
          measurement -> {
            summary.nextMeasurement();
            pipeline.accept(clock.timed(demand.checked(measurement)));
          });
      pipeline.finish();
      summary.finish(pipeline.rollUps());
    }
    SummaryText text = new SummaryText(summary, clock.isUsed());
    if (json) {
      summary.keys().forEach(key -> terminal().print(key.json(clock.isUsed())));
    } else {
      text.table(all).forEach(terminal()::print);
    }
    text.remarks(input.count(), pipeline.dropped()).forEach(terminal()::note);
    pipeline.ruleNotices().forEach(terminal()::note);
    report.write(terminal(), "Replay", files.names(), clock.isUsed());
  }

  private static TimeUse timeUse(RuleGuide rules) {
    if (rules.everyKeyNeedsTimes()) {
      return TimeUse.REQUIRED;
    }
    return rules.someKeyMayNeedTimes() ? TimeUse.IF_PRESENT : TimeUse.ORDER;
  }
}
