package io.surd.topology.internal.rulefile;

import io.surd.topology.internal.settings.SettingException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** One YAML document as nodes, whose scalars stay text, and the errors that point into it. */
final class YamlDocument {
  /** Composing recurses once for each level. A rules file needs four. */
  private static final int DEEPEST = 16;

  /** Characters, with every alias written out. */
  private static final int LARGEST = 4 * RulesFile.MOST_BYTES;

  private static final int LONGEST_MESSAGE = 400;

  private static final LoadSettings YAML =
      LoadSettings.builder()
          .setSchema(new CoreSchema())
          .setAllowNonScalarKeys(true)
          .setMaxAliasesForCollections(Integer.MAX_VALUE)
          .setBufferSize(RulesFile.MOST_BYTES + 1)
          .build();

  /** A list or a mapping that has begun, and the document's size at that point. */
  private record Begun(Optional<Anchor> anchor, long sizeBefore) {}

  private final String fileName;
  private final String text;

  YamlDocument(String fileName, String text) {
    this.fileName = fileName;
    this.text = text;
  }

  /** Empty if there are only comments. */
  Optional<Node> root() {
    try {
      checkLimits();
      return new Compose(YAML).composeString(text).filter(root -> !isBlank(root));
    } catch (MarkedYamlEngineException e) {
      throw notYaml(e);
    } catch (ReaderException e) {
      int at = Math.max(0, text.indexOf(e.getCodePoint()));
      throw error(
          1 + (int) text.chars().limit(at).filter(each -> each == '\n').count(),
          String.format("YAML does not allow the character U+%04X", e.getCodePoint()));
    } catch (YamlEngineException | NumberFormatException e) {
      throw new SettingException(oneLine(fileName + " is not YAML: " + e.getMessage()));
    }
  }

  /** By name, in the order written. */
  Map<String, NodeTuple> entries(Node node, String expected) {
    if (!(node instanceof MappingNode mapping)) {
      throw error(node, "expected " + expected);
    }
    Map<String, NodeTuple> entries = new LinkedHashMap<>();
    for (NodeTuple entry : mapping.getValue()) {
      if (!(entry.getKeyNode() instanceof ScalarNode name)) {
        throw error(entry.getKeyNode(), "expected a name before the colon");
      }
      NodeTuple first = entries.put(name.getValue(), entry);
      if (first != null) {
        throw error(
            name, name.getValue() + " is already given on line " + line(first.getKeyNode()));
      }
    }
    return entries;
  }

  /** Whether nothing at all is written for it, not even quotes. */
  static boolean isBlank(Node node) {
    return node instanceof ScalarNode scalar && scalar.isPlain() && scalar.getValue().isEmpty();
  }

  static int line(Node node) {
    return line(node.getStartMark());
  }

  private static int line(Optional<Mark> mark) {
    return mark.map(Mark::getLine).orElse(0) + 1;
  }

  SettingException error(Node node, String problem) {
    return error(line(node), problem);
  }

  private SettingException error(int line, String problem) {
    return new SettingException(fileName + " line " + line + ": " + oneLine(problem));
  }

  /** Runs over the events, which takes no recursion and expands no alias. */
  private void checkLimits() {
    Deque<Begun> open = new ArrayDeque<>();
    Map<Anchor, Long> sizes = new HashMap<>();
    long size = 0;
    for (Event event : new Parse(YAML).parseString(text)) {
      int line = line(event.getStartMark());
      if (event instanceof DocumentStartEvent && size > 0) {
        throw error(line, "a second document starts here; keep all rules in one list");
      } else if (event instanceof CollectionStartEvent start) {
        open.push(new Begun(start.getAnchor(), size++));
        // An alias inside what it names would never end.
        start.getAnchor().ifPresent(anchor -> sizes.put(anchor, (long) LARGEST));
      } else if (event instanceof CollectionEndEvent) {
        Begun begun = open.pop();
        long own = size - begun.sizeBefore();
        begun.anchor().ifPresent(anchor -> sizes.put(anchor, own));
      } else if (event instanceof ScalarEvent scalar) {
        long own = 1L + scalar.getValue().length();
        scalar.getAnchor().ifPresent(anchor -> sizes.put(anchor, own));
        size += own;
      } else if (event instanceof AliasEvent alias) {
        size += sizes.getOrDefault(alias.getAlias(), 0L);
      }
      if (open.size() > DEEPEST) {
        throw error(line, "this is nested more than " + DEEPEST + " levels deep");
      }
      if (size > LARGEST) {
        throw error(line, "the aliases repeat too much: over " + LARGEST + " characters");
      }
    }
  }

  private SettingException notYaml(MarkedYamlEngineException e) {
    int line = line(e.getProblemMark());
    String written = text.lines().skip(line - 1L).findFirst().orElse("");
    if (written.matches("[ -]*+\t.*")) {
      return error(line, "YAML is indented with spaces, and this line has a tab");
    }
    int begun = line(e.getContextMark().or(e::getProblemMark));
    String context = begun == line ? "" : ", " + e.getContext() + " from line " + begun;
    String hint = written.contains("match:") ? "; put a selector in 'single quotes'" : "";
    return error(line, "not YAML: " + e.getProblem() + context + hint);
  }

  /** A message repeats the file's text, which may be long or hold line breaks. */
  private static String oneLine(String message) {
    int half = LONGEST_MESSAGE / 2;
    String cut =
        message.length() <= LONGEST_MESSAGE
            ? message
            : message.substring(0, half) + "..." + message.substring(message.length() - half);
    return cut.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
  }
}
