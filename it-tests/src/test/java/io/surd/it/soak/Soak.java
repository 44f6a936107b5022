package io.surd.it.soak;

import io.surd.it.harness.Events;
import io.surd.it.harness.TestPrometheus;
import io.surd.it.service.Committed;
import io.surd.it.service.Workload;
import io.surd.it.soak.Outcome.Books;
import io.surd.topology.internal.core.event.Output;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.awaitility.core.ConditionTimeoutException;

/** Takes one stream through a plan's faults, then through an idle stretch, and lets it expire. */
final class Soak {
  /** One quiet look may fall between two rebalances, or before the scrape that saw the last. */
  private static final int LOOKS_TO_SETTLE = 8;

  private final Rig rig;
  private final Workload workload;
  private final Feeder feeder;
  private final Committed committed;
  private final Watch watch;
  private final long start = System.nanoTime();

  private Soak(Rig rig, Workload workload, Feeder feeder, Committed committed, Watch watch) {
    this.rig = rig;
    this.workload = workload;
    this.feeder = feeder;
    this.committed = committed;
    this.watch = watch;
  }

  /** Throws if a process ends by itself, or Surd does not recover. The rest is in the outcome. */
  static Outcome run(Plan plan, long seed, Map<String, String> settings)
      throws IOException, InterruptedException {
    try (Rig rig = new Rig();
        TestPrometheus prometheus = watching(rig.ports)) {
      settings.forEach(rig::set);
      rig.start();
      Workload workload = new Workload(seed);
      try (Committed committed = new Committed(rig.site(), List.of(Output.values()));
          Feeder feeder = new Feeder(rig.site(), workload);
          Watch watch = new Watch(rig, committed, prometheus)) {
        return new Soak(rig, workload, feeder, committed, watch).follow(plan);
      }
    }
  }

  /** It scrapes the instances, and evaluates the shipped rules. */
  private static TestPrometheus watching(List<Integer> ports) throws IOException {
    return new TestPrometheus(
        """
        global: {scrape_interval: 5s, evaluation_interval: 2s}
        rule_files: [rules.yml]
        scrape_configs: [{job_name: surd, static_configs: [{targets: %s}]}]
        """
            .formatted(ports.stream().map(port -> "'127.0.0.1:" + port + "'").toList()));
  }

  private Outcome follow(Plan plan) throws IOException, InterruptedException {
    awaitModels(1);
    for (List<Fault> faults : plan.rounds()) {
      say(faults.toString());
      new Round(rig, feeder, faults).run();
      // Not all of the backlog, so that some faults hit instances that are catching up.
      awaitModels(watch.minutes() + 3);
    }
    awaitModels(Math.max(workload.minutes(), Feeder.INCIDENT_EVERY));
    List<Look> busy = watch.looks();
    Feeder.Sent sent = feeder.finish();
    say("the input has ended");
    Events replayed = rig.site().replay(workload.everythingSoFar());
    int idleFrom = awaitQuiet(busy.size());
    List<Look> idle = idleStretch(idleFrom, plan.idle());
    Books atRest = booksAtRest(sent);
    say("every key is to expire");
    expireAll();
    return new Outcome(sent, atRest, committed.soFar(), replayed, busy, idle);
  }

  /** Until every plain key has models for so many minutes, and all instances are ready. */
  private void awaitModels(long minutes) {
    try {
      watch.until("there are models for " + minutes + " minutes", () -> watch.minutes() >= minutes);
    } catch (ConditionTimeoutException e) {
      List<Stall> stalls = Stall.among(watch.looks());
      throw new AssertionError("no recovery; the last stall: " + stalls.get(stalls.size() - 1), e);
    }
    rig.instances.forEach(Node::awaitReady);
  }

  /** Returns the index of the look with which the service has settled after its last fault. */
  private int awaitQuiet(int from) {
    try {
      watch.until("the alarms end", () -> firstQuiet(from).isPresent());
    } catch (ConditionTimeoutException lasting) {
      // The outcome names them.
    }
    return firstQuiet(from).orElse(from);
  }

  private OptionalInt firstQuiet(int from) {
    List<Look> looks = watch.looks();
    return IntStream.range(from + LOOKS_TO_SETTLE, looks.size())
        .filter(i -> looks.subList(i - LOOKS_TO_SETTLE, i + 1).stream().allMatch(Look::isQuiet))
        .findFirst();
  }

  private List<Look> idleStretch(int from, Duration length) {
    Duration end = watch.looks().get(from).at().plus(length);
    watch.until(
        "the idle stretch ends",
        () -> watch.looks().stream().anyMatch(look -> look.at().compareTo(end) >= 0));
    List<Look> looks = watch.looks();
    return looks.subList(from, looks.size());
  }

  /** The last input may still be on its way, so books that do not add up get some time. */
  private Books booksAtRest(Feeder.Sent sent) throws IOException, InterruptedException {
    for (int attempt = 1; ; attempt++) {
      Books books = Books.of(committed.soFar(), rig.total("surd_measurements_waiting"));
      if (books.total() == sent.records() || attempt == 30) {
        return books;
      }
      Thread.sleep(1_000);
    }
  }

  /** One instance takes all the state over, closes the last windows and forgets the keys. */
  private void expireAll() {
    rig.instances.forEach(Rig::stopInstance);
    rig.set("idle-close", "1s");
    rig.set("expire-after", "2s");
    Node last = rig.instances.get(0);
    Rig.startAll(List.of(last));
    watch.until(
        "every key has expired",
        () -> {
          Events all = committed.soFar();
          return all.where("expired", "true").texts("key").contains(Feeder.STRAY_KEY)
              && Rig.metric(rig.ports.get(0), "surd_keys") == 0;
        });
    Rig.stopInstance(last);
  }

  private void say(String text) {
    System.out.printf("%5d s  %s%n", (System.nanoTime() - start) / 1_000_000_000, text);
  }
}
