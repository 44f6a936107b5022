package io.surd.app.internal.command;

import io.surd.app.internal.control.CommandClient;
import io.surd.app.internal.control.CommandReport;
import io.surd.app.internal.error.Failure;
import io.surd.app.internal.error.UsageException;
import io.surd.app.internal.file.FileInput;
import io.surd.app.internal.file.column.TimeUse;
import io.surd.app.internal.terminal.Numbers;
import io.surd.app.internal.terminal.Progress;
import io.surd.topology.internal.Learner;
import io.surd.topology.internal.command.Reply;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.settings.Settings;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code surd learn}. */
@Command(
    name = "learn",
    description = "Train the service's baselines on history or a reference sample, without alerts.")
final class LearnCommand extends Subcommand {
  @Option(
      names = "--as",
      paramLabel = "KEY",
      description = "The key to train, in the place of the files' one key.")
  private @Nullable String name;

  @Mixin private ControlOptions control = new ControlOptions();
  @Mixin private OrderedFiles files = new OrderedFiles();
  @Mixin private SettingOptions settingOptions = new SettingOptions(ControlOptions.SETTINGS);

  private @Nullable String renamed;

  @Override
  public void run() {
    if ("".equals(name)) {
      throw new UsageException("bad --as '': expected a key");
    }
    Settings settings = settingOptions.resolve();
    FileInput input = files.open(terminal(), TimeUse.IF_PRESENT);
    Learner.Result learnt =
        learn(input, control.ask(terminal(), settings, CommandClient::describe));
    CommandReport taught =
        control.ask(terminal(), settings, client -> client.teach(learnt.lessons()));
    List<Reply.Deed> deeds =
        Stream.concat(taught.deeds().stream(), learnt.skipped().stream()).toList();
    control.print(terminal(), new CommandReport(deeds, taught.warnings()), Integer.MAX_VALUE);
    String source = " from " + Numbers.counted(input.count(), "measurement");
    if (taught.changed() == 0) {
      throw new Failure("no key was learnt" + source);
    }
    terminal()
        .note(
            "learnt "
                + Numbers.count(taught.changed())
                + " of "
                + Numbers.counted(deeds.size(), "key")
                + source);
  }

  private Learner.Result learn(FileInput input, Reply.Description service) {
    Learner learner = new Learner(service);
    Progress progress = Progress.show(terminal(), () -> input.progress("learning"));
    try (progress) {
      input.readInto(
          measurement -> {
            String key = keyFor(measurement.key());
            if (measurement.time() == FileInput.NO_TIME) {
              learner.addSample(key, measurement.value());
            } else {
              learner.addHistory(new Input.Value(key, measurement.time(), measurement.value()));
            }
          });
      return learner.finish();
    }
  }

  private String keyFor(String inFile) {
    if (name == null) {
      return inFile;
    }
    if (renamed != null && !renamed.equals(inFile)) {
      throw new UsageException(
          "--as needs files with one key, and these have '" + renamed + "' and '" + inFile + "'");
    }
    renamed = inFile;
    return name;
  }
}
