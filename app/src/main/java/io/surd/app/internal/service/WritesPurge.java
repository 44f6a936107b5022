package io.surd.app.internal.service;

import io.surd.app.internal.error.Failure;
import io.surd.topology.internal.kafka.admin.Topics;
import io.surd.topology.internal.kafka.task.StreamSettings;
import io.surd.topology.internal.settings.Settings;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CompletionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Deletes the parcels that the stream has committed, as Kafka Streams does with its batches. */
final class WritesPurge extends TimerTask implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(WritesPurge.class);
  private static final Duration PERIOD = Duration.ofSeconds(30);

  private final Timer timer = new Timer("surd-writes-purge", true);
  private final Admin admin;
  private final String group;
  private final String topic;

  private WritesPurge(Admin admin, Settings settings) {
    this.admin = admin;
    group = StreamSettings.applicationId(settings);
    topic = Topics.writes(settings);
  }

  static WritesPurge start(Admin admin, Settings settings) {
    WritesPurge purge = new WritesPurge(admin, settings);
    purge.timer.schedule(purge, PERIOD.toMillis(), PERIOD.toMillis());
    return purge;
  }

  @Override
  public void run() {
    try {
      Map<TopicPartition, RecordsToDelete> done = new HashMap<>();
      Cluster.await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata())
          .forEach(
              (partition, committed) -> {
                if (partition.topic().equals(topic)
                    && committed != null
                    && committed.offset() > 0) {
                  done.put(partition, RecordsToDelete.beforeOffset(committed.offset()));
                }
              });
      if (!done.isEmpty()) {
        Cluster.await(admin.deleteRecords(done).all());
      }
    } catch (CompletionException e) {
      if (Failure.find(e, AuthorizationException.class).isPresent()
          || Failure.find(e, PolicyViolationException.class).isPresent()) {
        LOG.warn(
            "topic {} keeps all that it is sent until its retention ends; Surd needs Delete on it to free what it has read",
            topic);
        timer.cancel();
      } else {
        LOG.debug("the next purge makes up for this one", e);
      }
    }
  }

  @Override
  public void close() {
    timer.cancel();
  }
}
