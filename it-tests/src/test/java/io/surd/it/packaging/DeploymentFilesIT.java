package io.surd.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.surd.app.internal.command.Environment;
import io.surd.app.internal.command.SettingCatalogue;
import io.surd.it.harness.ChildProcess;
import io.surd.it.harness.Events;
import io.surd.it.harness.Http;
import io.surd.it.harness.Prerequisites;
import io.surd.it.harness.Scratch;
import io.surd.it.harness.TestAlertmanager;
import io.surd.topology.internal.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What can be checked of the deployment files without a container engine. */
class DeploymentFilesIT {
  private static final YAMLMapper YAML = new YAMLMapper();

  @Test
  void promtoolAcceptsTheRulesAndTheyFireWhenTheyShould() {
    String promtool = Prerequisites.command("promtool").toString();
    ChildProcess check =
        ChildProcess.start(
            promtool, "check", "config", file("prometheus/prometheus.yml").toString());
    ChildProcess test =
        ChildProcess.start(promtool, "test", "rules", file("prometheus/rules.test.yml").toString());

    assertThat(check.succeeds().out()).contains("10 rules found");
    assertThat(test.succeeds().out()).contains("SUCCESS");
  }

  @Test
  void amtoolAcceptsTheRoute() {
    String amtool = Prerequisites.command("amtool").toString();
    ChildProcess check =
        ChildProcess.start(amtool, "check-config", file("compose/alertmanager.yml").toString());

    assertThat(check.succeeds().out()).contains("SUCCESS");
  }

  @ParameterizedTest
  @CsvSource({"info, nobody", "warning, on-call", "critical, on-call"})
  void onlyPagesReachThePager(String severity, String receiver) {
    for (String label : List.of("service=cart", "service_name=cart", "host=a")) {
      ChildProcess.start(
              Prerequisites.command("amtool").toString(),
              "config",
              "routes",
              "test",
              "--config.file=" + file("compose/alertmanager.yml"),
              "--verify.receivers=" + receiver,
              "alertname=SurdDrift",
              "severity=" + severity,
              label)
          .succeeds();
    }
  }

  @Test
  void alertmanagerGroupsByServiceAndSeverity() throws Exception {
    String alerts =
        """
        [{"labels": {"key": "a", "severity": "warning", "service": "cart"}},
         {"labels": {"key": "b", "severity": "warning", "service": "cart"}},
         {"labels": {"key": "c", "severity": "critical", "service": "cart"}},
         {"labels": {"key": "d", "severity": "warning", "service_name": "pay"}},
         {"labels": {"key": "e", "severity": "warning", "service_name": "pay"}},
         {"labels": {"key": "f", "severity": "warning", "service_name": "search"}},
         {"labels": {"key": "g", "severity": "warning"}},
         {"labels": {"key": "h", "severity": "warning"}}]
        """;
    TestAlertmanager manager = new TestAlertmanager();
    String url = manager.url() + "/api/v2/alerts";
    try (ChildProcess process = manager.start(file("compose/alertmanager.yml"))) {
      Http.post(url, alerts, "Content-Type", "application/json");
      process.until("all are grouped", () -> String.join("", groupsOfKeys(url)).length() == 8);

      assertThat(groupsOfKeys(url)).containsExactlyInAnyOrder("ab", "c", "de", "f", "g", "h");
    }
  }

  private static List<String> groupsOfKeys(String url) throws IOException, InterruptedException {
    return Events.parse(Http.get(url + "/groups"))
        .valueStream()
        .map(group -> group.required("alerts").findValuesAsText("key").stream().sorted())
        .map(keys -> keys.collect(Collectors.joining()))
        .toList();
  }

  @Test
  void everyGrafanaQueryIsValidPromQl() throws IOException {
    String promtool = Prerequisites.command("promtool").toString();
    List<String> queries =
        YAML.readTree(file("grafana/surd.json").toFile()).findValuesAsText("expr");
    ObjectNode root = YAML.createObjectNode();
    ArrayNode rules = root.putArray("groups").addObject().put("name", "panels").putArray("rules");
    for (String query : queries) {
      rules
          .addObject()
          .put("record", "query" + rules.size())
          .put("expr", query.replace("$__rate_interval", "1m"));
    }
    Path asRules = Scratch.directory("grafana").resolve("rules.yml");
    YAML.writeValue(asRules.toFile(), root);

    assertThat(queries).isNotEmpty();
    assertThat(ChildProcess.start(promtool, "check", "rules", asRules.toString()).succeeds().out())
        .contains(queries.size() + " rules found");
  }

  @Test
  void everyVariableIsASetting() throws IOException {
    Map<String, String> variables =
        DeploymentFiles.matches("\\bSURD_[A-Z_]+").stream()
            .collect(Collectors.toMap(Function.identity(), name -> ""));

    assertThat(Environment.settings(variables)).hasSameSizeAs(variables).isNotEmpty();
  }

  @Test
  void composeGivesValidSettingsMountsFilesThatExistAndPublishesOnLoopback() throws IOException {
    JsonNode services = YAML.readTree(file("compose/compose.yaml").toFile()).required("services");

    assertValid(services.requiredAt("/surd/environment"));
    assertThat(texts(services, "ports"))
        .hasSameSizeAs(services)
        .allMatch(port -> port.startsWith("127.0.0.1:"));
    assertThat(texts(services, "volumes"))
        .filteredOn(volume -> volume.startsWith("."))
        .isNotEmpty()
        .allSatisfy(
            volume -> assertThat(file("compose/" + volume.replaceFirst(":.*", ""))).exists());
  }

  @Test
  void kubernetesGivesValidSettingsAndRunsThisVersionAsTheImagesUser() throws IOException {
    List<JsonNode> objects =
        YAML.readerFor(JsonNode.class)
            .<JsonNode>readValues(file("kubernetes/surd.yaml").toFile())
            .readAll();
    Map<String, JsonNode> byKind =
        objects.stream()
            .collect(
                Collectors.toMap(
                    object -> object.required("kind").asText(),
                    Function.identity(),
                    (first, next) -> first));
    JsonNode pod = byKind.get("StatefulSet").requiredAt("/spec/template/spec");

    assertValid(byKind.get("ConfigMap").required("data"));
    assertThat(pod.findValuesAsText("path")).containsExactly("/healthz", "/healthz", "/readyz");
    assertThat(pod.findValuesAsText("image"))
        .containsExactly("surd:" + System.getProperty("surd.version"));
    assertThat(file("Dockerfile"))
        .content()
        .contains("USER " + pod.requiredAt("/securityContext/runAsUser"))
        .contains(
            "SURD_DATA_DIR=" + pod.requiredAt("/containers/0/volumeMounts/0/mountPath").asText());
  }

  private static void assertValid(JsonNode environment) {
    Map<String, String> variables = YAML.convertValue(environment, new TypeReference<>() {});
    Settings.of(Environment.settings(variables))
        .checkedAgainst(SettingCatalogue.settings(), SettingCatalogue.openPrefixes());
  }

  private static List<String> texts(JsonNode services, String field) {
    return services.findValues(field).stream()
        .flatMap(JsonNode::valueStream)
        .map(JsonNode::asText)
        .toList();
  }

  private static Path file(String name) {
    return DeploymentFiles.FOLDER.resolve(name);
  }
}
