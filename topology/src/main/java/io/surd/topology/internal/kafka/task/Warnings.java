package io.surd.topology.internal.kafka.task;

import com.fasterxml.jackson.databind.node.TextNode;
import io.surd.avro.RejectReason;
import io.surd.topology.internal.core.health.Faults;
import io.surd.topology.internal.core.rules.RuleNotices;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs each kind of trouble at once, and then at most once a minute. Thread-safe. */
public final class Warnings {
  private static final Logger LOG = LoggerFactory.getLogger(Warnings.class);
  private static final long PAUSE_NANOS = TimeUnit.MINUTES.toNanos(1);
  private static final long NOTABLE_LAG_MILLIS = 30_000;

  /** How long keys get to turn up before a rule is said to match none. */
  private static final long RULES_PATIENCE_MILLIS = 30_000;

  private final Set<String> saidOfRules = ConcurrentHashMap.newKeySet();
  private final AtomicLong rulesDueAt = new AtomicLong();
  private final Map<Object, Long> lastSaid = new ConcurrentHashMap<>();

  /** Leaves the record's own text to the rejects topic. */
  void rejected(RejectReason reason, long soFar) {
    if (isDue(reason)) {
      String remedy =
          reason == RejectReason.TOO_MANY_KEYS
              ? "max-keys is reached, so new keys are refused and known keys go on"
              : "'surd tail rejects' shows why";
      LOG.warn("rejecting records as {} ({} so far); {}", reason, soFar, remedy);
    }
  }

  /** The key and the cause are quoted as JSON, so that neither can forge a line. */
  void setAside(@Nullable String key, String loss, RuntimeException cause, long soFar) {
    if (isDue(loss)) {
      LOG.warn(
          "{}{}, and the rest goes on ({} faults so far): {}",
          key == null ? "" : "key " + TextNode.valueOf(key) + ": ",
          loss,
          soFar,
          TextNode.valueOf(Faults.describe(cause)));
      LOG.debug("the fault", cause);
    }
  }

  public void lagging(long millis) {
    if (millis >= NOTABLE_LAG_MILLIS && isDue("lag")) {
      LOG.warn(
          "working on input that is {} s old; nothing is dropped. If this lasts, add threads or"
              + " instances",
          millis / 1000);
    }
  }

  public void unmeasured(List<String> notices) {
    if (!notices.isEmpty() && isDue("unmeasured")) {
      notices.forEach(LOG::warn);
    }
  }

  /** Says each notice once. Call it once measurements have come. */
  public void rules(RuleNotices notices, long now) {
    long due = rulesDueAt.get();
    if (now >= due && rulesDueAt.compareAndSet(due, now + RULES_PATIENCE_MILLIS) && due > 0) {
      notices.all().stream()
          .filter(saidOfRules::add)
          .forEach(notice -> LOG.warn("{}, so far and in this instance", notice));
    }
  }

  void waitingForRegistry(String cause) {
    if (isDue("registry")) {
      LOG.warn("waiting for the registry, and losing nothing: {}", cause);
    }
  }

  void registryIsBack() {
    if (lastSaid.remove("registry") != null) {
      LOG.info("the wait for the registry is over");
    }
  }

  private boolean isDue(Object kind) {
    long now = System.nanoTime();
    Long last = lastSaid.get(kind);
    if (last == null) {
      return lastSaid.putIfAbsent(kind, now) == null;
    }
    return now - last >= PAUSE_NANOS && lastSaid.replace(kind, last, now);
  }
}
