package io.surd.it.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpServer;
import io.surd.avro.Measurement;
import io.surd.it.harness.ChildProcess;
import io.surd.it.harness.Events;
import io.surd.it.harness.Http;
import io.surd.it.harness.Ports;
import io.surd.it.harness.Scratch;
import io.surd.it.harness.SurdProcess;
import io.surd.schemas.internal.json.RecordJson;
import io.surd.topology.internal.connect.Author;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;

/** Topics are deleted under one service, in turn. It has the manual's rights and no others. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DeletedTopicsIT {
  private static final List<String> KEYS = List.of("checkout", "search");
  private static final String INPUT = "gone.measurements";
  private static final String ALERTS = "gone.alerts";
  private static final String MODELS = "gone.models";
  private static final String REPARTITION = "gone-surd-by-key-repartition";
  private static final String COMMANDS = "gone-surd-commands";
  private static final String CHANGELOG = "gone-surd-state-changelog";

  private final Workload workload = new Workload();
  private final Path data = Scratch.directory("data");
  private final int port = Ports.free();
  private final List<JsonNode> hooked = new CopyOnWriteArrayList<>();
  private StrictCluster cluster;
  private Admin admin;
  private HttpServer webhook;
  private Site site;
  private Site user;
  private ChildProcess service;

  @BeforeAll
  void start() throws Exception {
    cluster = new StrictCluster();
    admin = cluster.admin;
    webhook = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    webhook.createContext(
        "/",
        exchange -> {
          hooked.add(Events.parse(new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
          exchange.sendResponseHeaders(200, -1);
          exchange.close();
        });
    webhook.start();
    site = cluster.site("gone", "http://127.0.0.1:1").with("output-format", "json");
    site.settings().remove("registry-url");
    admin.createAcls(StrictCluster.documentedAcls(site)).all().get();
    user =
        cluster
            .asUser(site)
            .with("idle-close", "1h")
            // A call that is under way when its topic goes is tried for this long, not a minute.
            .with("kafka.max.block.ms", "15000")
            .with("kafka.default.api.timeout.ms", "15000")
            .with("warmup-windows", "5")
            .with("orphan-after", "1s")
            .with("http-write", "true")
            .with("webhook-url", "http://127.0.0.1:" + webhook.getAddress().getPort());
    service = user.run(data, port);
    produce(8, false);
    produce(4, true);
    service.until("an alert fires", () -> hooked.size() == 1);
    awaitLatestWindow();
  }

  @AfterAll
  void stop() {
    service.close();
    webhook.stop(0);
    cluster.close();
  }

  @Test
  @Order(1)
  void outputsAreCreatedAgainAndTheirReadersGoOn() throws Exception {
    assertCommandsWork();
    delete(ALERTS, MODELS, COMMANDS);
    produce(5, false);

    service.until("the webhook has the resolution", () -> hooked.size() == 2);
    assertThat(hooked.get(1).get("state").asText()).isEqualTo("RESOLVED");
    assertThat(setting(ALERTS, "retention.ms")).isEqualTo("2592000000");
    assertThat(setting(MODELS, "cleanup.policy")).isEqualTo("compact");
    awaitLatestWindow();
    assertThat(api("models?key=search").get("models")).hasSize(5);
    assertThat(api("alerts").findValuesAsText("state")).containsExactly("RESOLVED");
    service.until("it is logged", () -> service.err().contains(ALERTS + " was deleted"));
    assertThat(setting(COMMANDS, "retention.ms")).isEqualTo("86400000");
    assertCommandsWork();
  }

  @Test
  @Order(2)
  void anOutputThatMayNotBeCreatedIsNamedUntilItIsBack() throws Exception {
    admin
        .deleteAcls(
            StrictCluster.documentedAcls(site).stream()
                .filter(
                    acl ->
                        acl.pattern().name().equals(ALERTS)
                            && acl.entry().operation() == AclOperation.CREATE)
                .map(AclBinding::toFilter)
                .toList())
        .all()
        .get();
    delete(ALERTS);
    produce(4, true);
    awaitNotReady("topic " + ALERTS + " does not exist");

    create(ALERTS, 1);
    service.until("the webhook has the next alert", () -> hooked.size() == 3);
    awaitLatestWindow();
  }

  @Test
  @Order(3)
  void aDeletedInputIsAwaitedAndThenReadFromItsStart() throws Exception {
    delete(INPUT);
    awaitNotReady("input topic " + INPUT + " does not exist");
    // In the same step, since each new thread waits until the group has given up the old one.
    delete(REPARTITION);
    service.until("that is back", () -> service.err().contains(REPARTITION + " was deleted"));

    create(INPUT, 2);
    produce(2, true);
    awaitLatestWindow();
    // The models topic was replaced after the eleventh window, and the last is still open.
    assertThat(api("models?key=search").get("models"))
        .hasSize(workload.minutes() - 12)
        .allMatch(model -> model.get("count").asInt() == Workload.PER_MINUTE);
    assertThat(service.err()).doesNotContain("\tat ");
  }

  @Test
  @Order(4)
  void withoutItsChangelogItEndsOnceAndThenLearnsAnew() throws Exception {
    fireForAKeyThatNeverReturns();
    delete(CHANGELOG);
    assertThat(service.exitCode()).isEqualTo(1);
    assertThat(service.err()).contains("surd: topic " + CHANGELOG + " was deleted");

    produce(3, false);
    service = user.run(data, port);
    awaitLatestWindow();
    assertThat(service.err()).contains("dropped the local state");
    assertThat(api("keys").findValuesAsText("state")).containsExactly("WARMING", "WARMING");
    service.until("both alerts end", () -> orphans().equals(Set.of("checkout", "left")));
  }

  /** Its window is of no length, since an orphan is given three of them. */
  private void fireForAKeyThatNeverReturns() throws Exception {
    ObjectNode alert = hooked.get(2).deepCopy();
    alert.put("key", "left").put("id", "left").set("windowStart", alert.get("windowEnd"));
    try (var producer = producer();
        var copies =
            new KafkaConsumer<>(kafka(), new StringDeserializer(), new StringDeserializer())) {
      producer.send(
          new ProducerRecord<>(ALERTS, 0, "left", alert.toString(), Author.headers("gone")));
      TopicPartition firing = new TopicPartition("gone-surd-firing", 0);
      copies.assign(List.of(firing));
      copies.seek(firing, 0);
      service.until(
          "it is copied",
          () ->
              copies.poll(Duration.ofMillis(200)).records(firing).stream()
                  .anyMatch(copy -> copy.key().equals("0 left")));
    }
  }

  private Set<String> orphans() {
    return hooked.stream()
        .filter(alert -> alert.path("resolution").asText().equals("ORPHANED"))
        .map(alert -> alert.get("key").asText())
        .collect(Collectors.toSet());
  }

  /** The key has no alert, so nothing changes. */
  private void assertCommandsWork() throws Exception {
    String answer = Http.post("http://127.0.0.1:" + port + "/api/accept?key=search", "").body();
    assertThat(answer).contains("\"matched\":1,\"changed\":0", "\"warnings\":[]");
  }

  private void awaitLatestWindow() {
    String end = Workload.START.plusSeconds(60L * (workload.minutes() - 1)).toString();
    service.until(
        "the dashboard shows windows that end at " + end,
        () ->
            api("keys").findValuesAsText("windowEnd").equals(List.of(end, end))
                && api("keys").get("current").asBoolean());
    SurdProcess.awaitReady(service, port);
  }

  private void awaitNotReady(String reason) throws Exception {
    service.until(
        "it logs and reports: " + reason,
        () ->
            service.err().contains(reason)
                && api("health").at("/service/reasons").toString().contains(reason));
    assertThat(Http.isUp("http://127.0.0.1:" + port + "/readyz")).isFalse();
    assertThat(Http.isUp("http://127.0.0.1:" + port + "/healthz")).isTrue();
  }

  private JsonNode api(String path) throws Exception {
    return Events.parse(Http.get("http://127.0.0.1:" + port + "/api/" + path));
  }

  private Map<String, Object> kafka() {
    return Map.of("bootstrap.servers", site.settings().get("bootstrap-server"));
  }

  private KafkaProducer<String, String> producer() {
    return new KafkaProducer<>(kafka(), new StringSerializer(), new StringSerializer());
  }

  private void produce(int minutes, boolean firstKeyIsSlow) {
    try (var producer = producer()) {
      for (int minute = 0; minute < minutes; minute++) {
        for (Measurement row : workload.minute(KEYS, key -> firstKeyIsSlow && key == 0)) {
          producer.send(
              new ProducerRecord<>(
                  INPUT, KEYS.indexOf(row.getKey()), row.getKey(), RecordJson.write(row)));
        }
      }
    }
  }

  private void delete(String... topics) throws Exception {
    admin.deleteTopics(List.of(topics)).all().get();
  }

  private void create(String topic, int partitions) throws Exception {
    admin.createTopics(List.of(new NewTopic(topic, partitions, (short) 1))).all().get();
  }

  private String setting(String topic, String name) throws Exception {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    return admin.describeConfigs(List.of(resource)).all().get().get(resource).get(name).value();
  }
}
