package io.surd.it.telemetry;

import com.fasterxml.jackson.databind.JsonNode;
import io.surd.it.harness.Events;
import io.surd.it.harness.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The queries of the keys' dashboard, with their variables filled in as Grafana documents it. */
final class GrafanaQueries {
  private static final Pattern LABEL_VALUES = Pattern.compile("label_values\\((.+), (\\w+)\\)");

  private GrafanaQueries() {}

  /** Those of the variables' lists, then the panels'. A variable not chosen has its default. */
  static List<String> with(Map<String, String> chosen) throws IOException {
    JsonNode dashboard =
        Events.parse(Files.readString(Scratch.ROOT.resolve("deploy/grafana/surd-keys.json")));
    List<String> queries = new ArrayList<>();
    for (JsonNode variable : dashboard.requiredAt("/templating/list")) {
      Matcher list = LABEL_VALUES.matcher(variable.required("query").asText());
      if (list.matches()) {
        queries.add(list.replaceAll("count by ($2) ($1)"));
      }
    }
    queries.addAll(dashboard.findValuesAsText("expr"));
    for (JsonNode variable : dashboard.requiredAt("/templating/list")) {
      String name = variable.required("name").asText();
      String pattern =
          chosen.containsKey(name)
              ? chosen.get(name).replaceAll("[\\\\^$*+?.()|\\[\\]{}/]", "\\\\$0")
              : variable.path("allValue").asText();
      queries.replaceAll(
          query ->
              query
                  .replace("${" + name + ":regex}", pattern)
                  .replace("$" + name, variable.at("/current/value").asText()));
    }
    return queries;
  }
}
