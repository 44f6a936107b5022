package io.surd.topology.internal.decode.series;

import java.util.List;

/**
 * An entry of {@code key-fields}, for input that has labels.
 *
 * @param label its name in keys
 * @param sources label names, or parts of the Kafka record. The first with a value gives the text
 */
public record KeyField(String label, List<String> sources) {
  /** No label name has a colon. */
  public static boolean isOfKafkaRecord(String source) {
    return source.startsWith("kafka:");
  }
}
