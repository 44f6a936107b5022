package io.surd.topology.internal.kafka.store;

import io.surd.topology.internal.command.KeyCommand;
import io.surd.topology.internal.command.Lesson;
import io.surd.topology.internal.command.Reply;
import io.surd.topology.internal.command.Target;
import io.surd.topology.internal.core.group.Member;
import io.surd.topology.internal.core.group.Siblings;
import io.surd.topology.internal.core.health.DamagedStateException;
import io.surd.topology.internal.core.health.Faults;
import io.surd.topology.internal.core.key.Key;
import io.surd.topology.internal.core.key.Role;
import io.surd.topology.internal.core.key.Selector;
import io.surd.topology.internal.core.rules.KeyRules;
import io.surd.topology.internal.core.rules.RuleSettings;
import io.surd.topology.internal.format.CommandFormat;
import io.surd.topology.internal.format.Inbox;
import io.surd.topology.internal.kafka.task.Publisher;
import io.surd.topology.internal.kafka.task.StreamSettings;
import io.surd.topology.internal.kafka.task.TaskFaults;
import io.surd.topology.internal.kafka.task.TaskSetup;
import io.surd.topology.internal.settings.Settings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Carries out the command at the head of a task's inbox. One for many keys is done in parts, so
 * that the task commits on time, and each part commits together with its receipt.
 */
final class CommandRunner {
  /** With the longest keys, a receipt still fits a record. */
  private static final int MOST_DEEDS = 64;

  private static final String RESET = "expired: the key was reset by an operator";

  private final TaskSetup setup;
  private final KeyTable table;
  private final Inbox inbox;
  private final Publisher publisher;
  private final Faults faults;
  private final ObjLongConsumer<String> expired;
  private final Deque<Step> steps = new ArrayDeque<>();
  private @Nullable String running;

  /** What is to be done for one key. It gives null if the key is not this partition's business. */
  private record Step(String key, Supplier<Reply.@Nullable Deed> action) {}

  CommandRunner(
      TaskSetup setup,
      KeyTable table,
      Inbox inbox,
      Publisher publisher,
      ObjLongConsumer<String> expired) {
    this.setup = setup;
    this.table = table;
    this.inbox = inbox;
    this.publisher = publisher;
    this.expired = expired;
    faults = new TaskFaults(setup);
  }

  /** Does one part. Returns true when the record at the head has been dealt with. */
  boolean work() {
    if (running == null && !begin()) {
      return true;
    }
    List<Reply.Deed> deeds = new ArrayList<>();
    while (!steps.isEmpty() && deeds.size() < MOST_DEEDS) {
      Optional.ofNullable(take(steps.removeFirst())).ifPresent(deeds::add);
      inbox.advance();
    }
    publisher.reply(new Reply.Receipt(Objects.requireNonNull(running), steps.isEmpty(), deeds));
    running = steps.isEmpty() ? null : running;
    return running == null;
  }

  /** Returns false if there are no steps to take, and no receipt is due. */
  private boolean begin() {
    KeyCommand command;
    try {
      command = setup.commandsTopic().isEmpty() ? null : CommandFormat.commandIn(inbox.first());
      if (command instanceof KeyCommand.Accept accept) {
        planAccept(accept.target());
      } else if (command instanceof KeyCommand.Reset reset) {
        planReset(reset.target());
      } else if (command instanceof KeyCommand.Learn learn) {
        learn.lessons().stream()
            .skip(inbox.progress())
            .forEach(lesson -> steps.add(new Step(lesson.key(), () -> teach(lesson))));
      }
    } catch (DamagedStateException | IllegalArgumentException e) {
      faults.setAside(null, "a command could not be read", 0, e);
      return false;
    }
    if (command instanceof KeyCommand.Describe) {
      publisher.reply(describe(command.id()));
    } else if (command != null) {
      running = command.id();
    }
    return running != null;
  }

  private Reply.@Nullable Deed take(Step step) {
    try {
      return step.action().get();
    } catch (DamagedStateException e) {
      faults.setAside(step.key(), "a command was not carried out", 0, e);
      return new Reply.Deed(step.key(), false, "its state or its lesson is damaged; reset it");
    }
  }

  private Reply.Description describe(String id) {
    Settings settings = setup.settings();
    return new Reply.Description(
        id,
        setup.sourceTopics(),
        !setup.repartitions(),
        settings.get(StreamSettings.PARTITIONS),
        settings.only(RuleSettings.OF_KEYS, List.of()),
        setup.rules().text());
  }

  /** After a restart, the keys that were done are skipped, and the members no longer fire. */
  private void planAccept(Target target) {
    BiPredicate<String, KeyRules> wanted = matcherOf(target);
    keys(wanted).skip(inbox.progress()).forEach(each -> plan(each, this::accept));
    forMembers(
        wanted,
        (siblings, member) ->
            member.isFiring()
                ? () -> {
                  siblings.accept(member);
                  return "its difference from its siblings is its habit, and that alert is resolved";
                }
                : null);
  }

  /** After a restart, what was done is no longer there. */
  private void planReset(Target target) {
    BiPredicate<String, KeyRules> wanted = matcherOf(target);
    forMembers(
        wanted,
        (siblings, member) ->
            () -> {
              siblings.forget(member, RESET);
              return "its comparison with its siblings starts anew";
            });
    keys(wanted).forEach(each -> plan(each, this::reset));
  }

  private Reply.Deed accept(TrackedKey tracked) {
    boolean changed = tracked.monitor.acceptPresent();
    table.queueSnapshot(tracked);
    return new Reply.Deed(
        tracked.stored.key(),
        changed,
        changed
            ? "its present state is its normal, and any alert is resolved"
            : "nothing to accept against its own past: it has no alert there");
  }

  private Reply.Deed reset(TrackedKey tracked) {
    long waiting = tracked.monitor.waiting();
    table.reset(tracked, RESET, expired);
    String dropped = waiting == 0 ? "" : "; " + waiting + " measurements were in no model yet";
    return new Reply.Deed(
        tracked.stored.key(), true, "its baseline, clock and alert are forgotten" + dropped);
  }

  /** With input that is declared partitioned, only a key's own data can say where it belongs. */
  private Reply.@Nullable Deed teach(Lesson lesson) {
    String key = lesson.key();
    Role role = lesson.rollUp() ? Role.ROLL_UP : Role.ORDINARY;
    TrackedKey tracked = setup.repartitions() ? table.find(key, role) : table.get(key);
    if (tracked == null) {
      return setup.repartitions() ? new Reply.Deed(key, false, "no room under max-keys") : null;
    }
    table.queueSnapshot(tracked);
    tracked.monitor.relearn(tracked.stored.importOf(lesson.learnt()));
    return new Reply.Deed(
        key,
        true,
        String.format(Locale.ROOT, "learnt from %,d measurements", lesson.measurements()));
  }

  /** A key may expire while its step waits. */
  private void plan(TrackedKey tracked, Function<TrackedKey, Reply.Deed> action) {
    String key = tracked.stored.key();
    steps.add(new Step(key, () -> tracked.equals(table.get(key)) ? action.apply(tracked) : null));
  }

  private Stream<TrackedKey> keys(BiPredicate<String, KeyRules> wanted) {
    return table.all().stream()
        .filter(each -> each.monitor.siblings() == null)
        .filter(each -> wanted.test(each.stored.key(), each.monitor.rules()))
        .sorted(Comparator.comparing(each -> each.stored.key()));
  }

  /** {@code planner} gives what is to be done for a member and says so, or null for nothing. */
  private void forMembers(
      BiPredicate<String, KeyRules> wanted,
      BiFunction<Siblings, Member, @Nullable Supplier<String>> planner) {
    for (TrackedKey group : table.all()) {
      Siblings siblings = group.monitor.siblings();
      if (siblings == null) {
        continue;
      }
      for (Member member : siblings.members()) {
        Supplier<String> action =
            wanted.test(member.key(), member.rules()) ? planner.apply(siblings, member) : null;
        if (action != null) {
          plan(
              group,
              tracked -> {
                table.queueSnapshot(tracked);
                return new Reply.Deed(member.key(), true, action.get());
              });
        }
      }
    }
  }

  /** A selector goes by the labels that a key's records have, so also by those of its rules. */
  private static BiPredicate<String, KeyRules> matcherOf(Target target) {
    if (!target.isSelector()) {
      return (key, rules) -> key.equals(target.text());
    }
    Selector selector = Selector.parse(target.text());
    return (key, rules) ->
        selector.matches(new Key(key).name(), rules.fleet().labelsOf(new Key(key)));
  }
}
