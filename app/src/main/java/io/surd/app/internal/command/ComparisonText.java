package io.surd.app.internal.command;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.surd.app.internal.terminal.Numbers;
import io.surd.app.internal.terminal.TextTable;
import io.surd.avro.Severity;
import io.surd.schemas.internal.model.Severities;
import io.surd.topology.internal.SampleComparison.Finding;
import io.surd.topology.internal.SampleComparison.KeyResult;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The results of {@code surd compare}, for people and as JSON. */
record ComparisonText(List<KeyResult> results, String beforeFile, String afterFile) {
  long compared() {
    return results.stream().filter(result -> result.finding() != null).count();
  }

  long pages() {
    return results.stream().filter(ComparisonText::pages).count();
  }

  String totals() {
    long left = results.size() - compared();
    return Numbers.counted(compared(), "key")
        + " compared"
        + (left == 0 ? "" : ", " + Numbers.count(left) + " not")
        + "; "
        + (pages() == 0 ? "none" : Numbers.count(pages()))
        + " would page";
  }

  /** The worst first, and those that were not compared last. */
  List<String> table() {
    TextTable table = new TextTable(List.of("key", "before", "after", ""));
    results.stream()
        .sorted(Comparator.comparingInt(ComparisonText::gravity).reversed())
        .forEachOrdered(
            result -> {
              Severity severity = severity(result);
              table.add(
                  List.of(
                      result.key(),
                      Numbers.count(result.before()),
                      Numbers.count(result.after()),
                      (severity == null ? "" : "[" + severity + "] ") + summary(result)));
            });
    return table.lines();
  }

  List<String> json() {
    return results.stream().map(result -> tree(result).toString()).toList();
  }

  private ObjectNode tree(KeyResult result) {
    Finding finding = result.finding();
    Severity severity = severity(result);
    ObjectNode tree =
        JsonNodeFactory.instance
            .objectNode()
            .put("type", "comparison")
            .put("key", result.key())
            .put("countBefore", result.before())
            .put("countAfter", result.after())
            .put("compared", finding != null)
            .put("pages", pages(result))
            .put("severity", severity == null ? null : severity.name())
            .put("summary", summary(result));
    if (finding != null) {
      tree.put("kind", severity == null ? null : finding.kind().name())
          .put("direction", severity == null ? null : finding.direction().name())
          .put("pValue", finding.pValue())
          .put("effect", finding.effect());
      finding.quantilesBefore().forEach(tree.putObject("quantilesBefore")::put);
      finding.quantilesAfter().forEach(tree.putObject("quantilesAfter")::put);
    }
    return tree;
  }

  private String summary(KeyResult result) {
    Finding finding = result.finding();
    if (finding != null) {
      return finding.severity() == null ? "no change found" : finding.summary();
    }
    if ((result.before() == 0) != (result.after() == 0)) {
      return "not compared: only in " + (result.after() == 0 ? beforeFile : afterFile);
    }
    return "not compared: fewer than min-samples";
  }

  private static int gravity(KeyResult result) {
    Severity severity = severity(result);
    if (severity != null) {
      return 1 + Severities.ALL.indexOf(severity);
    }
    return result.finding() == null ? -1 : 0;
  }

  private static @Nullable Severity severity(KeyResult result) {
    Finding finding = result.finding();
    return finding == null ? null : finding.severity();
  }

  private static boolean pages(KeyResult result) {
    Finding finding = result.finding();
    return finding != null && finding.pages();
  }
}
