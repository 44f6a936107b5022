package io.surd.it.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.surd.avro.Measurement;
import io.surd.it.harness.ChildProcess;
import io.surd.it.harness.Events;
import io.surd.it.harness.Http;
import io.surd.it.harness.Ports;
import io.surd.it.harness.Scratch;
import io.surd.it.harness.TestAlertmanager;
import io.surd.it.harness.TestBroker;
import io.surd.schemas.internal.json.RecordJson;
import io.surd.topology.internal.command.Reply;
import io.surd.topology.internal.format.CommandFormat;
import java.net.ConnectException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/**
 * Two instances take commands, and each is killed in turn. One story, since starts take seconds.
 */
class CommandsIT {
  private static final String ID = "ordered";
  private static final List<String> TAUGHT = List.of("cart", "search");
  private static final String UNTAUGHT = "new";
  private static final String[] TOKEN = {"Authorization", "Bearer secret"};

  private final TestAlertmanager manager = new TestAlertmanager();
  private final Workload workload = new Workload();
  private final String broker = TestBroker.shared().address();
  private final Site site =
      Site.named(ID, broker, "")
          .with("output-format", "json")
          .with("idle-close", "1h")
          .with("http-token", "secret")
          .with("alertmanager-url", manager.url());
  private final int firstPort = Ports.free();
  private final int secondPort = Ports.free();
  private final int thirdPort = Ports.free();

  @AutoClose private final TestWebhook pager = new TestWebhook();
  @AutoClose private final Admin admin = Admin.create(Map.of("bootstrap.servers", broker));

  @Test
  void whatIsLearntAcceptedAndResetHoldsThroughKills() throws Exception {
    site.settings().remove("registry-url");
    assertThat(TAUGHT).extracting(key -> CommandFormat.partitionOf(key, 2)).containsOnly(0, 1);
    Site writable = site.with("http-write", "true");
    Path history = workload.file(24 * 60, TAUGHT, key -> false);
    Instant live = Workload.START.plusSeconds(60L * workload.minutes());
    try (ChildProcess first = site.launch(Scratch.directory("data"), firstPort);
        ChildProcess second = writable.launch(Scratch.directory("data"), secondPort);
        ChildProcess alertmanager = manager.start(pager.url("/page"))) {
      first.until("each has a partition of the state", this::stateIsShared);
      Events learnt = Events.of(site.surd("learn", history.toString(), "--json").succeeds().out());
      assertThat(learnt.where("changed", "true").texts("key")).isEqualTo(TAUGHT);
      assertRoutesAreGuarded();

      first.kill();
      try (ChildProcess third = writable.launch(Scratch.directory("data"), thirdPort);
          Committed committed = new Committed(site)) {
        produce(4, List.of("cart", "search", UNTAUGHT), true);
        alertmanager.until("both taught keys page", () -> paging().equals(Set.copyOf(TAUGHT)));
        assertThat(committed.soFar("model").texts("windowStart"))
            .allMatch(start -> !Instant.parse(start).isBefore(live));

        ChildProcess accept = site.surd("accept", "--match", "{__name__=~\"cart|search|new\"}");
        assertThat(accept.succeeds().err())
            .contains("3 keys matched, 2 changed")
            .doesNotContain("warning");
        second.kill();
        alertmanager.until("both are resolved", () -> paging().isEmpty());

        // These wait for the partitions of the dead instance, and the commands wait for them.
        produce(4, TAUGHT, true);
        produce(300, List.of("backlog"), false);
        produce(4, List.of("backlog"), true);
        ChildProcess unmatched = site.surd("reset", "absent");
        assertThat(command("accept?key=backlog", 200).get("changed").asInt()).isEqualTo(1);
        assertThat(unmatched.exitCode()).isEqualTo(1);
        assertThat(unmatched.err()).contains("no key matched 'absent'");

        assertThat(command("reset?key=cart", 200).at("/keys/0/key").asText()).isEqualTo("cart");
        assertThat(command("reset?key=cart", 404).get("matched").asInt()).isZero();
        assertOutcomes(committed.soFar("alert"));
        assertEachCommandWasFinishedOnce();
        assertThat(third.err()).doesNotContain("\tat ");
      }
    }
  }

  private void assertRoutesAreGuarded() throws Exception {
    String off = "http://127.0.0.1:" + firstPort + "/api/reset?key=cart";
    String on = "http://127.0.0.1:" + secondPort + "/api/reset?key=cart";
    assertThat(Http.post(off, "", TOKEN).body()).contains("set http-write");
    assertThat(Http.post(on, "").statusCode()).isEqualTo(401);
    assertThat(
            Http.post(on, "", TOKEN[0], TOKEN[1], "Origin", "https://other.example").statusCode())
        .isEqualTo(403);
  }

  /** The slow windows after the accept have raised nothing, and no record came twice. */
  private static void assertOutcomes(Events alerts) {
    assertThat(alerts.where("key", UNTAUGHT).all()).isEmpty();
    for (String key : List.of("cart", "search", "backlog")) {
      List<String> ends = alerts.where("key", key).where("state", "RESOLVED").texts("resolution");
      assertThat(ends)
          .as(key)
          .containsOnlyOnce("NEW_NORMAL")
          .isSubsetOf("SUPERSEDED", "NEW_NORMAL");
      assertThat(alerts.where("key", key).where("state", "FIRING").all())
          .as(key)
          .hasSameSizeAs(ends);
    }
  }

  private void assertEachCommandWasFinishedOnce() {
    List<String> finished = new ArrayList<>();
    List<TopicPartition> partitions =
        List.of(
            new TopicPartition(ID + "-surd-commands", 0),
            new TopicPartition(ID + "-surd-commands", 1));
    Map<String, Object> config =
        Map.of("bootstrap.servers", broker, "isolation.level", "read_committed");
    try (var consumer =
        new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer())) {
      consumer.assign(partitions);
      consumer.seekToBeginning(partitions);
      Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
      while (partitions.stream().anyMatch(each -> consumer.position(each) < ends.get(each))) {
        for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(100))) {
          if (CommandFormat.replyIn(record.value()) instanceof Reply.Receipt receipt
              && receipt.last()) {
            finished.add(record.partition() + " " + receipt.id());
          }
        }
      }
    }
    // On each partition: a lesson, two accepts and three resets.
    assertThat(finished).hasSize(12).doesNotHaveDuplicates();
  }

  private boolean stateIsShared() throws Exception {
    return admin.listGroups().all().get().stream().anyMatch(group -> group.groupId().equals(ID))
        && admin.describeConsumerGroups(List.of(ID)).all().get().get(ID).members().stream()
                .filter(
                    member ->
                        member.assignment().topicPartitions().stream()
                            .anyMatch(each -> each.topic().endsWith("-commands")))
                .count()
            == 2;
  }

  /** Asks again while the command has not been sent, as a script may. */
  private JsonNode command(String path, int status) throws Exception {
    String url = "http://127.0.0.1:" + thirdPort + "/api/" + path;
    HttpResponse<String> response =
        await()
            .atMost(ChildProcess.PATIENCE)
            .ignoreException(ConnectException.class)
            .until(() -> Http.post(url, "", TOKEN), answer -> answer.statusCode() != 503);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
    return Events.parse(response.body());
  }

  /** The keys that have a page open in Alertmanager. */
  private Set<String> paging() throws Exception {
    return Events.parse(Http.get(manager.url() + "/api/v2/alerts"))
        .valueStream()
        .filter(alert -> !alert.at("/labels/severity").asText().equals("info"))
        .map(alert -> alert.at("/labels/key").asText())
        .collect(Collectors.toSet());
  }

  private void produce(int minutes, List<String> keys, boolean slow) {
    Map<String, Object> config = Map.of("bootstrap.servers", broker);
    try (var producer =
        new KafkaProducer<>(config, new StringSerializer(), new StringSerializer())) {
      for (int minute = 0; minute < minutes; minute++) {
        for (Measurement row : workload.minute(keys, key -> slow)) {
          producer.send(
              new ProducerRecord<>(ID + ".measurements", row.getKey(), RecordJson.write(row)));
        }
      }
    }
  }
}
