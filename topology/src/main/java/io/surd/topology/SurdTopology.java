package io.surd.topology;

import io.surd.topology.internal.TopologySettings;
import io.surd.topology.internal.kafka.StreamsDefaults;
import io.surd.topology.internal.kafka.Wiring;
import io.surd.topology.internal.kafka.admin.Topics;
import io.surd.topology.internal.kafka.task.TaskSetup;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.IntSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.streams.StreamsBuilder;

/**
 * Adds Surd to a Kafka Streams application. {@code surd run} starts it in the same way.
 *
 * <p>Settings have the names of the command line's flags, without the dashes in front. Those that
 * configure Kafka Streams itself, such as {@code threads} and {@code kafka.*}, only go into {@link
 * #streamsConfig}. With a configuration of your own, set {@code exactly_once_v2} and leave the
 * record cache on.
 */
public final class SurdTopology {
  private final TaskSetup setup;

  private SurdTopology(TaskSetup setup) {
    this.setup = setup;
  }

  /**
   * Checks the settings, reads the file that {@code rules} names, and connects to nothing.
   *
   * @throws IllegalArgumentException if a setting is unknown, malformed or at odds with another
   */
  public static SurdTopology of(Map<String, String> settings) {
    TaskSetup setup = TaskSetup.of(TopologySettings.checked(settings));
    Wiring.check(setup);
    return new SurdTopology(setup);
  }

  /**
   * A topology with the same settings and metrics, which also writes heartbeats to a topic that you
   * create. While a partition of the state makes progress, with input or without, it commits one
   * every few seconds, with its number as the key.
   */
  public SurdTopology withHeartbeatsTo(String topic) {
    return new SurdTopology(setup.withHeartbeatsTo(topic));
  }

  /**
   * A topology with the same settings and metrics, which also obeys {@code surd accept}, {@code
   * reset} and {@code learn}. They look for the topic {@code APPLICATION_ID-surd-commands}. Create
   * it with as many partitions as the setting {@code partitions} says.
   */
  public SurdTopology withCommandsOn(String topic) {
    return new SurdTopology(setup.withCommandsOn(topic));
  }

  /**
   * A topology with the same settings and metrics, which also reads what {@code surd run} is sent
   * over HTTP. That is in the topic {@code APPLICATION_ID-surd-writes}, which must exist. All
   * instances of an application must read the same topics, so this is for one that joins such a
   * service, or takes over from it.
   */
  public SurdTopology withWritesOn(String topic) {
    return new SurdTopology(setup.withWritesOn(topic));
  }

  /**
   * A topology with the same settings and metrics, which is told how many partitions the widest
   * input topic has at present. Otherwise, when the input is replaced by one with fewer, windows
   * may wait an hour for the missing ones. The stream threads ask often, so it must not block.
   */
  public SurdTopology withInputPartitions(IntSupplier count) {
    return new SurdTopology(setup.withInputPartitions(count));
  }

  /**
   * Adds the processors that read the input topics and write the output topics, at most once per
   * builder. All their names start with {@code surd-}.
   */
  public void addTo(StreamsBuilder builder) {
    Wiring.addTo(builder, setup);
  }

  /** Short for {@code of(settings).addTo(builder)}. */
  public static void addTo(StreamsBuilder builder, Map<String, String> settings) {
    of(settings).addTo(builder);
  }

  /**
   * Creates the input and output topics that are missing, with Surd's clean-up policies. Give your
   * {@code application-id} among the settings, so that existing state is checked against them.
   *
   * @throws IllegalArgumentException if the input cannot be used as the settings say
   * @throws IllegalStateException if existing state was made with other partitioning, has a
   *     changelog that is not compacted, or has lost its consumer group
   * @throws RuntimeException if Kafka refuses
   */
  public void createTopics(Admin admin) {
    Topics.ensure(admin, setup.settings());
  }

  /** As {@link #createTopics(Admin)}. */
  public static void createTopics(Admin admin, Map<String, String> settings) {
    Topics.ensure(admin, TopologySettings.checked(settings));
  }

  /**
   * Registers or finds the outputs' schemas, so that they can be written while the registry is
   * away. Without this call, each is looked up for its first record.
   *
   * @throws RuntimeException if the registry refuses or does not answer
   */
  public void registerSchemas() {
    setup.codecs().check();
  }

  /** A new copy of the Kafka Streams configuration that {@code surd run} would use. */
  public Properties streamsConfig() {
    return StreamsDefaults.config(setup.settings());
  }

  /** What this topology's tasks in this process have done, and what they hold. */
  public List<SurdMetric> metrics() {
    return NamedMetric.all(setup.metrics(), setup.rules().notices());
  }

  /**
   * For people: each input topic whose records keep coming to this process and give no measurement,
   * with the fields seen. Empty when there is none.
   */
  public List<String> unmeasuredInput() {
    return setup.metrics().unmeasured().notices();
  }
}
