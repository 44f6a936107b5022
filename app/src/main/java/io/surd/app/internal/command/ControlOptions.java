package io.surd.app.internal.command;

import io.surd.app.internal.control.CommandClient;
import io.surd.app.internal.control.CommandReport;
import io.surd.app.internal.control.UnfinishedCommand;
import io.surd.app.internal.dashboard.chart.ViewJson;
import io.surd.app.internal.service.Cluster;
import io.surd.app.internal.terminal.Numbers;
import io.surd.app.internal.terminal.Progress;
import io.surd.app.internal.terminal.Terminal;
import io.surd.app.internal.terminal.TextTable;
import io.surd.topology.internal.command.Reply;
import io.surd.topology.internal.connect.ConnectionSettings;
import io.surd.topology.internal.kafka.task.StreamSettings;
import io.surd.topology.internal.settings.Setting;
import io.surd.topology.internal.settings.Settings;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import picocli.CommandLine.Option;

/** A picocli mixin for the commands that the running service carries out. */
final class ControlOptions {
  static final List<Setting<?>> SETTINGS =
      Stream.concat(Stream.of(StreamSettings.APPLICATION_ID), ConnectionSettings.ALL.stream())
          .toList();

  @Option(names = "--json", description = "Print one JSON object for each key.")
  private boolean json;

  /** It outlasts the rebalance after a kill. */
  @Option(
      names = "--timeout",
      paramLabel = "DURATION",
      description = "How long to wait for Surd. Default: 2m.")
  private Duration timeout = Duration.ofMinutes(2);

  /** If Surd does not finish, it prints what is known to be done, and throws. */
  <T> T ask(Terminal terminal, Settings settings, Function<CommandClient, T> request) {
    Admin admin = Progress.during(terminal, "Connecting to Kafka", () -> Cluster.connect(settings));
    CommandClient client = new CommandClient(admin, settings, timeout);
    Progress progress = Progress.show(terminal, client::stage);
    try (progress) {
      return request.apply(client);
    } catch (UnfinishedCommand e) {
      print(terminal, new CommandReport(e.deeds(), List.of()), Integer.MAX_VALUE);
      throw e;
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  /** JSON has every key, and text at most {@code mostKeys}. */
  void print(Terminal terminal, CommandReport report, int mostKeys) {
    List<Reply.Deed> deeds = report.deeds();
    if (json) {
      deeds.forEach(deed -> terminal.print(Terminal.safe(ViewJson.FOR_API.write(deed))));
    } else if (!deeds.isEmpty()) {
      TextTable table = new TextTable(List.of("key", "result"));
      deeds.stream().limit(mostKeys).forEach(deed -> table.add(List.of(deed.key(), deed.text())));
      table.lines().forEach(terminal::print);
      if (deeds.size() > mostKeys) {
        terminal.print(
            "and " + Numbers.count(deeds.size() - mostKeys) + " more; --json prints them all");
      }
    }
    report.warnings().forEach(warning -> terminal.note("warning: " + warning));
  }
}
