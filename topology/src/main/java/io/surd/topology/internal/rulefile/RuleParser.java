package io.surd.topology.internal.rulefile;

import io.surd.topology.internal.connect.ConnectionSettings;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.key.Selector;
import io.surd.topology.internal.core.rules.FitSettings;
import io.surd.topology.internal.core.rules.Rule;
import io.surd.topology.internal.core.rules.RuleSettings;
import io.surd.topology.internal.core.rules.WindowSettings;
import io.surd.topology.internal.decode.InputSettings;
import io.surd.topology.internal.settings.Setting;
import io.surd.topology.internal.settings.SettingException;
import io.surd.topology.internal.settings.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Makes rules of a YAML document, and refuses whatever else it holds. */
final class RuleParser {
  private static final String RULES = "rules";
  private static final String MATCH = "match";
  private static final String LABELS = "labels";

  /** Each new key is held against every pattern, and all of them stay in the heap. */
  private static final int LARGEST_PATTERNS = 1_000_000;

  /** Labels are repeated in every record of their keys. */
  private static final int LONGEST_LABEL = 1024;

  private static final Pattern LABEL_NAME = Pattern.compile("(?!__)[a-zA-Z_][a-zA-Z0-9_]*");

  private static final List<String> NAMES =
      Stream.concat(Stream.of(MATCH, LABELS), RuleSettings.PER_KEY.stream().map(Setting::name))
          .toList();

  private static final List<String> GLOBAL_NAMES =
      Stream.of(
              WindowSettings.ALL,
              FitSettings.ALL,
              InputSettings.ALL,
              Output.TOPIC_SETTINGS,
              ConnectionSettings.ALL)
          .flatMap(List::stream)
          .map(Setting::name)
          .toList();

  private final YamlDocument yaml;
  private long patternSize;

  RuleParser(YamlDocument yaml) {
    this.yaml = yaml;
  }

  List<Rule> rules() {
    List<Rule> rules = new ArrayList<>();
    yaml.root()
        .map(root -> yaml.entries(root, "'rules:', and under it a list of rules"))
        .orElse(Map.of())
        .forEach((name, entry) -> items(name, entry).forEach(item -> rules.add(rule(item))));
    return List.copyOf(rules);
  }

  private List<Node> items(String name, NodeTuple entry) {
    if (!name.equals(RULES)) {
      throw yaml.error(
          entry.getKeyNode(),
          NAMES.contains(name)
              ? name + " belongs in a rule, in the list under 'rules:'"
              : "unknown key '" + name + "'; did you mean 'rules'?");
    }
    Node list = entry.getValueNode();
    if (list instanceof SequenceNode sequence) {
      return sequence.getValue();
    }
    if (YamlDocument.isBlank(list)) {
      return List.of();
    }
    throw yaml.error(list, "expected a list of rules, each starting with '- match:'");
  }

  private Rule rule(Node node) {
    Map<String, NodeTuple> entries = yaml.entries(node, "a rule, starting with 'match:'");
    Map<String, String> settings = new LinkedHashMap<>();
    entries.forEach(
        (name, entry) -> {
          if (!name.equals(MATCH) && !name.equals(LABELS)) {
            settings.put(name, value(setting(name, entry.getKeyNode()), entry));
          }
        });
    NodeTuple match = entries.get(MATCH);
    if (match == null) {
      throw yaml.error(node, "this rule has no match; '{__name__=~\".+\"}' matches every key");
    }
    NodeTuple labels = entries.get(LABELS);
    return new Rule(
        YamlDocument.line(node),
        selector(match),
        Collections.unmodifiableMap(settings),
        labels == null ? Map.of() : labels(labels.getValueNode()));
  }

  private Setting<?> setting(String name, Node where) {
    return RuleSettings.PER_KEY.stream()
        .filter(setting -> setting.name().equals(name))
        .findFirst()
        .orElseThrow(() -> yaml.error(where, whyUnknown(name)));
  }

  private static String whyUnknown(String name) {
    return GLOBAL_NAMES.contains(name)
        ? name + " is a global setting, which cannot differ between keys; give it as --" + name
        : "a rule has no setting '"
            + name
            + "'; did you mean '"
            + Settings.nearest(name, NAMES)
            + "'?";
  }

  private String value(Setting<?> setting, NodeTuple entry) {
    String name = setting.name();
    // Any text is a reference, so its parser would take a list for one value.
    String text =
        entry.getValueNode() instanceof SequenceNode list && !setting.equals(RuleSettings.REFERENCE)
            ? list.getValue().stream()
                .map(item -> scalar(name, item, item))
                .collect(Collectors.joining(","))
            : scalar(name, entry.getKeyNode(), entry.getValueNode());
    try {
      Settings.of(Map.of(name, text)).get(setting);
    } catch (SettingException e) {
      throw yaml.error(entry.getKeyNode(), String.valueOf(e.getMessage()));
    }
    return text;
  }

  private String scalar(String name, Node where, Node value) {
    if (YamlDocument.isBlank(value)) {
      throw yaml.error(where, name + " has no value");
    }
    if (value instanceof ScalarNode scalar) {
      return scalar.getValue();
    }
    throw yaml.error(
        where,
        name.equals(MATCH)
            ? "match takes one selector; put it in 'single quotes'"
            : name + " takes one value");
  }

  private Selector selector(NodeTuple entry) {
    Node where = entry.getKeyNode();
    String text = scalar(MATCH, where, entry.getValueNode()).strip();
    Selector selector;
    try {
      selector = Selector.parse(text);
    } catch (IllegalArgumentException e) {
      throw yaml.error(where, "bad match '" + text + "': " + e.getMessage());
    }
    patternSize += selector.patternSize();
    if (patternSize > LARGEST_PATTERNS) {
      throw yaml.error(where, "the patterns up to here repeat too much, taken together");
    }
    return selector;
  }

  private Map<String, String> labels(Node node) {
    Map<String, String> labels = new LinkedHashMap<>();
    yaml.entries(node, "labels with their values, such as {team: shop}")
        .forEach(
            (name, entry) -> {
              Node where = entry.getKeyNode();
              if (!LABEL_NAME.matcher(name).matches()) {
                throw yaml.error(
                    where,
                    "bad label name '"
                        + name
                        + "': expected letters, digits and _, and no digit or __ at the start");
              }
              String value = scalar("the label " + name, where, entry.getValueNode());
              if (name.length() + value.length() > LONGEST_LABEL) {
                throw yaml.error(where, "a label has at most " + LONGEST_LABEL + " characters");
              }
              labels.put(name, value);
            });
    return Collections.unmodifiableMap(labels);
  }
}
