package io.surd.app.internal.control;

import io.surd.app.internal.control.CommandChannel.Letter;
import io.surd.app.internal.control.UnfinishedCommand.Fate;
import io.surd.app.internal.error.Failure;
import io.surd.topology.internal.command.KeyCommand;
import io.surd.topology.internal.command.Lesson;
import io.surd.topology.internal.command.Reply;
import io.surd.topology.internal.command.Target;
import io.surd.topology.internal.format.RefusedStateException;
import io.surd.topology.internal.kafka.admin.Topics;
import io.surd.topology.internal.settings.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/**
 * Has the running service carry a command out. It sends the command only when every partition
 * answers and has the measurements that came before. Each call takes up to the time-out, and throws
 * {@link UnfinishedCommand}.
 */
public final class CommandClient {
  /** The service creates a deleted topic again in less. */
  private static final Duration TOPIC_PATIENCE = Duration.ofSeconds(6);

  /** A service that starts at the latest offset misses the first question. */
  private static final Duration ASK_AGAIN = Duration.ofSeconds(5);

  private static final Duration LOOK_EVERY = Duration.ofSeconds(1);

  private final Admin admin;
  private final Settings settings;
  private final Duration timeout;
  private final String topic;
  private final List<Reply.Deed> deeds = new ArrayList<>();
  private Fate fate = Fate.NOT_SENT;
  private volatile String stage = "Asking Surd";

  private record Contact(Reply.Description service, Uuid topicId) {}

  public CommandClient(Admin admin, Settings settings, Duration timeout) {
    this.admin = admin;
    this.settings = settings;
    this.timeout = timeout;
    topic = Topics.commands(settings);
  }

  /** What it waits for, for people. Any thread may ask. */
  public String stage() {
    return stage;
  }

  public Reply.Description describe() {
    return attempt((channel, limit) -> contact(channel, limit).service());
  }

  /** The report has no deed if no key matched. */
  public CommandReport carryOut(Verb verb, Target target) {
    KeyCommand command = verb.command(UUID.randomUUID().toString(), target);
    return deliver(service -> Letter.toAll(service.partitions(), command));
  }

  /** The report has a deed for each lesson. */
  public CommandReport teach(List<Lesson> lessons) {
    LessonLetters letters = new LessonLetters(lessons);
    CommandReport report =
        letters.isEmpty()
            ? new CommandReport(List.of(), List.of())
            : deliver(
                service -> letters.addressed(service.partitions(), service.inputPartitioned()));
    return new CommandReport(letters.completed(report.deeds()), report.warnings());
  }

  private CommandReport deliver(Function<Reply.Description, List<Letter>> letters) {
    return attempt(
        (channel, limit) -> {
          Contact contact = contact(channel, limit);
          List<String> warnings = awaitEarlierInput(contact.service(), limit);
          stage = "Waiting for Surd to carry it out";
          fate = Fate.IN_DOUBT;
          channel.send(letters.apply(contact.service()), limit);
          fate = Fate.SENT;
          awaitReceipts(channel, contact.topicId(), limit);
          return new CommandReport(deeds, warnings);
        });
  }

  private <T> T attempt(BiFunction<CommandChannel, TimeLimit, T> exchange) {
    deeds.clear();
    fate = Fate.NOT_SENT;
    TimeLimit limit = new TimeLimit(timeout);
    try (CommandChannel channel = new CommandChannel(settings, topic)) {
      return exchange.apply(channel, limit);
    } catch (Failure | KafkaException | RefusedStateException e) {
      UnfinishedCommand unfinished = new UnfinishedCommand(reason(e), fate, deeds);
      unfinished.initCause(e);
      throw unfinished;
    }
  }

  private String reason(RuntimeException thrown) {
    if (thrown instanceof Failure) {
      return String.valueOf(thrown.getMessage());
    }
    if (Failure.find(thrown, AuthorizationException.class).isPresent()) {
      return "this user needs Read and Write on topic " + topic;
    }
    if (thrown instanceof InterruptException) {
      return "Surd is stopping";
    }
    return thrown instanceof KafkaException
        ? "cannot use Kafka (" + Failure.reason(thrown) + ")"
        : "the service is a newer version of Surd than this one";
  }

  private Contact contact(CommandChannel channel, TimeLimit limit) {
    stage = "Waiting for Surd to answer";
    KeyCommand question = new KeyCommand.Describe(UUID.randomUUID().toString());
    List<Reply> answers = new ArrayList<>();
    while (true) {
      TopicDescription found = awaitTopic(limit);
      int partitions = found.partitions().size();
      channel.send(Letter.toAll(partitions, question), limit);
      for (TimeLimit round = new TimeLimit(ASK_AGAIN); !round.isOver(); ) {
        channel.poll(answers::add);
        // A topic that a broker has just created by itself may have too few.
        if (channel.awaited().isEmpty()
            && answers.get(answers.size() - 1) instanceof Reply.Description service
            && service.partitions() == partitions) {
          return new Contact(service, found.topicId());
        }
        if (limit.isOver()) {
          throw limit.missed(
              answers.isEmpty()
                  ? "no Surd has answered on topic "
                      + topic
                      + "; check that it runs, with this application-id"
                  : "Surd has not answered on " + named(channel.awaited()));
        }
      }
    }
  }

  private TopicDescription awaitTopic(TimeLimit limit) {
    for (TimeLimit patience = new TimeLimit(TOPIC_PATIENCE); ; limit.pause(LOOK_EVERY)) {
      Optional<TopicDescription> found = lookUp(limit);
      if (found.isPresent()) {
        return found.get();
      }
      if (patience.isOver() || limit.left().compareTo(LOOK_EVERY.multipliedBy(2)) < 0) {
        throw new Failure(
            "there is no topic "
                + topic
                + ", which 'surd run' creates; check --application-id, and the service's log");
      }
    }
  }

  private Optional<TopicDescription> lookUp(TimeLimit limit) {
    try {
      return Optional.of(
          Objects.requireNonNull(
              limit.await(admin.describeTopics(List.of(topic)).allTopicNames()).get(topic)));
    } catch (UnknownTopicOrPartitionException e) {
      return Optional.empty();
    }
  }

  /** Once the input is committed, its measurements are in the repartition topic. */
  private List<String> awaitEarlierInput(Reply.Description service, TimeLimit limit) {
    stage = "Waiting for Surd to work off earlier input";
    List<String> warnings = new ArrayList<>();
    EarlierInput.await(admin, settings, service.inputTopics(), limit).ifPresent(warnings::add);
    if (!service.inputPartitioned()) {
      EarlierInput.await(admin, settings, List.of(Topics.repartition(settings)), limit)
          .ifPresent(warnings::add);
    }
    return warnings;
  }

  private void awaitReceipts(CommandChannel channel, Uuid topicId, TimeLimit limit) {
    TimeLimit nextLook = new TimeLimit(LOOK_EVERY);
    while (!channel.awaited().isEmpty()) {
      if (limit.isOver()) {
        throw limit.missed("Surd has not finished on " + named(channel.awaited()));
      }
      if (nextLook.isOver() && limit.left().compareTo(LOOK_EVERY) > 0) {
        if (lookUp(limit).filter(found -> found.topicId().equals(topicId)).isEmpty()) {
          fate = Fate.IN_DOUBT;
          throw new Failure("topic " + topic + " was deleted before Surd had answered");
        }
        nextLook = new TimeLimit(LOOK_EVERY);
      }
      channel.poll(
          reply -> {
            if (reply instanceof Reply.Receipt receipt) {
              deeds.addAll(receipt.deeds());
            }
          });
    }
  }

  private String named(List<Integer> partitions) {
    return partitions.isEmpty()
        ? "topic " + topic + " with as many partitions as its state has"
        : "partitions " + partitions + " of topic " + topic;
  }
}
