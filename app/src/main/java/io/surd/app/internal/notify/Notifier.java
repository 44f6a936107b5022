package io.surd.app.internal.notify;

import io.surd.app.internal.error.Failure;
import io.surd.app.internal.heartbeat.Headway;
import io.surd.app.internal.terminal.Terminal;
import io.surd.topology.internal.connect.ConnectionSettings;
import io.surd.topology.internal.settings.SettingException;
import io.surd.topology.internal.settings.Settings;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;
import org.apache.kafka.clients.admin.Admin;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs one thread per receiver, so that one that is down holds up no other, and one for the {@link
 * AlertKeeper}.
 */
public final class Notifier implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Notifier.class);
  private static final long RESTART_PAUSE_SECONDS = 5;
  private static final long STOP_PATIENCE_SECONDS = 3;
  private static final long ROUND_SECONDS = 1;
  private static final Duration BETWEEN_WARNINGS = Duration.ofMinutes(1);

  private interface Job {
    void run() throws InterruptedException;
  }

  private final Settings settings;
  private final String applicationId;
  private final String changelogTopic;
  private final Duration expireAfter;
  private final Map<String, DeliveryCounts> counts =
      Map.of(Alertmanager.KIND, new DeliveryCounts(), Webhook.KIND, new DeliveryCounts());
  private final CountDownLatch stop = new CountDownLatch(1);
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          BasicThreadFactory.builder().namingPattern("surd-notifier-%d").daemon(true).build());

  public Notifier(
      Settings settings, String applicationId, String changelogTopic, Duration expireAfter) {
    this.expireAfter = expireAfter;
    this.settings = settings;
    this.applicationId = applicationId;
    this.changelogTopic = changelogTopic;
    if (settings.get(NotifySettings.ALERTMANAGER_WATCHDOG)
        && settings.get(NotifySettings.ALERTMANAGER_URL).isEmpty()) {
      throw new SettingException("alertmanager-watchdog needs alertmanager-url");
    }
  }

  /** By kind of receiver. */
  public Map<String, DeliveryCounts> counts() {
    return counts;
  }

  /** Starts sending. The alerts topic must exist. */
  public void start(
      String dashboardUrl, Headway headway, Admin admin, Optional<String> firingTopic) {
    String dashboard =
        settings
            .get(NotifySettings.EXTERNAL_URL)
            .map(URI::toString)
            .orElse(dashboardUrl)
            .replaceFirst("/*$", "/");
    List<Receiver> receivers = new ArrayList<>();
    for (URI url : settings.get(NotifySettings.ALERTMANAGER_URL)) {
      Alertmanager manager =
          new Alertmanager(
              Alertmanager.endpoint(url),
              settings.get(NotifySettings.ALERTMANAGER_LABELS),
              settings.get(NotifySettings.ALERTMANAGER_RESEND),
              dashboard);
      receivers.add(manager);
      if (settings.get(NotifySettings.ALERTMANAGER_WATCHDOG)) {
        keepDoing(
            "send the watchdog",
            () -> new Watchdog(manager, applicationId, headway).runUntil(stop));
      }
    }
    for (URI url : settings.get(NotifySettings.WEBHOOK_URL)) {
      receivers.add(
          new Webhook(new Endpoint(url, settings.get(NotifySettings.WEBHOOK_TOKEN)), dashboard));
    }
    Optional<FiringTopic> firing = firingTopic.map(name -> new FiringTopic(settings, name));
    boolean noInput = !receivers.isEmpty() && hasNoInput(admin);
    History history =
        new History(InstantSource.system(), () -> noInput || headway.pulse().isCaughtUp());
    for (Receiver receiver : receivers) {
      keepDoing("read alerts for the " + receiver.kind(), () -> serve(receiver, history, firing));
    }
    BooleanSupplier inCharge = () -> headway.ownPartitions().get().contains(0);
    keepDoing("look for orphaned alerts", () -> keep(inCharge, admin, firing));
  }

  private boolean hasNoInput(Admin admin) {
    try {
      return new TopicLookup(admin).areEmpty(settings.get(ConnectionSettings.INPUT_TOPICS));
    } catch (CompletionException e) {
      LOG.debug("the input may hold history", e);
      return false;
    }
  }

  /** On a thread of its own, and again after a failure, until the stop. */
  private void keepDoing(String what, Job job) {
    threads.execute(
        () -> {
          try {
            repeat(what, job);
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        });
  }

  private void repeat(String what, Job job) throws InterruptedException {
    Instant quietUntil = Instant.MIN;
    do {
      try {
        job.run();
      } catch (RuntimeException e) {
        if (stop.getCount() > 0 && Instant.now().isAfter(quietUntil)) {
          LOG.warn("cannot {} ({}); retrying", what, Terminal.safe(Failure.reason(e)));
          quietUntil = Instant.now().plus(BETWEEN_WARNINGS);
        }
      }
    } while (!stop.await(RESTART_PAUSE_SECONDS, TimeUnit.SECONDS));
  }

  private void keep(BooleanSupplier inCharge, Admin admin, Optional<FiringTopic> firing)
      throws InterruptedException {
    while (!stop.await(ROUND_SECONDS, TimeUnit.SECONDS)) {
      if (inCharge.getAsBoolean()) {
        try (AlertKeeper keeper =
            new AlertKeeper(settings, applicationId, changelogTopic, expireAfter, admin, firing)) {
          do {
            keeper.round();
          } while (!stop.await(ROUND_SECONDS, TimeUnit.SECONDS) && inCharge.getAsBoolean());
        }
      }
    }
  }

  private void serve(Receiver receiver, History history, Optional<FiringTopic> firing)
      throws InterruptedException {
    DeliveryCounts count = Objects.requireNonNull(counts.get(receiver.kind()));
    AlertDelivery delivery = new AlertDelivery(receiver, count, InstantSource.system());
    long waiting = 0;
    try (Subscription subscription =
        new Subscription(settings, applicationId, receiver, history, firing)) {
      while (stop.getCount() > 0) {
        Collection<Backlog> backlogs = subscription.poll();
        delivery.run(backlogs);
        subscription.commit();
        long left = backlogs.stream().mapToLong(Backlog::size).sum();
        count.waiting().addAndGet(left - waiting);
        waiting = left;
      }
    } finally {
      count.waiting().addAndGet(-waiting);
    }
  }

  /** Lets a request in flight finish, so that it is not sent again after a restart. */
  @Override
  public void close() {
    stop.countDown();
    threads.shutdown();
    try {
      if (!threads.awaitTermination(STOP_PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        threads.shutdownNow();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
