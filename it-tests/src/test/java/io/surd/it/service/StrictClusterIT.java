package io.surd.it.service;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.surd.app.internal.local.registry.LocalRegistry;
import io.surd.it.harness.ChildProcess;
import io.surd.it.harness.Http;
import io.surd.it.harness.Ports;
import io.surd.it.harness.Scratch;
import io.surd.topology.SurdTopology;
import io.surd.topology.internal.format.HeapStore;
import io.surd.topology.internal.format.Manifest;
import io.surd.topology.internal.kafka.admin.Topics;
import io.surd.topology.internal.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Surd on a cluster that others run: with few rights, forbidden settings and lost groups. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class StrictClusterIT {
  private static final List<String> KEYS = List.of("checkout", "search");
  private static final String INPUT = "strict.measurements";
  private static final String COMMANDS = "strict-surd-commands";
  private static final String WRITES = "strict-surd-writes";
  private static final String CHANGELOG = "strict-surd-state-changelog";
  private static final String REPARTITION = "strict-surd-by-key-repartition";

  @AutoClose private static StrictCluster cluster;
  @AutoClose private static LocalRegistry registry;
  private static Admin admin;

  @BeforeAll
  static void start() {
    cluster = new StrictCluster();
    admin = cluster.admin;
    registry = LocalRegistry.start(Scratch.directory("registry"), "127.0.0.1", Ports.free());
  }

  @Test
  void stateMadeWithInputPartitionedIsRefusedWithoutItBeforeAnythingIsCreated() throws Exception {
    Site site = cluster.site("direct", registry.url());
    String changelog = "direct-surd-state-changelog";
    create(changelog, "compact");
    writeManifest(site, changelog, false);

    assertRefused(site, "input-partitioned=true");
    assertThat(topics("direct")).containsExactly(changelog);
  }

  @Test
  void aRepartitionTopicThatWasDeletedIsCreatedAgain() throws Exception {
    Site site = cluster.site("parted", registry.url());
    String changelog = "parted-surd-state-changelog";
    create(changelog, "compact");
    create("parted.measurements", "delete");
    writeManifest(site, changelog, true);
    TopicPartition input = new TopicPartition("parted.measurements", 0);
    admin.alterConsumerGroupOffsets("parted", Map.of(input, new OffsetAndMetadata(0))).all().get();

    SurdTopology.createTopics(admin, site.settings());
    patiently().until(() -> topics("parted").contains("parted-surd-by-key-repartition"));
  }

  /** A broker gives a topic that it creates for a producer one partition and no settings. */
  @Test
  void aBareTopicGetsSurdsSettingsAndAnotherKeepsItsOwn() throws Exception {
    Settings settings = Settings.of(cluster.site("bare", registry.url()).settings());
    String bare = "bare-surd-by-key-repartition";
    admin.createTopics(List.of(new NewTopic(bare, 1, (short) 1))).all().get();
    create("bare.models", "delete");

    Topics.adopt(admin, "bare.models", settings);
    Topics.adopt(admin, bare, settings);
    Topics.fitPartitions(
        admin, admin.describeTopics(List.of(bare)).allTopicNames().get().get(bare), settings);

    patiently().until(() -> offsets(OffsetSpec.latest(), bare).size() == 2);
    assertThat(setting(bare, "retention.ms")).isEqualTo("-1");
    assertThat(setting("bare.models", "cleanup.policy")).isEqualTo("delete");
  }

  @Test
  void whatAFirstRunNeverCommittedIsNoState() throws Exception {
    Site site = cluster.site("killed", registry.url());
    String changelog = "killed-surd-state-changelog";
    create(changelog, "compact");
    ProducerRecord<byte[], byte[]> entry =
        new ProducerRecord<>(changelog, new byte[] {7}, new byte[] {2});
    try (var producer = producer(site)) {
      producer.beginTransaction();
      producer.send(entry).get();
      producer.abortTransaction();
      patiently().until(() -> committedEnd(changelog) == 2);
      SurdTopology.createTopics(admin, site.settings());

      producer.beginTransaction();
      producer.send(entry).get();
      producer.commitTransaction();
      patiently().until(() -> committedEnd(changelog) == 4);
      assertRefused(site, "its consumer group has expired");
    }
  }

  @Test
  void aChangelogThatRetentionDeletesIsRefusedUntilItIsCompacted() throws Exception {
    Site site = cluster.site("deleting", registry.url());
    String changelog = "deleting-surd-state-changelog";
    create(changelog, "delete");

    assertRefused(site, changelog, "set cleanup.policy=compact");
    assertThat(topics("deleting")).containsExactly(changelog);

    set(changelog, "cleanup.policy", "compact");
    SurdTopology.createTopics(admin, site.settings());
    patiently().until(() -> topics("deleting").contains("deleting.models"));
  }

  /** One story, since each start of the service takes seconds. It ends the broker. */
  @Test
  @Order(Integer.MAX_VALUE)
  void withTheManualsAclsItGetsOverFencingALostGroupAndOldLocalState() throws Exception {
    Site site = cluster.site("strict", registry.url());
    List<AclBinding> acls = StrictCluster.documentedAcls(site);
    admin.createAcls(acls).all().get();
    Site user =
        cluster
            .asUser(site)
            .with("idle-close", "1h")
            .with("http-write", "true")
            .with("webhook-url", "http://127.0.0.1:" + Ports.free())
            .with("kafka.repartition.purge.interval.ms", "200");
    Path data = Scratch.directory("data");
    Workload workload = new Workload();

    int port = Ports.free();
    String measurements = "http://127.0.0.1:" + port + "/api/measurements?key=posted";
    try (ChildProcess service = user.run(data, port);
        Committed committed = new Committed(site)) {
      assertThat(service.err())
          .containsOnlyOnce("does not take min.compaction.lag.ms, segment.bytes, segment.ms");
      assertThat(setting(CHANGELOG, "cleanup.policy")).isEqualTo("compact");
      assertThat(setting("strict.models", "cleanup.policy")).isEqualTo("compact");
      assertThat(setting(REPARTITION, "retention.ms")).isEqualTo("-1");

      assertThat(send(site, workload.file(4, KEYS, key -> false))).doesNotContain("LATE");
      service.until("three windows close", () -> committed.soFar("model").all().size() == 6);
      service.until(
          "a purge", () -> !offsets(OffsetSpec.earliest(), REPARTITION).containsValue(0L));
      service.until(
          "the webhook's group has joined",
          () -> groups().stream().filter(id -> id.startsWith("strict")).count() == 2);
      assertThat(service.err()).doesNotContain("authoriz", "cannot check", "Until a start");
      service.until("a heartbeat", () -> lastOffset("strict-surd-heartbeats") > 0);

      assertThat(Http.post(measurements, "1").statusCode()).isEqualTo(200);
      aCommandNeedsOnlyItsTopic(site);
      aFailingPurgeWarns(service, acls);
      fencingWarns(service);
      assertThat(service.stop()).isZero();
      assertThat(service.err()).doesNotContain("\tat ");
    }

    aLostGroupIsRefusedUntilItsOffsetsAreSet(site);
    set(CHANGELOG, "delete.retention.ms", String.valueOf(Duration.ofHours(1).toMillis()));
    Path old = markStore(data, "1_0", Duration.ofMinutes(40));
    Path recent = markStore(data, "1_1", Duration.ofMinutes(5));
    withdrawRightsThatTheReleaseDidNotNeed(acls);

    try (ChildProcess service = user.with("heartbeat-timeout", "5s").run(data, port);
        Committed committed = new Committed(site)) {
      assertThat(old).doesNotExist();
      assertThat(recent).exists();
      assertThat(service.err())
          .containsOnlyOnce("dropped local state")
          .doesNotContain("cannot check");

      site.send(workload.file(2, KEYS, key -> false));
      service.until("two more close", () -> committed.soFar("model").all().size() >= 10);
      assertThat(committed.soFar("model").texts("count"))
          .hasSize(10)
          .containsOnly(String.valueOf(Workload.PER_MINUTE));
      assertThat(committed.soFar("reject").all()).isEmpty();

      sendWarnsOfHistory(site);
      service.until(
          "it is rejected", () -> committed.soFar("reject").texts("reason").contains("LATE"));

      assertThat(service.err())
          .containsOnlyOnce("cannot use topic strict-surd-heartbeats")
          .containsOnlyOnce("cannot look up topic strict-surd-firing")
          .containsOnlyOnce("cannot look up topic " + COMMANDS)
          .containsOnlyOnce("cannot look up topic " + WRITES);
      assertThat(Http.post(measurements, "1").body()).contains("runs without topic " + WRITES);
      String readiness = "http://127.0.0.1:" + port + "/readyz";
      service.until("it is ready without heartbeats", () -> Http.isUp(readiness));
      cluster.stopBroker();
      service.until("it says so", () -> Http.body(readiness).contains("Kafka has not answered"));
    }
  }

  /** Of the heartbeats only Write goes, so that the topic can be seen but not used. */
  private static void withdrawRightsThatTheReleaseDidNotNeed(List<AclBinding> acls)
      throws Exception {
    admin
        .deleteAcls(
            acls.stream()
                .filter(
                    acl ->
                        acl.pattern().name().endsWith("-firing")
                            || acl.pattern().name().equals(COMMANDS)
                            || acl.pattern().name().equals(WRITES)
                            || (acl.pattern().name().endsWith("-heartbeats")
                                && acl.entry().operation() == AclOperation.WRITE))
                .map(AclBinding::toFilter)
                .toList())
        .all()
        .get();
  }

  private static long lastOffset(String topic) throws Exception {
    TopicPartition only = new TopicPartition(topic, 0);
    return admin.listOffsets(Map.of(only, OffsetSpec.latest())).all().get().get(only).offset();
  }

  private static void sendWarnsOfHistory(Site site) throws Exception {
    Path history = new Workload().file(1, List.of("checkout", "new"), key -> false);
    assertThat(send(site, history))
        .contains(
            "sent 160 measurements", "1 live key: 'checkout' has models up to 2025-03-01T00:05:00Z")
        .contains("LATE", "surd replay", "surd learn");

    AccessControlEntry write =
        new AccessControlEntry("User:writer", "*", AclOperation.WRITE, AclPermissionType.ALLOW);
    ResourcePattern input = new ResourcePattern(ResourceType.TOPIC, INPUT, PatternType.LITERAL);
    admin.createAcls(List.of(new AclBinding(input, write))).all().get();
    assertThat(send(cluster.asUser(site, "writer"), history))
        .contains("sent 160 measurements", "go back to 2025-03-01T00:00:00Z", "LATE", "surd learn");
  }

  private static void aCommandNeedsOnlyItsTopic(Site site) throws Exception {
    ResourcePattern topic = new ResourcePattern(ResourceType.TOPIC, COMMANDS, PatternType.LITERAL);
    admin
        .createAcls(
            Stream.of(AclOperation.READ, AclOperation.WRITE)
                .map(
                    right ->
                        new AccessControlEntry("User:writer", "*", right, AclPermissionType.ALLOW))
                .map(entry -> new AclBinding(topic, entry))
                .toList())
        .all()
        .get();
    ChildProcess accept = cluster.asUser(site, "writer").surd("accept", "search").succeeds();
    assertThat(accept.err()).contains("may not see the offsets", "1 key matched, 0 changed");
  }

  private static String send(Site site, Path file) {
    return site.surd("send", file.toString()).succeeds().err();
  }

  private static void aFailingPurgeWarns(ChildProcess service, List<AclBinding> acls)
      throws Exception {
    admin
        .deleteAcls(
            acls.stream()
                .filter(acl -> acl.entry().operation() == AclOperation.DELETE)
                .map(AclBinding::toFilter)
                .toList())
        .all()
        .get();
    service.until("a warning", () -> service.err().contains("cannot purge the repartition topic"));
  }

  private static void fencingWarns(ChildProcess service) throws Exception {
    List<String> producers =
        admin.listTransactions().all().get().stream()
            .map(TransactionListing::transactionalId)
            .filter(id -> id.startsWith("strict-"))
            .toList();
    admin.fenceProducers(producers).all().get();
    service.until("a warning", () -> service.err().contains("was fenced"));
    service.until("another", () -> service.err().contains("wiped a task's local state"));
    // Both stores are open again once the key tasks commit their heartbeats.
    Map<TopicPartition, Long> ends = offsets(OffsetSpec.latest(), REPARTITION);
    service.until(
        "it goes on",
        () -> {
          Map<TopicPartition, OffsetAndMetadata> done =
              admin.listConsumerGroupOffsets("strict").partitionsToOffsetAndMetadata().get();
          return ends.keySet().stream().allMatch(each -> done.get(each).offset() > ends.get(each));
        });
  }

  private static void aLostGroupIsRefusedUntilItsOffsetsAreSet(Site site) throws Exception {
    patiently().untilAsserted(() -> admin.deleteConsumerGroups(List.of("strict")).all().get());
    assertRefused(
        site,
        "--group strict --topic " + INPUT + " --topic " + REPARTITION + " --topic " + COMMANDS,
        " --topic " + WRITES,
        "--reset-offsets --to-latest --execute");

    Map<TopicPartition, OffsetAndMetadata> latest =
        offsets(OffsetSpec.latest(), INPUT, REPARTITION, COMMANDS, WRITES).entrySet().stream()
            .collect(toMap(Map.Entry::getKey, end -> new OffsetAndMetadata(end.getValue())));
    admin.alterConsumerGroupOffsets("strict", latest).all().get();
  }

  /** Puts a file into a task's folder, and makes the folder look unused for that long. */
  private static Path markStore(Path data, String task, Duration age) throws IOException {
    try (Stream<Path> files = Files.walk(data)) {
      Path folder = files.filter(file -> file.endsWith(task)).findFirst().orElseThrow();
      Path mark = Files.createFile(folder.resolve("mark"));
      Files.setLastModifiedTime(folder, FileTime.from(Instant.now().minus(age)));
      return mark;
    }
  }

  private static void assertRefused(Site site, String... words) {
    assertThatThrownBy(() -> SurdTopology.createTopics(admin, site.settings()))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContainingAll(words);
  }

  private static void writeManifest(Site site, String changelog, boolean repartitioned) {
    HeapStore state = new HeapStore();
    new Manifest(repartitioned, 0).write(state);
    try (var producer = producer(site)) {
      producer.beginTransaction();
      state.scan(
          new byte[0],
          (address, entry) -> producer.send(new ProducerRecord<>(changelog, address, entry)));
      producer.commitTransaction();
    }
    patiently().until(() -> committedEnd(changelog) > 0);
  }

  private static KafkaProducer<byte[], byte[]> producer(Site site) {
    Map<String, Object> config =
        Map.of(
            "bootstrap.servers",
            site.settings().get("bootstrap-server"),
            "transactional.id",
            "test");
    var producer =
        new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    producer.initTransactions();
    return producer;
  }

  /** Over both partitions. A transaction's marker has an offset too. */
  private static long committedEnd(String topic) throws Exception {
    Map<TopicPartition, OffsetSpec> asked =
        Map.of(
            new TopicPartition(topic, 0),
            OffsetSpec.latest(),
            new TopicPartition(topic, 1),
            OffsetSpec.latest());
    return admin
        .listOffsets(asked, new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
        .all()
        .get()
        .values()
        .stream()
        .mapToLong(end -> end.offset())
        .sum();
  }

  private static void create(String topic, String policy) throws Exception {
    NewTopic wanted = new NewTopic(topic, 2, (short) 1).configs(Map.of("cleanup.policy", policy));
    admin.createTopics(List.of(wanted)).all().get();
    patiently().until(() -> offsets(OffsetSpec.latest(), topic).size() == 2);
  }

  private static void set(String topic, String name, String value) throws Exception {
    AlterConfigOp change =
        new AlterConfigOp(new ConfigEntry(name, value), AlterConfigOp.OpType.SET);
    admin.incrementalAlterConfigs(Map.of(resource(topic), List.of(change))).all().get();
    patiently().until(() -> setting(topic, name).equals(value));
  }

  private static String setting(String topic, String name) throws Exception {
    ConfigResource resource = resource(topic);
    return admin.describeConfigs(List.of(resource)).all().get().get(resource).get(name).value();
  }

  private static ConfigResource resource(String topic) {
    return new ConfigResource(ConfigResource.Type.TOPIC, topic);
  }

  private static Map<TopicPartition, Long> offsets(OffsetSpec which, String... topics)
      throws Exception {
    Map<TopicPartition, OffsetSpec> asked =
        Stream.of(topics)
            .flatMap(topic -> Stream.of(new TopicPartition(topic, 0), new TopicPartition(topic, 1)))
            .collect(toMap(partition -> partition, partition -> which));
    return admin.listOffsets(asked).all().get().entrySet().stream()
        .collect(toMap(Map.Entry::getKey, found -> found.getValue().offset()));
  }

  private static List<String> topics(String prefix) throws Exception {
    Set<String> all = admin.listTopics().names().get();
    return all.stream().filter(topic -> topic.startsWith(prefix)).toList();
  }

  private static List<String> groups() throws Exception {
    return admin.listGroups().all().get().stream().map(group -> group.groupId()).toList();
  }

  private static ConditionFactory patiently() {
    return await().atMost(ChildProcess.PATIENCE).ignoreExceptions();
  }
}
