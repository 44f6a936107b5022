package io.surd.app.internal.service;

import io.surd.app.internal.terminal.Terminal;
import io.surd.topology.internal.connect.ConnectionSettings;
import io.surd.topology.internal.kafka.admin.TopicException;
import io.surd.topology.internal.kafka.admin.Topics;
import io.surd.topology.internal.settings.Settings;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Notices topics that are deleted under a running service. It creates those that Surd writes to
 * again, and waits for the input, which is its producers'. Thread-safe.
 */
final class TopicWatch implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(TopicWatch.class);
  private static final Duration PAUSE = Duration.ofSeconds(2);
  private static final int PATIENCE_MILLIS = 5_000;

  /** Kafka's clients may take this long to fail for a topic that was gone. */
  private static final Duration AFTERMATH = Duration.ofMinutes(5);

  private final Admin admin;
  private final Settings settings;
  private final List<String> inputs;
  private final List<String> sources;
  private final List<String> watched;
  private final Map<String, Uuid> ids = new HashMap<>();

  /** A broker that lags may still name a deleted topic. */
  private final Set<Uuid> seen = new HashSet<>();

  private final Map<String, Integer> partitions = new ConcurrentHashMap<>();
  private final Map<String, String> troubles = new ConcurrentSkipListMap<>();
  private final Thread thread = new Thread(this::run, "surd-topic-watch");
  private Consumer<Uuid> changelogListener = id -> {};
  private boolean hasLooked;
  private volatile long calmFrom = System.nanoTime();
  private volatile boolean closed;

  TopicWatch(Admin admin, Settings settings, ServiceTopics own) {
    this.admin = admin;
    this.settings = settings;
    inputs = settings.get(ConnectionSettings.INPUT_TOPICS);
    sources = own.sources(settings);
    watched = Stream.concat(inputs.stream(), Topics.written(settings, own.all()).stream()).toList();
  }

  /** The listener is given the changelog's id after each look that finds it. */
  synchronized void start(Consumer<Uuid> changelogListener) {
    this.changelogListener = changelogListener;
    thread.setDaemon(true);
    thread.start();
  }

  /** Why processing cannot go on, as reasons for not being ready. */
  List<String> troubles() {
    return List.copyOf(troubles.values());
  }

  /** Of the widest topic that is read. Any number is possible until each has been seen. */
  int inputPartitions() {
    return sources.stream()
        .mapToInt(name -> partitions.getOrDefault(name, Integer.MAX_VALUE))
        .max()
        .orElseThrow();
  }

  /** Waits until the topics are usable, and says whether they were not a short while ago. */
  boolean awaitUsable() {
    look();
    while (!troubles.isEmpty() && !closed) {
      LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
    }
    return System.nanoTime() - calmFrom < 0;
  }

  private void run() {
    while (!closed) {
      look();
      LockSupport.parkNanos(PAUSE.toNanos());
    }
  }

  private synchronized void look() {
    if (closed) {
      return;
    }
    DescribeTopicsOptions options = new DescribeTopicsOptions().timeoutMs(PATIENCE_MILLIS);
    admin.describeTopics(watched, options).topicNameValues().forEach(this::judge);
    Optional.ofNullable(ids.get(Topics.changelog(settings))).ifPresent(changelogListener);
    hasLooked = true;
  }

  private void judge(String name, KafkaFuture<TopicDescription> answer) {
    try {
      found(Cluster.await(answer));
    } catch (CompletionException e) {
      // At the first look it may be only just created. Other faults say nothing about the topic.
      if (hasLooked && e.getCause() instanceof UnknownTopicOrPartitionException) {
        missing(name);
      }
    }
  }

  private void missing(String name) {
    disturbed();
    if (inputs.contains(name)) {
      trouble(name, "input topic " + name + " does not exist, and Surd waits for it");
      return;
    }
    try {
      Topics.createAgain(admin, name, settings);
    } catch (TopicException e) {
      trouble(name, "topic " + name + " does not exist: " + e.getMessage());
    }
  }

  private void found(TopicDescription topic) {
    String name = topic.name();
    if (seen.add(topic.topicId()) && ids.put(name, topic.topicId()) != null) {
      replaced(name);
    }
    partitions.put(name, topic.partitions().size());
    try {
      Topics.fitPartitions(admin, topic, settings);
      troubles.remove(name);
    } catch (TopicException e) {
      trouble(name, String.valueOf(e.getMessage()));
    }
  }

  private void replaced(String name) {
    disturbed();
    if (inputs.contains(name)) {
      LOG.warn("input topic {} was deleted and created again; reading the new one", name);
      return;
    }
    LOG.warn("topic {} was deleted with its records, and has been created again", name);
    try {
      Topics.adopt(admin, name, settings);
    } catch (TopicException e) {
      LOG.warn("{}", Terminal.safe(String.valueOf(e.getMessage())));
    }
  }

  private void trouble(String name, String reason) {
    disturbed();
    if (troubles.put(name, reason) == null && !closed) {
      LOG.warn("{}", Terminal.safe(reason));
    }
  }

  private void disturbed() {
    calmFrom = System.nanoTime() + AFTERMATH.toNanos();
  }

  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
  }
}
