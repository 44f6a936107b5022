package io.surd.app.internal.command;

import static org.apache.commons.lang3.StringUtils.rightPad;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.surd.app.internal.terminal.Numbers;
import io.surd.app.internal.terminal.Terminal;
import io.surd.topology.internal.core.key.Key;
import io.surd.topology.internal.core.rules.RuleSettings;
import io.surd.topology.internal.core.rules.WindowSettings;
import io.surd.topology.internal.rulefile.KeyTreatment;
import io.surd.topology.internal.rulefile.RuleGuide;
import io.surd.topology.internal.settings.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code surd rules}. */
@Command(name = "rules", description = "Check a rules file, and show what it makes of some keys.")
final class RulesCommand extends Subcommand {
  private static final int NAME_WIDTH = 20;
  private static final int VALUE_WIDTH = 14;

  @Parameters(index = "0", paramLabel = "FILE", description = "The YAML file of rules.")
  private String file = "";

  @Parameters(
      index = "1..*",
      paramLabel = "KEY",
      description = "A key, such as 'latency_ms{service=\"cart\"}'.")
  private List<String> keys = new ArrayList<>();

  @Option(names = "--all", description = "Show the settings that are at their defaults too.")
  private boolean all;

  @Option(names = "--json", description = "Print one JSON object per key.")
  private boolean json;

  @Mixin private SettingOptions settingOptions = new SettingOptions(RuleSettings.OVERRIDABLE);

  @Override
  public void run() {
    // To the setting, these mean that there is no file.
    String path = file.isBlank() || file.equals("none") ? Path.of(".", file).toString() : file;
    Settings global = settingOptions.resolve().with(RuleSettings.RULES, path);
    RuleGuide rules = RuleGuide.of(global);
    List<KeyTreatment> treatments = keys.stream().map(rules::treatmentOf).toList();
    terminal().note(file + " is valid, and has " + Numbers.counted(rules.ruleCount(), "rule"));
    ObjectMapper mapper = new ObjectMapper();
    for (KeyTreatment key : treatments) {
      if (key.key().contains("{") && new Key(key.key()).labels().isEmpty()) {
        terminal()
            .note(
                key.key()
                    + " is a name alone; labels are written name{label=\"text\"}, and a shell needs 'single quotes' around that");
      }
      if (json) {
        terminal().print(mapper.valueToTree(key).toString());
      } else {
        show(key, "", global);
      }
    }
  }

  private void show(KeyTreatment key, String kind, Settings global) {
    terminal().print("");
    terminal().print(Terminal.safe(kind + key.key()));
    String lines = key.lines().stream().map(String::valueOf).collect(Collectors.joining(", "));
    row(
        "matches",
        lines.isEmpty() ? "no rule" : (key.lines().size() == 1 ? "line " : "lines ") + lines);
    if (key.dropped()) {
      row("dropped", "by line " + key.givenOn().get(RuleSettings.DROP.name()));
      return;
    }
    key.settings()
        .forEach(
            (name, text) -> {
              Integer line = key.givenOn().get(name);
              boolean given = line != null || global.under("").containsKey(name);
              if (all || given || name.equals(WindowSettings.WINDOW.name())) {
                String source = line != null ? "line " + line : given ? "global" : "default";
                row(name, rightPad(text.isEmpty() ? "none" : text, VALUE_WIDTH) + "  " + source);
              }
            });
    if (!key.labels().isEmpty()) {
      row("labels", Key.of("", key.labels()).text());
    }
    String others = key.comparedWith();
    row("compared with", "its own past" + (others == null ? "" : ", and " + others));
    KeyTreatment rollUp = key.rollUp();
    if (rollUp != null) {
      show(rollUp, "its roll-up ", global);
    }
  }

  private void row(String name, String text) {
    terminal().print("  " + rightPad(name, NAME_WIDTH) + " " + Terminal.safe(text));
  }
}
