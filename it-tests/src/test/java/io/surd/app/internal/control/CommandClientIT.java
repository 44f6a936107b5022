package io.surd.app.internal.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.surd.it.harness.ChildProcess;
import io.surd.it.harness.TestBroker;
import io.surd.topology.internal.command.KeyCommand;
import io.surd.topology.internal.command.Reply;
import io.surd.topology.internal.command.Target;
import io.surd.topology.internal.format.CommandFormat;
import io.surd.topology.internal.kafka.admin.Topics;
import io.surd.topology.internal.settings.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The client on a real broker. The test plays a service that answers but carries nothing out. */
class CommandClientIT {
  private static final Duration SHORT = Duration.ofSeconds(3);

  private final String id = "client-" + UUID.randomUUID();
  private final String input = id + ".measurements";
  private final String broker = TestBroker.shared().address();
  private final Settings settings =
      Settings.of(Map.of("bootstrap-server", broker, "application-id", id, "partitions", "1"));
  private final String commands = Topics.commands(settings);
  private final List<KeyCommand> received = new CopyOnWriteArrayList<>();
  @AutoClose private final Admin admin = Admin.create(Map.of("bootstrap.servers", broker));
  @AutoClose private final KafkaConsumer<String, byte[]> consumer = CommandChannel.reader(settings);

  @AutoClose
  private final KafkaProducer<String, byte[]> replies =
      producer(Map.of("bootstrap.servers", broker));

  @BeforeEach
  void createTopics() throws Exception {
    admin.createTopics(List.of(new NewTopic(input, 2, (short) 1))).all().get();
    Topics.ensureOwn(admin, commands, settings);
    consumer.assign(List.of(new TopicPartition(commands, 0)));
  }

  /** The second partition stays empty, and the group never has an offset for it. */
  @Test
  void itWaitsForRecordsAndOpenTransactionsButNotForMarkersOrAbortedRecords() throws Exception {
    try (var producer = producer(Map.of("bootstrap.servers", broker, "transactional.id", id))) {
      producer.initTransactions();
      producer.beginTransaction();
      producer.send(new ProducerRecord<>(input, 0, "k", new byte[1])).get();
      CompletableFuture<CommandReport> reset = reset(ChildProcess.PATIENCE);
      assertNothingIsSentForASecond();
      producer.commitTransaction();
      assertNothingIsSentForASecond();
      admin
          .alterConsumerGroupOffsets(
              id, Map.of(new TopicPartition(input, 0), new OffsetAndMetadata(1)))
          .all()
          .get();
      assertCarriedOutInParts(reset);

      producer.beginTransaction();
      producer.send(new ProducerRecord<>(input, 0, "k", new byte[1])).get();
      producer.abortTransaction();
      assertCarriedOutInParts(reset(ChildProcess.PATIENCE));
    }
  }

  @Test
  void aTimeOutSaysWhetherTheCommandWasSent() throws Exception {
    // A slow machine may need longer to get as far as sending.
    for (Duration timeout = SHORT; received.isEmpty(); timeout = timeout.multipliedBy(2)) {
      CompletableFuture<CommandReport> unanswered = reset(timeout);
      serveUntilDone(unanswered);
      if (!received.isEmpty()) {
        assertThatThrownBy(unanswered::join)
            .hasMessageContainingAll("has not finished", "will be carried out once");
      }
      assertThat(timeout).isLessThan(ChildProcess.PATIENCE);
    }

    received.clear();
    replies.send(new ProducerRecord<>(input, 0, "k", new byte[1])).get();
    CompletableFuture<CommandReport> reset = reset(SHORT);
    serveUntilDone(reset);
    assertThatThrownBy(reset::join).hasMessageContainingAll("after 3 seconds", "nothing was sent");
    assertThat(received).isEmpty();
  }

  @Test
  void aCommandThatIsDeletedWithItsTopicIsNotPromised() throws Exception {
    CompletableFuture<CommandReport> reset = reset(ChildProcess.PATIENCE);
    serveUntilSent();
    admin.deleteTopics(List.of(commands)).all().get();

    assertThatThrownBy(reset::join).hasMessageContainingAll("was deleted", "all, some or none");
  }

  private CompletableFuture<CommandReport> reset(Duration timeout) {
    CommandClient client = new CommandClient(admin, settings, timeout);
    return CompletableFuture.supplyAsync(
        () -> client.carryOut(Verb.RESET, new Target("k", true)), task -> new Thread(task).start());
  }

  private void assertNothingIsSentForASecond() {
    for (TimeLimit second = new TimeLimit(Duration.ofSeconds(1)); !second.isOver(); ) {
      serve();
    }
    assertThat(received).isEmpty();
  }

  private void assertCarriedOutInParts(CompletableFuture<CommandReport> reset) {
    serveUntilSent();
    String command = received.remove(0).id();
    Reply.Deed first = new Reply.Deed("a", true, "forgotten");
    Reply.Deed second = new Reply.Deed("b", true, "forgotten");
    replies.send(new ProducerRecord<>(commands, 0, "stray", null));
    reply(new Reply.Receipt("another", true, List.of(new Reply.Deed("c", true, "forgotten"))));
    reply(new Reply.Receipt(command, false, List.of(first)));
    reply(new Reply.Receipt(command, true, List.of(second)));
    assertThat(reset.join()).isEqualTo(new CommandReport(List.of(first, second), List.of()));
  }

  private void serveUntilSent() {
    await().atMost(ChildProcess.PATIENCE).pollInSameThread().until(() -> serve() > 0);
  }

  private void serveUntilDone(CompletableFuture<CommandReport> command) {
    while (!command.isDone()) {
      serve();
    }
    serve();
  }

  /** Answers the questions, and returns how many other commands have come. */
  private int serve() {
    for (ConsumerRecord<String, byte[]> record : consumer.poll(CommandChannel.POLL)) {
      KeyCommand command = record.value() == null ? null : CommandFormat.commandIn(record.value());
      if (command instanceof KeyCommand.Describe) {
        reply(new Reply.Description(command.id(), List.of(input), true, 1, Map.of(), ""));
      } else if (command != null) {
        received.add(command);
      }
    }
    return received.size();
  }

  private void reply(Reply reply) {
    replies.send(new ProducerRecord<>(commands, 0, reply.id(), CommandFormat.toBytes(reply)));
    replies.flush();
  }

  private static KafkaProducer<String, byte[]> producer(Map<String, Object> config) {
    return new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer());
  }
}
