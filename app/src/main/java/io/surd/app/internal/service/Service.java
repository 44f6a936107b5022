package io.surd.app.internal.service;

import io.surd.app.internal.dashboard.feed.InputCounts;
import io.surd.app.internal.dashboard.http.Probes;
import io.surd.app.internal.dashboard.http.WebServer;
import io.surd.app.internal.dashboard.http.WebSettings;
import io.surd.app.internal.error.Failure;
import io.surd.app.internal.heartbeat.Headway;
import io.surd.app.internal.heartbeat.HeartbeatReader;
import io.surd.app.internal.heartbeat.Pulse;
import io.surd.app.internal.notify.Notifier;
import io.surd.app.internal.notify.NotifySettings;
import io.surd.app.internal.terminal.StopSignal;
import io.surd.app.internal.terminal.Terminal;
import io.surd.avro.Severity;
import io.surd.topology.SurdTopology;
import io.surd.topology.internal.TopologySettings;
import io.surd.topology.internal.kafka.admin.Topics;
import io.surd.topology.internal.kafka.task.StreamSettings;
import io.surd.topology.internal.settings.Setting;
import io.surd.topology.internal.settings.Settings;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts the parts of a running Surd in order, and stops them in reverse. */
public final class Service implements AutoCloseable {
  public static final List<Setting<?>> SETTINGS =
      Stream.of(ServiceSettings.ALL, TopologySettings.ALL, WebSettings.ALL, NotifySettings.ALL)
          .flatMap(List::stream)
          .toList();

  private static final Logger LOG = LoggerFactory.getLogger(Service.class);
  private static final Duration TICK = Duration.ofMillis(50);

  private final Settings settings;
  private final SurdTopology topology;
  private final Notifier notifier;
  private final ServiceWrites writes;
  private final Deque<AutoCloseable> parts = new ArrayDeque<>();
  private volatile @Nullable WebServer web;
  private volatile @Nullable Processing processing;
  private volatile @Nullable Headway headway;
  private final long createdAt = System.nanoTime();

  /** Checks the settings, and starts nothing. */
  public Service(Settings given) {
    settings = given.get(ServiceSettings.LOCAL) ? LocalStack.checked(given) : given;
    topology = SurdTopology.of(TopologySettings.among(settings));
    writes = new ServiceWrites(settings);
    notifier =
        new Notifier(
            settings,
            StreamSettings.applicationId(settings),
            Topics.changelog(settings),
            settings.get(StreamSettings.EXPIRE_AFTER));
  }

  /** Returns once the topics exist. Whatever happens, the caller closes this. */
  public WebServer start(StopSignal stop) {
    DataDirectory data = own(DataDirectory.lock(settings.get(ServiceSettings.DATA_DIR)));
    try {
      return startIn(data, stop);
    } catch (RuntimeException e) {
      throw data.lacksSpace(e) ? new Failure(data.noSpace(), e) : e;
    }
  }

  private WebServer startIn(DataDirectory data, StopSignal stop) {
    WebServer server = own(WebServer.start(settings, new Health(), writes));
    web = server;
    boolean local = settings.get(ServiceSettings.LOCAL);
    if (local) {
      own(LocalStack.start(settings, data, topology::registerSchemas));
      // The probes answer before the broker is up, but the dashboard must stop reading first.
      parts.remove(server);
      own(server);
    }
    Admin admin = Cluster.connect(settings);
    parts.push(() -> admin.close(Duration.ZERO));
    Transactions.check(admin);
    if (!local) {
      topology.registerSchemas();
    }
    Properties config =
        Cluster.outlast(() -> Processing.prepare(topology, settings, admin, data), stop::requested);
    ServiceTopics topics =
        Cluster.outlast(() -> ServiceTopics.ensure(admin, settings), stop::requested);
    SurdTopology beating = topics.heartbeats().map(topology::withHeartbeatsTo).orElse(topology);
    SurdTopology obeying = topics.commands().map(beating::withCommandsOn).orElse(beating);
    // Even with http-write off: another instance may have it on, and all must read the same topics.
    SurdTopology whole = topics.writes().map(obeying::withWritesOn).orElse(obeying);
    TopicWatch watch = new TopicWatch(admin, settings, topics);

    processing = own(new Processing(whole, settings, config, data, watch));
    headway = watch(admin, topics, processing);
    own(notifier).start(server.url(), headway, admin, topics.firing());
    own(writes).open(admin, topics, data);
    topics.writes().ifPresent(topic -> own(WritesPurge.start(admin, settings)));
    server.follow();
    return server;
  }

  private Headway watch(Admin admin, ServiceTopics topics, Processing running) {
    BrokerWatch broker = own(BrokerWatch.start(admin));
    Pulse pulse =
        topics
            .heartbeats()
            .map(
                topic ->
                    own(HeartbeatReader.start(settings, topic, topics.sources(settings))).pulse())
            .orElseGet(() -> new BrokerPulse(broker, topology.metrics(), running::isRunning));
    int keyTasks = settings.get(StreamSettings.INPUT_PARTITIONED) ? 0 : 1;
    return new Headway(
        pulse,
        settings.get(ServiceSettings.HEARTBEAT_TIMEOUT),
        () -> running.partitionsOf(keyTasks));
  }

  public Settings settings() {
    return settings;
  }

  /** Where the local broker and registry listen, for people. */
  public String localAddresses() {
    return LocalStack.addresses(settings);
  }

  public boolean isReady() {
    return whyNotReady().isEmpty();
  }

  private List<String> whyNotReady() {
    Processing started = processing;
    Headway watched = headway;
    if (started == null || watched == null) {
      return List.of("Surd is starting");
    }
    List<String> reasons = new ArrayList<>(started.topicTroubles());
    watched.stallHere().ifPresent(reasons::add);
    if (!started.isRunning()) {
      reasons.add(
          failure().isPresent()
              ? "processing has stopped"
              : "partitions are being assigned, or their state is being restored");
    }
    return reasons;
  }

  /** Throws what has ended the processing, if anything has. */
  public void check() {
    Optional<Throwable> failure = failure();
    if (failure.isPresent()) {
      throw new IllegalStateException("processing has stopped", failure.get());
    }
  }

  /** Waits for a condition, and returns false if a stop is requested first. */
  public boolean await(BooleanSupplier condition, StopSignal stop) {
    while (!stop.requested()) {
      check();
      if (condition.getAsBoolean()) {
        return true;
      }
      LockSupport.parkNanos(TICK.toNanos());
    }
    return false;
  }

  private Optional<Throwable> failure() {
    return Optional.ofNullable(processing).flatMap(Processing::failure);
  }

  private <T extends AutoCloseable> T own(T part) {
    parts.push(part);
    return part;
  }

  @Override
  public void close() {
    while (!parts.isEmpty()) {
      try {
        parts.pop().close();
      } catch (Exception e) {
        LOG.warn("while stopping: {}", Terminal.safe(Failure.reason(e)));
      }
    }
  }

  private final class Health implements Probes {
    private final ServiceMetrics metrics =
        new ServiceMetrics(
            topology.metrics(),
            writes.unmodelled(),
            notifier.counts(),
            Service.this::isReady,
            () -> heartbeatAge().toMillis() / 1e3,
            this::firingAlerts);

    @Override
    public boolean live() {
      return failure().isEmpty();
    }

    @Override
    public List<String> whyNotReady() {
      return Service.this.whyNotReady();
    }

    @Override
    public Optional<String> stallElsewhere() {
      return Optional.ofNullable(headway).flatMap(Headway::stallElsewhere);
    }

    @Override
    public Duration heartbeatAge() {
      Headway watched = headway;
      return watched == null
          ? Duration.ofNanos(System.nanoTime() - createdAt)
          : watched.pulse().longestGap().age();
    }

    @Override
    public InputCounts input() {
      return new InputCounts(total("surd.measurements"), total("surd.rejects"));
    }

    @Override
    public List<String> unmeasuredInput() {
      return Stream.concat(topology.unmeasuredInput().stream(), writes.unmeasuredRoutes().stream())
          .toList();
    }

    private long total(String metric) {
      return topology.metrics().stream()
          .filter(each -> each.name().equals(metric))
          .mapToLong(each -> (long) each.value())
          .sum();
    }

    @Override
    public String metrics() {
      return metrics.scrape();
    }

    private double firingAlerts(Severity severity) {
      WebServer server = web;
      return server == null ? 0 : (double) server.firingAlerts(severity);
    }
  }
}
