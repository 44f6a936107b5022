package io.surd.app.internal.notify;

import static io.surd.avro.Severity.CRITICAL;
import static io.surd.avro.Severity.INFO;
import static io.surd.avro.Severity.WARNING;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.surd.app.internal.dashboard.index.Events;
import io.surd.app.internal.notify.SeverityFilter.Least;
import io.surd.app.internal.output.OutputEvent;
import io.surd.avro.Alert;
import io.surd.avro.Direction;
import io.surd.avro.Resolution;
import io.surd.avro.Severity;
import io.surd.schemas.internal.json.Json;
import io.surd.topology.internal.connect.Author;
import io.surd.topology.internal.core.event.Output;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What receivers get of graded alerts. Each {@link #run} is a restart, and nothing is posted. */
class SeverityRoutingTest {
  private static final Endpoint UNUSED =
      new Endpoint(URI.create("http://127.0.0.1/"), Optional.empty());

  private final List<OutputEvent> topic = new ArrayList<>();
  private final List<Alert> copies = new ArrayList<>();
  private Receiver receiver = new Webhook(UNUSED, "/");
  private OffsetAndMetadata mark = new OffsetAndMetadata(0);
  private List<RenderedAlert> reminders = List.of();

  @Test
  void onlyWhatIsSevereEnoughIsSentOrRemindedOf() {
    Alert small = fire("small", INFO);
    Alert bad = fire("bad", WARNING);
    copies.addAll(List.of(small, bad));
    assertThat(sent(Least.WARNING)).containsExactly("+bad");
    assertThat(sent(Least.WARNING)).isEmpty();
    assertThat(reminders).extracting(RenderedAlert::key).containsExactly("bad");

    resolve(small);
    resolve(bad);
    assertThat(sent(Least.WARNING)).containsExactly("-bad");
  }

  @Test
  void anAlertThatWasSentEndsWhateverTheSettingIsByThen() {
    Alert sent = fire("sent", INFO);
    assertThat(sent(Least.INFO)).containsExactly("+sent");
    Alert unsent = fire("unsent", INFO);
    assertThat(sent(Least.CRITICAL)).isEmpty();
    fire("outage", CRITICAL);
    assertThat(sent(Least.NONE)).isEmpty();
    assertThat(reminders).extracting(RenderedAlert::key).containsExactly("sent");

    resolve(unsent);
    resolve(sent);
    assertThat(sent(Least.NONE)).containsExactly("-sent");
  }

  @Test
  void aLowerSettingSendsWhatStillFiresOnceAndBeforeItsEnd() {
    resolve(fire("over", INFO));
    Alert first = fire("first", INFO);
    Alert second = fire("second", WARNING);
    assertThat(sent(Least.NONE)).isEmpty();

    resolve(first);
    assertThat(sent(Least.INFO)).containsExactly("+first", "+second", "-first");
    assertThat(sent(Least.INFO)).isEmpty();
    resolve(second);
    assertThat(sent(Least.CRITICAL)).containsExactly("-second");
  }

  @Test
  void aWebhookGetsAnEscalationInItsOrder() {
    supersede(supersede(fire("k", INFO), WARNING), CRITICAL);

    assertThat(run(Least.WARNING))
        .extracting(alert -> alert.firing() + " " + alert.severity())
        .containsExactly("true WARNING", "false WARNING", "true CRITICAL");
  }

  @Test
  void alertmanagerGetsTheSuccessorBeforeTheEndAlsoAcrossARestart() {
    receiver = alertmanager(Map.of("team", "shop"));
    Alert first = fire("k", WARNING);
    endAsSuperseded(first);
    assertThat(posted(Least.INFO))
        .containsExactly("+{alertname:SurdDrift,severity:warning,direction:up,team:shop,key:k}");

    succeed(first, CRITICAL);
    assertThat(posted(Least.INFO))
        .containsExactly(
            "+{alertname:SurdDrift,severity:critical,direction:up,team:shop,key:k}",
            "-{alertname:SurdDrift,severity:warning,direction:up,team:shop,key:k}");
  }

  @Test
  void withEqualLabelsOnlyTheLastAlertOfAnIncidentEndsIt() {
    receiver = alertmanager(Map.of("severity", "page"));
    resolve(supersede(supersede(fire("k", WARNING), WARNING), CRITICAL));

    String labels = "{alertname:SurdDrift,severity:page,direction:up,key:k}";
    assertThat(posted(Least.INFO))
        .containsExactly("+" + labels, "+" + labels, "+" + labels, "-" + labels);
  }

  @Test
  void aSuccessorThatIsNotSentLeavesNothingFiring() {
    receiver = alertmanager(Map.of("severity", "page"));
    supersede(fire("k", WARNING), INFO);

    assertThat(sent(Least.WARNING)).containsExactly("+k", "-k");
    assertThat(reminders).isEmpty();
  }

  @Test
  void aStartEndsAnUnendedAlertWithOtherLabels() {
    receiver = alertmanager(Map.of());
    fire("k", CRITICAL);
    fire("k", INFO);

    assertThat(run(Least.INFO))
        .extracting(alert -> alert.firing() + " " + alert.severity())
        .containsExactly("true CRITICAL", "true INFO", "false CRITICAL");
  }

  @Test
  void anAlertOfTheFirstReleaseKeepsItsLabelsToItsEnd() {
    receiver = alertmanager(Map.of());
    Alert old = write(Author.UNKNOWN, Events.firing("k", 1));
    mark = new OffsetAndMetadata(1);
    assertThat(posted(Least.CRITICAL)).isEmpty();
    assertThat(labels(reminders)).containsExactly("+{alertname:SurdDrift,key:k}");

    resolve(old);
    assertThat(posted(Least.CRITICAL)).containsExactly("-{alertname:SurdDrift,key:k}");
  }

  @Test
  void alertmanagerGetsTheLabelsUnderValidNamesBesideItsOwn() {
    receiver = alertmanager(Map.of("team", "ops"));
    fire("k", WARNING)
        .setLabels(
            Map.of(
                "a.b",
                "1",
                "a_b",
                "2",
                "5xx",
                "3",
                "key",
                "4",
                "exported_key",
                "5",
                "severity",
                "6",
                "__name__",
                "7",
                "team",
                "shop",
                "none",
                ""));

    assertThat(posted(Least.INFO))
        .containsExactly(
            "+{alertname:SurdDrift,severity:warning,direction:up,_5xx:3,a_b:2,exported___name__:7,"
                + "exported_a_b:1,exported_exported_key:4,exported_key:5,exported_severity:6,"
                + "team:ops,key:k}");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anAlertEndsUnderTheLabelsOfItsStart(boolean onlyItsCopyIsLeft) {
    receiver = alertmanager(Map.of());
    Alert beforeUpgrade = fire("a", WARNING);
    Alert beforeNewRules = fire("b", WARNING);
    beforeNewRules.setLabels(Map.of("team", "old"));
    List<String> starts = posted(Least.INFO);
    if (onlyItsCopyIsLeft) {
      copies.addAll(List.of(beforeUpgrade, beforeNewRules));
      topic.clear();
      mark = new OffsetAndMetadata(0);
    }

    resolve(beforeUpgrade).setLabels(Map.of("team", "new"));
    resolve(beforeNewRules).setLabels(Map.of("team", "new"));
    assertThat(starts).hasSize(2);
    assertThat(posted(Least.INFO))
        .isEqualTo(starts.stream().map(start -> start.replace('+', '-')).toList());
  }

  @Test
  void anAlertAgainstOtherKeysLivesBesideTheKeysOwn() {
    receiver = alertmanager(Map.of());
    String own = "{alertname:SurdDrift,severity:warning,direction:up,key:k}";
    String compared = own.replace("key:", "compared_with:others,key:");
    Alert first = fire("k", WARNING);
    Alert second = fire("k", WARNING);
    second.setComparedWith("others");
    assertThat(posted(Least.INFO)).containsExactly("+" + own, "+" + compared);
    assertThat(labels(reminders)).containsExactly("+" + own, "+" + compared);

    // Two tasks write them, so their transactions interleave.
    endAsSuperseded(first);
    endAsSuperseded(second);
    succeed(first, CRITICAL);
    Alert worse = succeed(second, CRITICAL);
    worse.setComparedWith("others");
    resolve(worse);
    assertThat(posted(Least.INFO))
        .containsExactly(
            "+" + own.replace("warning", "critical"),
            "-" + own,
            "+" + compared.replace("warning", "critical"),
            "-" + compared,
            "-" + compared.replace("warning", "critical"));
    assertThat(labels(reminders)).containsExactly("+" + own.replace("warning", "critical"));
  }

  @Test
  void alertmanagerIsToldTheMembers() {
    Alert alert = fire("k", WARNING);
    alert.setMembers(List.of("a", "b"));

    assertThat(Json.parse(alertmanager(Map.of()).render(alert)).at("/annotations/members").asText())
        .isEqualTo("a\nb");
  }

  private static Receiver alertmanager(Map<String, String> labels) {
    return new Alertmanager(UNUSED, labels, Duration.ofSeconds(30), "");
  }

  private Alert fire(String key, Severity severity) {
    Alert alert = Events.firing(key, topic.size());
    alert.setSeverity(severity);
    alert.setDirection(Direction.UP);
    return write("surd", alert);
  }

  private Alert resolve(Alert alert) {
    return write("surd", Events.resolved(alert, topic.size()));
  }

  private Alert supersede(Alert alert, Severity severity) {
    endAsSuperseded(alert);
    return succeed(alert, severity);
  }

  private void endAsSuperseded(Alert alert) {
    write("surd", Events.resolved(alert, topic.size())).setResolution(Resolution.SUPERSEDED);
  }

  private Alert succeed(Alert alert, Severity severity) {
    Alert successor = fire(alert.getKey(), severity);
    successor.setSupersedes(alert.getId());
    return successor;
  }

  private Alert write(String author, Alert alert) {
    topic.add(event(author, alert));
    return alert;
  }

  private OutputEvent event(String author, Alert alert) {
    TopicPartition partition = new TopicPartition("alerts", 0);
    return new OutputEvent(
        Output.ALERTS, alert.getKey(), alert, partition, topic.size(), Instant.EPOCH, author);
  }

  private List<RenderedAlert> run(Least least) {
    Backlog backlog =
        new Backlog("surd", receiver, new SeverityFilter(least, mark.metadata()), mark.offset());
    copies.forEach(copy -> backlog.recall(rendered(event("surd", copy))));
    topic.forEach(event -> backlog.add(rendered(event)));
    backlog.readUpTo(topic.size());
    List<RenderedAlert> owed = backlog.next(99);
    backlog.settle(owed.size());
    mark = backlog.resumePoint().orElseThrow();
    reminders = backlog.stillFiring();
    return owed;
  }

  private RenderedAlert rendered(OutputEvent event) {
    return RenderedAlert.of(event, receiver::render).orElseThrow();
  }

  private List<String> sent(Least least) {
    return run(least).stream().map(alert -> (alert.firing() ? "+" : "-") + alert.key()).toList();
  }

  private List<String> posted(Least least) {
    return labels(run(least));
  }

  private List<String> labels(List<RenderedAlert> alerts) {
    List<String> labels = new ArrayList<>();
    for (JsonNode alert : Json.parse(receiver.body(alerts, Instant.EPOCH))) {
      boolean fires = Instant.parse(alert.get("endsAt").asText()).isAfter(Instant.EPOCH);
      labels.add((fires ? "+" : "-") + alert.get("labels").toString().replace("\"", ""));
    }
    return labels;
  }
}
